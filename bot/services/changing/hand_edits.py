"""A manager's own changes: giving somebody a shift or a day off, and undoing."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from itertools import takewhile
from uuid import uuid4

from sqlalchemy.orm import Session

from bot.locales import _
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.calendar import DAY, WEEK
from bot.services.changing import absences, cover, overrides, revisions
from bot.services.needs import need
from bot.services.rostering import documents
from bot.services.rostering.records import Edit, Record, handed
from bot.services.workplace import rules, staff
from db import rosters
from db.models import Act, Person, Revision, Roster, Shift, Workplace
from solver.roster.result import Fix, Violation
from solver.values import WEEKDAYS, WorkingTime

_ABSENCES = ("away", "unavailable")


@dataclass(frozen=True)
class Proposal:
    week: cover.Week
    person: Person
    # By date, within one week. None for a day off.
    shifts: dict[date, Record | None]
    edits: list[Edit]
    violations: list[Violation]
    is_published: bool
    # Person-hours of need that it leaves open.
    uncovered_hours: Decimal

    @property
    def replaced(self) -> dict[date, Record]:
        return {e.old.date: e.old for e in self.edits if e.old and e.old.person_id}

    @property
    def opened(self) -> list[Record]:
        return [e.new for e in self.edits if e.new and not e.new.person_id]


def propose(
    session: Session,
    now: datetime,
    person: Person,
    days: Sequence[date],
    shift: Shift | None,
    times: WorkingTime | None,
    role: str | None,
) -> Proposal:
    """With neither a shift nor times, days off. The days are `alike`."""
    workplace, first = person.workplace, days[0]
    is_published = _is_published(session, workplace, first)
    week = cover.week_of(session, now, workplace, first)
    if not is_published:
        week = cover.as_pinned(session, week, first)
    edits, given = [], dict[date, Record | None]()
    for day in days:
        new = _shift(session, person, day, shift, times, role) if shift or times else None
        old, given[day] = _replacing(session, now, week, person, day, new, role)
        edits += [Edit(old=old, new=given[day])] if old != given[day] else []
    short = week.uncovered_by(edits) if is_published else Decimal()
    if short:
        edits = [
            handed(e.old, None) if e.old and not e.new and week.uncovered_by([e]) else e
            for e in edits
        ]
    return Proposal(week, person, given, edits, week.broken_by(edits), is_published, short)


def alike(session: Session, workplace: Workplace, days: Sequence[date]) -> list[date]:
    """Those that one change can hold: in the first one's week, and published only if it is."""

    def standing(day: date) -> tuple[date, bool]:
        return calendar.week_start(workplace, day), _is_published(session, workplace, day)

    return list(takewhile(lambda day: standing(day) == standing(days[0]), days))


def _is_published(session: Session, workplace: Workplace, day: date) -> bool:
    return bool(rosters.published_days(session, workplace, day, day + DAY))


def _replacing(
    session: Session,
    now: datetime,
    week: cover.Week,
    person: Person,
    day: date,
    new: Record | None,
    role: str | None,
) -> tuple[Record | None, Record | None]:
    """Their own shift or else an open one that is the same, and what it becomes."""
    workplace = week.workplace
    today = calendar.local_time(workplace, now).date()
    worked = rosters.published_assignments(session, workplace, day, day + DAY, person.id)
    old = next((s for s in week.shifts if (s.person_id, s.date) == (person.id, day)), None)
    if day < today or (worked and not old) or (new and new.starts(workplace) < now):
        text = _("That has started or gone by. To record the hours really worked, use /worked.")
        raise Refusal(text, example="")
    if new and not old:
        same = (s for s in week.shifts if (s.person_id, s.date, s.work) == (None, day, new.work))
        old = next((s for s in same if role in (None, s.role)), None)
    if new and old:
        kept = {"uid": old.uid, "note": old.note if old.shift_id == new.shift_id else None}
        new = new.model_copy(update=kept | {"role": role or old.role})
    return old, new


