"""A line of figures, such as `mon-fri 12-14 4 cook`: which days, which hours, how many of whom."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise, zip_longest

from bot.locales import _
from bot.parsing import names
from bot.parsing.dates import DATE, take_dates
from bot.parsing.keywords import expect_nothing_more, leftover
from bot.parsing.numbers import NUMBER
from bot.parsing.times import RANGE, take_part_of_day, take_ranges
from bot.parsing.weekdays import ALL_WEEK, take_every_day, take_weekdays
from bot.refusal import Refusal
from solver.values import TimeRange

_CLOSED = re.compile(r"\b(?:closed|nobody|none|off|휴무)\b", re.IGNORECASE)
_NOISE = re.compile(
    r"\b(?:people|persons?|staff|(?:all|each|every|per|a) (?:shifts?|day)|shifts?)\b|^\s*all\b",
    re.I,
)

_CHATTER = re.compile(r"\b(?:we['’]re|we|i|are|is|needs?|needed|in|during)\b", re.IGNORECASE)
# A row's words are outlined by a letter each: Day, Hours, Number, any other Word, or a comma.
_WORD = re.compile(r"(?:[^\s,]|(?<=[0-9]),(?=[0-9]))+|,")
_A_DAYS_TOTAL = re.compile(r"(?<=[0-9] )daily\b", re.IGNORECASE)
_FIGURES = re.compile(r"N(?:,?N){2,}|N,N(?![DH])|N+")


@dataclass(frozen=True)
class FigureLine:
    weekdays: list[int]
    dates: list[date]
    ranges: list[TimeRange]
    part_of_day: TimeRange | None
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
    ranges, text = take_ranges(_CLOSED.sub(" 0 ", _CHATTER.sub(" ", text)))
    part_of_day, text = take_part_of_day(text)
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
        part_of_day=None if ranges else part_of_day,
        shift_ids=shift_ids,
        numbers=numbers,
        role=role and names.same_role(role, roles),
    )


def _spread_list(match: re.Match[str]) -> str:
    return match[0].replace(",", " ")


def _take_shifts(text: str, shifts: Sequence[names.Named]) -> tuple[list[int], str]:
    found = []
    for shift in sorted(shifts, key=lambda shift: -len(shift.name)):
        text, count = _mention(shift).subn(" ", text)
        found += [shift.id] if count else []
    return found, text


def _mention(shift: names.Named) -> re.Pattern[str]:
    name = re.sub("[yY]$", "(?:y|ie)", re.escape(shift.name))  # As in "earlies".
    return re.compile(rf"(?<![\w:])(?:{name}s?|#{shift.id})(?![\w:])", re.IGNORECASE)


def split_figure_lines(text: str, shifts: Sequence[names.Named] = ()) -> list[str]:
    """A line for each figure, as in "weekdays 1, 2 at weekends" and "sat Early 2 Late 1"."""
    return [line for row in re.split(r"[\n;]", text) for line in _split_row(row, shifts)]


def _split_row(row: str, shifts: Sequence[names.Named]) -> list[str]:
    """A figure without days of its own is for the days before it; one with only a role, for the
    same hours too."""
    words = _outline(row, shifts)
    outline = "".join(letter for letter, _word in words)
    lines, said = [], {"D": "", "H": ""}
    for first, end in pairwise([0, *_cuts(outline), len(words)]):
        letters = outline[first:end]
        kept = "" if "D" in letters else "D" if "H" in letters or "W" not in letters else "DH"
        for letter in said.keys() - set(kept):
            said[letter] = " ".join(word[0] for own, word in words[first:end] if own == letter)
        start = words[first][1].start() if first else 0
        own_text = row[start : words[end][1].start() if end < len(words) else None].strip(" \t,")
        if own_text:
            lines.append(" ".join([*filter(None, map(said.get, kept)), own_text]))
    return lines


def _outline(row: str, shifts: Sequence[names.Named]) -> list[tuple[str, re.Match[str]]]:
    """Each word that says something, with its letter."""
    marks = [""] * len(row)
    patterns = [(DATE, "D"), (_A_DAYS_TOTAL, "W"), (ALL_WEEK, "D"), (_NOISE, " ")]
    patterns += [*((_mention(shift), "H") for shift in shifts), (RANGE, "H"), (_CHATTER, " ")]
    for pattern, letter in patterns:
        for start, end in map(re.Match.span, pattern.finditer(row)):
            if not any(marks[start:end]):
                marks[start:end] = letter * (end - start)
    words = ((marks[word.start()] or _letter(word[0]), word) for word in _WORD.finditer(row))
    return [(letter, word) for letter, word in words if letter.strip()]


def _letter(word: str) -> str:
    if word.lower() in (",", "and", "&"):
        return ","
    if NUMBER.fullmatch(word) or _CLOSED.fullmatch(word):
        return "N"
    if take_weekdays(word)[0] or word.lower() in ("to", "-", "–"):
        return "D"
    return "H" if take_part_of_day(word)[0] else "W" if leftover(word) else ""


def _cuts(outline: str) -> Iterator[int]:
    start = 0
    figures = list(_FIGURES.finditer(outline))
    for figure, following in zip_longest(figures, figures[1:]):
        before = outline[start : figure.start()]
        after = outline[figure.end() : following.start() if following else None]
        if "D" in before and (more_days := re.match(r"[HW]*(?=D)", after)) and following:
            step = more_days.end()
        elif (role := re.match(r"W*,(?=.)", after)) and (following or re.search("[DH]", before)):
            step = role.end()
        elif not following:
            return
        elif "," in after:
            step = after.rindex(",") + 1
        elif outline[-1] in "DH":  # Each figure comes before its days or hours.
            step = len(after)
        elif when := re.search("[DH]", after):
            step = when.start()
        else:  # Only a role lies between them.
            step = 0 if outline[-1] == "N" else len(after)
        start = figure.end() + step
        yield start
