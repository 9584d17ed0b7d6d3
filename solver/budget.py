"""The reverse question: how much of the need a week's budget pays for."""

import time
from bisect import bisect_right
from decimal import Decimal
from typing import NamedTuple

from solver.days_off.problem import DaysOffProblem
from solver.days_off.sizing import smallest
from solver.demand.need import scaled
from solver.staffing.problem import StaffingProblem
from solver.staffing.solve import solve

_PERCENTS = range(1, 201)
_SOLVES = 8


class Affordable(NamedTuple):
    # The staff-hours paid for, against today's. Above 1, the budget buys more.
    share: Decimal
    cost: Decimal
    people: int


def need_within_budget(
    problem: StaffingProblem | DaysOffProblem, budget: Decimal, *, time_limit: float = 60
) -> Affordable | None:
    """None if even one person at a time costs more. Only plans that were found count."""
    end, tried = time.monotonic() + time_limit, dict[int, Affordable | None]()

    def cost_at(percent: int) -> Decimal:
        seconds = max(0, end - time.monotonic()) / max(1, _SOLVES - len(tried))
        plan = tried[percent] = _plan(problem, Decimal(percent) / 100, seconds)
        return plan.cost if plan else Decimal("Infinity")

    most = bisect_right(_PERCENTS, budget, key=cost_at)
    return tried[_PERCENTS[most - 1]] if most else None


def _plan(
    problem: StaffingProblem | DaysOffProblem, factor: Decimal, seconds: float
) -> Affordable | None:
    if isinstance(problem, DaysOffProblem):
        return _rotation(problem, factor, seconds)
    zones = [
        zone.model_copy(update={"need": _week(need, factor), "sales": None})
        for zone, need in zip(problem.demand, problem.need, strict=True)
    ]
    least = [m.model_copy(update={"need": _week(m.need, factor)}) for m in problem.shift_minimums]
    changed = problem.model_copy(update={"demand": tuple(zones), "shift_minimums": tuple(least)})
    result = solve(changed, time_limit=seconds)
    if result.status not in ("optimal", "feasible"):
        return None
    share = Decimal(_minutes(changed)) / max(1, _minutes(problem))
    return Affordable(round(share, 2), result.cost, result.headcount)


def _rotation(problem: DaysOffProblem, factor: Decimal, seconds: float) -> Affordable | None:
    ring = problem.model_copy(update={"need": _week(problem.need, factor)})
    lines = smallest(ring, deadline=time.monotonic() + seconds, threads=1).rotation
    if lines is None:
        return None
    hours = problem.pay.hours_per_period or Decimal(8) / problem.periods_per_day
    each = problem.pay.wage * hours * (problem.periods - problem.periods_off)
    share = Decimal(sum(ring.need)) / max(1, sum(problem.need))
    return Affordable(round(share, 2), each * len(lines), len(lines))


def _week(need: tuple[int, ...], factor: Decimal) -> tuple[int, ...]:
    return tuple(scaled(people, factor) for people in need)


def _minutes(problem: StaffingProblem) -> int:
    zones = zip(problem.demand, problem.need, strict=True)
    return sum((zone.span[1] - zone.span[0]) * sum(need) for zone, need in zones)
