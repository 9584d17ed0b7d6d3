"""The need by role that a rotation leaves open. Needs no solver."""

from collections.abc import Sequence
from functools import cache

from solver.days_off.problem import DaysOffProblem
from solver.days_off.result import RoleShortage

Roles = tuple[str, ...]


def shortages(problem: DaysOffProblem, rotation: Sequence[str]) -> tuple[RoleShortage, ...]:
    """Somebody with several roles fills one at a time."""
    holders = [(m.roles, line) for m, line in zip(problem.team, rotation, strict=False) if m.roles]

    @cache
    def still_open(period: int, on_duty: tuple[Roles, ...]) -> dict[str, int]:
        places = {each.role: each.need[period] for each in problem.role_need}
        filling: dict[str, list[Roles]] = {role: [] for role in places}
        for roles in on_duty:
            _seat(roles, places, filling, set())
        return {role: people - len(filling[role]) for role, people in places.items()}

    weeks = [
        [
            still_open(at - first, tuple(roles for roles, line in holders if line[at] == "1"))
            for at in range(first, first + problem.periods)
        ]
        for first in range(0, problem.weeks * problem.periods, problem.periods)
    ]
    return tuple(
        RoleShortage(role=each.role, short=short)
        for each in problem.role_need
        if any(map(any, short := tuple(tuple(at[each.role] for at in week) for week in weeks)))
    )


def shortage(problem: DaysOffProblem, rotation: Sequence[str]) -> int:
    return sum(sum(map(sum, each.short)) for each in shortages(problem, rotation))


def _seat(
    roles: Roles, places: dict[str, int], filling: dict[str, list[Roles]], tried: set[str]
) -> bool:
    """Takes a free place, or that of somebody who can move to another."""
    for role in (role for role in roles if role in places and role not in tried):
        tried.add(role)
        if len(filling[role]) >= places[role]:
            others = dict.fromkeys(filling[role])
            moved = next((other for other in others if _seat(other, places, filling, tried)), None)
            if moved is None:
                continue
            filling[role].remove(moved)
        filling[role].append(roles)
        return True
    return False
