"""The ways to take one week's periods off."""

from itertools import combinations

from solver.days_off.problem import DaysOffProblem

# Periods from that week's Monday, in order. Those past its Sunday fall in the next week.
Block = tuple[int, ...]


def blocks(problem: DaysOffProblem) -> list[Block]:
    size = problem.periods_off
    starts = range(problem.periods if 0 < size < problem.periods else 1)
    whole = [tuple(range(start, start + size)) for start in starts]
    return list(dict.fromkeys(whole + _split(problem))) if problem.split_days_off else whole


def _split(problem: DaysOffProblem) -> list[Block]:
    """Whole days anywhere in the week, and an odd half on any other day, as Kim puts it."""
    size = problem.periods_per_day
    whole_days, halves = divmod(problem.periods_off, size)
    found = []
    for days in combinations(range(7), whole_days):
        off = [period for period in range(problem.periods) if period // size in days]
        others = [period for period in range(problem.periods) if period not in off]
        found += [tuple(sorted((*off, *half))) for half in combinations(others, halves)]
    return found


def week_with(problem: DaysOffProblem, block: Block, carried: int) -> str | None:
    """The week in which this block starts, when last week's takes its first `carried` periods.

    None if the two overlap.
    """
    if block and block[0] < carried:
        return None
    marks = ["0"] * carried + ["1"] * (problem.periods - carried)
    for period in block:
        if period < problem.periods:
            marks[period] = "0"
    return "".join(marks)


def carries(problem: DaysOffProblem, block: Block) -> int:
    """The periods that the block takes from the next week."""
    return max(0, block[-1] + 1 - problem.periods) if block else 0
