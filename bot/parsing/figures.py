"""A line of figures, such as `mon-fri 12-14 4 cook`: which days, which hours, how many of whom."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date

from bot.locales import _
from bot.parsing import names
from bot.parsing.dates import take_dates
from bot.parsing.keywords import expect_nothing_more, leftover
from bot.parsing.numbers import NUMBER
from bot.parsing.times import take_ranges
from bot.parsing.weekdays import take_every_day, take_weekdays
from bot.refusal import Refusal
from solver.values import TimeRange

_CLOSED = re.compile(r"\b(?:closed|nobody|none|off|휴무)\b", re.IGNORECASE)
_ENDS_WITH_FIGURE = re.compile(
    r"(?:\s[0-9][0-9.,]*[명원]?(?:\s+[^\W0-9]+)?|closed|off)\s*$", re.IGNORECASE
)
_NOISE = re.compile(
    r"\b(?:people|persons?|staff|(?:all|each|every|per|a) (?:shifts?|day)|shifts?)\b|^\s*all\b",
    re.I,
)


@dataclass(frozen=True)
class FigureLine:
    weekdays: list[int]
    dates: list[date]
    ranges: list[TimeRange]
    shift_ids: list[int]
    numbers: list[str]
    role: str | None


def read_figure_line(
    text: str, today: date, shifts: Sequence[names.Named], roles: Collection[str]
) -> FigureLine:
    dates, text = take_dates(text, today)
    every_day, text = take_every_day(text)
    shift_ids, text = _take_shifts(_NOISE.sub(" ", text), shifts)
    weekdays, text = take_weekdays(text)
    ranges, text = take_ranges(_CLOSED.sub(" 0 ", text))
    text = re.sub(r"(?<![0-9])[0-9]{1,2}(?:,[0-9]{1,2}){2,}\b", _spread_list, text)
    numbers = NUMBER.findall(text)
    before, *others = (leftover(piece) for piece in NUMBER.split(text))
    role = " ".join(others).strip() or None
    # A word before the number is far likelier a mistyped day or shift than a new role.
    if before and not role and names.same_role(before, roles) in roles:
        role = before
    elif near := names.matches(before, shifts) if before else None:
        shift_ids.append(near[0].id)
    elif before and not role and numbers and numbers[-1].endswith("명"):
        role = before  # Korean counts after the noun: 주방 2명.
    else:
        expect_nothing_more(before)
    if role and re.search(r"[0-9]|^\W", role):
        raise Refusal(_("I do not understand “{text}” there.").format(text=role))
    if role and numbers != ["1"]:
        role = names.singular(role)
    return FigureLine(
        weekdays=[] if dates else list(range(7)) if every_day else weekdays,
        dates=dates,
        ranges=ranges,
        shift_ids=shift_ids,
        numbers=numbers,
        role=role and names.same_role(role, roles),
    )


def _spread_list(match: re.Match[str]) -> str:
    return match[0].replace(",", " ")


def _take_shifts(text: str, shifts: Sequence[names.Named]) -> tuple[list[int], str]:
    found = []
    for shift in sorted(shifts, key=lambda shift: -len(shift.name)):
        pattern = rf"(?<![\w:])(?:{re.escape(shift.name)}s?|#{shift.id})(?![\w:])"
        text, count = re.subn(pattern, " ", text, flags=re.IGNORECASE)
        found += [shift.id] if count else []
    return found, text


def split_figure_lines(text: str) -> list[str]:
    """A comma after a figure ends a line when words follow it: "mon-fri 2, sat, sun 3"."""
    lines: list[str] = []
    for row in re.split(r"[\n;]", text):
        pending = ""
        for piece in re.split(r",\s*(?=[^\W0-9])", row):
            pending += f" {piece}"
            if _ENDS_WITH_FIGURE.search(pending):
                lines.append(pending.strip())
                pending = ""
        lines += [pending.strip()] if pending.strip() else []
    return lines
