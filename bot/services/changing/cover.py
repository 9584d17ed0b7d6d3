"""A week as it stands: what an edit would break, and who could take or trade a shift."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime
from decimal import Decimal

from sqlalchemy.orm import Session

from bot.locales import E_, _
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.calendar import DAY, WEEK
from bot.services.changing import overrides, revisions
from bot.services.rostering import planning
from bot.services.rostering.records import Edit, Record
from db import rosters
from db.models import Act, Person, Revision, Roster, Workplace
from solver.roster import cover
from solver.roster.checker import check
from solver.roster.limits import NOT_TO_SUGGEST_WAIVING
from solver.roster.problem import Assignment, RosterProblem, Waiver
from solver.roster.result import Violation


@dataclass(frozen=True)
class Candidate:
    person: Person
    added_cost: Decimal
    violations: Sequence[Violation]


@dataclass(frozen=True)
class Week:
    workplace: Workplace
    problem: RosterProblem
    # Those that have not started, open ones among them.
    shifts: Sequence[Record]
    # They are only those set by hand, and the plan will add the rest.
    is_partial: bool = False

    def assignments(self, edits: Sequence[Edit] = ()) -> list[Assignment]:
        gone = {edit.either.uid for edit in edits}
        shifts = [s for s in self.shifts if s.uid not in gone] + [e.new for e in edits if e.new]
        people = {person.id for person in self.workplace.staff}
        return [s.in_problem(self.problem.shifts) for s in shifts if s.person_id in people]

    def broken_by(self, edits: Sequence[Edit]) -> list[Violation]:
        """What was settled before gives way to what is settled now, so pins play no part."""
        unpinned = self.problem.model_copy(update={"pins": ()})
        found = cover.new_violations(unpinned, self.assignments(), self.assignments(edits))
        return [
            v for v in found if not (self.is_partial and v.rule in overrides.MENDED_BY_PLANNING)
        ]

    def uncovered_by(self, edits: Sequence[Edit]) -> Decimal:
        """In person-hours."""
        return cover.new_shortfall(self.problem, self.assignments(), self.assignments(edits))

    def candidates(self, shift: Record) -> list[Candidate]:
        """The lawful first, and the best of them first."""
        people = {str(person.id): person for person in self.workplace.staff}
        others = self.assignments([Edit(old=shift)])
        return [
            Candidate(people[each.employee], each.added_cost, each.violations)
            for each in cover.candidates(
                self.problem, others, shift.in_problem(self.problem.shifts)
            )
        ]

    def trades(self, shift: Record) -> list[tuple[Person, Record | None]]:
        people = {str(person.id): person for person in self.workplace.staff}
        records = {each.in_problem(self.problem.shifts): each for each in self.shifts}
        found = cover.trades(
            self.problem, self.assignments(), shift.in_problem(self.problem.shifts)
        )
        return [
            (people[each.employee], records[each.theirs] if each.theirs else None) for each in found
        ]

    def spare_beside(self, shift: Record) -> list[Person]:
        """Those whom the shift could do without, once it has been given."""
        people = {str(person.id): person for person in self.workplace.staff}
        own = [
            Edit(old=s)
            for s in self.shifts
            if (s.person_id, s.date) == (shift.person_id, shift.date)
        ]
        after = self.assignments([*own, Edit(new=shift)])
        found = cover.spare(self.problem, after, shift.in_problem(self.problem.shifts))
        return [people[each.employee] for each in found]


def week_of(
    session: Session, now: datetime, workplace: Workplace, day: date, draft: Roster | None = None
) -> Week:
    """As published or, if one is given, as drafted."""
    if not workplace.shifts:
        raise Refusal(_("There are no shifts."), example=E_("/shift add Day 9-17"))
    start = calendar.week_start(workplace, day)
    published = rosters.published_days(session, workplace, day, day + DAY)
    roster = draft or (session.get_one(Roster, published[0].roster_id) if published else None)
    plan = planning.prepare(
        session, now, workplace, start, start + WEEK, "nothing", roster.cycle if roster else None
    )
    rows = (
        draft.assignments
        if draft
        else rosters.published_assignments(session, workplace, start, start + WEEK)
    )
    shifts = (Record.of(row) for row in rows if start <= row.date < start + WEEK)
    return Week(
        workplace, plan.problem, [shift for shift in shifts if shift.starts(workplace) >= now]
    )


def as_pinned(session: Session, week: Week, day: date) -> Week:
    start = calendar.week_start(week.workplace, day)
    pins = overrides.pinned(session, week.workplace, start, start + WEEK).values()
    return replace(week, shifts=[shift for shift, _by_hand in pins if shift], is_partial=True)


def breaches(session: Session, now: datetime, workplace: Workplace) -> dict[date, list[Violation]]:
    """By each published week that is not over, the rules that its coming shifts break today."""
    today = calendar.local_time(workplace, now).date()
    days = rosters.published_dates(session, workplace, today) if workplace.shifts else ()
    found = {}
    for start, day in {calendar.week_start(workplace, d): d for d in days}.items():
        week = week_of(session, now, workplace, day)
        found[start] = unlawful(
            check(week.problem.model_copy(update={"pins": ()}), week.assignments())
        )
    return {start: broken for start, broken in found.items() if broken}


def find(session: Session, now: datetime, workplace: Workplace, key: str) -> Record:
    """A published shift by a button's key, unless it has gone or started since."""
    try:
        day = datetime.strptime(key[:8], "%Y%m%d").date()
        rows = rosters.published_assignments(session, workplace, day, day + DAY)
    except (ValueError, OverflowError):
        rows = []
    shift = next((each for each in map(Record.of, rows) if each.key == key), None)
    if shift is None:
        raise Refusal(_("That shift is no longer on the roster."), example="")
    if shift.starts(workplace) < now:
        raise Refusal(_("That shift has started, so it cannot change."), example="")
    return shift


