"""Model P: dates within each period's capacity. No plan can be better than its best dates.

The paper has one capacity for each period. With closed or unequal rooms every set of rooms has
its own, so a row is added only once a solution is seen to crowd that set.
"""

import math
import time
from collections import defaultdict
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

    def relax(self, objective: Linear, deadline: float) -> Dates:
        dates = Dates()
        while time.monotonic() < deadline:
            outcome = self.mip.relax(objective, deadline=deadline)
            if not outcome.found:
                break
            dates = self._dates(outcome, dates)
            if not self._add_bottlenecks(outcome):
                break
        return dates

    def minimise(
        self, objective: Linear, start: Plan, deadline: float, *, rounds: int, nodes: int
    ) -> Dates:
        dates = Dates()
        for _ in range(rounds):
            if time.monotonic() > deadline:
                break
            outcome = self.mip.minimise(
                objective, deadline=deadline, start=self.setting(start), max_nodes=nodes
            )
            dates = self._dates(outcome, dates)
            if not (outcome.found and self._add_bottlenecks(outcome)):
                break
        return dates

    def _dates(self, outcome: Outcome, earlier: Dates) -> Dates:
        bound = earlier.bound if outcome.bound is None else max(earlier.bound, outcome.bound)
        if not outcome.found:
            return Dates(bound, earlier.shares)
        shares = ((option, outcome.value(chosen)) for option, chosen in self.chosen.items())
        return Dates(bound, {option: share for option, share in shares if share > 1e-6})

    def _add_bottlenecks(self, outcome: Outcome) -> bool:
        demands: dict[int, list[tuple[int, float]]] = defaultdict(list)
        for claim in self.claims:
            if (share := outcome.value(claim.variable)) > 1e-6:
                for period in claim.option.periods:
                    demands[period].append((claim.rooms, claim.each * share))
        found = {(period, rooms) for period in demands for rooms in crowded_sets(demands[period])}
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
