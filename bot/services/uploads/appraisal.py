"""Judging a roster that the solver did not make. Only a worker imports this."""

from collections.abc import Sequence

from bot.services.uploads.audits import Appraisal
from solver.roster import checker
from solver.roster.aims import Cost, MinimumsMissed, Shortfall
from solver.roster.figures import hours
from solver.roster.gaps import GapFinder
from solver.roster.problem import Assignment, RosterProblem
from solver.roster.result import RosterResult
from solver.roster.solve import solve
from solver.roster.team import Team


def appraise(problem: RosterProblem, assignments: Sequence[Assignment]) -> Appraisal:
    team = Team(problem, assignments)
    roster = team.roster(assignments)
    wages, premiums = Cost(team).payroll(roster)
    unmet = (each.violation for each in MinimumsMissed(team).unmet(roster))
    result = RosterResult(
        status="feasible",
        start=problem.start,
        wage_cost=wages,
        premium_cost=premiums,
        shortfall_hours=hours(Shortfall(team).value(roster)),
        assignments=team.assignments(roster),
        gaps=GapFinder(team, roster).gaps(),
        unmet_minimums=tuple(dict.fromkeys(unmet)),
    )
    paid = sum(duty.paid for schedule in roster.values() for duty in schedule.planned)
    broken = [each for each in checker.violations(team, roster) if each.rule != "rotation"]
    return Appraisal(result, broken, paid)


def compare(
    problem: RosterProblem, assignments: Sequence[Assignment], *, time_limit: float
) -> tuple[Appraisal, Appraisal | None]:
    """The given roster, and the solver's for the same problem, by the same measures."""
    ours = solve(problem, time_limit=time_limit)
    has_roster = ours.status in ("optimal", "feasible")
    return appraise(problem, assignments), appraise(
        problem, ours.assignments
    ) if has_roster else None
