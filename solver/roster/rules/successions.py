"""Pairs of shifts that never fall on days running."""

from collections.abc import Iterator
from functools import cached_property, lru_cache

from solver.roster.horizon import Duty
from solver.roster.paths import Choice, Move, Paths, Track, View
from solver.roster.person import Schedule
from solver.roster.result import Violation
from solver.roster.rules.base import Plan, Rule

_Pairs = frozenset[tuple[str, str]]
_Shifts = frozenset[tuple[str, bool]]


def _shifts(choice: Choice) -> _Shifts:
    return frozenset((duty.shift, duty.fixed) for duty in choice)


@lru_cache(maxsize=4096)
def _barred_after(today: _Shifts, pairs: _Pairs) -> _Shifts:
    return frozenset(
        (second, fixed)
        for shift, was_fixed in today
        for first, second in pairs
        for fixed in (False, True)
        if first == shift and not (fixed and was_fixed)
    )


def _step_on(barred: _Shifts, today: _Shifts, pairs: _Pairs) -> Move:
    return (_barred_after(today, pairs), 0) if barred.isdisjoint(today) else None


@lru_cache(maxsize=64)
def _shared(pairs: tuple[tuple[str, str], ...]) -> _Pairs:
    """One set for everybody, which is quicker to compare than equal ones."""
    return frozenset(pairs)


class ForbiddenSuccessions(Rule):
    name = "forbidden_successions"

    @cached_property
    def pairs(self) -> _Pairs:
        return _shared(self.person.rules.forbidden_successions or ())

    @cached_property
    def eves(self) -> list[int]:
        days = range(-1, self.person.horizon.days.stop)
        return [day for day in days if not self.waived([day, day + 1])]

    def _forbids(self, first: Duty, second: Duty) -> bool:
        return (first.shift, second.shift) in self.pairs and not (first.fixed and second.fixed)

    def check(self, schedule: Schedule) -> Iterator[Violation]:
        for first in schedule.during(self.eves):
            for second in schedule.on(first.day + 1):
                if self._forbids(first, second):
                    planned = first if second.fixed else second
                    yield self.person.violation(self.name, planned.day, subject=planned.shift)

    def constrain(self, plan: Plan) -> None:
        for day in self.eves:
            following = plan.during([day + 1])
            leading_to: dict[tuple[Duty, ...], list[Duty]] = {}
            for first in plan.during([day]):
                if barred := tuple(duty for duty in following if self._forbids(first, duty)):
                    leading_to.setdefault(barred, []).append(first)
            for barred, firsts in leading_to.items():
                plan.model.at_most(plan.any_of(firsts) + plan.any_of(barred), 1)

    def trace(self, paths: Paths) -> None:
        days = range(-1, self.person.horizon.days.stop + 1)
        pairs = dict.fromkeys(self.eves, self.pairs)
        none: _Pairs = frozenset()
        paths.follow(Track(days, none, View(_shifts), _step_on, lambda day: pairs.get(day, none)))
