"""Questions that take more than one of the support centre's models."""

import time
from collections.abc import Mapping, Sequence
from decimal import Decimal

from solver.documents import Problem, Result, solve
from solver.support.calls import advice
from solver.support.calls.problem import CallCentreProblem
from solver.support.calls.result import CallCentreResult, Saving, ServiceCost
from solver.support.calls.solve import solve as solve_calls
from solver.support.crews.problem import FieldCrewsProblem
from solver.support.discovery.problem import SatisfactionProblem
from solver.support.discovery.result import SatisfactionResult
from solver.support.discovery.solve import solve as discover
from solver.support.queues.problem import Target

# Crews would spend any time that they are given on their proof. All of them share this.
_CREW_SECONDS = 8
_SAVING_SECONDS = 4
# Of paid time, beyond what the calls need.
_MUCH = 0.2


def solve_promptly(problems: Sequence[Problem], *, time_limit: float = 60) -> list[Result]:
    """For someone who is waiting. A problem that comes twice is solved once."""
    end = time.monotonic() + time_limit
    distinct = [each for index, each in enumerate(problems) if each not in problems[:index]]
    crews = sum(isinstance(each, FieldCrewsProblem) for each in distinct)
    results = []
    for index, problem in enumerate(distinct):
        seconds = max(0, end - time.monotonic()) / (len(distinct) - index)
        if isinstance(problem, FieldCrewsProblem):
            seconds = min(seconds, _CREW_SECONDS / crews)
        results.append(solve(problem, time_limit=seconds))
    return [results[distinct.index(problem)] for problem in problems]


def overview(
    problems: Sequence[Problem], *, time_limit: float = 60
) -> tuple[list[Result], tuple[Saving, ...]]:
    """The plans and, if much of the agents' time is not needed, what would save it."""
    end = time.monotonic() + time_limit
    results = solve_promptly(problems, time_limit=time_limit)
    for problem, result in zip(problems, results, strict=True):
        if isinstance(problem, CallCentreProblem) and isinstance(result, CallCentreResult):
            seconds = min(_SAVING_SECONDS, end - time.monotonic())
            if advice.spare_share(result) > _MUCH:
                return results, advice.savings(problem, result, time_limit=seconds)
    return results, ()


def service_within_budget(
    problem: CallCentreProblem, weekly_budget: Decimal, *, time_limit: float = 60
) -> ServiceCost | Decimal:
    """The best service or, if the budget buys none, the least one that keeps up with the calls."""
    end = time.monotonic() + time_limit
    best = advice.best_within_budget(problem, weekly_budget, time_limit=time_limit)
    return best or advice.least_that_keeps_up(problem, time_limit=end - time.monotonic())


def priced_discovery(
    records: Sequence[Mapping[str, object]],
    centre: CallCentreProblem | None,
    *,
    time_limit: float = 60,
) -> tuple[SatisfactionResult, ServiceCost | None, Decimal | None]:
    """What the surveys show, what their target would cost, and today's cost for a year."""
    end = time.monotonic() + time_limit
    surveys = SatisfactionProblem.model_validate({"records": records})
    found = discover(surveys, time_limit=time_limit / 2)
    if centre is None or found.target is None:
        return found, None, None
    target = Target(
        share=found.target.share, within_seconds=Decimal(min(found.target.seconds, 3600))
    )
    today = solve_calls(centre, time_limit=max(0, end - time.monotonic()) / 2)
    try:
        priced = advice.cost_of_target(centre, target, time_limit=end - time.monotonic())
    except TimeoutError:
        return found, None, None
    return found, priced, today.yearly_cost if today.payroll else None
