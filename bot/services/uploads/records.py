"""Files that wait for an answer or a tap, and what is remembered of those imported."""

from datetime import date, datetime

from pydantic import BaseModel, TypeAdapter
from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.imports.choices import Choices, Kind, Setting
from bot.imports.readings import Reading, Schedule, Trade
from bot.locales import _
from bot.refusal import Refusal
from db.models import Import, Workplace

_MOST_WAITING = 10
_MOST_REMEMBERED = 100
_READING: TypeAdapter[Reading] = TypeAdapter(Reading)


class Memory(BaseModel):
    kind: Kind
    layout: str
    answers: Choices
    # For sales and calls.
    column: str = ""
    is_money: bool = False
    moments: tuple[datetime, datetime] | None = None


def add(session: Session, workplace: Workplace, record: Import) -> None:
    waiting = [each for each in _all(session, workplace) if each.imported_at is None]
    for old in waiting[: 1 - _MOST_WAITING]:
        session.delete(old)
    record.workplace_id, record.choices = workplace.id, {}
    session.add(record)
    session.flush()


def find(session: Session, workplace: Workplace, reference: str) -> Import:
    """By a button's `#id`."""
    record = next((r for r in _all(session, workplace) if f"#{r.id}" == reference), None)
    if record is None:
        raise gone()
    return record


def gone() -> Refusal:
    return Refusal(_("I no longer have that file: send it again."), example="")


def reading_of(record: Import) -> Reading:
    if record.reading is None:
        raise gone()
    return _READING.validate_python(record.reading)


def setting(session: Session, workplace: Workplace, today: date, record: Import) -> Setting:
    remembered = {each.layout: each.answers for each in memories(session, workplace) if each.layout}
    known = {"today": today, "timezone": workplace.timezone, "remembered": remembered}
    return Setting.model_validate(known | {"expected": record.expected})


def memories(session: Session, workplace: Workplace) -> list[Memory]:
    """The oldest first. A region's calls are no part of the workplace's own history."""
    kept = ((r, Memory.model_validate(r.memory)) for r in _imported(session, workplace))
    return [m.model_copy(update={"moments": None}) if r.region else m for r, m in kept]


def sales_are_money(session: Session, workplace: Workplace) -> bool:
    """A till's file may count receipts or items in place of takings."""
    sales = [memory for memory in memories(session, workplace) if memory.kind == "sales"]
    return not sales or sales[-1].is_money


def close(
    session: Session, now: datetime, workplace: Workplace, record: Import, reading: Reading
) -> None:
    """Only the latest schedule keeps its reading, for its audit's buttons."""
    memory = Memory(kind=reading.kind, layout=reading.layout, answers=reading.answers)
    if isinstance(reading, Trade):
        memory.column, memory.is_money = reading.column, reading.is_money
        memory.moments = reading.moments
    earlier = _imported(session, workplace)
    for old in earlier[: 1 - _MOST_REMEMBERED]:
        session.delete(old)
    for spent in earlier[1 - _MOST_REMEMBERED :] if isinstance(reading, Schedule) else [record]:
        spent.reading = None
    record.imported_at, record.memory = now, memory.model_dump(mode="json")
    record.file_id = record.text = record.question = None


def _all(session: Session, workplace: Workplace) -> list[Import]:
    own = select(Import).where(Import.workplace_id == workplace.id)
    return list(session.scalars(own.order_by(Import.imported_at, Import.id)))


def _imported(session: Session, workplace: Workplace) -> list[Import]:
    return [record for record in _all(session, workplace) if record.imported_at]
