"""Numbers laid over a day: need, sales and today's staffing all work this way.

A later entry replaces whatever lies within its hours, and leaves the rest of the day alone.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from bot.services import calendar
from db.models import Figure, FigureKind, Workplace
from solver.values import TimeRange

Span = tuple[int, int]
Day = int | date  # A weekday or a date.


@dataclass(frozen=True)
class Entry:
    """For a span of minutes or for a shift. With neither, it closes the whole day."""

    value: Decimal
    span: Span | None = None
    shift_id: int | None = None
    role: str | None = None


def typed(workplace: Workplace, kind: FigureKind, day: Day) -> list[Entry]:
    return [
        Entry(
            figure.value,
            None
            if figure.start_minute is None or figure.end_minute is None
            else (figure.start_minute, figure.end_minute),
            figure.shift_id,
            figure.role,
        )
        for figure in workplace.figures
        if figure.kind == kind and _day_of(figure) == day
    ]


def enter(workplace: Workplace, kind: FigureKind, day: Day, entries: Iterable[Entry]) -> None:
    merged = overlay(workplace, typed(workplace, kind, day), entries)
    clear(workplace, kind, [day])
    workplace.figures += [
        Figure(
            kind=kind,
            weekday=None if isinstance(day, date) else day,
            date=day if isinstance(day, date) else None,
            shift_id=entry.shift_id,
            start_minute=entry.span[0] if entry.span else None,
            end_minute=entry.span[1] if entry.span else None,
            role=entry.role,
            value=entry.value,
        )
        for entry in merged
    ]


def clear(workplace: Workplace, kind: FigureKind, days: Sequence[Day] = ()) -> None:
    """With no days given, all of them."""
    workplace.figures = [
        figure
        for figure in workplace.figures
        if figure.kind != kind or (days and _day_of(figure) not in days)
    ]


def has(workplace: Workplace, kind: FigureKind) -> bool:
    return any(figure.kind == kind and figure.value for figure in workplace.figures)


def overlay(workplace: Workplace, base: Iterable[Entry], above: Iterable[Entry]) -> list[Entry]:
    """Zeros are kept, because they go on hiding whatever the result is later laid over."""
    spans = {shift.id: calendar.working_time(shift).span for shift in workplace.shifts}
    entries = list(base)
    for new in above:
        entries = [piece for old in entries for piece in _left_of(old, new, spans)] + [new]
    return entries


def spans_of(workplace: Workplace, entry: Entry) -> tuple[Span, ...]:
    shift = next((shift for shift in workplace.shifts if shift.id == entry.shift_id), None)
    return calendar.working_time(shift).parts if shift else (entry.span,) if entry.span else ()


def open_within(workplace: Workplace, hours: TimeRange) -> Span:
    """A café's morning begins when its first shift does."""
    (start, end), spans = hours.span, [calendar.working_time(s).span for s in workplace.shifts]
    if not (meeting := [span for span in spans if span[0] < end and start < span[1]]):
        return start, end
    return max(start, min(meeting)[0]), min(end, max(span[1] for span in meeting))


def _left_of(old: Entry, new: Entry, shift_spans: dict[int, Span]) -> list[Entry]:
    if new.span is None and new.shift_id is None:
        return [] if new.role in (None, old.role) else [old]
    if old.role != new.role:
        return [old]
    if new.shift_id is not None:
        is_same = old.shift_id == new.shift_id or old.span == shift_spans[new.shift_id]
        return [] if is_same else [old]
    assert new.span is not None
    start, end = new.span
    if old.shift_id is not None:
        begins, ends = shift_spans[old.shift_id]
        return [] if start <= begins and ends <= end else [old]
    if old.span is None:
        return [old]
    begins, ends = old.span
    pieces = (begins, min(ends, start)), (max(begins, end), ends)
    return [replace(old, span=piece) for piece in pieces if piece[0] < piece[1]]


def _day_of(figure: Figure) -> Day | None:
    return figure.date or figure.weekday
