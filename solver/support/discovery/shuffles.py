"""What chance alone would give: the same noise, dealt to the records in other orders."""

import time

import numpy as np

from solver.support.discovery.regression import Design, Sums
from solver.support.discovery.table import Floats

# Each of 27 random orders is applied to each of 37 shuffles of the noise. Any two of the 999
# results are independent, which is all that counting them needs, and they cost only 64 shuffles.
_ORDERS, _DEALS = 27, 37


def shuffled(design: Design, noise: Floats, seed: int, deadline: float) -> Sums | None:
    """None when time runs out."""
    generator = np.random.default_rng(seed)
    deals = generator.permuted(np.tile(noise.astype(np.float32), (_DEALS, 1)), axis=1)
    by_column, by_group = [], []
    for _ in range(_ORDERS):
        if time.monotonic() > deadline:
            return None
        rows = deals.take(generator.permutation(len(noise)), axis=1)
        by_column.append(rows @ design.matrix)
        by_group.append(np.add.reduceat(rows, design.groups.starts, axis=1))
    return Sums(
        np.vstack(by_column, dtype=float).T,
        np.vstack(by_group, dtype=float).T,
        np.full(_ORDERS * _DEALS, noise @ noise),
    )


def p_value(observed: float, by_chance: Floats) -> float:
    """The records' own order counts as one of the shuffles, so the answer is never zero."""
    return (1 + int(np.count_nonzero(by_chance >= observed))) / (1 + len(by_chance))
