"""A finished plan tried against simulated callers, and raised where it misses."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from solver.support.calls.agents import AgentPlan, Effort, need_within, plan_agents
from solver.support.calls.need import by_day
from solver.support.calls.problem import CallCentreProblem, Trial
from solver.support.calls.result import PlannedShift, StaffUp
from solver.support.calls.shifts import on_duty
from solver.support.calls.workload import agent_work
from solver.support.queues.problem import QueueWeek, Target
from solver.support.queues.result import HourService, Simulation
from solver.support.queues.simulation import simulate_week
from solver.values import HOURS_PER_WEEK, WEEKDAYS

MAX_ROUNDS = 30


class Tried(NamedTuple):
    plan: AgentPlan
    simulation: Simulation | None
    staff_up: StaffUp | None = None


def simulate(
    problem: CallCentreProblem, shifts: Sequence[PlannedShift], deadline: float = math.inf
) -> Simulation | None:
    """As the problem's `simulation` asks, or by its defaults. None if the deadline passes."""
    if problem.handle_seconds is None:
        raise ValueError("a simulation needs handle_seconds, the mean length of a call")
    trial, present = problem.simulation or Trial(), 1 - problem.shrinkage
    week = QueueWeek(
        calls=agent_work(problem).calls(problem.handle_seconds),
        on_phones=[float(people * present) for people in on_duty(shifts, problem.shift_hours)],
        handle_seconds=float(problem.handle_seconds),
        patience_seconds=float(problem.patience_seconds) if problem.patience_seconds else None,
    )
    target = trial.target or problem.target or Target()
    return simulate_week(
        week, target, seed=trial.seed, replications=trial.replications, deadline=deadline
    )


def try_out(problem: CallCentreProblem, plan: AgentPlan, effort: Effort) -> Tried:
    before = simulate(problem, plan.shifts, effort.deadline)
    if before is None or not (problem.simulation and problem.simulation.staff_up):
        return Tried(plan, before)
    queued = problem.model_copy(update={"service_level": None, "target": before.target})
    by_formula = need_within(queued, effort) or plan.need
    minimum = [people for day in problem.min_on_duty or () for people in day]
    minimum = minimum or [0] * HOURS_PER_WEEK
    latest, simulation, rounds = plan, before, 0
    while simulation.missed and rounds < MAX_ROUNDS:
        raised = _raised(
            minimum, on_duty(latest.shifts, problem.shift_hours), by_formula, simulation
        )
        better = plan_agents(problem.model_copy(update={"min_on_duty": by_day(raised)}), effort)
        if better is None or not (again := simulate(problem, better.shifts, effort.deadline)):
            break
        minimum, latest, simulation, rounds = raised, better, again, rounds + 1
    outcome = StaffUp(
        min_on_duty=by_day(minimum),
        extra_cost=latest.pay.total - plan.pay.total,
        hours_missed_before=len(before.missed),
        rounds=rounds,
        passed=not simulation.missed,
    )
    return Tried(latest, simulation, outcome)


def _raised(
    minimum: Sequence[int], there: Sequence[int], by_formula: Sequence[int], simulation: Simulation
) -> list[int]:
    missed = {WEEKDAYS.index(each.day) * 24 + each.hour: each for each in simulation.missed}
    # Hours that are short by the formula go first: the rest may only have inherited their queue.
    wanted = {hour: by_formula[hour] for hour in missed if there[hour] < by_formula[hour]} or {
        hour: there[hour] + _step(there[hour], service, simulation.target)
        for hour, service in missed.items()
    }
    return [wanted.get(hour, people) for hour, people in enumerate(minimum)]


def _step(people: int, service: HourService, target: Target) -> int:
    """Each further square root of a team cuts its failures several times over."""
    excess = (1 - service.in_time.mean) / float(1 - target.share)
    if target.max_abandoned:
        excess = max(excess, service.abandoned.mean / float(target.max_abandoned))
    return max(1, round(math.sqrt(people) * math.log(max(excess, 1)) / 2))
