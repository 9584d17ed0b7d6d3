"""Dates: 2027-01-05, 5 Jan, Jan 5th, 25/12, tomorrow, 1월 5일, and ranges of them."""

import re
from contextlib import suppress
from datetime import date, timedelta

from bot import limits
from bot.locales import _
from bot.parsing import korean
from bot.parsing.keywords import leftover
from bot.parsing.numbers import read_count
from bot.parsing.times import DASH
from bot.parsing.weekdays import take_weekdays
from bot.refusal import Refusal

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
MONTH = (
    r"(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
    r"|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\b"
)
_DAY = r"[0-9]{1,2}(?:st|nd|rd|th)?"
_YEAR = r"(?:,?\s+20[0-9]{2}\b)?"
_RELATIVE = {
    "yesterday": -1,
    "어제": -1,
    "today": 0,
    "tonight": 0,
    "오늘": 0,
    "tomorrow": 1,
    "내일": 1,
    "모레": 2,
    "글피": 3,
    "금일": 0,
}
_DATE = "|".join(
    (
        r"[0-9]{4}[-/.][0-9]{1,2}[-/.][0-9]{1,2}",
        r"[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{4}",
        r"[0-9]{1,2}/[0-9]{1,2}(?:/[0-9]{2})?",
        rf"{_DAY}\s*(?:of\s+)?{MONTH}{_YEAR}",
        rf"{MONTH}\s*{_DAY}{_YEAR}",
        r"(?:[0-9]{4}년\s*)?[0-9]{1,2}월\s*[0-9]{1,2}일",
        *_RELATIVE,
    )
)
_RUN = re.compile(rf"(?<![\w:.])({_DATE})(?:{DASH}({_DATE}))?(?![\w:])", re.IGNORECASE)
_DAYS_OF_ONE_MONTH = re.compile(rf"(?<![\w:.-])({_DAY}){DASH}({_DAY})\s*({MONTH}{_YEAR})", re.I)
DATE = re.compile(f"{_DAYS_OF_ONE_MONTH.pattern}|{_RUN.pattern}", re.IGNORECASE)
_WEEKS = {
    r"week after next|다다음\s?주": 2,
    r"this week|이번\s?주|\b금주\b": 0,
    r"next week|다음\s?주|\b[담차]주\b": 1,
    r"last week|(?:지난|저번)\s?주": -1,
}
_NEAR_MONTHS = {
    **dict.fromkeys(("lastmonth", "지난달"), -1),
    **dict.fromkeys(("thismonth", "이번달"), 0),
    **dict.fromkeys(("nextmonth", "다음달"), 1),
}
_LENGTH = re.compile(r"(?<!\S)(-?[0-9]+)\s*(?:weeks?|wks?|w|주)(?!\S)", re.IGNORECASE)
_DAY_ALONE = re.compile(r"(?<![\w.:-])([0-9]{1,2})(?:일|st|nd|rd|th)(?!\w)")
# Without a year, a date this far back is still this year's.
_RECENT = timedelta(days=60)


def _year_month_day(text: str) -> tuple[int | None, int, int]:
    numbers = [int(digits) for digits in re.findall(r"[0-9]+", text)]
    if month_name := re.search(MONTH, text, re.IGNORECASE):
        year = numbers[1] if len(numbers) > 1 else None
        return year, MONTHS.index(month_name[0][:3].casefold()) + 1, numbers[0]
    if "월" in text:
        return (numbers[0] if "년" in text else None), numbers[-2], numbers[-1]
    if re.match(r"[0-9]{4}", text):
        return numbers[0], numbers[1], numbers[2]
    day, month, *years = numbers
    if day != month and max(day, month) <= 12:
        raise Refusal(
            _("In {text} I cannot tell day from month: name the month.").format(text=text)
        )
    year = (years[0] + 2000 if years[0] < 100 else years[0]) if years else None
    return (year, month, day) if month <= 12 else (year, day, month)


def _read(text: str, today: date, earliest: date) -> date:
    if text.casefold() in _RELATIVE:
        return today + timedelta(days=_RELATIVE[text.casefold()])
    year, month, day = _year_month_day(text)
    for candidate in [year] if year is not None else [earliest.year, earliest.year + 1]:
        with suppress(ValueError):
            found = date(candidate, month, day)
            if year is None and found < earliest:
                continue
            if abs((found - today).days) > limits.DAYS_AHEAD:
                raise Refusal(_("{text} is more than two years from today.").format(text=text))
            return found
    raise Refusal(_("There is no such date as {text}.").format(text=text))


def _run(match: re.Match[str], today: date) -> tuple[date, date]:
    first, last = match.groups()
    start = _read(first, today, today - _RECENT)
    end = _read(last, today, start - _RECENT) if last else start
    if end < start:
        raise Refusal(_("{last} is before {first}.").format(first=first, last=last))
    return start, end


