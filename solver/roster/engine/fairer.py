"""The fairness stage: annealing, with a price on cost so that the allowance is spent where it helps most."""

from collections.abc import Callable

import numpy as np

from solver.roster.engine.dive import K, progress
from solver.roster.engine.goal import Target
from solver.roster.engine.kernels.arrays import Array
from solver.roster.engine.layout import Layout
from solver.roster.engine.scored import Scored
from solver.roster.engine.walker import Walker
from solver.roster.watch import Watch

_STEPS_A_CELL = K("STEPS", 10_000)
_ROUNDS = 400
_MOST_STEPS_A_ROUND = 200_000
# In points of unfairness.
_HOT, _COLD = K("HOT", 25.0), K("COLD", 1.5)


def fairer(
    layout: Layout,
    target: Target,
    start: Scored,
    nearest: Array,
    seed: int,
    watch: Watch,
    on_better: Callable[[Scored, float], None],
) -> Scored:
    walker, best = Walker(layout, nearest, start, seed), start
    cost, weights = layout.accounts["cost"], np.zeros(len(start.accounts))
    a_shift = start.accounts[cost] / max(1, np.count_nonzero(start.lines)) or 1
    weights[target.place], weights[cost] = 1, 100 / a_shift
    steps = _STEPS_A_CELL * start.lines.size
    a_round = min(steps // _ROUNDS, _MOST_STEPS_A_ROUND)
    for done in progress(steps // a_round, watch):
        reached = walker.walk(weights, target.limits, _HOT * (_COLD / _HOT) ** done, a_round)
        has_room = reached.accounts[cost] + a_shift / 4 < target.limits[cost]
        weights[cost] = min(
            max(weights[cost] * (0.93 if has_room else 1.07), 1 / a_shift), 2000 / a_shift
        )
        if target.rank(reached) < target.rank(best):
            on_better(best := reached, 0)
            if not target.value(best):
                break
    return best
