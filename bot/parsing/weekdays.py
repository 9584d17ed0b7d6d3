"""Days of the week: mon-fri, Tuesdays, sat and sun, weekends, daily, 월-금. Monday is 0."""

import re

from rapidfuzz.distance import OSA

from bot.locales import _
from bot.parsing import korean
from bot.parsing.keywords import leftover
from bot.parsing.times import DASH
from bot.refusal import Refusal

EVERY_DAY = tuple(range(7))

_NAMES = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_DAY = (
    r"\b(?:(?:mon|tues|wednes|thurs|fri|satur|sun)days?"
    r"|mon|tues?|weds?|thu(?:rs?)?|fri|sat|sun"
    rf"|[{korean.WEEKDAYS}](?:요일)?)\b\.?"
)
_RUN = re.compile(rf"({_DAY})(?:{DASH}({_DAY}))?", re.IGNORECASE)
DAY_LIST = rf"week(?:day|end)s?|{_DAY}(?:(?:{DASH}| and | ?[&/] ?){_DAY})*"
ALL_WEEK = re.compile(r"\b(?:every\s?day|each day|all week|all days|daily|매일)\b", re.IGNORECASE)
_GROUPS = {
    ALL_WEEK: EVERY_DAY,
    re.compile(r"\b(?:weekdays?|평일|주중)\b", re.IGNORECASE): (0, 1, 2, 3, 4),
    re.compile(r"\b(?:weekends?|주말)\b", re.IGNORECASE): (5, 6),
}


def _number(word: str) -> int:
    if word[0] in korean.WEEKDAYS:
        return korean.WEEKDAYS.index(word[0])
    return next(n for n, name in enumerate(_NAMES) if name.startswith(word[:3].casefold()))


def _respell(match: re.Match[str]) -> str:
    word = match[0].casefold()
    return next((name for name in _NAMES if OSA.distance(word, name) == 1), match[0])


def take_every_day(text: str) -> tuple[bool, str]:
    rest, found = ALL_WEEK.subn(" ", text)
    return bool(found), rest


def take_weekdays(text: str) -> tuple[list[int], str]:
    """In the order in which they were typed."""
    text = re.sub(r"\b[A-Za-z]{5,}\b", _respell, korean.spread_weekdays(korean.plain_when(text)))
    days: list[int] = []
    for pattern, group in _GROUPS.items():
        text, found = pattern.subn(" ", text)
        days += group if found else ()
    for first, last in _RUN.findall(text):
        start, end = _number(first), _number(last or first)
        days += [(start + step) % 7 for step in range((end - start) % 7 + 1)]
    return list(dict.fromkeys(days)), _RUN.sub(" ", text)


def read_weekdays(text: str) -> list[int]:
    days, rest = take_weekdays(text)
    if not days or leftover(rest):
        raise Refusal(_("“{text}” is not a day of the week.").format(text=leftover(rest) or text))
    return days
