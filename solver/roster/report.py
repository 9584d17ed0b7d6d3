"""A roster as a result: checked, with every figure worked out again from its assignments."""

from collections.abc import Mapping
from fractions import Fraction

from solver.roster import checker
from solver.roster.aims import COST_ALLOWANCE, Aim, Cost, MinimumsMissed, Shortfall
from solver.roster.aims.wishes import is_granted
from solver.roster.figures import hours
from solver.roster.gaps import GapFinder
from solver.roster.person import Roster
from solver.roster.result import RosterResult
from solver.roster.standing import stage
from solver.roster.team import Team

_LEAST_SECONDS, _SECONDS_A_PERSON_DAY = 0.25, 0.00005


def report(
    team: Team, roster: Roster, bounds: Mapping[Aim, Fraction], proved: bool
) -> RosterResult:
    assignments = team.assignments(roster)
    roster = team.roster(assignments)
    if broken := checker.violations(team, roster):
        raise RuntimeError(f"the solver's roster breaks a rule: {broken[0]!r}")
    stages = tuple(stage(aim, aim.value(roster), bound) for aim, bound in bounds.items())
    penalty = stages[0] if team.problem.priority == "penalty" else None
    granted = [is_granted(roster[one], *wish) for one in team.people for wish in one.wishes]
    unmet = (unmet.violation for unmet in MinimumsMissed(team).unmet(roster))
    wages, premiums = Cost(team).payroll(roster)
    return RosterResult(
        status="optimal" if proved else "feasible",
        start=team.problem.start,
        wage_cost=wages,
        premium_cost=premiums,
        shortfall_hours=hours(Shortfall(team).value(roster)),
        assignments=assignments,
        gaps=GapFinder(team, roster).gaps(),
        unmet_minimums=tuple(dict.fromkeys(unmet)),
        wishes_met=sum(granted),
        wishes=len(granted),
        stages=stages,
        penalty=penalty.value if penalty else None,
        bound=penalty.bound if penalty else None,
    )


def seconds_to_report(team: Team) -> float:
    """Roughly, for checking a roster and explaining its gaps."""
    has_fairness = team.problem.priority in COST_ALLOWANCE
    person_days = len(team.people) * team.problem.days
    return _LEAST_SECONDS + person_days * _SECONDS_A_PERSON_DAY * (1 + has_fairness)
