"""What service costs, and what a budget buys. These count the agents' wages alone.

A level is the problem's `service_level` or, if it has a target, that target's share. A plan
that cannot be proved within the time limit is a TimeoutError.
"""

import time
from collections.abc import Iterable
from decimal import Decimal

from solver.support.calls.agents import Effort, plan_agents
from solver.support.calls.payroll import payroll
from solver.support.calls.problem import CallCentreProblem
from solver.support.calls.result import (
    WEEKS_PER_YEAR,
    CallCentreResult,
    Saving,
    ServiceCost,
    ShiftChange,
)
from solver.support.queues.problem import Target

_CHART_PERCENTS = (50, 60, 70, 75, 80, 85, 90, 95, 99)
_STEPS = 1000
_SHIFT_HOURS = (8, 6, 12, 4)
_OVERLAPPING_HOURS = (8, 9, 10, 7, 6, 5, 4)
_MOST_OVERTIME, _MOST_OVERLAPPING_OVERTIME = 4, 2
# Shorter shifts always look cheaper, but only with a much larger team.
_MOST_GROWTH = 1.25
_WORTH_SAYING = Decimal("0.02")


def cost_by_service_level(
    problem: CallCentreProblem, levels: Iterable[Decimal] | None = None, *, time_limit: float = 60
) -> tuple[ServiceCost, ...]:
    """Lowest level first. By default from 50% up, and the problem's own."""
    effort = Effort(time.monotonic() + time_limit)
    if levels is None:
        percents = _CHART_PERCENTS if problem.target else (*_CHART_PERCENTS[:-1], 100)
        levels = (_level(problem), *(Decimal(percent) / 100 for percent in percents))
    return tuple(_priced(_at_level(problem, level), effort) for level in sorted(set(levels)))


def best_within_budget(
    problem: CallCentreProblem, weekly_budget: Decimal, *, time_limit: float = 60
) -> ServiceCost | None:
    """The highest level, in steps of 0.1%, that costs no more. None if not even 0.1% does."""
    effort = Effort(time.monotonic() + time_limit)
    best, affordable = None, 0
    # No queue answers every call in time.
    too_high = _STEPS if problem.target else _STEPS + 1
    while too_high - affordable > 1:
        middle = (affordable + too_high) // 2
        priced = _priced(_at_level(problem, Decimal(middle) / _STEPS), effort)
        if priced.cost <= weekly_budget:
            best, affordable = priced, middle
        else:
            too_high = middle
    return best


def least_that_keeps_up(problem: CallCentreProblem, *, time_limit: float = 60) -> Decimal:
    """A week's wages for all the work, and for the lowest level that a budget can buy."""
    effort = Effort(time.monotonic() + time_limit)
    all_the_work = _changed(problem, service_level=Decimal(1), target=None)
    lowest = _at_level(problem, Decimal(1) / _STEPS)
    return max(_priced(each, effort).cost for each in (all_the_work, lowest))


def spare_share(result: CallCentreResult) -> float:
    """Of the agents' paid hours, those beyond what the calls need."""
    paid, needed = (sum(map(sum, week)) for week in (result.on_duty, result.need))
    return (paid - needed) / max(1, paid)


def savings(
    problem: CallCentreProblem, result: CallCentreResult, *, time_limit: float = 60
) -> tuple[Saving, ...]:
    """The best overtime, shift length and start that were found, each alone. Largest first."""
    effort = Effort(time.monotonic() + time_limit)
    most = _MOST_OVERLAPPING_OVERTIME if problem.overlap else _MOST_OVERTIME
    can_stay_longer = problem.overtime_wage is not None and problem.max_overtime_hours < most
    lengths = _OVERLAPPING_HOURS if problem.overlap else _SHIFT_HOURS
    used = {problem.shift_hours, *(shift.hours for shift in problem.own_shifts)}
    by_start = result.cost_by_first_shift
    choices: dict[ShiftChange, list[int]] = {
        "first_shift": [by_start.index(min(by_start))] if problem.first_shift is not None else [],
        "max_overtime_hours": [most] * can_stay_longer,
        "shift_hours": [h for h in lengths if h not in used and h <= problem.longest_duty],
    }
    most_people = (result.payroll.people if result.payroll else 0) * _MOST_GROWTH
    best = []
    for change, values in choices.items():
        found = (_saving(problem, result.cost, change, hours, effort) for hours in values)
        staffable = (each for each in found if each and each.people <= most_people)
        best += sorted(staffable, key=lambda saving: -saving.yearly)[:1]
    return tuple(sorted(best, key=lambda saving: -saving.yearly))


def _saving(
    problem: CallCentreProblem, cost: Decimal, change: ShiftChange, hours: int, effort: Effort
) -> Saving | None:
    # Asking for another length sets aside the shifts that there are.
    own = () if change == "shift_hours" else problem.own_shifts
    changed = _changed(problem, **{change: hours}, own_shifts=own)
    plan = plan_agents(changed, effort)
    if plan is None or cost - plan.pay.total <= cost * _WORTH_SAYING:
        return None
    if change == "max_overtime_hours":
        hours = max(len(shift.overtime) for shift in plan.shifts)
    people = payroll(plan.shifts, changed.shift_hours, changed.rules, effort.deadline).people
    yearly = (cost - plan.pay.total) * WEEKS_PER_YEAR
    return Saving(change=change, hours=hours, yearly=yearly, people=people)


def cost_of_target(
    problem: CallCentreProblem, target: Target, *, time_limit: float = 60
) -> ServiceCost:
    """With that target in place of the problem's own, or of its `service_level`."""
    aimed = _changed(problem, service_level=None, target=target)
    return _priced(aimed, Effort(time.monotonic() + time_limit))


def _level(problem: CallCentreProblem) -> Decimal:
    if problem.target:
        return problem.target.share
    return Decimal(1) if problem.service_level is None else problem.service_level


def _at_level(problem: CallCentreProblem, level: Decimal) -> CallCentreProblem:
    if problem.target is None:
        return _changed(problem, service_level=level)
    return _changed(problem, target=dict(problem.target) | {"share": level})


def _changed(problem: CallCentreProblem, **fields: object) -> CallCentreProblem:
    return CallCentreProblem.model_validate(dict(problem) | fields)


def _priced(problem: CallCentreProblem, effort: Effort) -> ServiceCost:
    plan = plan_agents(problem, effort)
    if plan is None or not plan.proved:
        raise TimeoutError("the service level could not be priced within the time limit")
    cost = plan.pay.total
    return ServiceCost(level=_level(problem), cost=cost, yearly_cost=cost * WEEKS_PER_YEAR)
