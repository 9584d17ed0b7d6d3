"""One thread's work on one stage: dives over the whole roster, and over parts of the best so far."""

from collections.abc import Callable
from math import ceil, inf
from typing import NamedTuple

import numpy as np

from solver.roster.engine.blend import WIDEST_BEAM, Blend
from solver.roster.engine.board import WORK_A_SECOND, Board, Find
from solver.roster.engine.dive import Diver, K
from solver.roster.engine.goal import TOLERANCE, Target
from solver.roster.engine.kernels.arrays import Array, Desk
from solver.roster.engine.layout import Layout
from solver.roster.engine.scored import Scored
from solver.roster.watch import Watch

_ROUGH_SWEEPS = 24
_FIRST_SWEEPS = K("N0", 60)
_PULL_SWEEPS = K("M0", 40)
_PART_SWEEPS = K("N1", 15), K("M1", 20)
_BOUND_SHARE = 0.25
_WINDOWS = (10, 21, 42, 91)
_CREWS = (6, 12, 24, 48)
_LOG = K("LOG", 0)


class Brief(NamedTuple):
    """What every thread of a stage is given."""

    layout: Layout
    target: Target
    board: Board
    watch: Watch
    # The stage may end this far above its bound, or after this much work without progress.
    near_enough: float
    patience: float
    on_better: Callable[[Scored, float], None]


class _Kind:
    """A size of part, with how well it has paid lately."""

    def __init__(self, people: int, days: int) -> None:
        self.people, self.days = people, days
        self.work, self.gain = 0.0, 0.0
        self.n = 0
        self.tg = 0
        self.tw = 0


