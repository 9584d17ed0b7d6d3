"""When people can work. Every form ends as the hours of each day in which somebody cannot."""

import datetime as dt
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from bot.imports import vocabulary as words
from bot.imports.cells import hours_in
from bot.imports.choices import Decisions
from bot.imports.dates import moment
from bot.imports.days import could_be_a_day, first_and_last, read_days
from bot.imports.delimited import Row
from bot.imports.faults import RowError
from bot.imports.grids import Grid
from bot.imports.kinds.fields import Fields, refuse_too_many, required
from bot.imports.kinds.schedule import has_time
from bot.imports.readings import Availability, Day, DayOfPerson, Span
from bot.imports.table import Table
from bot.parsing.times import take_part_of_day
from solver.values import MINUTES_PER_DAY

_ALL_DAY = (0, MINUTES_PER_DAY)
_LONGEST_LEAVE = 366


class _Said(NamedTuple):
    line: int
    name: str
    day: Day
    span: Span
    can: bool


def read_list(table: Table, decisions: Decisions) -> Availability:
    fields = Fields(table, decisions)
    person, dates = fields.person(), required(fields.day_column(), "day")
    hours = fields.hours(*(fields.take(name, has_time) for name in (words.START, words.END)))
    until = fields.take(words.END, could_be_a_day)
    days, first_day, last_day = fields.days(dates, until), fields.text(dates), fields.text(until)
    refusing = fields.take(words.UNAVAILABLE)
    marks = refusing or fields.take(words.AVAILABLE) or fields.take(words.STATUS)
    mark = fields.text(marks or fields.take(words.HOURS))
    headings = " ".join([words.plain(table.titles), *(column.words for column in table.columns)])
    # A list of stretches of dates that does not say otherwise is one of leave.
    is_negative = words.UNAVAILABLE.fit(headings) or (until and not words.AVAILABLE.fit(headings))

    def said(row: Row) -> Iterator[_Said]:
        if not person(row):
            raise RowError("no_name")
        own, whole = days(first_day(row)), hours(row)
        spans, can = _meaning(mark(row), blank=True, unknown=True if is_negative else None)
        for day in _stretch(own[0], days(last_day(row))[0]) if last_day(row) else own:
            for span in [whole.span] if whole else spans:
                yield _Said(row.line, person(row), day, span, can != bool(is_negative))

    every = fields.each(said)
    # Somebody who only lists the weekdays that they can work cannot work the others.
    refusers = {each.name for each in every if not each.can or isinstance(each.day, dt.date)}
    lines = {each.name: each.line for each in every if each.name not in refusers}
    rest = [_Said(line, name, d, (0, 0), True) for name, line in lines.items() for d in range(7)]
    entries = _blocked([*every, *rest], fills_days=True)
    first, last = first_and_last(entry.day for entry in entries)
    return Availability(entries=entries, first=first, last=last, **fields.summary())


