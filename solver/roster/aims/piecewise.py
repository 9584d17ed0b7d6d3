"""Functions made of straight pieces, as terms of the model."""

from __future__ import annotations

from fractions import Fraction
from itertools import pairwise
from typing import TYPE_CHECKING

from solver.roster.rules.base import Plan

if TYPE_CHECKING:
    from solver.mip import Term

Point = tuple[int, Fraction]


def excess(plan: Plan, amount: Term, threshold: int, most: int) -> Term:
    """Exactly how far the amount is past the threshold, whichever way it is pushed."""
    model = plan.model
    over, is_over = model.continuous(), model.binary()
    model.at_least(over, amount - threshold)
    model.at_most(over, amount - threshold * is_over)
    model.at_most(over, (most - threshold) * is_over)
    return over


def piecewise(plan: Plan, amount: Term, pieces: list[tuple[Point, Point]]) -> Term:
    """At its lowest, the height at `amount`, which must lie on one of these pieces, in order."""
    model = plan.model
    corners = list(dict.fromkeys(point for piece in pieces for point in piece))
    slopes = [_slope(*pair) for pair in pairwise(corners)]
    if not any(slopes):
        return float(corners[0][1])
    if slopes == sorted(slopes):
        # Convex, so it is the highest of its lines and needs no choice of piece.
        height = model.continuous()
        for slope, (x, y) in dict(zip(slopes, corners, strict=False)).items():
            model.at_least(height, float(y - slope * x) + float(slope) * amount)
        return height
    choices, amounts, heights = [], [], []
    for first, last in pieces:
        chosen, along = model.binary(), model.continuous(0, 1)
        model.at_most(along, chosen)
        choices.append(chosen)
        amounts.append(first[0] * chosen + (last[0] - first[0]) * along)
        heights.append(float(first[1]) * chosen + float(last[1] - first[1]) * along)
    model.equal(plan.total(choices), 1)
    model.equal(plan.total(amounts), amount)
    return plan.total(heights)


def _slope(first: Point, second: Point) -> Fraction:
    return (second[1] - first[1]) / (second[0] - first[0])
