"""The cheapest week of agents' shifts."""

import time
from collections.abc import Callable
from decimal import ROUND_FLOOR, Decimal
from functools import partial
from typing import NamedTuple

from solver.mip import Outcome
from solver.support.calls.checker import check
from solver.support.calls.model import RingModel
from solver.support.calls.need import hourly_need
from solver.support.calls.openings import options
from solver.support.calls.overlap import OverlapModel
from solver.support.calls.problem import CallCentreProblem
from solver.support.calls.result import PlannedShift
from solver.support.calls.shifts import Pay, weekly_pay

_TIE_SECONDS = 5


class Effort(NamedTuple):
    # In `time.monotonic()`.
    deadline: float
    threads: int = 1

    @property
    def is_spent(self) -> bool:
        return time.monotonic() > self.deadline


class AgentPlan(NamedTuple):
    need: tuple[int, ...]
    first_shift: int | None
    shifts: tuple[PlannedShift, ...]
    pay: Pay
    cost_by_first_shift: tuple[Decimal, ...]
    bound: Decimal
    proved: bool


_Build = Callable[[], RingModel | OverlapModel]


class _Cheapest(NamedTuple):
    shifts: tuple[PlannedShift, ...]
    cost: Decimal
    bound: Decimal
    proved: bool


def plan_agents(problem: CallCentreProblem, effort: Effort) -> AgentPlan | None:
    """None if time ran out before the need was known. After that there is always a plan."""
    if (need := need_within(problem, effort)) is None:
        return None
    builds: list[_Build]
    if problem.overlap:
        allowed = options(problem, need, problem.shift_hours, problem.overtime_hours)
        builds = [partial(OverlapModel, problem, need, allowed, effort.threads)]
    else:
        hours = range(problem.shift_hours)
        builds = [partial(RingModel, problem, need, hour, effort.threads) for hour in hours]
    sweep = [_cheapest(problem, build, effort) for build in builds]
    costs = tuple(each.cost for each in sweep)
    first = costs.index(min(costs)) if problem.first_shift is None else problem.first_shift
    chosen = sweep[first % len(sweep)]
    shifts = _gentlest(problem, builds[first % len(sweep)], chosen, effort)
    if violations := check(problem, shifts):
        raise RuntimeError(f"the agents' plan fails its check: {violations[0]!r}")
    bound = min(start.bound for start in sweep) if problem.first_shift is None else chosen.bound
    proved = all(start.proved for start in sweep)
    plan = AgentPlan(need, first, shifts, weekly_pay(problem, shifts), costs, bound, proved)
    return plan._replace(first_shift=None, cost_by_first_shift=()) if problem.overlap else plan


def need_within(problem: CallCentreProblem, effort: Effort) -> tuple[int, ...] | None:
    need = []
    for people in hourly_need(problem):
        if effort.is_spent:
            return None
        need.append(people)
    return tuple(need)


def _cheapest(problem: CallCentreProblem, build: _Build, effort: Effort) -> _Cheapest:
    model = build()
    outcome = Outcome("timeout")
    if not effort.is_spent:
        outcome = model.mip.minimise(model.cost, deadline=effort.deadline)
    shifts = model.shifts(outcome)
    cost = weekly_pay(problem, shifts).total
    if outcome.status == "optimal":
        return _Cheapest(shifts, cost, cost, proved=True)
    bound = (Decimal(max(outcome.bound or 0, 0)) * model.unit).to_integral_value(ROUND_FLOOR)
    return _Cheapest(shifts, cost, min(bound, cost), proved=False)


def _gentlest(
    problem: CallCentreProblem, build: _Build, best: _Cheapest, effort: Effort
) -> tuple[PlannedShift, ...]:
    """Settles ties, which a wage of 0 makes of everything."""
    model = build()
    model.mip.at_most(model.cost, float(best.cost / model.unit) + 1e-6)
    deadline = min(effort.deadline, time.monotonic() + _TIE_SECONDS)
    shifts = model.shifts(model.mip.minimise(model.strain, deadline=deadline))
    return shifts if weekly_pay(problem, shifts).total == best.cost else best.shifts
