"""Wishes to work or not, which both unfairness and the penalty count."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from typing import TYPE_CHECKING

from solver.roster.horizon import Duty, overlap
from solver.roster.person import Person, Schedule
from solver.roster.problem import Wish
from solver.roster.rules.base import Plan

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
