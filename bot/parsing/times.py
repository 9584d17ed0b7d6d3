"""Times of day: 9, 9am, 18.30, 0930, noon, 오후 6시, and ranges of them."""

import re
from dataclasses import dataclass
from datetime import time

from bot.locales import _
from bot.parsing import korean
from bot.refusal import Refusal
from solver.values import MINUTES_PER_DAY, TimeRange, minute_of_day

DASH = r"\s*(?:[-–—−~]|\.\.|\bto\b|\buntil\b|\btill\b|부터)\s*"

_CLOCK = (
    r"(?:noon|midnight|정오|자정"
    rf"|(?:(?:오전|오후)\s*|(?:{korean.HALF_OF_DAY})\s*(?=[0-9]+시))?[0-9]{{1,4}}"
    r"(?:[:.h][0-9]{1,3}|h\b|시(?:\s*[0-9]{1,2}분|\s*반)?)?(?:\s*[ap]\.?m\b\.?|[ap]\b)?)"
)
_ONE = re.compile(rf"(?<![\w:.])({_CLOCK})(?![\w:])", re.IGNORECASE)
RANGE = re.compile(
    rf"(?:\bfrom\s+)?(?<![\w:.])({_CLOCK}){DASH}({_CLOCK})(?:까지)?(?![\w:])", re.IGNORECASE
)
_HALF_DAY = MINUTES_PER_DAY // 2
# Nobody who types "2-10" starts at two in the morning.
_DAWN = 4 * 60


@dataclass(frozen=True)
class _Reading:
    minute: int
    # "5" may be either five o'clock; "05:00", "17" and "5pm" may not.
    is_open: bool
    has_am_or_pm: bool


def _read(text: str) -> _Reading:
    word = text.lower().replace("정오", "noon").replace("자정", "midnight")
    if word in ("noon", "midnight"):
        return _Reading(_HALF_DAY if word == "noon" else 0, False, True)
    hours, *rest = re.findall(r"[0-9]+", word)
    minutes = rest[0] if rest else "30" if "반" in word else "00"
    is_packed = len(hours) > 2 and not rest
    if is_packed:
        hours, minutes = hours[:-2], hours[-2:]
    hour, minute = int(hours), int(minutes)
    is_am = bool(re.search("a|오전|새벽|아침", word)) or ("밤" in word and hour % 12 < 6)
    is_am = is_am or ("낮" in word and 7 < hour < 12)
    is_pm = not is_am and bool(re.search("p|오후|낮|저녁|밤", word))
    well_formed = minute < 60 and (len(minutes) == 2 or "분" in word)
    if not well_formed or hour * 60 + minute > MINUTES_PER_DAY or (is_am and hour > 12):
        raise Refusal(_("{text} is not a time of day.").format(text=text))
    if is_am or is_pm:
        return _Reading((hour % 12 + 12 * is_pm) * 60 + minute, False, True)
    is_open = 1 <= hour <= 12 and not hours.startswith("0")
    return _Reading(hour % 24 * 60 + minute, is_open, False)


def clock_at(minute: int) -> time:
    return time(*divmod(minute % MINUTES_PER_DAY, 60))


def _resolve(first: _Reading, last: _Reading, not_before: int) -> TimeRange:
    """Settle the open ends so that 9-5 is a day's work, while 22-6 and 19:00-09:00 are nights."""
    start, end = first.minute, last.minute
    if first.is_open and last.has_am_or_pm:
        start = end - ((end - start) % _HALF_DAY or _HALF_DAY)
    elif first.is_open and last.is_open and start < min(max(_DAWN, not_before), _HALF_DAY):
        start += _HALF_DAY
    start %= MINUTES_PER_DAY
    on_a_12_hour_clock = first.is_open or first.has_am_or_pm or first.minute < _HALF_DAY
    if last.is_open and end <= start and (on_a_12_hour_clock or end // 60 == 12):
        end = start + ((end - start) % _HALF_DAY or _HALF_DAY)
    return TimeRange(start=clock_at(start), end=clock_at(end))


def take_ranges(text: str) -> tuple[list[TimeRange], str]:
    ranges: list[TimeRange] = []
    text = korean.plain_when(text)
    for match in RANGE.finditer(text):
        after = minute_of_day(ranges[-1].end) if ranges else 0
        ranges.append(_resolve(_read(match[1]), _read(match[2]), not_before=after))
    return ranges, RANGE.sub(" ", text)


def split_at_ranges(text: str) -> tuple[list[TimeRange], list[str]]:
    """Each range, read on its own, and the words before, between and after them."""
    text = korean.plain_when(text)
    ranges = [_resolve(_read(m[1]), _read(m[2]), not_before=0) for m in RANGE.finditer(text)]
    return ranges, RANGE.split(text)[::3]


def take_time(text: str) -> tuple[time | None, str]:
    text = korean.plain_when(text)
    if match := _ONE.search(text):
        return clock_at(_read(match[1]).minute), _ONE.sub(" ", text, count=1)
    return None, text


def take_part_of_day(text: str) -> tuple[TimeRange | None, str]:
    parts = {
        "mornings?|오전|아침": (6, 12),
        "afternoons?|오후": (12, 18),
        "evenings?|저녁": (18, 0),
        "nights?|밤|야간": (22, 6),
    }
    for words, (start, end) in parts.items():
        # In 오후 2시 it is part of the time.
        pattern = rf"\b(?:{words})\b(?!(?<=[가-힣]) ?[0-9])"
        rest, found = re.subn(pattern, " ", korean.plain_when(text), flags=re.IGNORECASE)
        if found:
            return TimeRange(start=time(start), end=time(end)), rest
    return None, text


def find_range(text: str) -> int | None:
    """Where the first thing that looks like a range starts, whether or not it is a valid one."""
    match = RANGE.search(text)
    return match.start() if match else None
