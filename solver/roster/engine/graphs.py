"""Each person's graph, with as many of their totals kept in its nodes as there is room for."""

from typing import NamedTuple

import numpy as np

from solver.roster.engine.kernels import graph as kernels
from solver.roster.engine.kernels.arrays import Array
from solver.roster.engine.menu import Menu, TooIntricateError
from solver.roster.engine.outline import Outline
from solver.roster.engine.tables import Course, Tables
from solver.roster.engine.totals import Total
from solver.roster.paths import WORKS

# Tried in turn: the days that a total in the nodes may span, the most that those on one day may
# multiply the nodes by, and the arcs that the whole team's graphs may then have.
_PLANS = (
    (400, 4, 1_000_000),
    (7, 250, 30_000_000),
    (0, 1, 300_000_000),
)


class Graph(NamedTuple):
    """One person's share of a `Network`."""

    layers: Array
    arcs: Array
    worked: Array
    tolls: Array
    choices: Array
    # [day, choice]: its place on the menu.
    picks: Array
    prices: Array
    # Those that are left to pricing.
    totals: list[Total]


class GraphMaker:
    def __init__(self, menu: Menu, tables: Tables, people: int) -> None:
        self._menu, self._tables, self._people = menu, tables, people
        self._overflows = [0] * len(_PLANS)

    def make(self, outline: Outline) -> Graph | None:
        """None if they have no lawful line."""
        totals = outline.totals()
        if any(total.least > total.most for total in totals):
            return None
        for total in totals:
            if not total.days:
                outline.prices[0] += total.curve(outline.prices.shape[2])[0]
        totals = [total for total in totals if total.days]
        for plan, (span, growth, arcs) in enumerate(_PLANS):
            # Where a plan keeps failing, the others' graphs would be too large as well.
            if self._overflows[plan] < 3:
                inside, outside = self._split(totals, span, growth)
                if plan == 0 and any(len(total.days) <= 7 for total in outside):
                    continue
                courses = [total.as_course(self._menu, self._tables) for total in inside]
                if graph := self._build(outline, courses, outside, arcs // self._people):
                    return graph if graph.layers[-1] > graph.layers[-2] else None
                self._overflows[plan] += 1
        raise TooIntricateError

    def _split(self, totals: list[Total], span: int, most: int) -> tuple[list[Total], list[Total]]:
        growth, inside, outside = np.ones(len(self._menu.days)), [], []
        for total in sorted(totals, key=lambda total: total.most):
            days = growth[total.days.start : total.days.stop]
            if len(total.days) <= span and days.max() * (total.most + 1) <= most:
                days *= total.most + 1
                inside.append(total)
            else:
                outside.append(total)
        return inside, outside

    def _build(
        self, outline: Outline, courses: list[Course], totals: list[Total], most_arcs: int
    ) -> Graph | None:
        days, choices = len(self._menu.days), outline.allowed.sum(axis=1, dtype=np.int32)
        width = max(1, choices.max())
        picks = np.argsort(~outline.allowed, axis=1, kind="stable")[:, :width].astype(np.int32)
        works = np.take_along_axis(outline.numbers(WORKS), picks, 1).astype(np.uint8)
        offsets = _side_by_side([*outline.courses, *courses], days)
        room = min(most_arcs // width, days * kernels.WIDEST_LAYER) + 1
        layers, arcs = np.zeros(days + 2, np.int64), np.empty((room, width), np.int16)
        worked, tolls = np.empty(room, np.uint8), np.empty((room, outline.prices.shape[2]))
        worked[0] = tolls[0] = 0
        space = (
            np.empty((2, kernels.WIDEST_LAYER, offsets.shape[1]), np.int32),
            np.empty(kernels.TABLE_SIZE, np.int64),
            np.empty(kernels.TABLE_SIZE, np.int32),
        )
        graph = layers, arcs, worked, tolls
        if not kernels.unfold(
            self._tables.arrays(), offsets, (picks, choices, works), graph, space
        ):
            return None
        size = layers[-1]
        is_kept = np.empty(size, bool)
        kernels.merge(graph, tolls.view(np.int64), np.empty(size, np.int32), is_kept, space)
        return Graph(
            np.concatenate([[0], is_kept.cumsum()])[layers],
            arcs[:size][is_kept],
            worked[:size][is_kept],
            tolls[:size][is_kept],
            choices,
            picks,
            outline.prices[np.arange(days)[:, None], picks],
            totals,
        )


def _side_by_side(courses: list[Course], days: int) -> Array:
    """[day, lane]: courses on different days share a lane."""
    lanes: list[list[int]] = [[]]
    for first, offsets in sorted(courses, key=lambda course: course.first):
        if max(offsets) >= 0:
            if (lane := next((lane for lane in lanes if len(lane) <= first), None)) is None:
                lanes.append(lane := [])
            lane += [-1] * (first - len(lane)) + offsets
    return np.array([lane + [-1] * (days - len(lane)) for lane in lanes], np.int32).T.copy()
