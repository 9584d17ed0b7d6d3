"""A rotation as it is typed: `5-day 20 21 18 19 20 8 5, 3 of 5 weekends`."""

import re
from dataclasses import dataclass

from bot import limits
from bot.locales import _
from bot.parsing.numbers import read_count
from bot.refusal import Refusal

# Whether the week is counted in half-days, and how many periods off come together.
_WEEKS = {
    r"(?:5|five)[- ]?days?|40[- ]?(?:h|hours?)": (False, 2),
    r"(?:4|four)[- ]?days?": (False, 3),
    r"(?:6|six)[- ]?days?": (False, 1),
    r"44[- ]?(?:h|hours?)|half[- ]?days?|^\s*(?:week\s+)?44\s*$": (True, 3),
}
_BLOCK = re.compile(r"\b(?:block|off)\s+([0-9]+)\b(?!\s*(?:of|/))|\b([0-9]+)\s+days?\s+off\b")
_WEEKENDS = re.compile(r"(?<![\w/])([0-9]+)\s*(?:out of|of|in|/)\s*([0-9]+)\b(?!/)")
_NO_WEEKENDS = re.compile(r"\bno weekends?\b|\bweekends? (?:off )?none\b")
_AIMS = {r"\beven(?:ly)?(?: spare(?: staff)?)?\b": True, r"\bmost weekends\b": False}
_NOISE = re.compile(r"\b(?:weekends? off|week|need|people|with)\b")
_NUMBERS = re.compile(r"[-0-9.\s,;/]*")


@dataclass(frozen=True)
class RotationLine:
    week: tuple[bool, int] | None
    block: int | None
    weekends: tuple[int, int] | None
    evens_spare_staff: bool | None
    need: list[int]
    # Need in the words of /need, such as "mon-fri 5".
    rest: str


def read_rotation(text: str) -> RotationLine:
    text, week, aim = text.lower(), None, None
    block = _BLOCK.search(text)
    text = _BLOCK.sub(" ", text)
    for pattern, kind in _WEEKS.items():
        text, found = re.subn(rf"(?<![\w-])(?:{pattern})\b", " ", text)
        week = kind if found else week
    for pattern, evens in _AIMS.items():
        text, found = re.subn(pattern, " ", text)
        aim = evens if found else aim
    weekends, text = _take_weekends(text)
    text = _NOISE.sub(" ", text).strip(" ,;")
    numbers = re.findall(r"[^\s,;/]+", text) if _NUMBERS.fullmatch(text) else []
    return RotationLine(
        week=week,
        block=block and read_count(block[1] or block[2], _("The block of days off"), 1, 100),
        weekends=weekends,
        evens_spare_staff=aim,
        need=[read_count(each, _("The number of people"), 0, limits.PEOPLE) for each in numbers],
        rest="" if numbers else text.strip(),
    )


def _take_weekends(text: str) -> tuple[tuple[int, int] | None, str]:
    if _NO_WEEKENDS.search(text):
        return (0, 1), _NO_WEEKENDS.sub(" ", text)
    matches = list(_WEEKENDS.finditer(text))
    # Several such as "12/10 9/7" are mornings and afternoons.
    slashed = [match for match in matches if "/" in match[0]]
    if not (matches := [m for m in matches if len(slashed) < 2 or m not in slashed]):
        return None, text
    of = read_count(matches[-1][2], _("The number of weekends"), 1, limits.WEEKS_PLANNED)
    off = read_count(matches[-1][1], _("The number of weekends"), 0, 100)
    if off > of:
        raise Refusal(_("Nobody can have {off} of {of} weekends off.").format(off=off, of=of))
    rest = f"{text[: matches[-1].start()]} {text[matches[-1].end() :]}"
    return (off, of), re.sub(r"\bweekends?(?: off)?\b(?!\s+[0-9]+\s*$)", " ", rest)