def read_grid(grid: Grid, decisions: Decisions) -> Availability:
    refuse_too_many(len(grid.squares) // 10)
    days = read_days((square.day for square in grid.squares), decisions, grid.titles)
    slots = slot_spans(square.time for square in grid.squares)
    values = {square.value.lower() for square in grid.squares}
    has_yes = any(words.YES.match(value) or hours_in(value)[0] for value in values)
    has_no = any(words.NO.fullmatch(value) or value == "off" for value in values)
    # An x is a tick where it is the only mark, and a cross beside others.
    has_yes |= (x_can := "x" in values and not has_yes and not has_no)
    every = []
    for square in grid.squares:
        try:
            if square.day not in days:
                raise RowError("bad_date", square.day)
            value = "yes" if x_can and square.value.lower() == "x" else square.value
            spans, can = _meaning(value, blank=not has_yes)
        except RowError as error:
            grid.left_out.add(square.row, error.reason, error.value)
            continue
        spans = [slots[square.time]] if square.time in slots else spans
        every += [
            _Said(square.line, square.label, d, s, can) for d in days[square.day] for s in spans
        ]
    grid.left_out.refuse_if_most(len(every))
    entries = _blocked(every, fills_days=not slots)
    first, last = first_and_last(entry.day for entry in entries)
    return Availability(entries=entries, first=first, last=last, **grid.summary())


def slot_spans(cells: Iterable[str]) -> dict[str, Span]:
    """A slot that gives only its start lasts as long as most do."""
    distinct = set(cells)
    spans = {cell: ranges[0].span for cell in distinct if (ranges := hours_in(cell)[0])}
    found = {
        cell: moment(f"{cell}:00" if cell.isdecimal() else cell) for cell in distinct - set(spans)
    }
    starts = {cell: at.minute for cell, at in found.items() if at and at.minute is not None}
    if set(starts.values()) == {0}:  # A spreadsheet's dates come with midnight.
        return spans
    steps = Counter(later - earlier for earlier, later in pairwise(sorted(set(starts.values()))))
    step = steps.most_common(1)[0][0] if steps else 60
    return spans | {cell: (start, start + step) for cell, start in starts.items()}


def _meaning(cell: str, blank: bool, unknown: bool | None = None) -> tuple[list[Span], bool]:
    """The hours that a cell speaks of, and whether they can be worked."""
    ranges, rest = hours_in(cell)
    if ranges:
        return [each.span for each in ranges], not (words.NO.fullmatch(rest) or rest == "not")
    if not cell:
        return [_ALL_DAY], blank
    if words.NO.fullmatch(cell) or cell.lower() == "x":
        return [_ALL_DAY], False
    if words.YES.match(cell) or unknown:
        return [_ALL_DAY], True
    if words.OFF.fullmatch(cell):
        return [_ALL_DAY], False
    parts = (take_part_of_day(word)[0] for word in re.findall(r"\w+", cell))
    if spans := [part.span for part in parts if part]:
        return spans, True
    raise RowError("bad_value", cell)


def _stretch(first: Day, last: Day) -> list[Day]:
    if (
        isinstance(first, int)
        or isinstance(last, int)
        or not 0 <= (last - first).days <= _LONGEST_LEAVE
    ):
        raise RowError("bad_date", f"{first} – {last}")
    return [first + dt.timedelta(step) for step in range((last - first).days + 1)]


def _blocked(every: list[_Said], fills_days: bool) -> list[DayOfPerson]:
    """With `fills_days`, hours that can be worked rule out the rest of their day."""
    by_day: dict[tuple[str, Day], list[_Said]] = defaultdict(list)
    for each in every:
        by_day[each.name, each.day].append(each)
    refuse_too_many(len(by_day))
    entries = []
    for (name, day), own in by_day.items():
        eve = day - dt.timedelta(1) if isinstance(day, dt.date) else (day - 1) % 7
        late = [(0, s.span[1] - MINUTES_PER_DAY) for s in by_day.get((name, eve), ()) if s.can]
        can, cannot = ([s.span for s in own if s.can == wanted] for wanted in (True, False))
        if fills_days and (can or cannot == [_ALL_DAY]):
            cannot = [span for span in cannot if can] + _outside([*can, *late])
        entries.append(DayOfPerson(line=own[0].line, name=name, day=day, blocked=_joined(cannot)))
    return entries


def _outside(spans: list[Span]) -> list[Span]:
    edges = [0, *(edge for span in _joined(spans) for edge in span), MINUTES_PER_DAY]
    return list(zip(edges[::2], edges[1::2], strict=True))


def _joined(spans: list[Span]) -> list[Span]:
    joined: list[Span] = []
    for start, end in sorted(span for span in spans if span[0] < span[1]):
        if joined and start <= joined[-1][1]:
            joined[-1] = joined[-1][0], max(end, joined[-1][1])
        else:
            joined.append((start, end))
    return joined
