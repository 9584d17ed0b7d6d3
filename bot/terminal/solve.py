"""`rotabot solve`. It exits 0 with a plan, 1 without one, and 2 for bad input."""

import json
import sys
from datetime import timedelta
from pathlib import Path

from bot.terminal.tables import columns
from solver import documents
from solver.roster.problem import RosterProblem
from solver.roster.result import RosterResult
from solver.staffing.problem import StaffingProblem
from solver.staffing.result import StaffingResult
from solver.values import WEEKDAYS


def solve_file(path: Path, *, as_json: bool, time_limit: float) -> int:
    try:
        with path.open("rb") as file:
            problem = documents.read_problem(file.read(documents.MAX_BYTES + 1))
    except (OSError, documents.DocumentError) as error:
        reason = f"{path}: {f'{error.strerror}.' if isinstance(error, OSError) else error}"
        print(f"rotabot: {reason}", file=sys.stderr)
        if as_json:
            print(json.dumps({"status": "invalid", "reason": reason}))
        return 2
    result = documents.solve(problem, time_limit=time_limit)
    has_plan = result.status in ("optimal", "feasible")
    if as_json:
        print(json.dumps(result.model_dump(mode="json")))
    elif not has_plan:
        print(f"{result.status}: {result.reason}")
    elif isinstance(problem, RosterProblem) and isinstance(result, RosterResult):
        print(_roster(problem, result))
    elif isinstance(problem, StaffingProblem) and isinstance(result, StaffingResult):
        print(_staffing(problem, result))
    return 0 if has_plan else 1


def _roster(problem: RosterProblem, result: RosterResult) -> str:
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


def _staffing(problem: StaffingProblem, result: StaffingResult) -> str:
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
