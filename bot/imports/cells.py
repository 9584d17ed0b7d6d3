"""Single cells of the tables that people keep by hand: names, hours, lengths and weekdays."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache

from bot.imports.dates import moment
from bot.parsing.keywords import leftover
from bot.parsing.times import take_ranges
from bot.parsing.weekdays import take_weekdays
from bot.refusal import Refusal
from solver.values import TimeRange

_LONGEST_CELL = 120
# Exports put an apostrophe before what a spreadsheet would run as a formula.
_GUARD = re.compile(r"^'(?=[=+\-@＝＋－＠])")
_SECONDS = re.compile(r"(?<=\d:\d\d):00\b")
_LENGTH = re.compile(r"(?:([0-9]{1,3}):)?([0-9]{1,3}):([0-5][0-9])(?:\.\d+)?")
_KOREAN_DAYS = re.compile(r"[월화수목금토일]{2,7}")


def text_of(cell: str) -> str:
    return " ".join(_GUARD.sub("", unicodedata.normalize("NFC", cell)).split())


@lru_cache(maxsize=4096)
def hours_in(cell: str) -> tuple[tuple[TimeRange, ...], str]:
    """Its ranges of hours, and the words beside them."""
    if len(cell) > _LONGEST_CELL or ((found := moment(cell)) and found.dates):
        return (), cell
    try:
        ranges, rest = take_ranges(_SECONDS.sub("", unicodedata.normalize("NFKC", cell)))
    except Refusal:
        return (), cell
    return (tuple(ranges), " ".join(rest.split()).strip(" +/,&()·:")) if ranges else ((), cell)


@lru_cache(maxsize=4096)
def weekdays_in(cell: str) -> tuple[int, ...]:
    """Empty unless the cell holds nothing else."""
    if len(cell) > _LONGEST_CELL:
        return ()
    days, rest = take_weekdays(" ".join(cell) if _KOREAN_DAYS.fullmatch(cell) else cell)
    return () if leftover(rest).strip("/()|· ") else tuple(days)


def clock_seconds(cell: str) -> Decimal | None:
    """A length such as 2:45 or 0:02:45."""
    clock = _LENGTH.fullmatch(cell)
    return (
        Decimal(int(clock[1] or 0) * 3600 + int(clock[2]) * 60 + int(clock[3])) if clock else None
    )
