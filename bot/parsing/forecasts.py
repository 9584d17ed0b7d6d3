"""A change to the forecast as it is typed: `sat +30%`, `every mon 10% less`, `25 Dec closed`."""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal

from bot.locales import _
from bot.parsing.dates import take_coming_days, take_dates
from bot.parsing.keywords import expect_nothing_more
from bot.parsing.numbers import read_amount
from bot.parsing.weekdays import take_weekdays
from bot.refusal import Refusal

_MOST_PERCENT = 400
_MOST_DATES = 62
_PERCENT = re.compile(
    r"(?:(?<![0-9])([-+−–])\s*)?([0-9]+(?:[.,][0-9]+)?)\s*(?:%|percent\b)|\+\s*([0-9]+)\s*$", re.I
)
_MORE = re.compile(r"\b(?:up|more|busier|higher|plus|증가|더)\b", re.I)
_LESS = re.compile(r"\b(?:down|less|fewer|quieter|lower|minus|감소|덜)\b", re.I)
_WORDS = {
    re.compile(r"\b(?:closed?|shut|휴무|휴업)\b", re.I): Decimal(0),
    re.compile(r"\b(?:open|영업)\b", re.I): Decimal(1),
    re.compile(r"\b(?:clear|remove|reset|normal|usual|none|취소|삭제|해제)\b", re.I): None,
}
_EVERY = re.compile(r"\b(?:(?:every|each)(?!\s?day)(?: week)?|always|매주)\b", re.I)
_PLURAL = re.compile(r"\b(?:mon|tues|wednes|thurs|fri|satur|sun)days\b", re.I)
_WEEK = re.compile(r"\b(?:this|next) week\b|(?:이번|다음)\s?주", re.I)
_THIS = re.compile(r"\b(?:this|이번)\b", re.I)


@dataclass(frozen=True)
class Adjustment:
    # Dates, or weekdays for every week.
    days: tuple[date | int, ...]
    # None takes an adjustment away, 0 closes the days and 1 opens them.
    factor: Decimal | None


def is_adjustment(text: str) -> bool:
    return any(pattern.search(text) for pattern in (_PERCENT, _MORE, _LESS, *_WORDS))


def read_adjustment(text: str, today: date, week: date) -> Adjustment:
    """A bare weekday is in the week that starts on `week`; with no day, all of it is meant."""
    factor, text = _take_factor(text)
    text, every = _EVERY.subn(" ", text)
    dates, rest = take_dates(text, today)
    weekdays, rest = take_weekdays(_WEEK.sub(" ", rest))
    expect_nothing_more(re.sub(r"\b(?:by|is|will be|all)\b", " ", _THIS.sub(" ", rest)))
    if not dates and (every or _PLURAL.search(text)):
        return Adjustment(tuple(weekdays or range(7)), factor)
    if not dates and (_WEEK.search(text) or _THIS.search(text)):
        dates = take_coming_days(text, today)[0]
        if dates and not weekdays:
            week, dates = dates[0] - timedelta((dates[0] - week).days % 7), []
    if not dates:
        whole = (week + timedelta(days=step) for step in range(7))
        dates = [day for day in whole if not weekdays or day.weekday() in weekdays]
    if dates[-1] < today:
        raise Refusal(_("That day is over."))
    if len(dates) > _MOST_DATES:
        raise Refusal(_("Adjust at most {count} days at once.").format(count=_MOST_DATES))
    return Adjustment(tuple(day for day in dates if day >= today), factor)


def _take_factor(text: str) -> tuple[Decimal | None, str]:
    for pattern, factor in _WORDS.items():
        if pattern.search(text):
            return factor, pattern.sub(" ", text)
    match = _PERCENT.search(text)
    if match is None:
        raise Refusal(_("Say by how much, such as +30% or -20%."))
    percent = read_amount(match[2] or match[3], _("The change"), 0, _MOST_PERCENT)
    is_more = match[1] == "+" or bool(match[3] or _MORE.search(text))
    is_less = match[1] not in ("+", None) or bool(_LESS.search(text))
    rest = _LESS.sub(" ", _MORE.sub(" ", _PERCENT.sub(" ", text, count=1)))
    if not percent:
        return None, rest
    if is_more == is_less:
        raise Refusal(_("Put + before the figure for more, or - for less."))
    if is_less and percent > 100:
        raise Refusal(_("A day cannot fall by more than 100%."))
    return 1 + (percent if is_more else -percent) / 100, rest
