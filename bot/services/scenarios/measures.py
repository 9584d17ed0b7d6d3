"""What a workplace's week comes to: the problems to solve, and the figures from their results."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime
from decimal import Decimal

from sqlalchemy.orm import Session

from bot.services import calendar
from bot.services.calendar import WEEK
from bot.services.needs import need, sizing
from bot.services.rostering import planning
from bot.services.rotations import rotation
from bot.services.scenarios import support
from bot.services.support import centre, closures, problems
from bot.services.workplace import staff
from db.models import Kind, Workplace
from solver.days_off.problem import DaysOffProblem
from solver.days_off.result import DaysOffResult
from solver.documents import Problem, Result
from solver.roster.result import RosterResult
from solver.staffing.problem import StaffingProblem
from solver.staffing.result import StaffingResult
from solver.support.calls.result import WEEKS_PER_YEAR, CallCentreResult
from solver.support.crews.result import FieldCrewsResult


@dataclass(frozen=True)
class Case:
    problems: Sequence[Problem]
    # Those who could fill what the problems count.
    staff: int


@dataclass(frozen=True)
class Measure:
    staff: int
    has_plan: bool = True
    is_proved: bool = True
    cost: Decimal = Decimal(0)  # A week's.
    people_needed: int = 0
    field_people: int = 0
    # None where no roster was made, so that it is not known.
    hours_short: Decimal | None = None


def week_measured(session: Session, workplace: Workplace, today: date) -> date:
    """Next week or, for a venue with nothing on then, the first that has a crew."""
    start, needed = calendar.week_start(workplace, today) + WEEK, need.of(session, workplace)
    later = (day for day in needed.special_dates if day >= start and needed.on(day))
    return start if any(needed.week) else calendar.week_start(workplace, next(later, start))


def days_open(session: Session, workplace: Workplace, today: date) -> int:
    """In the week that is measured."""
    if not support.is_centre(workplace):
        start, needed = week_measured(session, workplace, today), need.of(session, workplace)
        return sum(bool(needed.on(day)) for day in calendar.dates(start, start + WEEK))
    figures = centre.of(workplace)
    weeks = [week for week in (figures.calls, *(r.calls for r in figures.regions)) if week]
    days = (day for day in range(7) if not closures.is_closed(workplace, day))
    return sum(any(any(week[day]) for week in weeks) for day in days)


def sizing_problem(
    session: Session, workplace: Workplace, start: date
) -> StaffingProblem | DaysOffProblem:
    if workplace.kind == Kind.ROTATION:
        own = rotation.of(session, workplace)
        return own.problem.model_copy(update={"pay": rotation.pay(own, None)})
    needed = need.of(session, workplace)
    days = sorted(calendar.dates(start, start + WEEK), key=date.weekday)
    return sizing.prepare(workplace, [needed.on(day) for day in days])


def case(session: Session, now: datetime, workplace: Workplace, start: date) -> Case:
    if support.is_centre(workplace):
        on_calls = {staff.AGENT, staff.EXPERT}
        people = sum(bool(on_calls.intersection(staff.roles_of(p))) for p in workplace.staff)
        return Case(problems.every(workplace, centre.of(workplace)), people)
    sized = sizing_problem(session, workplace, start)
    if isinstance(sized, DaysOffProblem):
        people = len(rotation.of(session, workplace).members)
        return Case([sized.model_copy(update={"staff": people or None})], people)
    if not workplace.staff:
        return Case([sized], 0)
    roster = planning.prepare(session, now, workplace, start, start + WEEK, "nothing").problem
    return Case([sized, roster.model_copy(update={"priority": "cost"})], len(workplace.staff))


def measure(asked: Case, results: Sequence[Result]) -> Measure:
    """A roster of the real staff, where there is one, has the last word on cost and cover."""
    if any(result.status not in ("optimal", "feasible") for result in results):
        return Measure(asked.staff, has_plan=False)
    found = Measure(asked.staff, is_proved=all(each.status == "optimal" for each in results))
    for problem, result in zip(asked.problems, results, strict=True):
        found = _with(found, problem, result)
    return found


def _with(found: Measure, problem: Problem, result: Result) -> Measure:
    match result:
        case StaffingResult():
            short = result.shortfall_hours
            return replace(
                found, cost=result.cost, people_needed=result.headcount, hours_short=short
            )
        case RosterResult():
            return replace(found, cost=result.wage_cost, hours_short=result.shortfall_hours)
        case DaysOffResult() if isinstance(problem, DaysOffProblem):
            hours, wage = problem.pay.hours_per_period or Decimal(0), problem.pay.wage
            paid = result.headcount * (problem.periods - problem.periods_off) * hours
            return replace(
                found,
                cost=paid * wage if wage != 1 else Decimal(0),
                people_needed=result.fewest_people or 0,
                hours_short=result.short_total * hours / problem.weeks,
            )
        case CallCentreResult():
            teams = (result, result.experts) if result.experts else (result,)
            people = sum(team.payroll.people for team in teams if team.payroll)
            return replace(
                found, cost=sum((t.cost for t in teams), found.cost), people_needed=people
            )
        case FieldCrewsResult():
            people = sum(totals.peak_people for totals in result.totals)
            return replace(
                found, cost=found.cost + result.cost / WEEKS_PER_YEAR, field_people=people
            )
    raise TypeError(f"no measure for {type(result).__name__}")
