"""A support centre's plan as the workplace's ordinary shifts and need."""

from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import datetime, time
from decimal import Decimal
from typing import NamedTuple

from sqlalchemy.orm import Session

from bot.services import calendar, figures, shifts, sizing, staff
from bot.services.figures import Entry
from bot.services.support import centre as centres
from bot.services.support import problems
from db.models import Assignment, FigureKind, Kind, Shift, Workplace
from solver.support.calls.problem import CallCentreProblem
from solver.support.calls.result import CallCentreResult, PlannedShift
from solver.support.calls.shifts import duties
from solver.values import WorkingTime

_WEEKS_A_MONTH = Decimal(52) / 12


class _Hours(NamedTuple):
    start: int
    ordinary: int
    overtime: int


def take_up(workplace: Workplace, has_other_need: bool) -> None:
    """A new workplace that gets call volumes is a support centre."""
    if workplace.kind == Kind.RESTAURANT and not has_other_need:
        workplace.kind = Kind.SUPPORT


def is_followed(workplace: Workplace) -> bool:
    problem = problems.calls(workplace, centres.of(workplace))
    return centres.stored(workplace).planned_digest == problems.digest(problem)


def follow(
    session: Session, workplace: Workplace, problem: CallCentreProblem, result: CallCentreResult
) -> None:
    """Staying on is a longer shift of its own. Need that was typed for a date stays."""
    wanted = _posts(result.shifts, problem.shift_hours, staff.AGENT)
    if result.experts:
        wanted += _posts(result.experts.shifts, problem.expert_hours, staff.EXPERT)
    old = {_hours_of(shift): shift for shift in workplace.shifts if shift.is_planned}
    used = list(dict.fromkeys(hours for hours, _weekday, _role in wanted))
    for hours in old.keys() - set(used):
        shifts.remove(session, workplace, old[hours])
    made = {hours: old.get(hours) or _make(workplace, hours) for hours in used}
    for hours, shift in made.items():
        shift.days = calendar.day_codes({day for own, day, _role in wanted if own == hours})
    session.flush()
    session.expire(workplace, ["shifts"])  # So that they are read again in order.
    for weekday in range(7):
        entries = (
            Entry(Decimal(people), shift_id=made[hours].id, role=role)
            for (hours, day, role), people in wanted.items()
            if day == weekday
        )
        figures.enter(workplace, FigureKind.NEED, weekday, [Entry(Decimal(0)), *entries])
    centres.stored(workplace).planned_digest = problems.digest(problem)


def fill_with_placeholders(
    session: Session, now: datetime, workplace: Workplace, result: CallCentreResult
) -> None:
    if not sizing.needs_placeholders(workplace):
        return
    centre = centres.of(workplace)
    agents = result.payroll.people if result.payroll else 0
    experts = result.experts.payroll.people if result.experts else 0
    salary = problems.monthly(workplace, centre, centre.expert_salary)
    expert_wage = centre.wage and round(salary / _WEEKS_A_MONTH / 40, 2)
    people = staff.keep_placeholders(session, now, workplace, agents + experts)
    for number, person in enumerate(people):
        is_agent = number < agents
        person.roles = [staff.AGENT if is_agent else staff.EXPERT]
        person.wage = centre.wage if is_agent else expert_wage


def overtime(workplace: Workplace, rows: Iterable[Assignment]) -> tuple[int, Decimal]:
    """Hours of overtime, and what they cost above the ordinary wage."""
    extra = {shift.id: shift.overtime_hours for shift in workplace.shifts}
    hours = sum(extra.get(row.shift_id or 0, 0) for row in rows)
    centre = centres.of(workplace)
    wage = problems.wage(workplace, centre) if hours else None
    return hours, hours * (problems.overtime_wage(workplace, centre) - wage) if wage else Decimal(0)


def _posts(
    planned: Sequence[PlannedShift], length: int, role: str
) -> Counter[tuple[_Hours, int, str]]:
    return Counter(
        {
            (_Hours(duty.start % 24, length, duty.hours - length), duty.start // 24, role): people
            for duty, people in duties(planned, length).items()
        }
    )


def _hours_of(shift: Shift) -> _Hours:
    start, end = calendar.working_time(shift).span
    return _Hours(start // 60, (end - start) // 60 - shift.overtime_hours, shift.overtime_hours)


def _make(workplace: Workplace, hours: _Hours) -> Shift:
    start, end = hours.start, (hours.start + hours.ordinary + hours.overtime) % 24
    work = WorkingTime(start=time(start), end=time(end))
    name = shifts.free_name(workplace, [work], f" +{hours.overtime}h" * bool(hours.overtime))
    shift = Shift(name=name, is_planned=True, overtime_hours=hours.overtime)
    calendar.set_hours(shift, work)
    workplace.shifts.append(shift)
    return shift
