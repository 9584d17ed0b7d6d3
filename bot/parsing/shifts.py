"""Shifts as they are typed: `Night 22-6 break 30`, `Split 11-14, 18-22`, `Brunch 9-2 sat, sun`."""

import re
from contextlib import suppress
from itertools import pairwise

from bot.parsing import korean
from bot.parsing.keywords import REMOVE, Setting, entries, leftover, split_settings
from bot.parsing.times import RANGE, find_range, take_ranges
from bot.parsing.weekdays import take_weekdays
from bot.refusal import Refusal

_KEYS = {
    "times": ("time", "hours"),
    "break": ("unpaid break",),
    "days": (),
    "name": ("rename",),
    "remove": REMOVE,
    "remove?": (),
}
_BREAK_LAST = re.compile(
    r"(?:with\s+(?:an?\s+)?)?\b([0-9.]+\s*(?:m|mins?|minutes?|h|hours?))\s+(?:unpaid\s+)?break\b",
    re.I,
)
_LEAD_IN = re.compile(r"^\s*we(?:['’]re| are)? (?:open|run|have)\s+", re.IGNORECASE)
_LONGEST_SPLIT_SHIFT = 16 * 60


def split_shift_list(text: str) -> list[str]:
    """A comma starts another shift, unless only days, a break or a second part follow it."""
    shifts: list[str] = []
    for line in text.splitlines():
        for index, entry in enumerate(entries(_LEAD_IN.sub("", line))):
            name = split_shift_line(entry, has_name=False)[0]
            is_second_part = not name and index and _is_named(shifts[-1])
            is_detail = find_range(entry) is None and not leftover(take_weekdays(name)[1])
            if index and (is_second_part or is_detail):
                shifts[-1] += f" {entry}"
            else:
                shifts.append(entry)
    return [shift for entry in shifts for shift in _apart(entry)]


def is_only_days(text: str) -> bool:
    days, rest = take_weekdays(text)
    return bool(days) and not leftover(rest)


def _is_named(entry: str) -> bool:
    name = split_shift_line(entry, has_name=False)[0]
    return bool(name) and not is_only_days(name)


def _apart(entry: str) -> list[str]:
    """Two ranges are one split shift, unless words part them or nobody could work them both."""
    ranges, cuts = list(RANGE.finditer(entry)), [0]
    days_come_first = bool(ranges) and is_only_days(entry[: ranges[0].start()])
    for first, second in pairwise(ranges):
        between = re.sub(r"\bthen\b", "    ", entry[first.end() : second.start()])
        if leftover(between) and not between.lower().rstrip().endswith("break"):
            cuts.append(first.end() + _next_shifts_start(between, days_come_first))
        elif not _is_named(entry[cuts[-1] :]) and _is_too_long(f"{first[0]}, {second[0]}"):
            cuts.append(second.start())
    first_shift, *others = (
        entry[start:end].strip() for start, end in pairwise([*cuts, len(entry)])
    )
    days = entry[: ranges[0].start()] if days_come_first else ""
    # In "mon-fri 7-3 and 11-5" the days are for both.
    return [first_shift, *(days + each if RANGE.fullmatch(each) else each for each in others)]


def _next_shifts_start(between: str, days_come_first: bool) -> int:
    """Its name, or its days where those come first, are the last of the words before its times."""
    start = len(between)
    for word in reversed(list(re.finditer(r"\S+", between))):
        is_name = word[0].isalpha() and word[0].lower() not in ("and", "break", "only")
        if not (days_come_first if is_only_days(word[0]) else is_name):
            break
        start = word.start()
    return start


def _is_too_long(parts: str) -> bool:
    with suppress(Refusal):  # A wrong time is reported when its shift is read.
        first, *_, last = (part.span for part in take_ranges(parts)[0])
        return last[0] < first[1] or last[1] - first[0] > _LONGEST_SPLIT_SHIFT
    return False


def split_shift_line(text: str, has_name: bool = True) -> tuple[str, list[Setting]]:
    """Times need no keyword: they start at the first range or, failing that, the first digit."""
    head, settings = split_settings(_BREAK_LAST.sub(r"break \1", text), _KEYS, has_subject=has_name)
    start = find_range(head)
    if start is None and (digit := re.search(r"(?<!\S)[0-9]", head)):
        start = digit.start()
    if start is None:
        return head, settings
    # A shift is often called 오전 or 오후, which its times need too.
    if (
        start == 0
        and len(halves := re.findall(korean.HALF_OF_DAY, head)) == 1
        and head.startswith(halves[0])
    ):
        return halves[0], [Setting("times", head), *settings]
    return head[:start].strip(" :,"), [Setting("times", head[start:]), *settings]
