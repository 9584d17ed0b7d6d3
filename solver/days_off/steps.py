"""The lawful weeks, as steps between what a person can bring into a Monday.

Every rule but the count of weekends is kept here, so any closed walk of steps is a lawful line.
A state remembers only what a rule in force asks about, which keeps the states few.
"""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from solver.days_off.blocks import blocks, carries, week_with
from solver.days_off.lines import has_weekend_off, working_days
from solver.days_off.problem import DaysOffProblem


class State(NamedTuple):
    # The periods off that last week's block takes from this one.
    carried: int = 0
    periods_in_a_row: int = 0
    days_in_a_row: int = 0
    # Worked so far in a calendar week that did not start on Monday.
    periods_this_week: int = 0
    days_this_week: int = 0


class Step(NamedTuple):
    before: State
    after: State
    ordinary: str
    # With any overtime.
    worked: str
    weekend_off: bool


def lawful_steps(
    problem: DaysOffProblem, *, stretch: int | None = None, overtime: int = 0
) -> list[Step]:
    """`stretch` limits the periods in a row, and `overtime` the periods off worked in a week."""
    choices = blocks(problem)
    # Every lawful line can be followed from one of these, and soon reaches its true states.
    waiting = [
        State(carried, days_in_a_row=days)
        for carried in range(max(problem.periods_off, 1))
        for days in range((problem.rules.min_days_in_a_row or 0) + 1)
    ]
    seen, steps = set(waiting), []
    for before in waiting:
        for block in choices:
            ordinary = week_with(problem, block, before.carried)
            if ordinary is None or (counts := _week_counts(problem, before, ordinary)) is None:
                continue
            for worked in _overtime_choices(ordinary, overtime):
                if (runs := _runs(problem, before, worked, stretch)) is None:
                    continue
                after = State(carries(problem, block), *runs, *counts)
                steps.append(
                    Step(before, after, ordinary, worked, has_weekend_off(problem, worked))
                )
                if after not in seen:
                    seen.add(after)
                    waiting.append(after)
    return _repeatable(steps)


def _overtime_choices(week: str, most: int) -> Iterator[str]:
    yield week
    for count in range(1, most + 1):
        for called in combinations((at for at, mark in enumerate(week) if mark == "0"), count):
            yield "".join("1" if at in called else mark for at, mark in enumerate(week))


def _runs(
    problem: DaysOffProblem, before: State, week: str, stretch: int | None
) -> tuple[int, int] | None:
    """The periods and days in a row at the end of the week. None if a run breaks a rule."""
    periods = days = 0
    if stretch is not None:
        runs = _lengths(before.periods_in_a_row, week)
        if max(runs) > stretch:
            return None
        periods = runs[-1]
    most, fewest = problem.rules.max_days_in_a_row, problem.rules.min_days_in_a_row or 0
    if most is not None or fewest:
        runs = _lengths(before.days_in_a_row, working_days(problem, week))
        if (most is not None and max(runs) > most) or any(0 < run < fewest for run in runs[:-1]):
            return None
        days = min(runs[-1], fewest) if most is None else runs[-1]
    return periods, days


def _lengths(brought: int, week: str) -> list[int]:
    first, *others = map(len, week.split("0"))
    return [brought + first, *others]


def _week_counts(problem: DaysOffProblem, before: State, week: str) -> tuple[int, int] | None:
    """The periods and days of the calendar week still open on Sunday night. None past a cap."""
    turn = problem.week_start or problem.periods
    closing, opening = week[:turn], week[turn:]
    periods = days = 0
    if (cap := problem.rules.max_periods_per_week) is not None:
        if before.periods_this_week + closing.count("1") > cap:
            return None
        periods = opening.count("1")
    if (cap := problem.rules.max_days_per_week) is not None:
        if before.days_this_week + working_days(problem, closing).count("1") > cap:
            return None
        days = working_days(problem, opening).count("1")
    return periods, days


def _repeatable(steps: list[Step]) -> list[Step]:
    """Without the steps that nothing leads to, or that lead nowhere."""
    while True:
        live = {step.before for step in steps} & {step.after for step in steps}
        kept = [step for step in steps if step.before in live and step.after in live]
        if len(kept) == len(steps):
            return kept
        steps = kept
