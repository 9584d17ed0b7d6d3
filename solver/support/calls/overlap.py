"""The integer programme for shifts that overlap: the cheapest of them that cover every hour."""

from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import groupby

from solver.mip import Model, Outcome, total
from solver.support.calls.openings import Option
from solver.support.calls.problem import CallCentreProblem
from solver.support.calls.result import PlannedShift
from solver.support.calls.shifts import cost_unit, planned, weekly_pay


class OverlapModel:
    def __init__(
        self,
        problem: CallCentreProblem,
        need: Sequence[int],
        options: Sequence[Option],
        threads: int = 1,
    ) -> None:
        self.mip, self.unit, self._need = Model(threads=threads), cost_unit(problem), need
        self._people = {option: self.mip.integer(0, max(need)) for option in options}
        self._covering: dict[int, list[Option]] = {}
        for option in options:
            for hour in option.covers:
                self._covering.setdefault(hour, []).append(option)
        for hour, covering in self._covering.items():
            self.mip.at_least(total(self._people[option] for option in covering), need[hour])
        self.cost = total(
            people * float(_pay(problem, option) / self.unit)
            for option, people in self._people.items()
        )
        kinds = {kind: self.mip.binary() for kind in sorted(set(map(_kind, options)))}
        for option, people in self._people.items():
            self.mip.at_most(people, kinds[_kind(option)] * max(need[h] for h in option.covers))
        # Between plans of one cost: the fewest hours, with overtime counted twice, and then the
        # fewest kinds of shift.
        hours = total(people * (o.hours + 2 * o.overtime) for o, people in self._people.items())
        self.strain = hours * (len(kinds) + 1) + total(kinds.values())

    def shifts(self, outcome: Outcome) -> tuple[PlannedShift, ...]:
        """With no solution, each hour in turn is topped up."""
        people = Counter[Option]()
        if outcome.found:
            people.update({option: outcome.count(n) for option, n in self._people.items()})
        for hour, covering in sorted(self._covering.items()):
            lacking = self._need[hour] - sum(people[option] for option in covering)
            people[covering[-1]] += max(0, lacking)
        return tuple(_planned(+people))


def _kind(option: Option) -> Option:
    return option._replace(start=option.start % 24)


def _pay(problem: CallCentreProblem, option: Option) -> Decimal:
    return weekly_pay(problem, list(_planned(Counter([option])))).total


def _planned(people: Counter[Option]) -> Iterator[PlannedShift]:
    for (start, hours), alike in groupby(sorted(people), key=lambda option: option[:2]):
        staying = {option.overtime: people[option] for option in alike}
        overtime = [sum(n for h, n in staying.items() if h > hour) for hour in range(max(staying))]
        yield planned(start, sum(staying.values()), overtime, hours)
