"""Pins and waivers: what people have settled, which no later plan may undo."""

from collections.abc import Iterable, Sequence
from datetime import date

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.services.rostering.records import Record
from db.models import Act, Pin, Revision, Waiver, Workplace
from solver.roster import problem
from solver.roster.checker import check
from solver.roster.rules import MENDABLE

MENDED_BY_PLANNING = frozenset({*MENDABLE, "min_share"})


def pin(session: Session, revision: Revision, person_id: int, day: date, to: Record | None) -> None:
    shift = to and to.model_dump(mode="json")
    session.add(Pin(**_keys(revision, person_id, day), shift=shift))


def waive(session: Session, revision: Revision, waivers: Iterable[problem.Waiver]) -> None:
    session.add_all(
        Waiver(**_keys(revision, int(each.employee), day), rule=each.rule, limit=each.limit)
        for each in waivers
        for day in each.dates
    )


def waivers(
    session: Session, workplace: Workplace, start: date, end: date
) -> tuple[problem.Waiver, ...]:
    people = {person.id for person in workplace.staff}
    rows = select(Waiver).where(
        Waiver.workplace_id == workplace.id, Waiver.date.between(start, end)
    )
    return tuple(
        problem.Waiver(
            employee=str(row.person_id), rule=row.rule, dates=(row.date,), limit=row.limit
        )
        for row in session.scalars(rows.order_by(Waiver.id))
        if row.person_id in people
    )


def pinned(
    session: Session, workplace: Workplace, start: date, end: date
) -> dict[tuple[int, date], tuple[Record | None, bool]]:
    """By person and date: the shift or None for a day off, and whether a manager typed it."""
    rows = (
        select(Pin, Revision.act)
        .join(Revision)
        .where(Pin.workplace_id == workplace.id, Pin.date >= start, Pin.date < end)
    )
    return {
        (row.person_id, row.date): (
            Record.model_validate(row.shift) if row.shift else None,
            act == Act.ASSIGN,
        )
        for row, act in session.execute(rows.order_by(Pin.id))
    }


def with_pins(
    unpinned: problem.RosterProblem, pins: Sequence[problem.Pin]
) -> problem.RosterProblem:
    """Leaves out those that leave or a stricter rule has since made impossible."""
    kept = list(pins)
    while shifts := [each for each in kept if each.shift]:
        worked = [problem.Assignment(**dict(each)) for each in shifts]
        broken = [v for v in check(unpinned, worked) if v.rule not in MENDED_BY_PLANNING]
        if not broken:
            break
        own = [each for each in shifts if each.employee == broken[0].employee] or shifts
        kept.remove(next((each for each in own if each.date == broken[0].date), own[-1]))
    return unpinned.model_copy(update={"pins": tuple(kept)})


def _keys(revision: Revision, person_id: int, day: date) -> dict[str, object]:
    return {
        "workplace_id": revision.workplace_id,
        "revision_id": revision.id,
        "person_id": person_id,
        "date": day,
    }
