"""The best rotation for a days-off problem."""

import time
from collections.abc import Sequence

from solver.days_off import roles
from solver.days_off.arrange import arrange, covering
from solver.days_off.bounds import lower_bounds
from solver.days_off.checker import check
from solver.days_off.deal import deal
from solver.days_off.heuristics import heuristic_rotation
from solver.days_off.lines import longest_run
from solver.days_off.model import Task
from solver.days_off.problem import DaysOffProblem
from solver.days_off.proof import why_not_fewer
from solver.days_off.repair import repair
from solver.days_off.report import report
from solver.days_off.result import DaysOffResult
from solver.days_off.sizing import can_be_staffed, rules_at_fault, smallest
from solver.days_off.tailor import tailor


def solve(problem: DaysOffProblem, *, time_limit: float = 60, threads: int = 1) -> DaysOffResult:
    deadline = time.monotonic() + time_limit
    guess = heuristic_rotation(problem, deadline - time_limit / 2)
    return _exact(problem, guess, deadline, threads).model_copy(
        update={
            "heuristic_headcount": None if guess is None else len(guess),
            "heuristic_longest_stretch": None if guess is None else longest_run(guess),
            "lower_bounds": lower_bounds(problem),
        }
    )


def _exact(
    problem: DaysOffProblem, guess: Sequence[str] | None, deadline: float, threads: int
) -> DaysOffResult:
    if not can_be_staffed(problem):
        return _infeasible(problem)
    size = smallest(problem, guess or (), deadline=deadline, threads=threads)
    best = None if size.rotation is None else _best(problem, size.rotation, deadline, threads)
    if best is None or size.rotation is None or size.bound is None:
        reason = "No rotation was found within the time limit."
        return DaysOffResult(status="timeout", bound=size.bound, reason=reason)
    rotation, proved = best
    if violations := check(problem, rotation):
        raise RuntimeError(f"the rotation fails its check: {violations[0]!r}")
    # Staff that covers the need is itself a size that does.
    result = report(problem, rotation, size.status if proved else "feasible")
    fewest = len(size.rotation) if result.short_total else min(len(size.rotation), len(rotation))
    proof = why_not_fewer(problem, size.bound, deadline=deadline, threads=threads)
    return result.model_copy(update={"fewest_people": fewest, "bound": size.bound, "proof": proof})


def _best(
    problem: DaysOffProblem, fewest: Sequence[str], deadline: float, threads: int
) -> tuple[tuple[str, ...], bool] | None:
    """The rotation, and whether it is proved best."""
    # Half of the time is kept for fitting the lines to a team.
    end, deadline = deadline, (time.monotonic() + deadline) / 2 if problem.team else deadline
    people = len(fewest) if problem.people is None else problem.people
    search = covering(Task(problem, people), fewest, deadline=deadline, threads=threads)
    if search.plan is None:
        return None
    proved = search.proved
    if staying := len(problem.previous):
        rotation, least = repair(problem, search.plan.lines, deadline=deadline, threads=threads)
        proved &= least
        # The other aims are left to the new hires.
        hires = Task(problem, people - staying, pinned=rotation[:staying])
        search = covering(hires, rotation[staying:], deadline=deadline, threads=threads)
    arrange(search, len(fewest))
    assert search.plan is not None
    rotation, proved = search.task.pinned + search.plan.lines, proved and search.proved
    if not problem.team:
        return rotation, proved
    if not staying:
        rotation = deal(problem, rotation, deadline=end, threads=threads)
    fitted = tailor(problem, rotation, deadline=end, threads=threads)
    # Redrawn lines may give up some of the aims, and a role left short is not proved so.
    return fitted, proved and fitted == rotation and not roles.shortage(problem, fitted)


def _infeasible(problem: DaysOffProblem) -> DaysOffResult:
    rules = rules_at_fault(problem)
    if rules == ("periods_off",):
        reason = "periods_off takes the whole week, so nobody can work."
    else:
        reason = (
            f"With {problem.periods_off} of {problem.periods} periods off, no number of people"
            f" can keep {' together with '.join(rules)} and cover the need."
        )
    return DaysOffResult(status="infeasible", at_fault=rules, reason=reason)
