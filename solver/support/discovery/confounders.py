"""Records that would let a confounder back in."""

import numpy as np

from solver.support.discovery.curves import background_curves
from solver.support.discovery.problem import MIN_RECORDS
from solver.support.discovery.regression import Design, Fit
from solver.support.discovery.table import Mask
from solver.support.discovery.terms import ranks

# As a normal deviate. Setting records aside for nothing costs only some power.
_SUSPECT = 2.3


def adjustable(design: Design) -> Mask:
    """The records that have every factor that goes with both response time and score.

    Among those that lack one, long waits would stand in for it and be blamed for its effect.
    They stay only where too few records would be left without them.
    """
    table = design.table
    kept = np.ones(len(table), bool)
    if all(term.column.known.all() for term, _ in design.terms):
        return kept
    waits, curves = ranks(table.seconds), background_curves(design.groups)
    on_score = Fit(design, curves).surprises(design.sums(table.scores - table.scores.mean()))
    on_wait = Fit(design, curves[:0]).surprises(design.sums(waits - waits.mean()))
    suspicion = np.minimum(on_score, on_wait)[:, 0]
    for place in np.argsort(-suspicion, kind="stable"):
        left = kept & design.terms[place][0].column.known
        if suspicion[place] > _SUSPECT and left.sum() >= MIN_RECORDS:
            kept = left
    return kept
