"""Making and keeping a rotation's cycle. Staff see it only once a week of it is published."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime

from sqlalchemy.orm import Session

from bot import limits
from bot.locales import _
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.calendar import DAY, WEEK
from bot.services.needs import sizing
from bot.services.rotations import lines
from bot.services.rotations import rotation as rotations
from bot.services.rotations.rotation import Rotation
from bot.services.workplace import staff
from db import rosters
from db.models import Cycle, Kind, Person, Roster, Workplace
from solver.days_off.history import broken_after
from solver.days_off.lines import longest_run, working_days
from solver.days_off.problem import DaysOffProblem, Member, Rule
from solver.days_off.result import DaysOffResult

# As far back as any rule can reach.
_HISTORY = WEEK * limits.WEEKS_PLANNED


@dataclass(frozen=True)
class Brief:
    """What a solve starts from."""

    rotation: Rotation
    problem: DaysOffProblem
    # Whose each line of the answer is. Empty where the answer says how many it takes.
    person_ids: Sequence[int]
    first_monday: date
    # When it takes over.
    start: date


def current(session: Session, workplace: Workplace, rotation: Rotation) -> Cycle | None:
    """The latest, unless the need, the rules or the staff have changed since."""
    latest = rosters.latest_cycle(session, workplace)
    digest = _digest(rotation, [person.id for person in rotation.members])
    return latest if latest and latest.digest == digest else None


def to_follow(
    session: Session, workplace: Workplace, start: date, end: date, afresh: bool
) -> Cycle | None:
    """Repairing weeks that were published before a cycle began does not turn them over to it."""
    latest = rosters.latest_cycle(session, workplace) if workplace.kind == Kind.ROTATION else None
    days = rosters.published_days(session, workplace, start, end)
    if latest is None or afresh or len(days) < (end - start).days:
        return latest
    roster = session.get_one(Roster, days[-1].roster_id)
    # Shifts come in halves, or do not, only as the present kind of week says.
    is_unusable = roster.cycle is not None and roster.cycle.half_days != latest.half_days
    return latest if is_unusable or lines.continues(latest, roster) else roster.cycle


def first_free_week(session: Session, workplace: Workplace, today: date) -> date:
    start = calendar.week_start(workplace, today) + WEEK
    published = rosters.published_dates(session, workplace, start)
    return calendar.week_start(workplace, published[-1]) + WEEK if published else start


def prepare(session: Session, workplace: Workplace, start: date, afresh: bool = False) -> Brief:
    """Unless `afresh`, the days off that people have been told of change as little as they can."""
    rotation, monday = rotations.of(session, workplace), start - DAY * start.weekday()
    ids = [person.id for person in rotation.members]
    base = current(session, workplace, rotation) or rosters.cycle_in_force(session, workplace)
    if base is None and sizing.needs_placeholders(workplace):
        return Brief(rotation, rotation.problem, [], monday, start)
    if not ids:
        raise Refusal(_("Nobody on the staff works a full week, so nobody can rotate."), example="")
    problem = rotation.problem.model_copy(update={"staff": len(ids)})
    if base and not afresh and base.promises_digest == _promises_digest(problem):
        ids.sort(key=lambda key: str(key) not in base.lines)
        previous = [base.lines[str(key)] for key in ids if str(key) in base.lines]
        problem, monday = _carried_on(problem, previous), base.first_monday
    roles = {person.id: rotation.roles_of(person) for person in rotation.members}
    worked = _histories(session, workplace, start)
    dealt_to = {
        "team": tuple(Member(roles=roles[key], history=worked.get(key, "")) for key in ids),
        "role_need": rotation.role_need,
        "change_week": (start + 3 * DAY - monday).days // 7 % problem.weeks,
    }
    return Brief(rotation, problem.model_copy(update=dealt_to), ids, monday, start)


def _carried_on(problem: DaysOffProblem, previous: Sequence[str]) -> DaysOffProblem:
    # With no rule on it, a changed line could otherwise have runs of any length.
    longest = max(7, longest_run(working_days(problem, line) for line in previous))
    in_a_row = {"max_days_in_a_row": problem.rules.max_days_in_a_row or longest}
    rules = problem.rules.model_copy(update=in_a_row)
    return problem.model_copy(update={"previous": tuple(previous), "rules": rules})


def _histories(session: Session, workplace: Workplace, start: date) -> dict[int, str]:
    """By person's id, what is published for them from a Monday until `start`."""
    first = start - DAY * start.weekday() - _HISTORY
    rows = rosters.published_assignments(session, workplace, first, start)
    by_day, days = {(row.person_id, row.date): row for row in rows}, calendar.dates(first, start)
    return {
        key: "".join(lines.worked(workplace.half_days, by_day.get((key, day))) for day in days)
        for key in {row.person_id for row in rows if row.person_id}
    }


def name_placeholders(session: Session, now: datetime, workplace: Workplace, count: int) -> None:
    if sizing.needs_placeholders(workplace):
        for person in staff.keep_placeholders(session, now, workplace, count):
            person.contract, person.roles = None, []


def store(session: Session, workplace: Workplace, brief: Brief, result: DaysOffResult) -> Cycle:
    ids = brief.person_ids or [person.id for person in workplace.staff]
    cycle = Cycle(
        workplace_id=workplace.id,
        first_monday=brief.first_monday,
        half_days=brief.problem.periods_per_day == 2,
        promises_digest=_promises_digest(brief.problem),
        digest=_digest(brief.rotation, ids),
    )
    cycle.lines = dict(zip(map(str, ids), result.rotation, strict=False))
    rosters.drop_unused_cycles(session, workplace)
    session.add(cycle)
    session.flush()
    return cycle


def broken_joins(
    session: Session, workplace: Workplace, brief: Brief, cycle: Cycle
) -> Mapping[Rule, Sequence[Person]]:
    """Those whose new days off break a rule when they follow what is published."""
    in_force = rosters.cycle_in_force(session, workplace)
    team = dict(zip(brief.person_ids, brief.problem.team, strict=True))
    found: dict[Rule, list[Person]] = {}
    for person in (each for each in workplace.staff if each.id in team):
        is_new = not lines.of(in_force, person) or lines.differs(in_force, cycle, person)
        if is_new and (line := lines.of(cycle, person)):
            for rule in broken_after(brief.problem, team[person.id].history, line):
                found.setdefault(rule, []).append(person)
    return found


def _promises_digest(problem: DaysOffProblem) -> str:
    weekends = problem.weekends_owed, problem.weeks
    return _hash((problem.periods, problem.periods_off, *weekends, problem.objective))


def _digest(rotation: Rotation, person_ids: Sequence[int]) -> str:
    problem = rotation.problem.model_dump_json(exclude_defaults=True)
    holders = sorted((p.id, roles) for p in rotation.members if (roles := rotation.roles_of(p)))
    return _hash((problem, sorted(person_ids), rotation.role_need, holders))


def _hash(facts: object) -> str:
    return hashlib.sha256(repr(facts).encode()).hexdigest()
