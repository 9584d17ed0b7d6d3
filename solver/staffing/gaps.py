"""The need that some crews leave open, and why."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from solver.demand.ring import clock
from solver.staffing.result import Cause, Gap
from solver.staffing.slices import Duty, Presence, Slice
from solver.staffing.tours import Tour
from solver.values import MINUTES_PER_DAY, MINUTES_PER_WEEK, WEEKDAYS


class _Shortage(NamedTuple):
    role: str | None
    need: int
    missing: Decimal
    cause: Cause


def find_gaps(
    slices: Sequence[Slice], tours: Sequence[Tour], presence: Presence
) -> tuple[Gap, ...]:
    spans: dict[_Shortage, list[list[int]]] = {}
    for piece, shortage in _shortages(slices, tours, presence):
        runs = spans.setdefault(shortage, [])
        if runs and runs[-1][1] == piece.start and piece.end - runs[-1][0] <= MINUTES_PER_DAY:
            runs[-1][1] = piece.end
        else:
            runs.append([piece.start, piece.end])
    for runs in spans.values():
        (first, monday_end), (sunday_start, last) = runs[0], runs[-1]
        joined = MINUTES_PER_WEEK - sunday_start + monday_end
        if (first, last) == (0, MINUTES_PER_WEEK) and joined <= MINUTES_PER_DAY:
            runs[:] = [*runs[1:-1], [sunday_start, sunday_start + joined]]
    found = [(start, end, shortage) for shortage, runs in spans.items() for start, end in runs]
    return tuple(
        Gap(
            day=WEEKDAYS[start // MINUTES_PER_DAY],
            start=clock(start),
            end=clock(end),
            **shortage._asdict(),
        )
        for start, end, shortage in sorted(found, key=lambda gap: gap[:2])
    )


def _shortages(
    slices: Sequence[Slice], tours: Sequence[Tour], presence: Presence
) -> Iterator[tuple[Slice, _Shortage]]:
    workable = {
        (Duty(tour.shift.name, day), role)
        for tour in tours
        for day in tour.days
        for role in (None, tour.role)
    }
    for piece in slices:
        for role, missing in presence.missing(piece).items():
            cause: Cause = "limits"
            if not any((duty, role) in workable for duty in piece.duties):
                cause = "no_tour" if piece.duties else "no_shift"
            yield piece, _Shortage(role, piece.need[role], missing, cause)
