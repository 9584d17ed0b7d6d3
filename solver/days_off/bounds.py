"""Burns and Carter's three lower bounds on the headcount."""

from collections.abc import Sequence
from typing import Literal

from solver.days_off.problem import DaysOffProblem
from solver.days_off.result import Proof

Sum = Literal["busiest_period", "total_need", "weekends", "periods"]


def lower_bounds(problem: DaysOffProblem) -> tuple[Proof, ...]:
    """The simplest first. A bound is left out where nobody could work its periods."""
    every = range(problem.periods)
    sums: list[tuple[Sum, Sequence[int], int, int]] = [
        ("busiest_period", [max(every, key=problem.need.__getitem__)], 1, 1),
        ("total_need", every, 1, problem.periods_worked),
    ]
    if problem.weekends_off:
        busiest = max(problem.weekend, key=problem.need.__getitem__)
        sums.append(("weekends", [busiest], problem.weeks, problem.weeks - problem.weekends_owed))
    return tuple(counting_proof(problem, *each) for each in sums if each[-1])


def counting_proof(
    problem: DaysOffProblem, kind: Sum, periods: Sequence[int], weeks: int, most_each: int
) -> Proof:
    need = weeks * sum(problem.need[period] for period in periods)
    return Proof(
        kind=kind,
        people=-(-need // most_each),
        periods=tuple(periods),
        weeks=weeks,
        need=need,
        most_each=most_each,
    )


def binding(problem: DaysOffProblem) -> Proof:
    return max(lower_bounds(problem), key=lambda bound: bound.people)
