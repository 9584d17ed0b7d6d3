"""Zones: the stretches of a day between shift starts and ends, and the sales in each."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from solver.demand.ring import clock, holds, on_day
from solver.demand.week import TypicalWeek
from solver.values import (
    HOURS_PER_WEEK,
    MINUTES_PER_DAY,
    WEEKDAYS,
    Number,
    Shift,
    Span,
    TimeRange,
    Week,
)


class ZoneSales(TimeRange):
    """Both weeks go by the calendar day on which the zone starts."""

    # The zone's busiest hour; None where the workplace is closed.
    sales: Week[Number | None]
    # Whether any shift is on duty then.
    covered: Week[bool]


class _Duty(NamedTuple):
    """One shift on one weekday."""

    spans: tuple[Span, ...]
    wanted: bool


def cut_zones(shifts: Sequence[Shift]) -> tuple[TimeRange, ...]:
    """The zones that some shift covers, in order of the clock."""
    return tuple(
        TimeRange(start=clock(start), end=clock(end))
        for start, end in _stretches(shifts)
        if _is_covered(start, shifts)
    )


def zone_sales(week: TypicalWeek, shifts: Sequence[Shift]) -> tuple[ZoneSales, ...]:
    """Every zone's sales, with zones of their own for trading hours that no shift touches.

    An hour that a boundary cuts counts, at its full rate, on each side that has a shift.
    """
    duties = [duty for shift in shifts for duty in _duties(shift, week)]
    touched = _hours(span for duty in duties for span in duty.spans)
    untouched = {hour for hour in range(HOURS_PER_WEEK) if week.at(hour)} - touched
    spans = [zone.span for zone in cut_zones(shifts)] + _uncovered_spans(shifts, untouched)

    zones = []
    for span in sorted(spans, key=lambda span: (span[0] - week.day_starts * 60) % MINUTES_PER_DAY):
        sales: list[Decimal | None] = []
        covered = []
        for day in range(7):
            here = on_day(day, span)
            on_duty = [d for d in duties if any(holds(part, here[0]) for part in d.spans)]
            hours = _hours([here]) if on_duty else _hours([here]) & untouched
            busiest = max(map(week.at, hours), default=Decimal(0))
            sales.append(busiest if busiest or any(duty.wanted for duty in on_duty) else None)
            covered.append(bool(on_duty))
        zones.append(
            ZoneSales(
                start=clock(span[0]), end=clock(span[1]), sales=tuple(sales), covered=tuple(covered)
            )
        )
    return tuple(zones)


def _duties(shift: Shift, week: TypicalWeek) -> list[_Duty]:
    """A shift is wanted on the days when it meets sales, so its quiet zones keep a crew.

    One that never meets any is there to prepare or clean, and is wanted on every trading day.
    """
    spans = {
        day: tuple(on_day(day, part) for part in shift.parts)
        for day in map(WEEKDAYS.index, shift.days)
    }
    wanted = {day for day in spans if any(map(week.at, _hours(spans[day])))}
    if not wanted:
        overnight = shift.span[1] <= week.day_starts * 60
        wanted = {day for day in spans if week.trades[day - overnight]}
    return [_Duty(spans[day], day in wanted) for day in spans]


def _stretches(shifts: Sequence[Shift], more_cuts: Iterable[int] = ()) -> list[Span]:
    edges = [edge for shift in shifts for part in shift.parts for edge in part]
    cuts = sorted({edge % MINUTES_PER_DAY for edge in (*edges, *more_cuts)})
    return list(pairwise([*cuts, cuts[0] + MINUTES_PER_DAY])) if cuts else []


def _is_covered(minute: int, shifts: Sequence[Shift]) -> bool:
    return any(
        (minute - start) % MINUTES_PER_DAY < end - start
        for shift in shifts
        for start, end in shift.parts
    )


def _uncovered_spans(shifts: Sequence[Shift], untouched: set[int]) -> list[Span]:
    """Hour by hour, so that one early sale does not make a gap of the whole night."""
    of_day = {hour % 24 for hour in untouched}
    return [
        (start, end)
        for start, end in _stretches(shifts, range(0, MINUTES_PER_DAY, 60))
        if start // 60 in of_day and not _is_covered(start, shifts)
    ]


def _hours(spans: Iterable[Span]) -> set[int]:
    """The hours of the week that any of the spans touches."""
    return {
        hour % HOURS_PER_WEEK for start, end in spans for hour in range(start // 60, -(-end // 60))
    }
