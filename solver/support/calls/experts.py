"""Senior experts, who draw a salary and work no overtime."""

import time
from collections.abc import Sequence
from decimal import Decimal
from itertools import cycle

from solver.roster.figures import rounded
from solver.support.calls.checker import check_experts
from solver.support.calls.need import expert_need, hourly_expert_need
from solver.support.calls.openings import options
from solver.support.calls.overlap import OverlapModel
from solver.support.calls.payroll import payroll
from solver.support.calls.problem import CallCentreProblem
from solver.support.calls.result import WEEKS_PER_YEAR, ExpertPlan, PlannedShift
from solver.support.calls.shifts import planned, starts
from solver.values import WEEKDAYS

_SECONDS = 5


def plan_experts(problem: CallCentreProblem) -> ExpertPlan | None:
    if not problem.has_experts:
        return None
    plan = _overlapping(problem) if problem.overlap else _in_a_ring(problem)
    if violations := check_experts(problem, plan.shifts):
        raise RuntimeError(f"the experts' plan fails its check: {violations[0]!r}")
    return plan


def _overlapping(problem: CallCentreProblem) -> ExpertPlan:
    need = hourly_expert_need(problem)
    model = OverlapModel(problem, need, options(problem, need, problem.expert_hours, overtime=0))
    outcome = model.mip.minimise(model.strain, deadline=time.monotonic() + _SECONDS)
    return _priced(problem, model.shifts(outcome))


def _in_a_ring(problem: CallCentreProblem) -> ExpertPlan:
    """The same shifts every day. They are independent, so each one's need is its optimum."""
    length = problem.expert_hours
    plans = [
        _priced(problem, list(map(planned, starts(length, hour), cycle(day))))
        for hour, day in enumerate(expert_need(problem))
    ]
    first = problem.expert_first_shift
    if first is None:
        first = min(range(length), key=lambda h: (plans[h].payroll.people, plans[h].people_a_day))
    costs = tuple(plan.cost for plan in plans)
    chosen = plans[first % length]
    return chosen.model_copy(update={"first_shift": first, "cost_by_first_shift": costs})


def _priced(problem: CallCentreProblem, shifts: Sequence[PlannedShift]) -> ExpertPlan:
    employed = payroll(shifts, problem.expert_hours, problem.rules)
    yearly = employed.people * 12 * (problem.expert_salary or Decimal(0))
    return ExpertPlan(
        cost=rounded(yearly / WEEKS_PER_YEAR, 2),
        yearly_cost=yearly,
        first_shift=None,
        cost_by_first_shift=(),
        shifts=tuple(shifts),
        people_a_day=max(sum(s.people for s in shifts if s.day == day) for day in WEEKDAYS),
        payroll=employed,
    )
