"""One stage's aim: what is better, and the weighted sum that stands in for it in the relaxation."""

from collections.abc import Mapping
from math import ceil, inf
from types import MappingProxyType
from typing import NamedTuple

import numpy as np

from solver.roster.engine.kernels import labelling
from solver.roster.engine.kernels.arrays import Array, Goal
from solver.roster.engine.kernels.scoring import GUARDED
from solver.roster.engine.layout import Layout
from solver.roster.engine.scored import Scored
from solver.roster.paths import Account

TOLERANCE = 1e-5
# The least step of an earlier aim outweighs this many of the largest steps of the next.
_PRECEDENCE = 4


class Hold(NamedTuple):
    limit: float
    # An allowance may be spent freely. Any other aim is still worth improving.
    is_allowance: bool = False


class _Scale(NamedTuple):
    """The sizes of an account's charges."""

    least: float
    # Of those that are not for missing people.
    usual: float
    large: float
    # Every value is a multiple of it; zero where none is known.
    step: float


class Target:
    def __init__(
        self,
        layout: Layout,
        account: Account,
        held: Mapping[Account, Hold],
        priced: Mapping[Account, float] = MappingProxyType({}),
    ) -> None:
        """Held accounts that are `priced` are traded at those weights, rather than put first."""
        self.place = layout.accounts[account]
        self._held = {layout.accounts[name]: hold for name, hold in held.items()}
        self._priced = [layout.accounts[name] for name in priced]
        scale, weights = _scale(layout, self.place), np.zeros(len(layout.accounts))
        self._step, weights[self.place], weights[self._priced] = scale.step, 1, [*priced.values()]
        large = scale.large + sum(weights[p] * _scale(layout, p).large for p in self._priced)
        # A difference in the goal that matters, and the height that dual prices may have to reach.
        self.grain, self.height = min(scale.usual, scale.large / 20), large
        for place, hold in reversed(self._held.items()):
            if place not in self._priced:
                earlier = _scale(layout, place)
                weights[place] = _PRECEDENCE * large / max(earlier.least, earlier.large / 16)
                large = weights[place] * earlier.large if earlier.least < inf else large
                self.height = large if hold.limit > TOLERANCE else self.height
        self._slack = len(layout.picks) * labelling.TOLERANCE
        self.goal = weighted(layout, weights)
        self.is_separable = not (self.goal.floor.any() or self.goal.ceiling.any())
        self.limits = np.array([self._held.get(p, Hold(inf)).limit for p in range(len(weights))])
        touched = layout.rows.norms[layout.rows.norms > 0]
        # Per row, so that a shift weighs the same however many rows it touches.
        self.stiffness = 1 / float(touched.mean()) if len(touched) else 1.0

    def value(self, roster: Scored) -> float:
        return float(roster.accounts[self.place])

    def rank(self, roster: Scored) -> tuple[float, ...]:
        """Lower is better."""
        accounts = roster.accounts.tolist()
        earlier = [
            max(accounts[place], hold.limit + TOLERANCE) if hold.is_allowance else accounts[place]
            for place, hold in self._held.items()
            if place not in self._priced
        ]
        traded = sum(accounts[place] * self.goal.weights[place] for place in self._priced)
        return tuple(round(value, 5) for value in (*earlier, accounts[self.place] + traded))

    def bound(self, on_goal: float) -> float:
        """On the aim itself, among rosters that keep the holds."""
        spent = sum(self.goal.weights[place] * hold.limit for place, hold in self._held.items())
        # Less what pricing's tolerance, and rounding in sums of this size, could have added.
        doubt = self._slack + 1e-11 * (abs(on_goal) + self.height)
        bound = max(0.0, float(on_goal - spent - doubt))
        return self._step * ceil(bound / self._step - 1e-6) if self._step else bound


def weighted(layout: Layout, weights: Array) -> Goal:
    net, rows = layout.net, layout.rows
    weight = np.where(rows.shifts == GUARDED, 0, weights[rows.account])
    # Not by matrix product, whose library would start threads of its own.
    sums = (
        np.einsum("...a,a", charges, weights) for charges in (net.prices, net.tolls, net.curves)
    )
    floor, ceiling = (-weight * rows.over)[rows.group], (weight * rows.under)[rows.group]
    return Goal(weights, next(sums), next(sums), next(sums), floor, ceiling)


def _scale(layout: Layout, place: int) -> _Scale:
    net, rows = layout.net, layout.rows
    is_own = rows.account == place
    under, over, curves = rows.under[is_own], rows.over[is_own], net.curves[:, place]
    prices, tolls = (sums[sums != 0] for sums in (net.prices[..., place], net.tolls[:, place]))
    slopes = np.abs(np.diff(curves))
    small = np.abs(np.concatenate([prices, tolls, over, slopes[:: 1 + len(slopes) // 1000]]))
    small, short = small[small > TOLERANCE], under[under > 0]
    if not len(small) + len(short):
        return _Scale(inf, 1, 1, 1)
    # A person misses a whole shift at a time, however many rows that spans.
    charged = np.append(0, np.cumsum((rows.under * is_own)[rows.group[rows.row]]))
    shifts = np.diff(charged[rows.starts])
    large = max(
        np.quantile(sizes, 0.75) for sizes in (small, short, shifts[shifts > 0]) if len(sizes)
    )
    charges = np.concatenate([prices, tolls, curves, under, over])
    counts = np.concatenate(
        [rows.need[is_own[rows.group]], rows.size[is_own[rows.group[rows.row]]]]
    )
    is_whole = all(np.abs(x - x.round()).max(initial=0) < 1e-9 for x in (charges, counts))
    return _Scale(
        least=min(small.min(initial=inf), short.min(initial=inf)),
        usual=float(np.median(small)) if len(small) else inf,
        large=float(large),
        step=float(np.gcd.reduce(charges.round().astype(np.int64))) if is_whole else 0,
    )
