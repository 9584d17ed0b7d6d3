"""The questions that Kim leaves open: are part-timers, overtime or split days off cheaper?"""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Literal

from solver.days_off import lines
from solver.days_off.aims import Aim
from solver.days_off.model import Plan, RotationModel, Task
from solver.days_off.part_time import PartTimeModel
from solver.days_off.pricing import check_option, overtime_limit, rates, weekly_cost
from solver.days_off.problem import DaysOffProblem
from solver.days_off.result import Option
from solver.days_off.search import Search
from solver.days_off.sizing import Size
from solver.mip import Term, total
from solver.roster.figures import common_step, rounded


def all_full_time(
    problem: DaysOffProblem, kind: Literal["full_time", "split_days_off"], size: Size
) -> Option:
    """Everybody costs the same, so the fewest people are the cheapest."""
    if size.rotation is None or size.bound is None:
        return Option(kind=kind, status=size.status)
    each = rates(problem).ordinary * problem.periods_worked
    option = Option(kind=kind, status=size.status, rotation=size.rotation)
    return _priced(problem, option, size.bound * each)


def with_extra_work(
    problem: DaysOffProblem,
    kind: Literal["part_time", "overtime"],
    full_time: tuple[str, ...] | None,
    *,
    deadline: float,
    threads: int,
) -> Option:
    """The least cost, and at that cost the fewest people."""
    task = Task(problem, overtime=overtime_limit(problem) if kind == "overtime" else 0)
    start = None if full_time is None else Plan.without_overtime(full_time)
    model = PartTimeModel if kind == "part_time" else RotationModel
    search = Search(task, start, deadline=deadline, threads=threads, model=model)
    cost, unit = _cost(problem)
    bound = search.minimise(cost, 0)
    if search.plan is None:
        return Option(kind=kind, status="infeasible" if bound == math.inf else "timeout")
    search.prefer(_EVERYBODY, max(problem.need))
    plan = search.plan
    overtime = tuple(map(_called_in, plan.lines, plan.worked)) if kind == "overtime" else ()
    option = Option(
        kind=kind,
        status="optimal" if search.proved else "feasible",
        rotation=plan.lines,
        overtime=overtime,
        part_timers=plan.part_timers,
    )
    return _priced(problem, option, int(bound) * unit / problem.weeks)


def _priced(problem: DaysOffProblem, option: Option, bound: Fraction) -> Option:
    option = option.model_copy(
        update={
            "cost": rounded(weekly_cost(problem, option)),
            "bound": rounded(bound),
            "headcount": len(option.rotation) + len(option.part_timers),
            "extra": lines.on_duty(problem, option.overtime + option.part_timers),
        }
    )
    if violations := check_option(problem, option):
        raise RuntimeError(f"the {option.kind} plan fails its check: {violations[0]!r}")
    return option


def _cost(problem: DaysOffProblem) -> tuple[Aim, Fraction]:
    """The cycle's wages as a whole number, and the money that 1 stands for."""
    pay = rates(problem)
    unit = common_step(pay)
    ordinary, overtime, part_time = (int(rate / unit) for rate in pay)
    full_timer = ordinary * problem.weeks * problem.periods_worked

    def term(model: RotationModel) -> Term:
        if isinstance(model, PartTimeModel):
            return full_timer * model.people + part_time * model.part_time
        called_in = total(
            periods * people
            for arc, people in zip(model.network.arcs, model.flow, strict=True)
            if (periods := lines.difference(arc.step.ordinary, arc.step.worked))
        )
        return full_timer * model.people + overtime * called_in

    def value(_: Task, plan: Plan) -> int:
        called_in = _periods(plan.worked) - _periods(plan.lines)
        extra = overtime * called_in + part_time * _periods(plan.part_timers)
        return full_timer * len(plan.lines) + extra

    return Aim(term, value), unit


def _periods(rotation: Sequence[str]) -> int:
    return "".join(rotation).count("1")


def _called_in(line: str, worked: str) -> str:
    return f"{int(line, 2) ^ int(worked, 2):0{len(line)}b}"


_EVERYBODY = Aim(
    lambda model: model.people + (model.part_timers if isinstance(model, PartTimeModel) else 0),
    lambda _, plan: len(plan.lines) + len(plan.part_timers),
)
