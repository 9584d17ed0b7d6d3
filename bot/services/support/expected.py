"""A support centre's calls and crews, as its forecast has them."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from sqlalchemy.orm import Session

from bot.services import figures, forecasts
from bot.services.figures import Entry
from bot.services.scenarios.demand import carried
from bot.services.support import centre as centres
from bot.services.support.volumes import SLOT_MINUTES
from db.models import Workplace

_SLOTS = 24 * 60 // SLOT_MINUTES


def follow_forecast(session: Session, workplace: Workplace) -> None:
    """The centre is sized, and its shifts are chosen, for the forecast's usual week."""
    outlook = forecasts.of(session, workplace, "calls")
    if outlook is None:
        return
    known, week = outlook.forecast, [Decimal(0)] * (7 * _SLOTS)
    for weekday in known.open_weekdays:
        slots, first = known.usual(weekday), weekday * _SLOTS + known.day_starts * _SLOTS // 24
        for slot in range(_SLOTS):
            rate = slots[slot * len(slots) // _SLOTS] * known.slots_an_hour
            week[(first + slot) % len(week)] = rate
    with centres.editing(workplace) as centre:
        centre.calls = [week[day * _SLOTS : (day + 1) * _SLOTS] for day in range(7)]


def crews(workplace: Workplace, usual: Sequence[Entry], factor: Decimal) -> list[Entry]:
    """A date keeps its weekday's shifts, with people in proportion to its calls."""
    if not factor:
        return []
    minutes = [sum(end - start for start, end in figures.spans_of(workplace, e)) for e in usual]
    people = carried([(int(e.value), n) for e, n in zip(usual, minutes, strict=True)], factor)
    return [replace(e, value=Decimal(n)) for e, n in zip(usual, people, strict=True)]
