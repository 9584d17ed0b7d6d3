"""Senior experts. Their shifts are independent, so each one's need is its optimum."""

from decimal import Decimal
from itertools import cycle

from solver.roster.figures import rounded
from solver.support.calls.checker import check_experts
from solver.support.calls.need import expert_need
from solver.support.calls.payroll import payroll
from solver.support.calls.problem import CallCentreProblem
from solver.support.calls.result import WEEKS_PER_YEAR, ExpertPlan
from solver.support.calls.shifts import planned, starts


def plan_experts(problem: CallCentreProblem) -> ExpertPlan | None:
    if not problem.has_experts:
        return None
    length, salary = problem.expert_hours, 12 * (problem.expert_salary or Decimal(0))
    daily = expert_need(problem)
    weeks = [tuple(map(planned, starts(length, h), cycle(daily[h]))) for h in range(length)]
    payrolls = [payroll(shifts, length, problem.rules) for shifts in weeks]
    costs = tuple(rounded(each.people * salary / WEEKS_PER_YEAR, 2) for each in payrolls)
    first = problem.expert_first_shift
    if first is None:
        first = min(range(length), key=lambda hour: (payrolls[hour].people, sum(daily[hour])))
    chosen = first % length
    if violations := check_experts(problem, weeks[chosen]):
        raise RuntimeError(f"the experts' plan fails its check: {violations[0]!r}")
    return ExpertPlan(
        cost=costs[chosen],
        yearly_cost=payrolls[chosen].people * salary,
        first_shift=first,
        cost_by_first_shift=costs,
        shifts=weeks[chosen],
        people_a_day=sum(daily[chosen]),
        payroll=payrolls[chosen],
    )
