"""Calls through the week, typed or averaged from a file."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from decimal import Decimal

from bot.services.needs.figures import Span
from bot.services.support.centre import Volumes

SLOT_MINUTES = 30
_SLOTS = 24 * 60 // SLOT_MINUTES
_AVERAGED = timedelta(weeks=4)


def with_rate(volumes: Volumes | None, weekday: int, span: Span, rate: Decimal) -> Volumes | None:
    """Every half-hour that the span touches gets that many calls an hour."""
    week = [rate for day in volumes for rate in day] if volumes else [Decimal(0)] * (7 * _SLOTS)
    for slot in _slots(span):
        week[(weekday * _SLOTS + slot) % len(week)] = rate
    return [week[day * _SLOTS : (day + 1) * _SLOTS] for day in range(7)] if any(week) else None


def hours_in(spans: Sequence[Span]) -> Decimal:
    """The hours that `with_rate` fills for them."""
    return Decimal(len({slot for span in spans for slot in _slots(span)})) * SLOT_MINUTES / 60


def _slots(span: Span) -> range:
    return range(span[0] // SLOT_MINUTES, -(-span[1] // SLOT_MINUTES))


def averaged(counts: Mapping[datetime, Decimal]) -> Volumes:
    """Each weekday's mean over those of the last four weeks on which there were calls."""
    last = max(moment for moment, count in counts.items() if count > 0).date()
    recent = {at: n for at, n in counts.items() if n > 0 and last - at.date() < _AVERAGED}
    dates = {moment.date() for moment in recent}
    # A file with a row an hour speaks for both of its halves.
    halves = 1 if any(moment.minute for moment in counts) else 2
    week = [[Decimal(0)] * _SLOTS for _day in range(7)]
    for moment, count in recent.items():
        days = sum(day.weekday() == moment.weekday() for day in dates)
        first = (moment.hour * 60 + moment.minute) // SLOT_MINUTES
        for slot in range(first, first + halves):
            week[moment.weekday()][slot] += count * 2 / halves / days
    return [[round(rate, 2) for rate in day] for day in week]


def scaled(volumes: Volumes | None, factor: Decimal) -> Volumes | None:
    return volumes and [[round(rate * factor, 4) for rate in day] for day in volumes]


def counts(volumes: Volumes, each: Decimal = Decimal(1)) -> tuple[tuple[Decimal, ...], ...]:
    """For each hour or, where the halves of any hour differ, each half-hour."""
    if all(day[::2] == day[1::2] for day in volumes):
        return tuple(tuple(rate * each for rate in day[::2]) for day in volumes)
    return tuple(tuple(rate * each / 2 for rate in day) for day in volumes)


def total(days: Sequence[Sequence[Decimal]]) -> Decimal:
    return sum((rate for day in days for rate in day), Decimal(0)) / 2
