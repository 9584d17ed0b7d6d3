"""Solving a programme whose whole numbers run into the hundreds, and which may hold squares."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from solver.mip import Linear, Model, Outcome, Term, Variable

_LARGE = 60
_BOX = 4
_BOX_NODES = 20
_SECANTS = 3
_TOLERANCE = 1e-3


class _Square(NamedTuple):
    value: Variable
    of: Linear
    parts: int
    # The whole numbers from which a secant already runs to the next.
    known: set[int]


class Programme:
    """HiGHS can spend seconds on a small model just because its numbers are large.

    With `box_first`, a small box round the fractional optimum is tried first. In a relaxed
    network that usually reaches the bound; in an exact one it costs more than it saves.
    """

    def __init__(self, mip: Model, *, box_first: bool) -> None:
        self._mip, self._box_first = mip, box_first
        self._people: list[Variable] = []
        self._squares: list[_Square] = []

    def people(self) -> Variable:
        self._people.append(self._mip.integer())
        return self._people[-1]

    def square(self, term: Linear, parts: int) -> Variable:
        """At least the sum of the squares of `parts` whole numbers that add up to the term."""
        self._squares.append(_Square(self._mip.continuous(), term, parts, set()))
        return self._squares[-1].value

    def expect(self, likely: Sequence[int]) -> None:
        """Likely values for the squared terms, in their order and over again, to save rounds."""
        for index, square in enumerate(self._squares):
            self._add_secants(square, likely[index % len(likely)])

    def minimise(self, objective: Term, deadline: float, max_nodes: int | None) -> Outcome:
        """The objective must be whole. A programme is solved once."""
        mip = self._mip
        fractional = self._with_secants(lambda: mip.relax(objective, deadline=deadline))
        if fractional.bound is None or not fractional.found:
            return fractional
        bound, best = math.ceil(fractional.bound - _TOLERANCE), Outcome("timeout")
        if self._box_first and any(fractional.value(people) > _LARGE for people in self._people):
            best = self._in_box(objective, fractional, deadline)
        if best.found:
            if best.count(objective) <= bound:
                return replace(best, status="optimal", bound=bound)
            mip.at_most(objective, best.count(objective) - 1)
        better = self._with_secants(
            lambda: mip.minimise(objective, deadline=deadline, max_nodes=max_nodes)
        )
        if better.status == "infeasible" and best.found:
            return replace(best, status="optimal", bound=best.count(objective))
        if better.found or better.status == "infeasible":
            return better
        return replace(best, status="feasible" if best.found else "timeout", bound=bound)

    def _in_box(self, objective: Term, centre: Outcome, deadline: float) -> Outcome:
        # The box binds only while `give` is fixed at zero.
        mip, give = self._mip, self._mip.continuous()
        for people in self._people:
            mip.at_most(people - give, (near := centre.count(people)) + _BOX)
            if near > _BOX:
                mip.at_least(people + give, near - _BOX)
        return self._with_secants(
            lambda: mip.minimise(
                objective, deadline=deadline, fixed=[(give, 0)], max_nodes=_BOX_NODES
            )
        )

    def _with_secants(self, solve: Callable[[], Outcome]) -> Outcome:
        """Solve again until no square is understated."""
        while (outcome := solve()).found:
            nearest = [(each, outcome.count(each.of) // each.parts) for each in self._squares]
            if all(near in square.known for square, near in nearest):
                break
            for square, near in nearest:
                self._add_secants(square, near)
        return outcome

    def _add_secants(self, square: _Square, near: int) -> None:
        for low in sorted(set(range(near - _SECANTS, near + _SECANTS + 1)) - square.known):
            square.known.add(low)
            secant = (2 * low + 1) * square.of - square.parts * low * (low + 1)
            self._mip.at_least(square.value, secant)
