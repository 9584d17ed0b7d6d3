"""The best shifts for a call centre, with whatever comparisons and simulation it asks for."""

import time
from collections.abc import Iterator, Sequence
from fractions import Fraction

from solver.support.calls.agents import Effort, plan_agents
from solver.support.calls.experts import plan_experts
from solver.support.calls.need import by_day
from solver.support.calls.payroll import payroll
from solver.support.calls.problem import CallCentreProblem
from solver.support.calls.result import WEEKS_PER_YEAR, CallCentreResult, OverloadedHour
from solver.support.calls.shifts import day_and_hour, on_duty
from solver.support.calls.teams import compare_pooling, compare_sites
from solver.support.calls.trial import Tried, try_out
from solver.support.calls.workload import agent_work
from solver.values import HOURS_PER_WEEK

# Kept back from the simulation, which may use all that it gets, to count the payroll.
_RESERVE = 0.05


def solve(
    problem: CallCentreProblem, *, time_limit: float = 60, threads: int = 1
) -> CallCentreResult:
    deadline = time.monotonic() + time_limit
    effort = Effort(deadline - time_limit * _RESERVE, threads)
    if (plan := plan_agents(problem, effort)) is None:
        return CallCentreResult(status="timeout", reason="No plan was found within the time limit.")
    experts = plan_experts(problem)
    pooling, sites = compare_pooling(problem, effort), compare_sites(problem, effort)
    tried = try_out(problem, plan, effort) if problem.simulation else Tried(plan, None)
    plan = tried.plan
    unfinished = {
        "the sweep over start hours": not plan.proved,
        "the comparison of regions": bool(problem.regions) and pooling is None,
        "the comparison of sites": len(sites) < len(problem.sites),
        "the simulation": problem.simulation is not None and tried.simulation is None,
    }
    cut = ", ".join(part for part, is_cut in unfinished.items() if is_cut)
    there = on_duty(plan.shifts, problem.shift_hours)
    loads = [*map(agent_work(problem).load, range(HOURS_PER_WEEK))]
    return CallCentreResult(
        status="optimal" if plan.proved else "feasible",
        cost=plan.pay.total,
        bound=plan.bound,
        ordinary_cost=plan.pay.ordinary,
        overtime_cost=plan.pay.overtime,
        yearly_cost=plan.pay.total * WEEKS_PER_YEAR,
        first_shift=plan.first_shift,
        cost_by_first_shift=plan.cost_by_first_shift,
        shifts=plan.shifts,
        load=by_day([round(float(load), 2) for load in loads]),
        need=by_day(plan.need),
        on_duty=by_day(there),
        overloads=tuple(_overloads(loads, there, Fraction(problem.shrinkage))),
        payroll=payroll(plan.shifts, problem.shift_hours, problem.rules, deadline),
        experts=experts,
        pooling=pooling,
        sites=sites,
        simulation=tried.simulation,
        staff_up=tried.staff_up,
        reason=f"The time limit cut short {cut}." if cut else None,
    )


def _overloads(
    loads: Sequence[Fraction], there: Sequence[int], shrinkage: Fraction
) -> Iterator[OverloadedHour]:
    for when, (load, people) in enumerate(zip(loads, there, strict=True)):
        if load and load >= (on_phones := people * (1 - shrinkage)):
            day, hour = day_and_hour(when)
            yield OverloadedHour(
                day=day, hour=hour, load=round(float(load), 2), on_phones=float(on_phones)
            )
