"""Storing a solved roster as a draft."""

from collections.abc import Callable, Hashable, Sequence
from datetime import datetime
from uuid import uuid4

from sqlalchemy.orm import Session

from bot.locales import _
from bot.refusal import Refusal
from bot.services import calendar, documents, need, planning
from bot.services.planning import Plan
from db import rosters
from db.models import Assignment, Cycle, Roster, RosterState, Workplace
from solver.roster.result import RosterResult

# From the closest likeness to the loosest: unchanged, moved within the day, handed over.
_LIKENESSES: tuple[Callable[[Assignment], Hashable], ...] = (
    lambda row: (row.date, row.person_id, row.shift_id),
    lambda row: (row.date, row.person_id),
    lambda row: (row.date, row.shift_id, row.role),
)


def store(
    session: Session, now: datetime, workplace: Workplace, plan: Plan, result: RosterResult
) -> Roster:
    choices = documents.choices(workplace)
    times = {shift.name: shift for shift in plan.problem.shifts}
    if any(chosen.shift not in choices for chosen in result.assignments):
        raise Refusal(_("A shift was removed while I was planning, so /plan again."))
    assignments = [_copy(row) for row in plan.started]
    for chosen in result.assignments:
        row = Assignment(
            workplace_id=workplace.id,
            date=chosen.date,
            shift_id=choices[chosen.shift].shift.id,
            shift_name=choices[chosen.shift].shift.name,
            half=choices[chosen.shift].half,
            role=chosen.role,
            person_id=int(chosen.employee),
        )
        calendar.set_hours(row, times[chosen.shift])
        assignments.append(row)
    published = rosters.published_assignments(session, workplace, plan.start, plan.end)
    _carry_ids(published, assignments)
    told = {row.uid: row.note for row in published}
    for row in assignments:
        row.note = told.get(row.uid)
    notes = planning.event_notes(need.of(session, workplace), assignments)
    for row in assignments[len(plan.started) :]:
        row.note = notes.get(row)

    for older in rosters.drafts(session, workplace, plan.start, plan.end):
        session.delete(older)
    roster = Roster(
        workplace_id=workplace.id,
        start=plan.start,
        end=plan.end,
        state=RosterState.DRAFT,
        outcome=result.model_dump(mode="json", exclude={"assignments"}),
        need_digest=plan.need_digest,
        planned_at=now,
        cycle=plan.cycle and session.get(Cycle, plan.cycle.id),
        assignments=sorted(assignments, key=lambda row: (row.date, row.start)),
    )
    session.add(roster)
    session.flush()
    return roster


def outcome(roster: Roster) -> RosterResult:
    return RosterResult.model_validate(roster.outcome)


def find(session: Session, workplace: Workplace, reference: str) -> Roster:
    """By a button's `#id`."""
    number = reference.removeprefix("#")
    roster = session.get(Roster, int(number)) if number.isdecimal() and len(number) < 10 else None
    if roster is None or roster.workplace_id != workplace.id:
        raise Refusal(_("That draft has been replaced or discarded; /roster shows the latest."))
    return roster


def _copy(row: Assignment) -> Assignment:
    columns = {column.key for column in Assignment.__table__.columns} - {"id", "roster_id", "uid"}
    return Assignment(**{name: getattr(row, name) for name in columns})


def _carry_ids(published: Sequence[Assignment], new: Sequence[Assignment]) -> None:
    unmatched, free = list(new), list(published)
    for likeness in _LIKENESSES:
        by_likeness: dict[Hashable, list[Assignment]] = {}
        for old in free:
            by_likeness.setdefault(likeness(old), []).append(old)
        for row in unmatched:
            if alike := by_likeness.get(likeness(row)):
                row.uid = alike.pop().uid
        unmatched = [row for row in unmatched if row.uid is None]
        free = [old for alike in by_likeness.values() for old in alike]
    for row in unmatched:
        row.uid = uuid4().hex
