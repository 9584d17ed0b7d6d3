"""The model's variables: for one contract, shift and role, how many people work which days."""

from collections import Counter
from collections.abc import Sequence
from math import comb
from typing import Protocol

from solver.mip import Linear, Model, Outcome, total
from solver.staffing.problem import Days
from solver.values import WEEKDAYS, Weekday


class Hiring(Protocol):
    people: Linear
    on_duty: dict[Weekday, Linear]

    def tours(self, outcome: Outcome) -> Counter[Days]: ...


def hiring(mip: Model, patterns: Sequence[Days]) -> Hiring:
    days = [day for day in WEEKDAYS if any(day in pattern for pattern in patterns)]
    sizes = range(min(map(len, patterns)), max(map(len, patterns)) + 1)
    if len(days) < len(patterns) == sum(comb(len(days), size) for size in sizes):
        return _AnyDays(mip, days, sizes)
    return _ListedTours(mip, days, patterns)


class _ListedTours:
    """A count for each tour: x, y and z in the paper."""

    def __init__(self, mip: Model, days: Sequence[Weekday], patterns: Sequence[Days]) -> None:
        self._counts = {pattern: mip.integer() for pattern in patterns}
        self.people = total(self._counts.values())
        self.on_duty: dict[Weekday, Linear] = {}
        for day in days:
            working = [count for pattern, count in self._counts.items() if day in pattern]
            self.on_duty[day] = total(working)
            if len(working) > len(WEEKDAYS):
                # With many tours to choose from, branching on their sum is quicker.
                self.on_duty[day] = mip.integer()
                mip.equal(self.on_duty[day], total(working))

    def tours(self, outcome: Outcome) -> Counter[Days]:
        return +Counter({pattern: outcome.count(count) for pattern, count in self._counts.items()})


class _AnyDays:
    """Where only the number of days matters, 8 counts stand in exactly for up to 127 tours."""

    def __init__(self, mip: Model, days: Sequence[Weekday], sizes: range) -> None:
        self.people: Linear = mip.integer()
        self.on_duty: dict[Weekday, Linear] = {day: mip.integer() for day in days}
        for count in self.on_duty.values():
            mip.at_most(count, self.people)
        mip.at_least(total(self.on_duty.values()), sizes[0] * self.people)
        mip.at_most(total(self.on_duty.values()), sizes[-1] * self.people)

    def tours(self, outcome: Outcome) -> Counter[Days]:
        """Dealt round like cards, nobody gets a day twice and everybody a near-equal number."""
        people = outcome.count(self.people)
        deck = [day for day, count in self.on_duty.items() for _ in range(outcome.count(count))]
        return Counter(tuple(deck[person::people]) for person in range(people))
