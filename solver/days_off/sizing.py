"""The fewest people that cover the need, or the rules that let no number of them do it."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from operator import or_
from typing import NamedTuple

from solver.days_off.aims import HEADCOUNT
from solver.days_off.bounds import binding
from solver.days_off.checker import check
from solver.days_off.heuristics import heuristic_rotation
from solver.days_off.model import Plan, Task
from solver.days_off.problem import DaysOffProblem, Rule
from solver.days_off.search import Search
from solver.days_off.steps import State, lawful_steps
from solver.values import Status


class Size(NamedTuple):
    status: Status
    # Lines for the fewest people found, and the least that they could be.
    rotation: tuple[str, ...] | None = None
    bound: int | None = None


def unstaffed(problem: DaysOffProblem) -> DaysOffProblem:
    nobody = {"staff": None, "previous": (), "change_week": 0, "team": (), "role_need": ()}
    return problem.model_copy(update=nobody)


def smallest(
    problem: DaysOffProblem, guess: Sequence[str] | None = None, *, deadline: float, threads: int
) -> Size:
    """The staff plays no part. A lawful `guess`, or else the heuristic's, is the one to beat."""
    problem = unstaffed(problem)
    if guess is None:
        guess = heuristic_rotation(problem, deadline)
    lawful = guess is not None and not check(problem, guess)
    if not lawful and not can_be_staffed(problem):
        return Size("infeasible")
    start = Plan.without_overtime(tuple(guess or ())) if lawful else None
    search = Search(Task(problem), start, deadline=deadline, threads=threads)
    bound = int(search.minimise(HEADCOUNT, binding(problem).people))
    if search.plan is None:
        return Size("timeout", None, bound)
    if violations := check(problem, search.plan.lines):
        raise RuntimeError(f"the rotation fails its check: {violations[0]!r}")
    return Size("optimal" if search.proved else "feasible", search.plan.lines, bound)


def can_be_staffed(problem: DaysOffProblem) -> bool:
    """Whether lawful lines exist, and enough people on them would cover the need."""
    wanted = int("".join("1" if need else "0" for need in problem.need), 2)
    if not wanted and not problem.people:
        return True
    if not problem.has_days:
        # Such a ring has no other rule, and may be long.
        return not wanted or problem.periods_off < problem.periods
    return any(not wanted & ~workable for workable in accumulate(_workable(problem), or_))


def rules_at_fault(problem: DaysOffProblem) -> tuple[Rule, ...]:
    """Rules that leave no rotation between them, with none to spare."""
    rules: tuple[Rule, ...] = (*problem.limits[::-1], "weekends_off")
    needed: list[Rule] = []
    for rule in rules:
        if can_be_staffed(lifted := without(problem, rule)):
            needed.insert(0, rule)
        else:
            problem = lifted
    return tuple(needed) or ("periods_off",)


def without(problem: DaysOffProblem, rule: Rule) -> DaysOffProblem:
    """The problem with that rule lifted. The cycle keeps its length."""
    if rule == "periods_off":
        return problem.model_copy(update={"split_days_off": True})
    if rule == "weekends_off":
        none_owed = problem.weekends_off and problem.weekends_off.model_copy(update={"at_least": 0})
        return problem.model_copy(update={"weekends_off": none_owed})
    return problem.model_copy(update={"rules": problem.rules.model_copy(update={rule: None})})


def _workable(problem: DaysOffProblem) -> Iterator[int]:
    """For each state that a lawful line returns to, the periods such lines work, as bits."""
    leaving: dict[State, list[tuple[State, bool, int]]] = {}
    for step in lawful_steps(problem):
        move = step.after, step.weekend_off, int(step.worked, 2)
        leaving.setdefault(step.before, []).append(move)
    for home in leaving:
        reached = {(home, 0): 0}
        for _ in range(problem.weeks):
            before, reached = reached, {}
            for (state, had), periods in before.items():
                for after, weekend_off, worked in leaving[state]:
                    key = after, min(had + weekend_off, problem.weekends_owed)
                    reached[key] = reached.get(key, 0) | periods | worked
        if (home, problem.weekends_owed) in reached:
            yield reached[home, problem.weekends_owed]
