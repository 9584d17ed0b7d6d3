"""Dates that share a month or name their weekday: `18, 19 and 20 Jan`, `Fri 12 - Sun 14 Mar`."""

import re
from datetime import date

from bot.locales import _
from bot.parsing.dates import MONTH, in_iso
from bot.parsing.times import DASH
from bot.parsing.weekdays import read_weekdays
from bot.refusal import Refusal

ISO = r"[0-9]{4}-[0-9]{2}-[0-9]{2}"

WEEKDAY = r"\b(?:(?:mon|tues|wednes|thurs|fri|satur|sun)day|mon|tues?|wed|thu(?:rs?)?|fri|sat|sun)"
_DAY = r"[0-9]{1,2}(?:st|nd|rd|th)?"
_ITEM = rf"(?:{WEEKDAY},? )?{_DAY}(?:{DASH}{_DAY})?"
_JOINT = rf"(?:,? (?:or|and) | ?& ?|, ?|{DASH}(?={WEEKDAY}))"
_YEAR = r"(?:,? 20[0-9]{2}\b)?"
_MONTH_LAST = re.compile(
    rf"(?<![\w:.#/-])((?:{_ITEM}{_JOINT}){{1,31}}{_ITEM}) ?(?:of )?({MONTH}{_YEAR})", re.I
)
# A number that a word follows counts something, as in "Jan 20, 2 days".
_MONTH_FIRST = re.compile(
    rf"(?<![0-9] )\b({MONTH}) ({_ITEM}(?:{_JOINT}{_ITEM}){{0,31}})"
    rf"(?![\w:/-]|[.,][0-9]| ?{MONTH}| (?:days?|rooms?|seats?|guests?|people|[ap]m)\b)({_YEAR})",
    re.I,
)
_COUNTED = r"(?:days?|rooms?|seats?|guests?|set-?up|clear-?down)"
_VALUED = r"(?:crew|costs?|value|worth|daily|length|duration|size)"
# In "days 2" the number is still to come. In "2 days" it has been given.
_AWAITS_NUMBER = re.compile(
    rf"(?:\b{_VALUED}|(?<![0-9][ -])\b{_COUNTED}|\b(?:{_VALUED}|{_COUNTED}) [0-9]+ {_COUNTED}) $"
)


def spell_out(text: str, today: date, has_name: bool = False) -> str:
    """As `in_iso`. Each day of a list gets its month, and a weekday is checked and dropped."""
    text = _MONTH_FIRST.sub(lambda m: _with_month(m[2], m[1] + m[3]), text)
    text = _MONTH_LAST.sub(lambda match: _share_month(match, has_name), text)
    text = re.sub(rf"({WEEKDAY}),? ({ISO})", _check_weekday, in_iso(text, today), flags=re.I)
    text = re.sub(rf"\bbetween ({ISO}) and ({ISO})", r"\1..\2", text)
    return in_iso(text, today)


def _with_month(days: str, month: str) -> str:
    return re.sub(rf"{_DAY}(?:{DASH}{_DAY})?", lambda m: f"{m[0]} {month}", days, flags=re.I)


def _share_month(match: re.Match[str], has_name: bool) -> str:
    days, month, before = match[1], match[2], match.string[: match.start()]
    first = re.match(rf"({_DAY}(?:{DASH}{_DAY})?)({_JOINT})", days, re.I)
    if first is None:
        return _with_month(days, month)
    rest, by_comma = days[first.end() :], first[2].strip() == ","
    if _AWAITS_NUMBER.search(before) or (by_comma and re.search(r"\bcrew\b", before)):
        return first[0] + _with_month(rest, month)
    ends_name = has_name and by_comma and first[1].isdecimal() and not re.search("[0-9]", before)
    if ends_name and not re.search(_JOINT, rest) and rest != str(int(first[1]) + 1):
        text = _("I cannot tell whether {text} is a date: give it a month, or drop its comma.")
        raise Refusal(text.format(text=first[1]))
    return _with_month(days, month)


def _check_weekday(match: re.Match[str]) -> str:
    if read_weekdays(match[1]) != [date.fromisoformat(match[2]).weekday()]:
        text = _("{date} does not fall on {weekday}: check the date, or leave the weekday out.")
        raise Refusal(text.format(date=match[2], weekday=match[1]), example="")
    return match[2]
