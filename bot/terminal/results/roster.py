"""A named roster, a table a week."""

from datetime import timedelta

from bot.terminal.tables import columns
from solver.roster.problem import RosterProblem
from solver.roster.result import RosterResult


def describe(problem: RosterProblem, result: RosterResult) -> str:
    shifts = {(row.employee, row.date): row.shift for row in result.assignments}
    days = [problem.start + timedelta(days=day) for day in range(problem.days)]
    weeks = [
        columns(
            [["", *(f"{day:%a %d %b}" for day in week)]]
            + [
                [one.name, *(shifts.get((one.name, day), "·") for day in week)]
                for one in problem.staff
            ]
        )
        for week in (days[first : first + 7] for first in range(0, len(days), 7))
    ]
    summary = [
        f"{result.status}: wages {result.wage_cost:,}, {result.shortfall_hours} hours short",
        *(f"{stage.name}: {stage.value} (bound {stage.bound})" for stage in result.stages),
        *(
            f"short: {gap.start:%a %d %b %H:%M}-{gap.end:%H:%M}, {gap.missing} of {gap.need}"
            f" {gap.role or 'people'} ({gap.cause.replace('_', ' ')})"
            for gap in result.gaps
        ),
        *(f"{v.employee}: {v.rule} is {v.limit}, gets {v.actual}" for v in result.unmet_minimums),
    ]
    return "\n\n".join([*weeks, "\n".join(summary)])
