"""A roster as lines, with all that follows from them."""

from typing import NamedTuple

from solver.roster.engine.kernels.arrays import Array


class Scored(NamedTuple):
    # [person, day]
    lines: Array
    accounts: Array
    # [row]
    supply: Array
    # [person, day]: the node before that day.
    nodes: Array
    # [person, tally]
    totals: Array