class Improver:
    def __init__(self, brief: Brief, thread: int, desk: Desk, start: Scored) -> None:
        self._brief, self._thread, self._desk = brief, thread, desk
        self._layout, self._target, self._watch = brief.layout, brief.target, brief.watch
        self.best, self.bound = start, 0.0
        self._dice = np.random.default_rng(thread)
        self._diver = Diver(brief.layout, brief.target, self._dice)
        people, days = start.lines.shape
        self._everybody, self._days = np.arange(people), range(days)
        self._root = self._blend(start, self._everybody, self._days)
        self._whole = _Kind(people, days)
        crews = [*(size for size in _CREWS if 1.5 * size <= people), people]
        windows = [*(size for size in _WINDOWS if 1.3 * size <= days), days]
        sizes = [(crew, window) for crew in crews for window in windows]
        self._kinds = [
            self._whole,
            *(_Kind(*size) for size in sizes if size[0] * size[1] >= min(150, people * days)),
        ]
        self._progressed = self._next_bound_work = 0
        self._beam = 16

    @property
    def is_done(self) -> bool:
        value, brief = self._target.value(self.best), self._brief
        is_near = value <= self.bound * (1 + brief.near_enough) + TOLERANCE
        has_stalled = self._work - self._progressed > brief.patience
        return has_stalled or (
            is_near and bool((self.best.accounts <= self._target.limits + TOLERANCE).all())
        )

    def run(self) -> None:
        board = self._brief.board
        try:
            self._first_dive()
            while not (self.is_done or self._watch.is_over or board.is_closed(self._thread)):
                for find in board.read(self._thread):
                    self._take_over(find)
                if not self.is_done:
                    self._try(self._choose())
        finally:
            board.leave(self._thread)
            if _LOG:
                print(
                    [
                        (k.people, k.days, k.n, round(k.tg), round(k.tw / WORK_A_SECOND, 1))
                        for k in self._kinds
                    ]
                )

    @property
    def _work(self) -> int:
        return self._brief.board.work(self._thread)

    def _blend(self, roster: Scored, people: Array, days: range) -> Blend:
        return Blend(self._layout, self._target.goal, self._desk, roster, people, days)

    def _first_dive(self) -> None:
        target, watch = self._target, self._watch
        # A rough dive first, so that a good roster is never long in coming.
        near = 3 * target.grain
        self._diver.settle(self._root, (target.height / 5, near), _ROUGH_SWEEPS, watch.share(0.15))
        self._pull_root(near, _ROUGH_SWEEPS // 3, watch.share(0.15))
        if not self.is_done:
            self._diver.settle(self._root, (near, target.grain), _FIRST_SWEEPS, watch.share(0.4))
            self._raise_bound()
            self._pull_root(target.grain, _PULL_SWEEPS, watch.share(0.9))
        self._whole.work = self._progressed = self._work

    def _choose(self) -> _Kind:
        """The kind that is furthest below its share of the work. What pays has a larger share."""
        rates = np.array([kind.gain / (kind.work + 1) for kind in self._kinds])
        shares = 1 + 3 * rates / (rates.max() or 1)
        shares[0] += len(shares) / K("WH", 2.0)
        return self._kinds[int(np.argmin([kind.work for kind in self._kinds] / shares))]

    def _try(self, kind: _Kind) -> None:
        before, value = self._work, self._target.value(self.best)
        if kind is self._whole:
            self._dive_again()
        else:
            self._dive_into(kind)
        spent = self._work - before
        kind.n += 1
        kind.tw += spent
        kind.tg += value - self._target.value(self.best)
        kind.work += spent
        kind.gain += max(0, value - self._target.value(self.best)) ** 0.5
        fading = 0.5 ** (spent / (self._work / 4))
        for each in self._kinds:
            each.work, each.gain = each.work * fading, each.gain * fading

    def _dive_again(self) -> None:
        grain, watch = self._target.grain, self._watch
        self._diver.settle(self._root, (grain, grain / 2), _FIRST_SWEEPS // 3, watch.share(0.3))
        self._raise_bound()
        sweeps = int(_PULL_SWEEPS * 2 ** self._dice.uniform(0, K("MS", 2.0)))
        self._pull_root(self._any_grain(), sweeps, watch.share(0.9))

    def _pull_root(self, grain: float, sweeps: int, watch: Watch) -> None:
        if not self.is_done:
            found = self._diver.pull(self._root.copy(), grain, sweeps, watch.share(0.85))
            self._polish(found, self._everybody, self._days, watch)

    def _dive_into(self, kind: _Kind) -> None:
        people = self._dice.permutation(self._everybody)[: kind.people]
        # The first and last days are in as many windows as the others.
        first = int(self._dice.integers(-kind.days // 3, len(self._days) - 2 * kind.days // 3 + 1))
        first = min(max(first, 0), len(self._days) - kind.days)
        days, grain = range(first, first + kind.days), self._any_grain()
        blend = self._blend(self.best, people, days)
        blend.start_from(self._root)
        self._diver.settle(
            blend, (K("R1", 4.0) * grain, grain), _PART_SWEEPS[0], self._watch.share(0.4)
        )
        found = self._diver.pull(blend, grain, _PART_SWEEPS[1], self._watch.share(0.8))
        self._polish(found, people, days, self._watch)

    def _any_grain(self) -> float:
        return float(self._target.grain * 2 ** self._dice.uniform(K("G0", -1.0), K("G1", 2.0)))

    def _polish(self, found: Scored | None, people: Array, days: range, watch: Watch) -> None:
        if found:
            blend = self._blend(found, people, days)
            blend.start_from(self._root)
            polished = self._diver.polish(blend, watch) or found
            before = self.best
            if self._accept(min(polished, found, key=self._target.rank)):
                self._brief.board.post(self._thread, self.best, before, self.bound)

    def _raise_bound(self) -> None:
        """With a wider beam each time, once the work so far has made that affordable."""
        before = self._work
        if self._next_bound_work > before * _BOUND_SHARE:
            return
        bound = self._diver.bound(self._root, self._beam, self._watch.share(0.3))
        wider = min(4 * self._beam, WIDEST_BEAM)
        self._next_bound_work += (self._work - before) * wider // self._beam
        self._beam = wider
        if bound > self.bound:
            self.bound = bound
            self._brief.board.post(self._thread, self.best, self.best, bound)

    def _take_over(self, find: Find) -> None:
        """Another thread's change, made to this one's best; or its whole roster, if that is better."""
        self.bound, rank = max(self.bound, find.bound), self._target.rank
        if rank(find.roster) >= rank(self.best) and not find.changed.any():
            return
        merged = self._layout.score(np.where(find.changed, find.roster.lines, self.best.lines))
        better = min(merged or find.roster, find.roster, key=rank)
        if rank(better) < rank(self.best):
            self._accept(better)

    def _accept(self, roster: Scored) -> bool:
        """An equal roster is taken too, which moves the search along."""
        new, old = self._target.rank(roster), self._target.rank(self.best)
        if new <= old:
            self.best = roster
        if new < old:
            self._progressed = self._work
            self._brief.on_better(roster, self.bound)
        return new < old
