"""The sales and calls that a workplace has had, by date and hour."""

from collections.abc import Mapping
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from itertools import groupby
from typing import Literal
from uuid import uuid4

from sqlalchemy import ColumnElement, delete, func, insert, select
from sqlalchemy.orm import Session

from bot.services.needs import figures
from db.models import FigureKind, PastHour, Workplace

Measure = Literal["sales", "calls"]
Hourly = Mapping[datetime, Decimal]

# Two years, so that every public holiday has been seen.
_LOOK_BACK = timedelta(weeks=106)
_REST_OF_HOUR = timedelta(minutes=59)


def store(session: Session, workplace: Workplace, kind: Measure, hourly: Hourly) -> None:
    """Keys are local times at the start of an hour or, for calls, of a half-hour too.

    New figures replace the days that they have, from their first hour to their last. So the same
    or an overlapping file counts nothing twice, and a file with a gap keeps what was in the gap.
    """
    if not hourly:
        return
    first, last = min(hourly), max(hourly)
    if not any(start.minute for start in hourly):
        last += _REST_OF_HOUR
    for opens, closes in _runs_of_days(hourly):
        replaced = PastHour.start.between(max(first, opens), min(last, closes))
        session.execute(delete(PastHour).where(_own(workplace, kind), replaced))
    owner = {"workplace_id": workplace.id, "kind": kind}
    rows = [owner | {"start": start, "amount": amount} for start, amount in hourly.items()]
    session.execute(insert(PastHour), rows)
    workplace.history_stamp = uuid4().hex
    if kind == "sales":
        workplace.sales_factor = Decimal(1)
        figures.clear(workplace, FigureKind.SALES)


def recent(session: Session, workplace: Workplace, kind: Measure) -> dict[datetime, Decimal]:
    """The hours with trade, up to two years back from the latest."""
    own = _own(workplace, kind)
    latest = session.scalar(select(func.max(PastHour.start)).where(own))
    if latest is None:
        return {}
    since = datetime.combine(max(latest.date(), date.min + _LOOK_BACK) - _LOOK_BACK, time())
    query = select(PastHour.start, PastHour.amount).where(own, PastHour.start >= since)
    return {start: amount for start, amount in session.execute(query) if amount > 0}


def clear(session: Session, workplace: Workplace, kind: Measure) -> None:
    session.execute(delete(PastHour).where(_own(workplace, kind)))
    workplace.history_stamp = uuid4().hex
    if kind == "sales":
        workplace.peak_sales = None  # The next file may count something else.


def _own(workplace: Workplace, kind: Measure) -> ColumnElement[bool]:
    return (PastHour.workplace_id == workplace.id) & (PastHour.kind == kind)


def _runs_of_days(hourly: Hourly) -> list[tuple[datetime, datetime]]:
    days = enumerate(sorted({start.date() for start in hourly}))
    grouped = groupby(days, key=lambda pair: pair[1].toordinal() - pair[0])
    runs = [[day for _place, day in run] for _offset, run in grouped]
    return [(datetime.combine(r[0], time.min), datetime.combine(r[-1], time.max)) for r in runs]
