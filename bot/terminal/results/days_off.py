"""A rotation, a line a person."""

from bot.terminal.tables import columns
from solver.days_off.lines import weeks_of
from solver.days_off.problem import DaysOffProblem
from solver.days_off.result import DaysOffResult

_MARKS = str.maketrans("10", "W·")


def describe(problem: DaysOffProblem, result: DaysOffResult) -> str:
    lines = [
        [str(number), *weeks_of(problem, line.translate(_MARKS))]
        for number, line in enumerate(result.rotation, start=1)
    ]
    summary = [
        f"{result.status}: {result.headcount} people (the paper's method:"
        f" {result.heuristic_headcount}), longest stretch {result.longest_stretch}",
        f"idle periods: {result.idle_total}, short: {result.short_total}",
    ]
    if result.off_each_weekend is not None:
        summary.append(f"off each weekend: {result.off_each_weekend}")
    return "\n\n".join(filter(None, [columns(lines), "\n".join(summary)]))