def _with_months(text: str) -> str:
    return _DAYS_OF_ONE_MONTH.sub(r"\1 \3 - \2 \3", korean.plain_when(text))


def _with_coming_month(text: str, today: date) -> str:
    """Without a month, "25th" and 25일 are the next 25th."""

    def spell(match: re.Match[str]) -> str:
        month = today.month if int(match[1]) >= today.day else today.month % 12 + 1
        is_korean = match[0].endswith("일")
        return f"{month}월 {match[0]}" if is_korean else f"{match[0]} {MONTHS[month - 1].title()}"

    text = re.sub(r"(?i)\bthe (?=[0-9])", "", korean.with_month(korean.plain_dates(text), today))
    text = korean.plain_when(text)
    has_month = re.search(rf"[0-9]월|\b{MONTH}", text, re.IGNORECASE)
    return text if has_month else _DAY_ALONE.sub(spell, text)


def names_a_week(text: str) -> bool:
    return any(re.search(words, text, re.IGNORECASE) for words in _WEEKS)


def take_weeks(text: str) -> tuple[int | None, str]:
    """A length such as "2 weeks"."""
    if not (length := _LENGTH.search(text)):
        return None, text
    weeks = read_count(length[1], _("The number of weeks"), 1, limits.WEEKS_PLANNED)
    return weeks, _LENGTH.sub(" ", text)


def take_dates(text: str, today: date) -> tuple[list[date], str]:
    text = _with_months(text)
    dates: set[date] = set()
    for start, end in (_run(match, today) for match in _RUN.finditer(text)):
        dates.update(start + timedelta(days=step) for step in range((end - start).days + 1))
    return sorted(dates), _RUN.sub(" ", text)


def in_iso(text: str, today: date) -> str:
    """The text with each date as `2027-01-05`, and each run of them as `2027-01-05..2027-01-09`."""

    def spell(match: re.Match[str]) -> str:
        start, end = _run(match, today)
        return f"{start}..{end}" if match[2] else str(start)

    return _RUN.sub(spell, _with_months(text))


def take_coming_days(text: str, today: date) -> tuple[list[date], str]:
    """Like `take_dates`, but "tue" is the next Tuesday and "next week" is a week from today."""
    is_a_list = re.search(r"\band\b|[&+,]|하고|이랑|와|과", text, re.IGNORECASE)
    dates, text = take_dates(_with_coming_month(text, today), today)
    weekdays, text = take_weekdays(text)
    if dates:
        # The weekday in "Tue 5 Jan" adds nothing. The one in "tomorrow and thursday" does.
        more = set(weekdays) - {day.weekday() for day in dates}
        if more and not is_a_list:
            raise Refusal(_("That weekday and that date do not agree."))
        dates += [dates[0] + timedelta(days=(n - dates[0].weekday()) % 7) for n in more]
        return sorted(dates), text
    for words, weeks in _WEEKS.items():
        text, found = re.subn(words, " ", text, flags=re.IGNORECASE)
        if found and not weekdays:
            return [today + timedelta(weeks=weeks)], text
        if found:
            monday = today + timedelta(days=-today.weekday(), weeks=weeks)
            return [monday + timedelta(days=weekday) for weekday in sorted(weekdays)], text
    day = today
    for weekday in weekdays:
        day += timedelta(days=(weekday - day.weekday()) % 7)
        dates.append(day)
    return dates, text


def read_date(text: str, today: date) -> date:
    dates, rest = take_coming_days(text, today)
    if not dates or leftover(rest):
        raise Refusal(_("“{text}” is not a date.").format(text=leftover(rest) or text.strip()))
    return dates[0]


def read_month(text: str, today: date, months_ahead: int = 3) -> date | None:
    """The first day of "December", "Feb 2028", "12월" or "last month", if that is all the text.

    Without a year, a month is at most `months_ahead` away, or else it is a past one.
    """
    text, now = text.strip().casefold(), today.year * 12 + today.month - 1
    text = re.sub(r"^(1[0-2]|[1-9])월$", lambda number: MONTHS[int(number[1]) - 1], text)
    if (step := _NEAR_MONTHS.get(text.replace(" ", ""))) is not None:
        months = now + step
    elif named := re.fullmatch(rf"(?:in |for )?({MONTH})(?: (20[0-9]{{2}}))?", text):
        month, latest = MONTHS.index(named[1][:3]), now + months_ahead
        months = int(named[2]) * 12 + month if named[2] else latest - (latest - month) % 12
    else:
        return None
    return date(months // 12, months % 12 + 1, 1)
