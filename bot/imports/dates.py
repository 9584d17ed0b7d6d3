"""One cell as a date, a time of day, or both.

General date parsers decide day and month cell by cell. Here a cell gives every reading that
it has, so that the whole column can decide.
"""

import datetime as dt
import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from itertools import product
from typing import Literal, NamedTuple

from babel.dates import get_day_names, get_month_names

ORDERS = ("dmy", "mdy", "ymd")

_LONGEST_CELL = 64
_YEARS = range(1970, 2100)
# Tills that close after midnight may count on: 25:30.
_LAST_HOUR = 29
_LANGUAGES = ("ru", "pt", "nl", "it", "es", "fr", "de", "en")
_WIDTHS: tuple[Literal["abbreviated", "wide"], ...] = ("abbreviated", "wide")
_FILLERS = {"st", "nd", "rd", "th", "of", "at", "de", "t", "г", "년", "월", "일", "年", "月", "日"}
_TOKEN = re.compile(r"\d+|[^\W\d_]+")
_DATE_PUNCTUATION = re.compile(r"[\w\s.,/()'-]*")
_COMPACT_DATE = re.compile(r"^(\d{4})(\d\d)(\d\d)(?=[ t]\d\d?:)")
_TIME = re.compile(
    r"""(?<![\d:])(?:(?P<before>오전|오후|午前|午後|am|pm)\ ?)?
    (?P<hour>\d{1,2})
    (?: (?::|h|시\ ?|(?<![^ ]\d\d)(?<![^ \d]\d)\.)(?P<minute>[0-5]\d)분?
        (?:[:.][0-5]\d(?:[.,:]\d+)?)?
      | (?=\ ?[ap]\.?\ ?m) | h | 시 )
    (?:\ ?(?P<after>[ap])\.?\ ?m\.?)?
    (?:\ ?(?P<zone>z|(?:utc|gmt)?\ ?[+-]\d\d(?::?\d\d)?|utc|gmt|[a-z]{1,3}t|uhr))?$""",
    re.VERBOSE,
)
_USUAL_STAMP = re.compile(
    r"([0-9][0-9./-]{5,9})[ T]([0-9]{1,2}:[0-9]{2})(:[0-5][0-9](?:\.[0-9]{1,9})?)?"
    r"(|Z| ?[AP]M| ?[+-][0-9]{2}:?[0-9]{2})"
)
_OFFSET = re.compile(r"(?:utc|gmt)? ?([+-])(0\d|1[0-4]):?([0-5]\d)?")
# An hourly report may give "09:00-10:00". A minus after seconds, or after a date and a "T",
# is an offset from UTC; either way the time as written is the first.
_RANGE_END = re.compile(r"(?<=[\dm시h]) ?(?:[-–~]|to) ?\d{1,2}(?::\d\d)?(?: ?[ap]m|시|h)?$")


class Moment(NamedTuple):
    # The date in each of ORDERS, None where it has none; empty for a time of day alone.
    dates: tuple[dt.date | None, ...]
    minute: int | None
    # Minutes ahead of UTC, where the cell says.
    offset: int | None = None


def moment(cell: str) -> Moment | None:
    # Hardly two timestamps are alike, but their days and their minutes are, and can be cached.
    if usual := _USUAL_STAMP.fullmatch(cell):
        seconds = ":00" if usual[3] else ""
        dates, time = _dates(usual[1]), _time_alone(usual[2] + seconds + usual[4])
        if dates and time:
            return Moment(dates, time.minute, time.offset)
    return _any_moment(cell)


@lru_cache(maxsize=4096)
def _time_alone(text: str) -> Moment | None:
    return _any_moment(text)


def _any_moment(cell: str) -> Moment | None:
    if len(cell) > _LONGEST_CELL:
        return None
    text = " ".join(unicodedata.normalize("NFKC", cell).lower().split())
    if dates := _dates(text) if ":" not in text else ():
        return Moment(dates, None)
    if compact := _COMPACT_DATE.match(text):
        text = "-".join(compact.groups()) + text[compact.end() :]
    time = _TIME.search(text)
    if time is None or not _fits(time, text):
        text = _without_range_end(text)
        time = _TIME.search(text)
        if time is None or not _fits(time, text):
            return None
    minute = _minute(time)
    dates = _dates(text[: time.start()])
    return Moment(dates, minute, _offset(time))


