"""From a blend to a roster: let it settle near the relaxation's optimum, then pull it whole."""

from collections.abc import Iterator

import numpy as np

from solver.roster.engine.blend import Blend
from solver.roster.engine.goal import TOLERANCE, Target
from solver.roster.engine.kernels.arrays import Array
from solver.roster.engine.kernels.labelling import Effort
from solver.roster.engine.kernels.master import Forces
from solver.roster.engine.layout import Layout
from solver.roster.engine.scored import Scored
from solver.roster.watch import Watch

# Passes of the master between sweeps of pricing. A few columns describe a long stretch of days
# badly, and prices that are fitted to them for long swing about.
_FEWEST_PASSES, _MOST_PASSES, _PASS_DAYS = 3, 10, 400
_BEAM, _ROUNDS = 8, 2
_MOST_REPLIES = 10
# In grains. Past the second figure it grows quickly, to end the dive.
_FIRST_PULL, _LAST_PULL = 0.1, 5.0
# Rows must stiffen faster than the pull grows, or a blend sets with some of them unmet.
_STIFFNESS_BY_PULL = 2
# The clock is read after pricing about this many arcs, and fewer under a wider beam.
_ARCS_AT_A_TIME = 10_000_000


class Diver:
    """One thread's work on blends. Each step is sized in sweeps, and hurries when late."""

    def __init__(self, layout: Layout, target: Target, dice: np.random.Generator) -> None:
        self._layout, self._target, self._dice = layout, target, dice
        self._batch = max(1, _ARCS_AT_A_TIME * len(layout.picks) // layout.net.arcs.size)

    def fill(self, blend: Blend, watch: Watch) -> Array:
        """Give each member a first column. Returns those for whom none was found."""
        forces = self._forces(self._target.height / 5)
        blend.balance(forces, 1)
        empty = blend.members
        for width in (_BEAM, _BEAM, 32, 128, 512):
            for batch in self._batches(empty, watch):
                blend.generate(batch, forces, self._effort(width, 8 + width // 8))
            empty = np.flatnonzero(blend.part.sizes == 0)
        return empty

    def settle(self, blend: Blend, span: tuple[float, float], sweeps: int, watch: Watch) -> None:
        """The stiffness moves across the span, and stays at its end for the last sweeps."""
        for done in progress(sweeps, watch):
            stiffness = span[0] * (span[1] / span[0]) ** min(1, done / 0.7)
            self._sweep(blend, self._forces(stiffness), watch)

    def pull(self, blend: Blend, grain: float, sweeps: int, watch: Watch) -> Scored | None:
        """The best roster met while the blend is pulled whole."""
        best, target, whole = None, self._target, 0
        last = max(_LAST_PULL, target.height / grain / 4)
        for done in progress(sweeps + sweeps // 4, watch):
            steady, late = min(1, done / 0.8), max(0, done - 0.8) / 0.2
            pull = _FIRST_PULL * (_LAST_PULL / _FIRST_PULL) ** steady * (last / _LAST_PULL) ** late
            forces = self._forces(grain * max(1, pull * _STIFFNESS_BY_PULL), grain * pull)
            self._sweep(blend, forces, watch)
            found = self._layout.score(blend.lines())
            if found and (best is None or target.rank(found) < target.rank(best)):
                best, whole = found, 0
            whole = whole + 1 if blend.doubts().max() < TOLERANCE else 0
            if whole > 3:
                break
        return best

    def polish(self, blend: Blend, watch: Watch, width: int) -> Scored | None:
        """For a blend of one column each: best replies, until nobody has one."""
        effort = self._effort(width, 4)
        for _ in range(_MOST_REPLIES):
            if sum(blend.reply(b, effort) for b in self._batches(blend.members, watch)) < TOLERANCE:
                break
        return self._layout.score(blend.lines())

    def bound(self, blend: Blend, width: int, watch: Watch) -> float:
        duals, constant = blend.feasible_duals()
        batches = list(self._batches(blend.members, Watch(np.inf), width))
        for batch in batches:
            if watch.is_over:
                return 0
            constant += blend.bound(batch, duals, self._effort(width, 4 + width.bit_length()))
        return self._target.bound(constant)

    def _sweep(self, blend: Blend, forces: Forces, watch: Watch) -> None:
        passes = _PASS_DAYS // (blend.part.stop - blend.part.start)
        blend.balance(forces, min(max(passes, _FEWEST_PASSES), _MOST_PASSES))
        for batch in self._batches(blend.members, watch):
            blend.generate(batch, forces, self._effort(_BEAM, _ROUNDS))

    def _batches(self, members: Array, watch: Watch, width: int = _BEAM) -> Iterator[Array]:
        members, size = self._dice.permutation(members), max(1, self._batch * _BEAM // width)
        for first in range(0, len(members), size):
            if not watch.is_over:
                yield members[first : first + size]

    def _forces(self, stiffness: float, pull: float = 0) -> Forces:
        return Forces(float(stiffness * self._target.stiffness), float(pull))

    def _effort(self, width: int, rounds: int) -> Effort:
        return Effort(width, rounds, float(self._target.grain))


def progress(steps: int, watch: Watch) -> Iterator[float]:
    """From 0 to 1 by steps, or by the clock where that is further on."""
    allowed = watch.seconds_left
    for step in range(steps):
        if not (left := watch.seconds_left):
            return
        yield max(step / steps, 1.1 * (1 - left / allowed) - 0.1 if allowed < np.inf else 0)
