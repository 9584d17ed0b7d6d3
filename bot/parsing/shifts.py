"""Shifts as they are typed: `Night 22-6 break 30`, `Split 11-14, 18-22`, `Brunch 9-2 sat, sun`."""

import re

from bot.parsing import korean
from bot.parsing.keywords import REMOVE, Setting, entries, leftover, split_settings
from bot.parsing.times import find_range
from bot.parsing.weekdays import take_weekdays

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


def split_shift_list(text: str) -> list[str]:
    """A comma starts another shift, unless only days, a break or a second part follow it."""
    shifts: list[str] = []
    for line in text.splitlines():
        for index, entry in enumerate(entries(line)):
            name = split_shift_line(entry, has_name=False)[0]
            is_second_part = not name and index and split_shift_line(shifts[-1], False)[0]
            is_detail = find_range(entry) is None and not leftover(take_weekdays(name)[1])
            if index and (is_second_part or is_detail):
                shifts[-1] += f" {entry}"
            else:
                shifts.append(entry)
    return shifts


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