def numeric_date(cell: str) -> Moment | None:
    """A date in bare digits. Only a column's name can say that a number is one."""
    digits = cell.replace(",", ".").replace("T", "").replace(" ", "").removesuffix(".0")
    if re.fullmatch(r"[2-6]\d{4}(\.\d{1,20})?", digits):  # A spreadsheet's count of days.
        days, _, fraction = digits.partition(".")
        # Few decimals can fall just short of the hour that they stand for.
        slack = 0.5 if len(fraction) < 5 else 0.01
        date = dt.date(1899, 12, 30) + dt.timedelta(days=int(days))
        return Moment((date,) * 3, int(float(f"0.{fraction}") * 1440 + slack))
    if re.fullmatch(r"1\d{9}(\d{3}|\.\d+)?", digits):  # Unix time.
        days_since, second = divmod(int(digits[:10]), 86_400)
        return Moment((dt.date(1970, 1, 1) + dt.timedelta(days_since),) * 3, second // 60, 0)
    if match := re.fullmatch(r"(\d{4})(\d\d)(\d\d)(?:([01]\d|2[0-3])([0-5]\d)?(\d\d)?)?", digits):
        minute = int(match[4]) * 60 + int(match[5] or 0) if match[4] else None
        dates = _dates("-".join(match.groups()[:3]))
        return Moment(dates, minute) if dates else None
    if re.fullmatch(r"\d{6}", digits):
        dates = _dates(f"{digits[:2]}-{digits[2:4]}-{digits[4:]}")
        return Moment(dates, None) if dates else None
    return None


def is_serial(cell: str) -> bool:
    """A spreadsheet's count of days, from 2009 to 2036."""
    return re.fullmatch(r"4\d{4}", cell) is not None


def bare_times(sample: Sequence[str]) -> Callable[[str], Moment | None]:
    """A reader for a column of times that may be bare digits: 9, 930, 93000 or 0.375.

    The rest of the column says whether 15 is an hour or, among 930 and 1800, a quarter past 0.
    """
    fractions = all(re.fullmatch(r"0([.,]\d{1,20})?", cell) for cell in sample)
    longest = max((len(cell) for cell in sample if re.fullmatch(r"\d{1,6}", cell)), default=2)

    def read(cell: str) -> Moment | None:
        if fractions and re.fullmatch(r"0([.,]\d{1,20})?", cell):
            return Moment((), int(float(cell.replace(",", ".")) * 1440 + 0.5))
        digits = re.fullmatch(r"(\d{1,6})(?:\.0| ?[-–~] ?\d{1,4})?", cell)
        if digits is None:
            return moment(cell)
        width = max(longest, len(digits[1]))
        padded = digits[1].zfill(width + width % 2)
        hour, minute = int(padded[:2]), int(padded[2:4] or 0)
        return Moment((), hour * 60 + minute) if hour <= _LAST_HOUR and minute < 60 else None

    return read


def _fits(time: re.Match[str], text: str) -> bool:
    twelve_hour = time["before"] or time["after"]
    date_text = text[: time.start()]
    hour_fits = int(time["hour"]) <= (23 if twelve_hour else _LAST_HOUR)
    return hour_fits and (not date_text or bool(_dates(date_text)))


def _without_range_end(text: str) -> str:
    """The start may borrow its half of the day: 1-2 pm starts at 13:00, 11-12 pm at 11:00."""
    end = _RANGE_END.search(text)
    if end is None:
        return text
    start, half = text[: end.start()], end[0][-2:]
    if half not in ("am", "pm") or start.endswith("m"):
        return start
    crosses_twelve = re.search(r"(?<![\d:])12(?!\d)", end[0]) and not re.search(r"12:\d\d$", start)
    return start + ({"am": "pm", "pm": "am"}[half] if crosses_twelve else half)


def _offset(time: re.Match[str]) -> int | None:
    zone = time["zone"] or ""
    if zone in ("z", "utc"):
        return 0
    parts = _OFFSET.fullmatch(zone)
    has_seconds = time.string[time.start() : time.start("zone")].count(":") == 2
    # Without seconds before it, "-10:00" is the end of a range.
    if parts is None or (zone.strip()[0] == "-" and not has_seconds):
        return None
    return int(f"{parts[1]}1") * (int(parts[2]) * 60 + int(parts[3] or 0))


def _minute(time: re.Match[str]) -> int:
    hour, half = int(time["hour"]), time["before"] or time["after"]
    if half and hour <= 12:
        hour = hour % 12 + 12 * (half in ("p", "pm", "오후", "午後"))
    return hour * 60 + int(time["minute"] or 0)


@lru_cache(maxsize=4096)
def _dates(text: str) -> tuple[dt.date | None, ...]:
    tokens = _TOKEN.findall(text)
    numbers = [token for token in tokens if token.isdecimal()]
    words = [token for token in tokens if not token.isdecimal() and token not in _FILLERS]
    if len(numbers) not in (2, 3) or not _DATE_PUNCTUATION.fullmatch(text):
        return ()
    if any(word not in _calendar_words() for word in words):
        return ()
    if len(numbers) == 3:
        first, second, third = numbers
        dates = [_date(third, second, first), _date(third, first, second)]
        dates.append(_date(first, second, third))
        if len(first) == 4 or "년" in text or "年" in text:
            dates = [dates[2]] * 3
    else:
        months = [_calendar_words()[word] for word in words if _calendar_words()[word]]
        day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
        dates = [_date(year, str(months[-1]), day)] * 3 if months else []
    return tuple(dates) if any(dates) else ()


def _date(year: str, month: str, day: str) -> dt.date | None:
    if len(year) not in (2, 4) or len(month) > 2 or len(day) > 2:
        return None
    full_year = int(year) if len(year) == 4 else _YEARS.start + (int(year) - _YEARS.start) % 100
    try:
        return dt.date(full_year, int(month), int(day)) if full_year in _YEARS else None
    except ValueError:
        return None


@cache
def _calendar_words() -> dict[str, int]:
    """Each month's names with its number, and the names of weekdays with 0."""
    words = {"tues": 0, "thur": 0, "thurs": 0, "sept": 9}
    for language, width in product(("ko", *_LANGUAGES), _WIDTHS):
        for name in get_day_names(width, locale=language).values():
            words[name.lower().rstrip(".")] = 0
    for language, width in product(_LANGUAGES, _WIDTHS):
        for month, name in get_month_names(width, locale=language).items():
            words[name.lower().rstrip(".")] = month
    return words
