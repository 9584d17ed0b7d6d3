"""Checks that the parts of a roster problem agree with one another."""

from __future__ import annotations

import datetime as dt
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from solver.roster.limits import Rules
    from solver.roster.problem import Employee, RosterProblem

# People x days x shifts.
MAX_CHOICES = 2_000_000


def faults(problem: RosterProblem) -> Iterator[str]:
    """One sentence for each thing that is wrong."""
    choices = len(problem.staff) * problem.days * len(problem.shifts)
    if choices > MAX_CHOICES:
        yield f"people x days x shifts comes to {choices:,}, and the most is {MAX_CHOICES:,}"
    yield from _repeats("shifts", (shift.name for shift in problem.shifts))
    yield from _repeats("people", (employee.name for employee in problem.staff))
    shifts = {shift.name for shift in problem.shifts}
    for where, shift in _shifts_named(problem):
        if shift is not None and shift not in shifts:
            yield f"{where} names the shift {shift!r}, which does not exist"
    people = {employee.name for employee in problem.staff}
    for kind, entries in (("pin", problem.pins), ("waiver", problem.waivers)):
        for entry in entries:
            if entry.employee not in people:
                yield f"a {kind} names {entry.employee!r}, who is not on the staff"
    contracts = {employee.contract for employee in problem.staff}
    for contract in problem.rules.min_share:
        if contract not in contracts:
            yield f"min_share names the contract {contract!r}, which nobody has"
    last = problem.start + dt.timedelta(days=problem.days - 1)
    for pin in problem.pins:
        if not problem.start <= pin.date <= last:
            yield f"{pin.employee}'s pin on {pin.date} is outside {problem.start} to {last}"
    for employee in problem.staff:
        yield from _misdated(problem, employee, last)


def _repeats(kind: str, names: Iterable[str]) -> Iterator[str]:
    return (f"two {kind} are called {name!r}" for name, uses in Counter(names).items() if uses > 1)


def _shifts_named(problem: RosterProblem) -> Iterator[tuple[str, str | None]]:
    yield from (("demand", entry.shift) for entry in problem.demand)
    yield from ((f"{pin.employee}'s pin", pin.shift) for pin in problem.pins)
    yield from _shifts_in_rules("the rule", problem.rules)
    for one in problem.staff:
        yield from _shifts_in_rules(f"{one.name}'s rule", one.rules)
        yield from ((f"{one.name}'s wish", wish.shift) for wish in one.wishes)
        tours = (tour for turn in one.rotation for tour in (turn.usual, *turn.others))
        named = {shift for tour in tours for shifts in tour.days.values() for shift in shifts}
        yield from ((f"{one.name}'s rotation", shift) for shift in sorted(named))
        for field, entries in (("history", one.history), ("later work", one.later)):
            yield from ((f"{one.name}'s {field}", w.shift) for w in entries if w.times is None)


def _shifts_in_rules(owner: str, rules: Rules) -> Iterator[tuple[str, str]]:
    return ((f"{owner} {rule}", shift) for rule, shift in rules.shifts_named())


def _misdated(problem: RosterProblem, employee: Employee, last: dt.date) -> Iterator[str]:
    for worked in employee.history:
        under_way = problem.plan_from is not None and worked.date <= problem.plan_from.date()
        if worked.date >= problem.start and not under_way:
            yield f"{employee.name}'s history on {worked.date} is not before the plan"
    for day, turns in Counter(day for turn in employee.rotation for day in turn.usual.days).items():
        if turns > 1 or not problem.start <= day <= last:
            yield f"{employee.name}'s rotation gives {day} twice, or outside the plan"
    for worked in employee.later:
        if worked.date <= last:
            yield f"{employee.name}'s later shift on {worked.date} is not after the plan"
