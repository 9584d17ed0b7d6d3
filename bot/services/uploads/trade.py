"""Sales and calls, laid over those that are known so that nothing counts twice."""

from datetime import datetime, timedelta
from decimal import Decimal

from sqlalchemy.orm import Session

from bot.imports.readings import Trade
from bot.services.needs import history
from bot.services.uploads import records
from bot.services.uploads.effects import Effects
from bot.services.uploads.records import Memory
from db.models import Workplace

_SLOT = {"sales": timedelta(hours=1), "calls": timedelta(minutes=30)}


def effects(session: Session, workplace: Workplace, reading: Trade) -> Effects:
    known = {start.date() for start in history.recent(session, workplace, reading.kind)}
    earlier = _earlier(session, workplace, reading)
    return Effects(
        days_replaced=len(known & {start.date() for start in reading.figures}),
        # Money and a count of items cannot be averaged together.
        replaces_all=bool(known and earlier and earlier[-1].is_money != reading.is_money),
    )


def keep(session: Session, workplace: Workplace, reading: Trade) -> None:
    if effects(session, workplace, reading).replaces_all:
        history.clear(session, workplace, reading.kind)
    known, figures = history.recent(session, workplace, reading.kind), dict(reading.figures)
    alike = [m for m in _earlier(session, workplace, reading) if m.column == reading.column]
    # A report's rows start on the hour, and each speaks for all of it.
    if any(moment not in figures for moment in reading.moments) and not reading.is_daily:
        for start in {min(figures), max(figures)} & known.keys():
            figures[start] = _shared(start, known[start], reading, alike)
    history.store(session, workplace, reading.kind, figures)


def _shared(start: datetime, known: Decimal, reading: Trade, earlier: list[Memory]) -> Decimal:
    """An export can begin or end within an hour of which another one had the rest, or all."""
    own, (first, last) = reading.figures[start], reading.moments
    spans = [memory.moments for memory in earlier if memory.moments]
    there = [span for span in spans if span[0] < start + _SLOT[reading.kind] and span[1] >= start]
    if not there:
        return own
    is_new = all(ends < first or begins > last for begins, ends in there)
    return known + own if is_new else max(known, own)


def _earlier(session: Session, workplace: Workplace, reading: Trade) -> list[Memory]:
    memories = records.memories(session, workplace)
    return [memory for memory in memories if memory.kind == reading.kind and memory.moments]
