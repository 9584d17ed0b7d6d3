"""What can be read from lines alone. A line repeats, so its end joins its start."""

from collections import Counter
from collections.abc import Iterable, Sequence

from solver.days_off.problem import DaysOffProblem
from solver.days_off.result import Table


def line_from_starts(problem: DaysOffProblem, starts: Sequence[int]) -> str:
    """The line whose block of periods off starts at these periods, one for each week."""
    marks = ["1"] * (len(starts) * problem.periods)
    for week, start in enumerate(starts):
        for offset in range(start, start + problem.periods_off):
            marks[(week * problem.periods + offset) % len(marks)] = "0"
    return "".join(marks)


def weeks_of(problem: DaysOffProblem, line: str) -> list[str]:
    return [line[first : first + problem.periods] for first in range(0, len(line), problem.periods)]


def working_days(problem: DaysOffProblem, line: str) -> str:
    size = problem.periods_per_day
    return "".join(max(line[first : first + size]) for first in range(0, len(line), size))


def turned(line: str, first: int) -> str:
    return line[first:] + line[:first]


def runs(line: str) -> list[int]:
    """The lengths of the runs of work."""
    return [len(run) for run in turned(line, max(line.find("0"), 0)).split("0") if run]


def longest_run(lines: Iterable[str]) -> int:
    return max((run for line in set(lines) for run in runs(line)), default=0)


def has_weekend_off(problem: DaysOffProblem, week: str) -> bool:
    return problem.has_days and "1" not in week[problem.weekend.start :]


def weekends_off(problem: DaysOffProblem, line: str) -> int:
    return sum(has_weekend_off(problem, week) for week in weeks_of(problem, line))


def off_by_weekend(problem: DaysOffProblem, lines: Iterable[str]) -> list[int]:
    off = [0] * problem.weeks
    for line, people in Counter(lines).items():
        for index, week in enumerate(weeks_of(problem, line)):
            off[index] += people * has_weekend_off(problem, week)
    return off


def on_duty(problem: DaysOffProblem, lines: Iterable[str]) -> Table:
    table = [[0] * problem.periods for _ in range(problem.weeks)]
    for line, people in Counter(lines).items():
        for index, mark in enumerate(line):
            table[index // problem.periods][index % problem.periods] += people * (mark == "1")
    return tuple(map(tuple, table))


def spare(problem: DaysOffProblem, lines: Iterable[str]) -> list[int]:
    """People on duty less the need, in each period of the cycle."""
    weeks = on_duty(problem, lines)
    return [there - need for week in weeks for there, need in zip(week, problem.need, strict=True)]


def shortage(problem: DaysOffProblem, lines: Iterable[str]) -> int:
    return sum(max(0, -people) for people in spare(problem, lines))


def with_overtime(line: str, overtime: str) -> str:
    return "".join(map(max, line, overtime))


def difference(line: str, other: str) -> int:
    return (int(line, 2) ^ int(other, 2)).bit_count()
