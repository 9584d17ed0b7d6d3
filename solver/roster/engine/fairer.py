"""The fairness stage. Cost and paid time get prices, so that they go where they help most."""

from collections.abc import Callable, Mapping

import numpy as np

from solver.roster.engine.blend import new_desk
from solver.roster.engine.board import Board
from solver.roster.engine.dive import progress
from solver.roster.engine.goal import TOLERANCE, Hold, Target
from solver.roster.engine.improver import Brief, Improver
from solver.roster.engine.kernels.arrays import Array
from solver.roster.engine.layout import Layout
from solver.roster.engine.scored import Scored
from solver.roster.engine.walker import Walker, nearest_choices
from solver.roster.paths import Account
from solver.roster.watch import Watch

# For each person and day. A repair leaves little free to move.
_STEPS, _STEPS_IN_A_REPAIR = 6000, 600
_ROUNDS, _MOST_STEPS_A_ROUND = 300, 200_000
# In points of unfairness.
_HOT, _COLD = 25.0, 1.5
_DEAREST_COST, _DEAREST_TIME = 100_000, 2000
_GRAIN = 10.0
# The dive tells apart differences down to this part of its dual prices.
_MOST_GRAINS = 300
_NEAR_ENOUGH = 0.002


class Fairer:
    """One thread's search: brief annealing finds the prices, then a dive, then long annealing."""

    def __init__(
        self,
        layout: Layout,
        held: Mapping[Account, Hold],
        start: Scored,
        seed: int,
        on_better: Callable[[Scored, float], None],
    ) -> None:
        self._layout, self._held, self._seed, self._on_better = layout, held, seed, on_better
        self.target = Target(layout, "unfairness", held)
        self.best, self.bound = start, 0.0
        self._nearest = nearest_choices(layout)
        self._cost, self._paid = layout.accounts["cost"], layout.accounts["paid_time"]
        # Each account's size for one shift, and the points that an allowance charges for that.
        self._a_shift = np.maximum(start.accounts, 1) / max(1, np.count_nonzero(start.lines))
        self._points = np.zeros(len(start.accounts))
        self._points[[self._cost, self._paid]] = 100

    def run(self, watch: Watch) -> None:
        steps = self.best.lines.size * (_STEPS_IN_A_REPAIR if "changes" in self._held else _STEPS)
        roster = self._anneal(self.best, steps // 12, watch.share(0.12))
        if self.target.value(self.best):
            self._anneal(self._dive(roster, watch.share(0.5)), steps, watch)

    @property
    def _weights(self) -> Array:
        weights: Array = self._points / self._a_shift
        weights[self.target.place] = 1
        return weights

    def _anneal(self, roster: Scored, steps: int, watch: Watch) -> Scored:
        """Returns where it ends, which may be over an allowance if it began so."""
        walker, limits = Walker(self._layout, self._nearest, roster, self._seed), self.target.limits
        a_round = max(1, min(steps // _ROUNDS, _MOST_STEPS_A_ROUND))
        for done in progress(steps // a_round, watch):
            if self.target.value(self.best) <= self.bound + TOLERANCE:
                break
            roster = walker.walk(self._weights, limits, _HOT * (_COLD / _HOT) ** done, a_round)
            room = (limits - roster.accounts) / self._a_shift
            for place, most in ((self._cost, _DEAREST_COST), (self._paid, _DEAREST_TIME)):
                moved = self._points[place] * (1.1 if room[place] < 0.25 else 0.9)
                self._points[place] = min(max(moved, 1), most)
            if self.target.rank(roster) < self.target.rank(self.best):
                self.best = roster
                self._on_better(roster, self.bound)
        return roster

    def _dive(self, start: Scored, watch: Watch) -> Scored:
        layout, weights = self._layout, self._weights
        priced = {
            name: weights[place] for name, place in layout.accounts.items() if self._points[place]
        }
        target, desk = Target(layout, "unfairness", self._held, priced), new_desk(layout)
        target.grain = max(_GRAIN, target.height / _MOST_GRAINS)
        brief = Brief(
            layout, target, Board([desk.work], watch), watch, _NEAR_ENOUGH, 0, lambda *_: None
        )
        (improver := Improver(brief, 0, desk, start, self._seed)).run()
        self.bound = improver.bound
        return improver.best
