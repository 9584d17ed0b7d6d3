"""The cheapest week of agents' shifts, over every first start hour."""

import time
from collections.abc import Sequence
from decimal import ROUND_FLOOR, Decimal
from typing import NamedTuple

from solver.mip import Outcome
from solver.support.calls.checker import check
from solver.support.calls.model import AgentModel
from solver.support.calls.need import hourly_need
from solver.support.calls.problem import CallCentreProblem
from solver.support.calls.result import PlannedShift
from solver.support.calls.shifts import Pay, weekly_pay


class Effort(NamedTuple):
    # In `time.monotonic()`.
    deadline: float
    threads: int = 1

    @property
    def is_spent(self) -> bool:
        return time.monotonic() > self.deadline


class AgentPlan(NamedTuple):
    need: tuple[int, ...]
    first_shift: int
    shifts: tuple[PlannedShift, ...]
    pay: Pay
    cost_by_first_shift: tuple[Decimal, ...]
    bound: Decimal
    proved: bool


class _Start(NamedTuple):
    shifts: tuple[PlannedShift, ...]
    cost: Decimal
    bound: Decimal
    proved: bool


def plan_agents(problem: CallCentreProblem, effort: Effort) -> AgentPlan | None:
    """None if time ran out before the need was known. After that there is always a plan."""
    if (need := need_within(problem, effort)) is None:
        return None
    sweep = [_cheapest(problem, need, hour, effort) for hour in range(problem.shift_hours)]
    costs = tuple(start.cost for start in sweep)
    first = costs.index(min(costs)) if problem.first_shift is None else problem.first_shift
    chosen = sweep[first % problem.shift_hours]
    shifts = _gentlest(problem, need, first, chosen, effort)
    if violations := check(problem, shifts):
        raise RuntimeError(f"the agents' plan fails its check: {violations[0]!r}")
    bound = min(start.bound for start in sweep) if problem.first_shift is None else chosen.bound
    proved = all(start.proved for start in sweep)
    return AgentPlan(need, first, shifts, weekly_pay(problem, shifts), costs, bound, proved)


def need_within(problem: CallCentreProblem, effort: Effort) -> tuple[int, ...] | None:
    need = []
    for people in hourly_need(problem):
        if effort.is_spent:
            return None
        need.append(people)
    return tuple(need)


def _cheapest(
    problem: CallCentreProblem, need: Sequence[int], first_shift: int, effort: Effort
) -> _Start:
    model = AgentModel(problem, need, first_shift, effort.threads)
    outcome = Outcome("timeout")
    if not effort.is_spent:
        outcome = model.mip.minimise(model.cost, deadline=effort.deadline)
    shifts = model.shifts(outcome)
    cost = weekly_pay(problem, shifts).total
    if outcome.status == "optimal":
        return _Start(shifts, cost, cost, proved=True)
    bound = (Decimal(max(outcome.bound or 0, 0)) * model.unit).to_integral_value(ROUND_FLOOR)
    return _Start(shifts, cost, min(bound, cost), proved=False)


def _gentlest(
    problem: CallCentreProblem, need: Sequence[int], first_shift: int, best: _Start, effort: Effort
) -> tuple[PlannedShift, ...]:
    """Settles ties, which a wage of 0 makes of everything."""
    model = AgentModel(problem, need, first_shift, effort.threads)
    model.mip.at_most(model.cost, float(best.cost / model.unit) + 1e-6)
    shifts = model.shifts(model.mip.minimise(model.strain, deadline=effort.deadline))
    return shifts if weekly_pay(problem, shifts).total == best.cost else best.shifts