def make(session: Session, now: datetime, by: str, proposal: Proposal) -> Revision:
    """On days that are not published, it is a pin for the next plan."""
    week, days, edits = proposal.week, proposal.shifts, proposal.edits
    if proposal.is_published and edits:
        revision = cover.settle(session, now, week, by, Act.ASSIGN, edits)
    else:
        dates = min(days), max(days) + DAY
        revision = revisions.log(session, now, week.workplace, by, Act.ASSIGN, dates)
        cover.keep(session, revision, week, edits)
        _remember_draft(session, week.workplace, revision)
    edited = {edit.either.date for edit in edits}
    for day in sorted(days.keys() - edited):
        cover.pin(session, revision, proposal.person.id, day, days[day])
    revision.person_id = proposal.person.id
    return revision


def spare(session: Session, now: datetime, proposal: Proposal) -> dict[date, list[Person]]:
    """Once it is made: by date, who could be relieved on a shift that it has overstaffed."""
    workplace, first = proposal.week.workplace, min(proposal.shifts)
    draft = _drafted_week(session, workplace, first)[0]
    given = [edit.new for edit in proposal.edits if edit.new and edit.new.person_id]
    if not given or not (draft or proposal.is_published):
        return {}
    week = cover.week_of(session, now, workplace, first, draft)
    return {shift.date: people for shift in given if (people := week.spare_beside(shift))}


def allow(session: Session, now: datetime, workplace: Workplace, by: str, fix: Fix) -> None:
    """With its shift pinned, since that is how the fix was proved."""
    person, day = staff.find(workplace, f"#{fix.employee}"), fix.shift.date
    if (choice := documents.choices(workplace).get(fix.shift.shift)) is None:
        raise Refusal(_("That shift is no longer on the roster."), example="")
    revision = revisions.log(
        session, now, workplace, by, Act.WAIVE, (day, day + DAY), (), person.id
    )
    overrides.waive(session, revision, fix.waivers)
    overrides.pin(
        session, revision, person.id, day, Record.new(choice, day, fix.shift.role, person.id)
    )


def undo(
    session: Session, now: datetime, workplace: Workplace, by: str, revision: Revision
) -> tuple[list[Edit], list[Violation]]:
    """Returns what went back, and the rules that this breaks, which are then waived.

    A shift that would go back to somebody who is away becomes an open one.
    """
    edits = [edit.reversed() for edit in revisions.edits_of(revision)]
    for edit in edits:
        _refuse_unless_as_left(session, now, workplace, edit)
    _restore_draft(session, workplace, revision)
    revisions.forget_overrides(session, revision)
    absences.take_back(session, revision)
    _discard_repairs(session, workplace, revision)
    barred = {
        (each.employee, each.date)
        for each in _broken_by(session, now, workplace, edits)
        if each.rule in _ABSENCES
    }
    for edit in edits:
        if edit.new and (str(edit.new.person_id), edit.new.date) in barred:
            edit.new = edit.new.held_by(None)
    edits = [edit for edit in edits if edit.old != edit.new]
    broken = _broken_by(session, now, workplace, edits)
    if edits:
        undoing = revisions.amend(session, now, workplace, by, Act.UNDO, edits)
    else:
        undoing = revisions.log(
            session, now, workplace, by, Act.UNDO, (revision.start, revision.end)
        )
    cover.waive(session, undoing, broken)
    return edits, cover.unlawful(broken)


def _broken_by(
    session: Session, now: datetime, workplace: Workplace, edits: list[Edit]
) -> list[Violation]:
    weeks: dict[date, list[Edit]] = {}
    for edit in edits:
        weeks.setdefault(calendar.week_start(workplace, edit.either.date), []).append(edit)
    return [
        violation
        for own in weeks.values()
        for violation in cover.week_of(session, now, workplace, own[0].either.date).broken_by(own)
    ]