def coming(
    session: Session, now: datetime, workplace: Workplace, holder: Person | None
) -> list[Record]:
    """Somebody's published shifts that have not started or, with nobody, the open ones."""
    today, key = calendar.local_time(workplace, now).date(), holder.id if holder else None
    rows = rosters.published_assignments(session, workplace, today, person_id=key)
    shifts = (Record.of(row) for row in rows if row.person_id == key)
    return [shift for shift in shifts if shift.starts(workplace) >= now]


def unlawful(violations: Sequence[Violation]) -> list[Violation]:
    """People may choose to leave their rotation."""
    return [violation for violation in violations if violation.rule != "rotation"]


def could_be_allowed(violations: Sequence[Violation]) -> bool:
    return NOT_TO_SUGGEST_WAIVING.isdisjoint(each.rule for each in violations)


def settle(
    session: Session, now: datetime, week: Week, by: str, act: Act, edits: Sequence[Edit]
) -> Revision:
    """Publishes the edits, and sees to it that later plans keep them."""
    revision = revisions.amend(session, now, week.workplace, by, act, edits)
    keep(session, revision, week, edits)
    return revision


def keep(session: Session, revision: Revision, week: Week, edits: Sequence[Edit]) -> None:
    waive(session, revision, week.broken_by(edits))
    freed = {(e.old.person_id, e.old.date): None for e in edits if e.old and e.old.person_id}
    given = {(e.new.person_id, e.new.date): e.new for e in edits if e.new and e.new.person_id}
    for (person_id, day), shift in (freed | given).items():
        pin(session, revision, person_id, day, shift)


def pin(session: Session, revision: Revision, person_id: int, day: date, to: Record | None) -> None:
    """It also frees them from their rotation that day."""
    overrides.pin(session, revision, person_id, day, to)
    rotation = Waiver(employee=str(person_id), rule="rotation", dates=(day,))
    overrides.waive(session, revision, [rotation])


def waive(session: Session, revision: Revision, violations: Sequence[Violation]) -> None:
    overrides.waive(session, revision, cover.waivers_for(violations))
