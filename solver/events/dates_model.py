"""Model P: dates within each period's capacity. No plan can be better than its best dates.

The paper has one capacity for each period. With closed or unequal rooms every set of rooms has
its own, so a row is added only once a solution is seen to crowd that set.
"""

import math
import time
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from solver.events.crowding import crowded_sets
from solver.events.model import Claim, OptionsModel, rooms_taken, split_into_pools
from solver.events.options import Choices, Option, Plan
from solver.mip import Linear, Outcome

# A period, and a set of rooms that was crowded in it.
Bottleneck = tuple[int, int]


class Dates(NamedTuple):
    bound: float = -math.inf
    # How much of each option is taken. Empty where nothing was found.
    shares: dict[Option, float] = {}  # noqa: RUF012


class DatesModel(OptionsModel):
    """An option with at most `scarce` rooms to choose from also has to pick and keep its rooms.

    `bottlenecks` is added to, so that the next model need not find them again.
    """

    def __init__(
        self, choices: Choices, bottlenecks: set[Bottleneck], *, scarce: int = 0, threads: int = 1
    ) -> None:
        super().__init__(choices, threads)
        self._bottlenecks = bottlenecks
        self._last_demands: dict[int, list[tuple[int, float]]] = {}
        booked = [option for option in self.chosen if option.count]
        pools = split_into_pools(option.rooms for option in booked)
        for option in booked:
            if option.rooms.bit_count() <= scarce:
                self._claim(option, [pool for pool in pools if pool & option.rooms])
            else:
                self._claim(option, [option.rooms])
        self._by_period: dict[int, list[Claim]] = defaultdict(list)
        for claim in self.claims:
            for period in claim.option.periods:
                self._by_period[period].append(claim)
        for bottleneck in sorted(bottlenecks):
            self._limit(*bottleneck)
        # Several rounds of solving are saved by guessing that each event takes a cheap start.
        favourites = (sorted(options, key=lambda o: o.marks)[:2] for options in choices)
        guess = {
            o: share for each in favourites for o, share in zip(each, (0.9, 0.4), strict=False)
        }
        self._add_bottlenecks((o, o.rooms, o.count * share) for o, share in guess.items())

    def relax(self, objective: Linear, deadline: float) -> Dates:
        dates = Dates()
        while time.monotonic() < deadline:
            outcome = self.mip.relax(objective, deadline=deadline)
            if not outcome.found:
                break
            before, dates = dates.bound, self._dates(outcome, dates)
            if not self._crowds(outcome, dates) or dates.bound <= before:
                break
        return dates

    def minimise(
        self, objective: Linear, start: Plan, deadline: float, *, rounds: int, nodes: int
    ) -> Dates:
        # Whatever keeps an event of the starting plan from a better option is worth knowing first.
        present = {option.event: option for option, _ in start}
        wishes = [o for o in self.chosen if o.marks <= present.get(o.event, o).marks]
        self._add_bottlenecks((option, option.rooms, option.count) for option in wishes if start)
        dates = Dates()
        for _ in range(rounds):
            if time.monotonic() > deadline:
                break
            outcome = self.mip.minimise(
                objective, deadline=deadline, start=self.setting(start), max_nodes=nodes
            )
            earlier, dates = dates, self._dates(outcome, dates)
            if outcome.status != "optimal" and earlier.shares:
                # Best dates that crowd a few rooms are a better guide than the start given back.
                return Dates(dates.bound, earlier.shares)
            if not (outcome.found and self._crowds(outcome, dates)):
                break
        return dates

    def _dates(self, outcome: Outcome, earlier: Dates) -> Dates:
        bound = earlier.bound if outcome.bound is None else max(earlier.bound, outcome.bound)
        if not outcome.found:
            return Dates(bound, earlier.shares)
        # The options' variables come first, in order.
        shares = zip(self.chosen, outcome.values, strict=False)
        return Dates(bound, {option: share for option, share in shares if share > 1e-6})

    def _crowds(self, outcome: Outcome, dates: Dates) -> bool:
        return self._add_bottlenecks(
            (claim.option, claim.rooms, claim.each * outcome.value(claim.variable))
            for claim in self.claims
            if claim.option in dates.shares
        )

    def _add_bottlenecks(self, uses: Iterable[tuple[Option, int, float]]) -> bool:
        demands: dict[int, list[tuple[int, float]]] = defaultdict(list)
        for option, rooms, amount in uses:
            for period in option.periods if amount > 1e-6 else ():
                demands[period].append((rooms, round(amount, 6)))
        found = {
            (period, rooms)
            for period, wanted in demands.items()
            if wanted != self._last_demands.get(period)
            for rooms in crowded_sets(wanted)
        }
        self._last_demands = demands
        found -= self._bottlenecks
        for bottleneck in sorted(found):
            self._limit(*bottleneck)
        self._bottlenecks |= found
        return bool(found)

    def _limit(self, period: int, rooms: int) -> None:
        confined = (claim for claim in self._by_period[period] if not claim.rooms & ~rooms)
        self.mip.at_most(rooms_taken(confined), rooms.bit_count())

    def _switches(self) -> Linear:
        """As if any event could follow on from any other."""
        return self._switches_within(self.claims)
