"""The crews, and their cover of each zone."""

from bot.terminal.tables import columns
from solver.staffing.problem import StaffingProblem
from solver.staffing.result import StaffingResult
from solver.values import WEEKDAYS


def describe(problem: StaffingProblem, result: StaffingResult) -> str:
    crews = [["People", "Contract", "Shift", "Days", ""]] + [
        [str(crew.count), crew.contract, crew.shift, " ".join(crew.days), crew.role or ""]
        for crew in result.crews
    ]
    cover = [["On duty / needed", *WEEKDAYS]] + [
        [
            f"{zone.label} {zone.role or ''}",
            *(f"{on}/{n}" for on, n in zip(duty, need, strict=True)),
        ]
        for zone, duty, need in zip(problem.demand, result.on_duty, result.need, strict=True)
    ]
    summary = f"{result.status}: {result.headcount} people, {result.cost:,} a week"
    if result.comparison and result.comparison.saving is not None:
        summary += f", saving about {result.comparison.saving:,.0f} on today"
    if result.shortfall_hours:
        summary += f", {result.shortfall_hours} hours short"
    return "\n\n".join([columns(crews), columns(cover), summary])
