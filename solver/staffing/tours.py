"""Tours: one shift on the same days every week, and which of them the rules allow."""

import datetime as dt
import time
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from solver.roster.limits import Rules
from solver.roster.problem import Assignment, Employee, RosterProblem, Worked
from solver.roster.team import Team
from solver.staffing.problem import Contract, Days, StaffingProblem
from solver.values import WEEKDAYS, Shift

_ANY_MONDAY = dt.date(2001, 1, 1)
_MOST_WEEKS = 53


class Tour(NamedTuple):
    contract: Contract
    shift: Shift
    days: Days
    role: str | None

    @property
    def paid_minutes(self) -> int:
        return self.shift.paid_minutes * len(self.days)

    @property
    def cost(self) -> Fraction:
        return Fraction(self.contract.wage) * self.paid_minutes / 60


def rules_for(problem: StaffingProblem, contract: Contract) -> Rules:
    rules = problem.rules.overridden_by(contract.rules)
    # A contract's own `days_on` makes its patterns blocks already.
    return rules if contract.days_on is None else rules.model_copy(update={"days_on": None})


def patterns_on(contract: Contract, shift: Shift) -> list[Days]:
    return [days for days in contract.patterns if set(days) <= set(shift.days)]


def lawful_tours(problem: StaffingProblem, deadline: float) -> list[Tour] | None:
    """None if `time.monotonic()` passes the deadline first."""
    # Contracts often differ in wage alone.
    judged: dict[tuple[str, str, tuple[Days, ...]], list[Days]] = {}
    tours = []
    for contract in problem.contracts:
        rules, roles = rules_for(problem, contract), problem.roles_for(contract)
        for shift in problem.shifts:
            key = repr(rules), shift.name, contract.patterns
            if time.monotonic() >= deadline:
                return None
            if key not in judged:
                judged[key] = lawful_patterns(rules, shift, patterns_on(contract, shift))
            tours += [Tour(contract, shift, days, role) for days in judged[key] for role in roles]
    return tours


def lawful_patterns(rules: Rules, shift: Shift, patterns: Sequence[Days]) -> list[Days]:
    """Those that the roster's own rules pass, minimums included, between weeks just like them."""
    limits = _about(shift, rules)
    if not limits:
        return list(patterns)
    looks_back = max(
        (rules.max_days_in_a_row or 0) // 7 + 1, rules.weekends_off.of if rules.weekends_off else 0
    )
    before = _worked(shift, range(-7 * min(looks_back, _MOST_WEEKS), 0))
    after = _worked(shift, range(7, 14))
    staff = tuple(
        Employee(
            name=str(number),
            history=tuple(_on(days, before)),
            later=tuple(_on(days, after)),
        )
        for number, days in enumerate(patterns)
    )
    document = {"start": _ANY_MONDAY, "shifts": [shift], "demand": [], "rules": limits}
    team = Team(RosterProblem.model_validate({**document, "staff": staff}))
    week = _worked(shift, range(7))
    lawful = []
    for person, days in zip(team.people, patterns, strict=True):
        plan = (
            Assignment(employee=person.name, date=w.date, shift=w.shift) for w in _on(days, week)
        )
        schedule = team.schedule(person, plan)
        if team.rules[person].allows(schedule) and not team.rules[person].unmet(schedule):
            lawful.append(days)
    return lawful


def _about(shift: Shift, rules: Rules) -> dict[str, object]:
    """The rules that are set, less what they say about other shifts."""
    limits: dict[str, object] = {name: getattr(rules, name) for name in Rules.model_fields}
    for name in ("max_shifts", "max_shifts_per_week"):
        caps = getattr(rules, name) or {}
        limits[name] = {shift.name: caps[shift.name]} if shift.name in caps else None
    twice = (shift.name, shift.name)
    limits["forbidden_successions"] = (
        [twice] if twice in (rules.forbidden_successions or ()) else None
    )
    return {name: limit for name, limit in limits.items() if limit is not None}


def _worked(shift: Shift, days: range) -> list[Worked]:
    return [Worked(date=_ANY_MONDAY + dt.timedelta(days=day), shift=shift.name) for day in days]


def _on(days: Days, worked: list[Worked]) -> Iterator[Worked]:
    return (entry for entry in worked if WEEKDAYS[entry.date.weekday()] in days)
