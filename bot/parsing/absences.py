"""Times off as they are typed: `5-9 Jan`, `fri 9-12`, `next week`, `mon morning`."""

import re
from datetime import date, time, timedelta

from bot.locales import _
from bot.parsing import korean
from bot.parsing.dates import MONTH, names_a_week, take_coming_days
from bot.parsing.keywords import expect_nothing_more, leftover
from bot.parsing.times import take_part_of_day, take_ranges, take_time
from bot.parsing.weekdays import EVERY_DAY, take_weekdays
from bot.refusal import Refusal
from solver.values import TimeRange

_UNTIL = re.compile(
    r"^\s*(?:until|till|through)\b(?!\s*[0-9]{1,2}(?:[:.][0-9]|\s*[ap]m))", re.IGNORECASE
)
_LENGTH = re.compile(r"(?:\bfor\s+)?(?<![\w:.-])([0-9]{1,3})\s*(day|week)s?\b", re.IGNORECASE)
_OPEN_END = re.compile(
    r"\b(?:(?P<after>after|from)|before|until|till)\b(?=\s*(?:[0-9가-힣]|noon))", re.IGNORECASE
)
# Words that may change which time is meant, and so cannot pass for a reason.
_ABOUT_TIME = re.compile(
    rf"[0-9]|\b{MONTH}|\b(?:except|not|but|or|until|till|through|after|before|every|half"
    r"|early|late|shifts?|weeks?|weekends?|months?)\b|빼고|제외|말고|부터|까지|반차",
    re.IGNORECASE,
)
_LONGEST_REASON = 200


def read_days_and_hours(
    text: str, today: date, first_weekday: int
) -> tuple[list[date], TimeRange | None]:
    days, rest = _take_days(text, today, first_weekday)
    return days, _read_hours(rest, has_days=True)


def read_time_off(
    text: str, today: date, first_weekday: int
) -> tuple[list[date], TimeRange | None, str]:
    """Days, hours, and any other words as the reason."""
    days, rest = _take_days(text, today, first_weekday)
    hours, words = take_hours(rest)
    if len(hours) > 1 or _ABOUT_TIME.search(words) or not leftover(words):
        return days, _read_hours(rest, has_days=True), ""
    reason = re.sub(r"^(?:\W|(?:on|from|the|next|this|for)\b)*", "", " ".join(words.split()))
    return days, next(iter(hours), None), reason[:_LONGEST_REASON].rstrip(" ,;:")


def _take_days(text: str, today: date, first_weekday: int) -> tuple[list[date], str]:
    text, length = _take_length(korean.open_ends(text))
    text, is_from_today = _UNTIL.subn("", text)
    days, rest = take_coming_days(text, today)
    if days and days[0] >= today and names_a_week(text) and not take_weekdays(text)[0]:
        start = days[0] - timedelta(days=(days[0].weekday() - first_weekday) % 7)
        days = [day for step in range(7) if (day := start + timedelta(days=step)) >= today]
    if length:
        days = [(days or [today])[0] + timedelta(days=step) for step in range(length)]
    if days and is_from_today:
        days = [today + timedelta(days=step) for step in range((days[-1] - today).days + 1)]
    if not days:
        raise Refusal(_("“{text}” is not a date.").format(text=text))
    return days, rest


def read_weekdays_and_hours(text: str) -> tuple[list[int], TimeRange | None]:
    weekdays, rest = take_weekdays(korean.open_ends(text))
    return weekdays or list(EVERY_DAY), _read_hours(rest, has_days=bool(weekdays))


def take_hours(text: str) -> tuple[list[TimeRange], str]:
    """Ranges, parts of the day, and hours that are open at one end, such as "after 5pm"."""
    part_of_day, text = take_part_of_day(text)
    hours, text = take_ranges(text)
    if (side := _OPEN_END.search(text)) and (found := take_time(text[side.end() :]))[0] is not None:
        at, is_after = found[0] or time(), side["after"] is not None
        # Nobody who says "after 5" means five in the morning.
        is_bare = re.match(r"\s*[1-6](?:[:.][0-9]{2})?(?![0-9:.]|\s*a\.?m)", text[side.end() :])
        at = at.replace(hour=at.hour % 12 + 12) if is_bare else at
        hours.append(
            TimeRange(start=at, end=time()) if is_after else TimeRange(start=time(), end=at)
        )
        text = text[: side.start()] + found[1]
    elif half := re.search(r"(?<![0-9] )(?<!\bi )\b([ap])m\b", text, re.IGNORECASE):
        start, end = (6, 12) if half[1].lower() == "a" else (12, 0)
        hours.append(TimeRange(start=time(start), end=time(end)))
        text = text[: half.start()] + text[half.end() :]
    return [*hours, *([part_of_day] if part_of_day else [])], text


def _take_length(text: str) -> tuple[str, int]:
    if not (found := _LENGTH.search(text)):
        return text, 0
    return _LENGTH.sub(" ", text), int(found[1]) * (7 if found[2].lower() == "week" else 1)


def _read_hours(text: str, has_days: bool) -> TimeRange | None:
    hours, text = take_hours(text)
    expect_nothing_more(text)
    if len(hours) > 1 or not (hours or has_days):
        raise Refusal(_("Give days, one stretch of hours, or both."))
    return hours[0] if hours else None
