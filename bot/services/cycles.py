"""Making and keeping a rotation's cycle. Staff see it only once a week of it is published."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from itertools import takewhile

from sqlalchemy.orm import Session

from bot.locales import _
from bot.refusal import Refusal
from bot.services import calendar, lines, sizing, staff
from bot.services import rotation as rotations
from bot.services.calendar import DAY, WEEK
from bot.services.rotation import Rotation
from db import rosters
from db.models import Cycle, Workplace
from solver.days_off.lines import longest_run, working_days
from solver.days_off.problem import DaysOffProblem
from solver.days_off.result import DaysOffResult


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
    digest = _digest(rotation.problem, [person.id for person in rotation.members])
    return latest if latest and latest.digest == digest else None


def first_free_week(session: Session, workplace: Workplace, today: date) -> date:
    start = calendar.week_start(workplace, today) + WEEK
    published = rosters.published_days(session, workplace, start)
    return calendar.week_start(workplace, published[-1].date) + WEEK if published else start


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
    if afresh or base is None or base.promises_digest != _promises_digest(problem):
        return Brief(rotation, problem, ids, monday, start)
    ids.sort(key=lambda key: str(key) not in base.lines)
    previous = tuple(base.lines[str(key)] for key in ids if str(key) in base.lines)
    # With no rule on it, a changed line could otherwise have runs of any length.
    longest = max(7, longest_run(working_days(problem, line) for line in previous))
    in_a_row = {"max_days_in_a_row": problem.rules.max_days_in_a_row or longest}
    carried_on = {
        "previous": previous,
        "rules": problem.rules.model_copy(update=in_a_row),
        "change_week": (start + 3 * DAY - base.first_monday).days // 7 % problem.weeks,
    }
    return Brief(rotation, problem.model_copy(update=carried_on), ids, base.first_monday, start)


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
        digest=_digest(brief.rotation.problem, ids),
    )
    cycle.lines = dict(zip(map(str, ids), result.rotation, strict=False))
    if not brief.problem.previous:
        _rest_the_tired_first(session, workplace, cycle, brief.start)
    rosters.drop_unused_cycles(session, workplace)
    session.add(cycle)
    session.flush()
    return cycle


def _rest_the_tired_first(
    session: Session, workplace: Workplace, cycle: Cycle, start: date
) -> None:
    """Whoever ends the last published week on the longest run gets the earliest days off."""
    rows = rosters.published_assignments(session, workplace, start - WEEK, start)
    worked = {(str(row.person_id), row.date) for row in rows}
    if not worked:
        return
    before, after = calendar.dates(start - WEEK, start)[::-1], calendar.dates(start, start + WEEK)

    def days_so_far(key: str) -> int:
        return len(list(takewhile(lambda day: (key, day) in worked, before)))

    def days_to_go(line: str) -> int:
        return len(list(takewhile(lambda day: "1" in lines.on(cycle, line, day), after)))

    people = sorted(cycle.lines, key=days_so_far, reverse=True)
    cycle.lines = dict(zip(people, sorted(cycle.lines.values(), key=days_to_go), strict=True))


def _promises_digest(problem: DaysOffProblem) -> str:
    weekends = problem.weekends_owed, problem.weeks
    return _hash((problem.periods, problem.periods_off, *weekends, problem.objective))


def _digest(problem: DaysOffProblem, person_ids: Sequence[int]) -> str:
    return _hash((problem.model_dump_json(exclude_defaults=True), sorted(person_ids)))


def _hash(facts: object) -> str:
    return hashlib.sha256(repr(facts).encode()).hexdigest()
