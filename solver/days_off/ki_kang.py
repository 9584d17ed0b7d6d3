"""Ki and Kang's seven steps for A of B weekends off.

The paper has pairs of days and counts from Sunday. Here a pair is a block of any length, named
by its first period from Monday. Z(7) is the people whose block gives them the weekend.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solver.days_off.problem import DaysOffProblem


class Round(NamedTuple):
    """A column of Figure 2: the need still open, and the blocks chosen from it."""

    left: tuple[int, ...]
    starts: tuple[int, ...]


def weekend_starts(problem: DaysOffProblem) -> list[int]:
    """The blocks that take in the whole weekend."""
    return list(range(problem.periods - problem.periods_off, problem.weekend.start + 1))


def block_starts(problem: DaysOffProblem) -> list[int]:
    """Steps 1 to 5: everybody's block in one week. Some block must take in the weekend."""
    starts = _hire(problem, swaps=0)
    weekend, owed, weeks = weekend_starts(problem), problem.weekends_owed, problem.weeks
    beyond = weeks * sum(start in weekend for start in starts) - owed * len(starts)
    if problem.objective == "even_spare" and beyond >= weeks:
        # Step 5: as many weekends as the rule can spare give way to the min-max choice.
        return _hire(problem, swaps=beyond // weeks)
    # A Friday-Saturday or Sunday-Monday pair serves only half the weekend, so the paper's total
    # can leave too few weekends off to go round. More people with the weekend off mend that.
    return starts + weekend[:1] * (-(beyond // (weeks - owed)) if beyond < 0 else 0)


def rounds(problem: DaysOffProblem, swaps: int = 0) -> Iterator[Round]:
    """Steps 1 to 3, repeated until no need is open."""
    weekend, left = weekend_starts(problem), problem.need
    owed, worked = problem.weekends_owed, problem.weeks - problem.weekends_owed
    first = []
    for _ in range(-(-owed * problem.weekend_need // max(worked, 1))):
        first += _min_max(problem, left, weekend)[:1]
        left = _after(problem, left, first[-1:])
    yield Round(problem.need, tuple(first))
    while max(left) > 0:
        chosen = _min_max(problem, left, range(problem.periods))
        if all(left[period] <= 0 for period in problem.weekend):
            chosen = chosen[:swaps] or _min_max(problem, left, weekend)[:1]
            swaps -= sum(start not in weekend for start in chosen)
        yield Round(left, tuple(chosen))
        left = _after(problem, left, chosen)


def deal(problem: DaysOffProblem, starts: Sequence[int]) -> list[list[int]]:
    """Steps 6 and 7: each person's block in each week."""
    weekend, people, weeks = weekend_starts(problem), range(len(starts)), problem.weeks
    free = sorted(start for start in starts if start in weekend)
    others = sorted((start for start in starts if start not in weekend), reverse=True)
    # Step 6: the weekends go round the people in turn.
    off = [
        [(week * len(free) + turn) % len(people) for turn in range(len(free))]
        for week in range(weeks)
    ]
    dealt: list[list[int]] = [[] for _ in people]
    for week in range(weeks):
        before, now, after = (set(off[(week + step) % weeks]) for step in (-1, 0, 1))
        # Step 7: the latest blocks go to those off next weekend, first to those off the last.
        waiting = sorted(
            (person not in after, person not in before, person)
            for person in people
            if person not in now
        )
        order = off[week] + [person for *_, person in waiting]
        for person, start in zip(order, free + others, strict=True):
            dealt[person].append(start)
    return dealt


def _hire(problem: DaysOffProblem, swaps: int) -> list[int]:
    starts = [start for each in rounds(problem, swaps) for start in each.starts]
    # Step 4: several blocks at once can overshoot, so the last chosen go again.
    return starts[: len(starts) + max(_after(problem, problem.need, starts))]


def _min_max(problem: DaysOffProblem, left: Sequence[int], among: Sequence[int]) -> list[int]:
    """Step 2 (b) to (d): least largest need, least sum, then all that do not overlap."""
    ring, size, periods = [*left, *left], problem.periods_off, problem.periods
    ranks = {start: (max(block := ring[start : start + size]), sum(block)) for start in among}
    best = min(ranks.values())
    chosen: list[int] = []
    # The paper's largest index first: Saturday back to Monday, and Sunday last.
    for start in sorted(among, key=lambda start: -((start + problem.periods_per_day) % periods)):
        apart = all(size <= (start - other) % periods <= periods - size for other in chosen)
        if ranks[start] == best and apart:
            chosen.append(start)
    return chosen


def _after(problem: DaysOffProblem, left: Sequence[int], starts: Sequence[int]) -> tuple[int, ...]:
    """Step 3. Need may fall below zero."""
    periods, size = problem.periods, problem.periods_off
    return tuple(
        need - sum((period - start) % periods >= size for start in starts)
        for period, need in enumerate(left)
    )
