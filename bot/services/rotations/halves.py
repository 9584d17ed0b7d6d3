"""Half-days: each half of a shift as a shift of its own, and need in those terms."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise

from bot.parsing.times import clock_at
from bot.services import calendar
from bot.services.needs.figures import Entry, Span
from db.models import Kind, Shift, Workplace
from solver.values import MINUTES_PER_DAY, WorkingTime


def are_worked(workplace: Workplace) -> bool:
    return workplace.kind == Kind.ROTATION and workplace.half_days


def spans(shift: Shift) -> tuple[Span, ...]:
    """Half of the paid time each, with any break between them."""
    work = calendar.working_time(shift)
    (start, end), half = work.span, work.paid_minutes // 2
    return work.parts if work.gap else ((start, start + half), (end - half, end))


def of(shift: Shift) -> list[WorkingTime]:
    """A half that would start after midnight belongs to another date, so nobody is given it."""
    return [
        WorkingTime(start=clock_at(start), end=clock_at(end))
        for start, end in spans(shift)
        if start < min(end, MINUTES_PER_DAY)
    ]


def by_the_hour(workplace: Workplace, entries: Sequence[Entry]) -> list[Entry]:
    """Need for a shift as need for the hours of its halves, which those on either can meet."""
    by_id = {shift.id: shift for shift in workplace.shifts}
    pieces = [
        Entry(entry.value, span, role=entry.role)
        for entry in entries
        if entry.shift_id is not None
        for span in spans(by_id[entry.shift_id])
    ]
    return [entry for entry in entries if entry.span] + added_up(pieces)


def added_up(pieces: Sequence[Entry]) -> list[Entry]:
    """Overlapping figures, which each count different people, as figures that count everybody."""
    total = []
    for role in dict.fromkeys(piece.role for piece in pieces):
        own = [(piece.span, piece.value) for piece in pieces if piece.role == role and piece.span]
        for start, end in pairwise(sorted({edge for span, _ in own for edge in span})):
            if people := sum((n for span, n in own if span[0] <= start < span[1]), Decimal()):
                total.append(Entry(people, (start, end), role=role))
    return total
