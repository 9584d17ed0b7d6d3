"""Every aim of a solve, and the order in which they are pursued."""

from fractions import Fraction

from solver.roster.aims.base import Aim
from solver.roster.aims.cost import Cost, PaidTime
from solver.roster.aims.penalty import Penalty
from solver.roster.aims.shortages import MinimumsMissed, Shortfall, Unattended
from solver.roster.aims.stability import Changes, Departures
from solver.roster.aims.unfairness import Unfairness
from solver.roster.team import Team

__all__ = [
    "COST_ALLOWANCE",
    "Aim",
    "Changes",
    "Cost",
    "Departures",
    "MinimumsMissed",
    "PaidTime",
    "Penalty",
    "Shortfall",
    "Unattended",
    "Unfairness",
    "aims_in_order",
]

# How far above the lowest cost a fairer roster may go.
COST_ALLOWANCE = {"balanced": Fraction(2, 100), "fair": Fraction(10, 100)}


def aims_in_order(team: Team) -> list[Aim]:
    problem = team.problem
    if problem.priority == "penalty":
        return [Penalty(team)]
    may_move = any(turn.others for one in problem.staff for turn in one.rotation)
    moves = [Departures] if may_move else []
    changes = [] if problem.previous is None else [Changes]
    fairness = [Unfairness] if problem.priority in COST_ALLOWANCE else []
    stages: list[type[Aim]] = [
        MinimumsMissed,
        Shortfall,
        *moves,
        *changes,
        Cost,
        Unattended,
        *fairness,
    ]
    return [stage(team) for stage in stages]
