"""Wishes to work or not, which both unfairness and the penalty count."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

from solver.roster.person import Person, Schedule
from solver.roster.problem import Wish
from solver.roster.rules.base import Plan

if TYPE_CHECKING:
    from solver.mip import Term


def is_granted(schedule: Schedule, day: int, wish: Wish) -> bool:
    return wish.work == any(wish.shift in (None, duty.shift) for duty in schedule.on(day))


def refused_weight(schedule: Schedule) -> Fraction | int:
    refused = (w for day, w in schedule.person.wishes if not is_granted(schedule, day, w))
    return Fraction(weight) if (weight := sum(wish.weight for wish in refused)) % 1 else int(weight)


def refused_weight_term(person: Person, plan: Plan) -> Term:
    terms = []
    for day, wish in person.wishes:
        works = plan.any_of(duty for duty in plan.during([day]) if wish.shift in (None, duty.shift))
        terms.append(float(wish.weight) * (1 - works if wish.work else works))
    return plan.total(terms)
