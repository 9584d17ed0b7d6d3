"""One thread's work on one stage: dives over the whole roster, and into parts of the best one."""

import time
from collections.abc import Callable
from math import inf
from typing import NamedTuple

import numpy as np

from solver.roster.engine.blend import WIDEST_BEAM, Blend
from solver.roster.engine.board import Board, Find
from solver.roster.engine.dive import Diver
from solver.roster.engine.goal import TOLERANCE, Target
from solver.roster.engine.kernels.arrays import Array, Desk
from solver.roster.engine.layout import Layout
from solver.roster.engine.neighbourhoods import Neighbourhoods
from solver.roster.engine.scored import Scored
from solver.roster.watch import Watch

# Sweeps to settle a blend, and to pull it whole.
_ROUGH, _FIRST, _AGAIN, _PART = (24, 8), (60, 40), (20, 40), (15, 20)
_UNHURRIED_SWEEPS = 350
# A dive of so many sweeps earns one patch.
_SWEEPS_A_PATCH = 8
# A row is sore when it costs this much more than it should; this share of parts is aimed at one.
_SORE_GRAINS, _AIMED = 10, 0.5
_FIRST_BEAM = 16
_BOUNDS_SHARE_OF_WORK = 0.25

_Part = tuple[Array, range]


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


class Improver:
    def __init__(self, brief: Brief, thread: int, desk: Desk, start: Scored, seed: int) -> None:
        self._brief, self._thread, self._desk = brief, thread, desk
        self._layout, self._target, self._watch = brief.layout, brief.target, brief.watch
        self.best, self.bound = start, 0.0
        self._dice = np.random.default_rng(seed)
        self._diver = Diver(brief.layout, brief.target, self._dice)
        people, days = start.lines.shape
        self._everything = np.arange(people), range(days)
        self._root = Blend(brief.layout, brief.target.goal, desk, start, *self._everything)
        self._sizes = Neighbourhoods(people, days, self._dice)
        self._patience, self._progressed = inf, 0
        self._beam, self._bounds_work = _FIRST_BEAM, 0

    def run(self) -> None:
        board = self._brief.board
        try:
            if self._target.is_separable:
                self._each_alone()
                return
            self._first_dives()
            self._sizes.record(self._sizes.afresh, self._work, 0)
            self._patience, self._progressed = max(self._brief.patience, self._work), self._work
            while not (self._is_done or self._watch.is_over or board.is_closed(self._thread)):
                self._try_again()
                for find in board.read(self._thread):
                    self._take_over(find)
        finally:
            board.leave(self._thread)

    @property
    def _work(self) -> int:
        return self._brief.board.work(self._thread)

    @property
    def _is_done(self) -> bool:
        enough = self.bound * (1 + self._brief.near_enough) + TOLERANCE
        has_stalled = self._work - self._progressed > self._patience
        return has_stalled or self._target.value(self.best) <= enough

    def _each_alone(self) -> None:
        """Where no row has a price, each person's best line is all there is to find."""
        beam = self._beam
        while beam <= WIDEST_BEAM and not self._is_done:
            self._accept(self._polished(self.best, self._everything, self._watch, beam))
            self.bound = max(self.bound, self._diver.bound(self._root, beam, self._watch))
            beam *= 4

    def _first_dives(self) -> None:
        """Best replies and a rough dive first, so that a good roster is never long in coming."""
        grain, watch = self._target.grain, self._watch
        self._offer(self._polished(self.best, self._everything, watch.share(0.07)))
        if self._is_done:
            return
        stiffness, began = self._target.height / 5, time.monotonic()
        self._diver.settle(self._root, (stiffness, stiffness), 2, watch)
        # Where time is short, one dive does much better than two.
        is_hurried = (time.monotonic() - began) / 2 * _UNHURRIED_SWEEPS > watch.seconds_left
        if not is_hurried:
            self._diver.settle(self._root, (stiffness, 3 * grain), _ROUGH[0], watch.share(0.15))
            self._pull_root(stiffness := 3 * grain, _ROUGH[1], watch.share(0.15))
        if not self._is_done:
            sweeps = _FIRST[0] + _ROUGH[0] * is_hurried
            self._diver.settle(self._root, (stiffness, grain), sweeps, watch.share(0.45))
            self._raise_bound()
            self._pull_root(grain, _FIRST[1], watch)

    def _try_again(self) -> None:
        size, work, value = self._sizes.choose(), self._work, self._target.value(self.best)
        usual, watch = self._target.grain, self._watch
        grain = usual * 2 ** self._dice.uniform(-1, 2)
        if size is self._sizes.afresh:
            self._diver.settle(self._root, (usual, usual / 2), _AGAIN[0], watch.share(0.3))
            self._raise_bound()
            self._pull_root(grain, int(_AGAIN[1] * 4 ** self._dice.random()), watch.share(0.9))
        else:
            day = self._sore_day(self.best) if self._dice.random() < _AIMED else None
            part = self._sizes.draw(size, day)
            self._offer(self._dive_into(self.best, part, grain, watch))
        self._sizes.record(size, self._work - work, value - self._target.value(self.best))

    def _blend(self, roster: Scored, part: _Part) -> Blend:
        blend = Blend(self._layout, self._target.goal, self._desk, roster, *part)
        blend.start_from(self._root)
        return blend

    def _pull_root(self, grain: float, sweeps: int, watch: Watch) -> None:
        """A dive often leaves a row or two badly wrong, so it is patched before it is judged."""
        if self._is_done:
            return
        found = self._diver.pull(self._root.copy(), grain, sweeps, watch.share(0.85))
        self._offer(found := self._polished(found or self.best, self._everything, watch))
        for _ in range(sweeps // _SWEEPS_A_PATCH):
            if self._is_done or (day := self._sore_day(found)) is None:
                break
            patched = self._dive_into(
                found, self._sizes.draw(self._sizes.patch, day), 2 * grain, watch
            )
            self._offer(found := min(patched, found, key=self._target.rank))

    def _sore_day(self, roster: Scored) -> int | None:
        regrets = self._root.regrets(roster)
        regrets[regrets < max(_SORE_GRAINS * self._target.grain, regrets.max() / 3)] = 0
        if not regrets.any():
            return None
        row = self._dice.choice(self._layout.rows.first, p=regrets / regrets.sum())
        return int(self._layout.row_days[row])

    def _dive_into(self, roster: Scored, part: _Part, grain: float, watch: Watch) -> Scored:
        blend = self._blend(roster, part)
        self._diver.settle(blend, (4 * grain, grain), _PART[0], watch.share(0.4))
        found = self._diver.pull(blend, grain, _PART[1], watch.share(0.8))
        return self._polished(found, part, watch) if found else roster

    def _polished(
        self, roster: Scored, part: _Part, watch: Watch, beam: int = _FIRST_BEAM
    ) -> Scored:
        polished = self._diver.polish(self._blend(roster, part), watch, beam)
        return min(polished or roster, roster, key=self._target.rank)

    def _offer(self, roster: Scored) -> None:
        before = self.best
        if self._accept(roster):
            self._brief.board.post(self._thread, roster, before, self.bound)

    def _raise_bound(self) -> None:
        """With a wider beam each time, once the work so far has made that affordable."""
        before = self._work
        if self._bounds_work > before * _BOUNDS_SHARE_OF_WORK:
            return
        bound = self._diver.bound(self._root, self._beam, self._watch.share(0.3))
        wider = min(4 * self._beam, WIDEST_BEAM)
        self._bounds_work += (self._work - before) * wider // self._beam
        self._beam = wider
        if bound > self.bound:
            self.bound = bound
            self._brief.board.post(self._thread, self.best, self.best, bound)

    def _take_over(self, find: Find) -> None:
        """Another thread's change made to this one's best, or else its whole roster."""
        self.bound, rank = max(self.bound, find.bound), self._target.rank
        merged = self._layout.score(np.where(find.changed, find.roster.lines, self.best.lines))
        if rank(better := min(merged or find.roster, find.roster, key=rank)) < rank(self.best):
            self._accept(better)

    def _accept(self, roster: Scored) -> bool:
        """Whether it is better. An equal roster is taken too, which moves the search along."""
        new, old = self._target.rank(roster), self._target.rank(self.best)
        if new <= old:
            self.best = roster
        if new < old:
            self._progressed = self._work
            self._brief.on_better(roster, self.bound)
        return new < old
