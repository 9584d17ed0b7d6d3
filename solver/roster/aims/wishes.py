"""Wishes to work or not, which both unfairness and the penalty count."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING

from solver.roster.horizon import Duty, overlap
from solver.roster.paths import DUTIES, Account, Choice, Move, Paths, Track
from solver.roster.person import Person, Schedule
from solver.roster.problem import Wish
from solver.roster.rules.base import Plan
from solver.values import Span

if TYPE_CHECKING:
    from solver.mip import Term


def _about(person: Person, source: Schedule | Plan, day: int, wish: Wish) -> Iterable[Duty]:
    duties = source.during([day])
    if wish.hours is not None:
        hours = person.horizon.span(day, wish.hours.span)
        near = source.during(range(day - 1, day + 2))
        duties = (duty for duty in near if any(overlap(part, hours) for part in duty.parts))
    return duties if wish.shift is None else (d for d in duties if d.shift == wish.shift)


def is_granted(schedule: Schedule, day: int, wish: Wish) -> bool:
    return wish.work == any(_about(schedule.person, schedule, day, wish))


def refused_weight(schedule: Schedule) -> Fraction | int:
    refused = (w for day, w in schedule.person.wishes if not is_granted(schedule, day, w))
    return Fraction(weight) if (weight := sum(wish.weight for wish in refused)) % 1 else int(weight)


def refused_weight_term(person: Person, plan: Plan) -> Term:
    terms = []
    for day, wish in person.wishes:
        works = plan.any_of(_about(person, plan, day, wish))
        terms.append(float(wish.weight) * (1 - works if wish.work else works))
    return plan.total(terms)


def trace_wishes(paths: Paths, account: Account, points: int = 1) -> None:
    for day, wish in paths.person.wishes:
        weight = float(points * wish.weight)
        if wish.hours is None:
            paths.charge_day(account, day, partial(_refusal, wish.work, wish.shift, weight))
        else:
            hours = paths.person.horizon.span(day, wish.hours.span)
            paths.follow(_track(day, wish, hours, weight)._replace(account=account))


def _refusal(work: bool, shift: str | None, weight: float, choice: Choice) -> float:
    works = bool(choice) if shift is None else shift in [duty.shift for duty in choice]
    return 0 if works == work else weight


def _step_into(works: bool, choice: Choice, terms: tuple[str | None, Span]) -> Move:
    shift, hours = terms
    parts = (part for duty in choice if shift in (None, duty.shift) for part in duty.parts)
    return works or any(overlap(part, hours) for part in parts), 0


def _track(day: int, wish: Wish, hours: Span, weight: float) -> Track:
    return Track(
        range(day - 1, day + 2),
        False,
        DUTIES,
        _step_into,
        lambda _: (wish.shift, hours),
        settle=lambda works: 0 if works == wish.work else weight,
    )
