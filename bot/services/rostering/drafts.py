"""Storing a solved roster as a draft."""

from collections.abc import Callable, Hashable, Sequence
from datetime import datetime
from math import ceil
from uuid import uuid4

from sqlalchemy.orm import Session

from bot.locales import _
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.needs import need
from bot.services.rostering import documents, planning
from bot.services.rostering.planning import Plan
from bot.services.rostering.records import Record
from db import rosters
from db.models import Assignment, Cycle, Roster, RosterState, Workplace
from solver.roster.result import Fix, Gap, RosterResult
from solver.values import WEEKDAYS

# From the closest likeness to the loosest: unchanged, moved within the day, handed over.
_LIKENESSES: tuple[Callable[[Assignment], Hashable], ...] = (
    lambda row: (row.date, row.person_id, row.shift_id),
    lambda row: (row.date, row.person_id),
    lambda row: (row.date, row.shift_id, row.role),
)


def store(
    session: Session,
    now: datetime,
    workplace: Workplace,
    plan: Plan,
    result: RosterResult,
    fixes: Sequence[Fix] = (),
) -> Roster:
    choices = documents.choices(workplace)
    times = {shift.name: shift for shift in plan.problem.shifts}
    if any(chosen.shift not in choices for chosen in result.assignments):
        raise Refusal(_("A shift was removed while I was planning, so /plan again."))
    assignments = [Record.of(row).row(workplace, row.sequence) for row in plan.started]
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
        row.is_one_off = chosen.times is not None
        calendar.set_hours(row, chosen.times or times[chosen.shift])
        assignments.append(row)
    published = rosters.published_assignments(session, workplace, plan.start, plan.end)
    _carry_ids(published, assignments)
    assignments += _still_open(workplace, published, assignments, result.gaps)
    told = {row.uid: row for row in published}
    for row in assignments:
        row.note = told[row.uid].note if row.uid in told else None
    notes = planning.event_notes(need.of(session, workplace), assignments)
    for row in assignments[len(plan.started) :]:
        row.note, old = notes.get(row), told.get(row.uid)
        row.sequence = old.sequence + (Record.of(old) != Record.of(row)) if old else 0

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
        revision_seen=plan.revision_seen,
        fixes=[fix.model_dump(mode="json") for fix in fixes],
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


def fixes(roster: Roster) -> list[Fix]:
    return [Fix.model_validate(fix) for fix in roster.fixes]


def open_gaps(workplace: Workplace, draft: Roster) -> int:
    """Puts open shifts on what the draft leaves short. Returns how many it has."""
    rows = [row for row in draft.assignments if row.person_id is None]
    for gap in outcome(draft).gaps:
        shift = _shift_for(workplace, gap)
        there = sum(row.role == gap.role and _meets(workplace, row, gap) for row in rows)
        for _missing in range(ceil(gap.missing) - there if shift else 0):
            assert shift
            rows.append(shift.model_copy(update={"uid": uuid4().hex}).row(workplace, 0))
            draft.assignments.append(rows[-1])
    return len(rows)


def _shift_for(workplace: Workplace, gap: Gap) -> Record | None:
    """The shortest that covers the start of the gap."""
    found = (
        Record.new(c, day, gap.role)
        for name, c in documents.choices(workplace).items()
        for day in (gap.start.date(), gap.start.date() - calendar.DAY)
        if gap.shift in (None, name)
        and WEEKDAYS[day.weekday()] in calendar.allowed_days(c.shift.days)
    )
    covering = (shift for shift in found if _meets(workplace, shift.row(workplace, 0), gap))
    return min(covering, key=lambda shift: shift.work.paid_minutes, default=None)


def _meets(workplace: Workplace, row: Assignment, gap: Gap) -> bool:
    moment = gap.start.replace(tzinfo=workplace.zone)
    return any(part.start <= moment < part.end for part in calendar.on_duty(workplace, row))


def _still_open(
    workplace: Workplace,
    published: Sequence[Assignment],
    new: Sequence[Assignment],
    gaps: Sequence[Gap],
) -> list[Assignment]:
    """An open shift that this plan does not fill stays on offer."""
    filled = {row.uid for row in new}
    return [
        Record.of(row).row(workplace, row.sequence)
        for row in published
        if row.person_id is None
        and row.uid not in filled
        and any(gap.role in (None, row.role) and _meets(workplace, row, gap) for gap in gaps)
    ]


def _carry_ids(published: Sequence[Assignment], new: Sequence[Assignment]) -> None:
    taken = {row.uid for row in new}
    unmatched = [row for row in new if row.uid is None]
    free = [row for row in published if row.uid not in taken]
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
