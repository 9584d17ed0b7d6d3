"""A support centre's calls and crews, as its forecast has them."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal

from sqlalchemy.orm import Session

from bot.services import calendar
from bot.services.needs import figures, forecasts
from bot.services.needs.figures import Entry
from bot.services.scenarios.demand import carried
from bot.services.support import centre as centres
from bot.services.support.volumes import SLOT_MINUTES
from db.models import Workplace
from solver.demand.forecast import Forecast
from solver.support.queues.erlang import agents_needed

_SLOTS = 24 * 60 // SLOT_MINUTES


def follow_forecast(session: Session, workplace: Workplace) -> centres.Volumes | None:
    """The centre is sized, and its shifts are chosen, for the forecast's usual week."""
    outlook = forecasts.of(session, workplace, "calls")
    if outlook is None:
        return None
    with centres.editing(workplace) as centre:
        centre.calls = _usual_calls(outlook.forecast)
    return centre.calls


def is_changed_by_hand(outlook: forecasts.Outlook) -> bool:
    return centres.of(outlook.workplace).calls != _usual_calls(outlook.forecast)


def busiest(session: Session, workplace: Workplace, start: date, end: date) -> Decimal:
    """The most by which one of those dates passes its usual weekday, and at least 1."""
    outlook = forecasts.of(session, workplace, "calls")
    factors = map(outlook.against_usual, calendar.dates(start, end)) if outlook else ()
    return max([Decimal(1), *factors])


def crews(workplace: Workplace, usual: Sequence[Entry], factor: Decimal) -> list[Entry]:
    """A date keeps its weekday's shifts, with more or fewer people as its calls go."""
    if not factor:
        return []
    factor = factor if factor >= 1 else _quieter(centres.of(workplace), factor)
    minutes = [sum(end - start for start, end in figures.spans_of(workplace, e)) for e in usual]
    people = carried([(int(e.value), n) for e, n in zip(usual, minutes, strict=True)], factor)
    return [replace(e, value=Decimal(n)) for e, n in zip(usual, people, strict=True)]


def _quieter(centre: centres.Centre, factor: Decimal) -> Decimal:
    """A queue's agents shrink less than its calls. This goes by an average open hour."""
    rates = [rate for day in centre.calls or () for rate in day if rate]
    if not rates or (target := centre.target) is None:
        return factor
    seconds = float(centre.call_seconds)
    patience = float(centre.patience_seconds) if centre.patience_seconds else None
    load = float(sum(rates)) * seconds / len(rates) / 3600
    quiet, usual = (
        agents_needed([each], seconds, target, patience_seconds=patience)
        for each in (load * float(factor), load)
    )
    return max(factor, Decimal(quiet) / usual)


def _usual_calls(known: Forecast) -> centres.Volumes:
    week = [Decimal(0)] * (7 * _SLOTS)
    for weekday in known.open_weekdays:
        slots, first = known.usual(weekday), weekday * _SLOTS + known.day_starts * _SLOTS // 24
        for slot in range(_SLOTS):
            rate = slots[slot * len(slots) // _SLOTS] * known.slots_an_hour
            week[(first + slot) % len(week)] = rate
    return [week[day * _SLOTS : (day + 1) * _SLOTS] for day in range(7)]
