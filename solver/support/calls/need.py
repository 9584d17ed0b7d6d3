"""The people who must be on duty in each hour of the week, counted from Monday's midnight."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate
from typing import TypeVar

from solver.support.calls.problem import CallCentreProblem
from solver.support.calls.workload import Workload, agent_work, expert_work
from solver.support.queues.erlang import agents_needed
from solver.values import HOURS_PER_WEEK

_Value = TypeVar("_Value")

# A plan, its check and its comparisons all ask about the same hours.
_agents_needed = lru_cache(maxsize=4096)(agents_needed)


def hourly_need(problem: CallCentreProblem) -> Iterator[int]:
    """Hour by hour, so that a caller with a deadline can stop."""
    work, minimum = agent_work(problem), problem.min_on_duty
    for hour in range(HOURS_PER_WEEK):
        people = math.ceil(_on_phones(problem, work, hour) / (1 - Fraction(problem.shrinkage)))
        yield max(people, minimum[hour // 24][hour % 24]) if minimum else people


def expert_need(problem: CallCentreProblem) -> list[list[int]]:
    """For each first start hour, each shift of a day: enough for its busiest weekday's work."""
    length = problem.expert_hours
    loads = [*map(expert_work(problem).load, range(HOURS_PER_WEEK + length))]
    done = [*accumulate(loads, initial=Fraction(0))]
    need = [math.ceil((done[h + length] - done[h]) / length) for h in range(HOURS_PER_WEEK)]
    return [[max(need[start::24]) for start in range(first, 24, length)] for first in range(length)]


def hourly_expert_need(problem: CallCentreProblem) -> list[int]:
    """Where shifts overlap: enough for each hour's own work."""
    return [*map(math.ceil, map(expert_work(problem).load, range(HOURS_PER_WEEK)))]


def by_day(hours: Sequence[_Value]) -> tuple[tuple[_Value, ...], ...]:
    return tuple(tuple(hours[first : first + 24]) for first in range(0, HOURS_PER_WEEK, 24))


def _on_phones(problem: CallCentreProblem, work: Workload, hour: int) -> Fraction | int:
    if problem.target is None or problem.handle_seconds is None:
        level = 1 if problem.service_level is None else Fraction(problem.service_level)
        return level * work.load(hour) / Fraction(problem.max_occupancy)
    return _agents_needed(
        tuple(work.loads_within(hour)),
        float(problem.handle_seconds),
        problem.target,
        patience_seconds=float(problem.patience_seconds) if problem.patience_seconds else None,
        max_occupancy=float(problem.max_occupancy),
    )