def _drafted_week(
    session: Session, workplace: Workplace, day: date
) -> tuple[Roster | None, list[date]]:
    start = calendar.week_start(workplace, day)
    if rosters.published_days(session, workplace, start, start + WEEK):
        return None, []
    drafts = rosters.drafts(session, workplace, day, day + DAY)
    return next(iter(drafts), None), calendar.dates(start, start + WEEK)


def _remember_draft(session: Session, workplace: Workplace, revision: Revision) -> None:
    draft, days = _drafted_week(session, workplace, revision.start)
    if draft:
        shifts = (Record.of(row) for row in draft.assignments if row.date in days)
        revision.details = {"draft": [shift.model_dump(mode="json") for shift in shifts]}


def _restore_draft(session: Session, workplace: Workplace, revision: Revision) -> None:
    """A redraft changes as little as it can, so it would keep the undone edit as it stands."""
    draft, days = _drafted_week(session, workplace, revision.start)
    if draft is None or "draft" not in revision.details:
        return
    people, shifts = {p.id for p in workplace.staff}, {s.id for s in workplace.shifts}
    before = map(Record.model_validate, revision.details["draft"])
    draft.assignments = [row for row in draft.assignments if row.date not in days] + [
        shift.model_copy(update={"uid": uuid4().hex}).row(workplace, 0)
        for shift in before
        if shift.date in days and shift.person_id in people and shift.shift_id in shifts
    ]
    revision.details = {}


def _discard_repairs(session: Session, workplace: Workplace, revision: Revision) -> None:
    """Those drafted since the change answer something that is no longer so."""
    for draft in rosters.drafts(session, workplace, revision.start, revision.end):
        is_repair = rosters.published_days(session, workplace, draft.start, draft.end)
        if is_repair and draft.revision_seen >= revision.id:
            session.delete(draft)


def _refuse_unless_as_left(
    session: Session, now: datetime, workplace: Workplace, edit: Edit
) -> None:
    day, people = edit.either.date, {None, *(person.id for person in workplace.staff)}
    rows = rosters.published_assignments(session, workplace, day, day + DAY)
    there = next((Record.of(row) for row in rows if row.uid == edit.either.uid), None)
    if any(shift and shift.starts(workplace) < now for shift in (edit.old, edit.new)):
        raise Refusal(_("A shift in that change has started, so it cannot be undone."), example="")
    if (there and there.told) != (edit.old and edit.old.told):
        raise Refusal(
            _("A shift in that change has changed again since: see /history."), example=""
        )
    if edit.new and edit.new.person_id not in people:
        raise Refusal(_("That would give a shift back to somebody who has left."), example="")


def _shift(
    session: Session,
    person: Person,
    day: date,
    shift: Shift | None,
    times: WorkingTime | None,
    role: str | None,
) -> Record:
    workplace = person.workplace
    if shift is None:
        assert times
        shift = _nearest(workplace, day, times)
    usual = calendar.working_time(shift)
    is_usual = times is None or times.parts == usual.parts
    wanted = {entry.role for entry in need.of(session, workplace).on(day)}
    return Record(
        uid=uuid4().hex,
        date=day,
        work=usual if is_usual or times is None else rules.with_break(workplace, times),
        shift_id=shift.id,
        shift_name=shift.name,
        is_one_off=not is_usual,
        role=role or next((own for own in staff.roles_of(person) if own in wanted), None),
        person_id=person.id,
    )


def _nearest(workplace: Workplace, day: date, times: WorkingTime) -> Shift:
    def likeness(shift: Shift) -> tuple[bool, int]:
        (start, end), (first, last) = calendar.working_time(shift).span, times.span
        runs = WEEKDAYS[day.weekday()] in calendar.allowed_days(shift.days)
        return runs, -abs(start - first) - abs(end - last)

    return max(workplace.shifts, key=likeness)
