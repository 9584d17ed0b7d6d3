"""Field crews by region and month."""

from collections import defaultdict

from bot.terminal.tables import columns
from solver.support.crews.problem import FieldCrewsProblem
from solver.support.crews.result import FieldCrewsResult


def describe(problem: FieldCrewsProblem, result: FieldCrewsResult) -> str:
    people = defaultdict(list)
    for month in result.plan:
        for crew in month.crews:
            people[f"{month.region} {crew.job}"].append(str(crew.headcount))
    table = [["Month", *map(str, range(1, 13))], *([name, *row] for name, row in people.items())]
    summary = [f"{result.status}: {result.cost:,} a year"]
    if result.never_shrink:
        summary.append(f"never shrinking costs {result.never_shrink.price:,} of that")
    if result.neighbours:
        summary.append(f"help between neighbours saves {result.neighbours.saving:,}")
    return "\n\n".join([columns(table), "\n".join(summary)])
