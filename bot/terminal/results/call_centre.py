"""A week of agents' shifts, with whatever else the problem asked for."""

from collections.abc import Iterator

from bot.terminal.tables import columns
from solver.support.calls.problem import CallCentreProblem
from solver.support.calls.result import CallCentreResult, PlannedShift


def describe(problem: CallCentreProblem, result: CallCentreResult) -> str:
    table = [["Shift", "People", "Staying on, hour by hour"]] + [
        [_when(s), str(s.people), " ".join(map(str, s.overtime))] for s in result.shifts
    ]
    return "\n\n".join([columns(table), "\n".join(_summary(result))])


def _when(shift: PlannedShift) -> str:
    return f"{shift.day} {shift.start_hour:02}:00" + f", {shift.hours} h" * bool(shift.hours)


def _summary(result: CallCentreResult) -> Iterator[str]:
    cost = f"{result.status}: {result.cost:,} a week"
    if result.first_shift is None:
        yield cost
    else:
        yield f"{cost}, with a shift starting at {result.first_shift}"
        yield "by first shift: " + ", ".join(f"{each:,}" for each in result.cost_by_first_shift)
    if result.payroll:
        yield f"agents on the payroll: {result.payroll.people}"
    if experts := result.experts:
        yield f"experts: {experts.payroll.people} on the payroll, {experts.cost:,} a week"
    if result.pooling:
        yield f"one central team saves {result.pooling.saving:,} a week"
    yield from (f"site {site.name}: {site.cost:,} a week" for site in result.sites)
    if result.overloads:
        yield f"hours with more work than people: {len(result.overloads)}"
    if trial := result.simulation:
        share = trial.overall.in_time
        yield (
            f"simulated: {share.mean:.1%} within {trial.target.within_seconds} s"
            f" ({share.low:.1%} to {share.high:.1%}), and {len(trial.missed)} hours miss"
        )
    if result.reason:
        yield result.reason
