"""Annealing a roster within the limits of the earlier aims."""

import numpy as np

from solver.roster.engine.kernels.annealing import Walk, anneal
from solver.roster.engine.kernels.arrays import Array
from solver.roster.engine.layout import Layout
from solver.roster.engine.scored import Scored


def nearest_choices(layout: Layout) -> Array:
    """[person, day, place on the menu]: that choice, its shifts in their own role, or -1."""
    picks, menu = layout.picks, layout.menu
    kinds = np.full((len(menu.days), menu.width + 1), menu.width)
    for day, choices in enumerate(menu.choices):
        first: dict[object, int] = {}
        slots = (tuple(duty.slot for duty in choice) for choice in choices)
        kinds[day, : len(choices)] = [first.setdefault(s, place) for place, s in enumerate(slots)]
    people, days, own = np.ix_(*map(range, picks.shape))
    exact, alike = np.full((2, *picks.shape[:2], menu.width + 1), -1, np.int16)
    exact[people, days, picks] = alike[people, days, kinds[days, picks]] = own
    return np.ascontiguousarray(np.where(exact >= 0, exact, alike[people, days, kinds[None]]))


class Walker:
    def __init__(self, layout: Layout, nearest: Array, start: Scored, seed: int) -> None:
        self._layout, days = layout, start.lines.shape[1]
        self._walk = Walk(
            lines=start.lines.copy(),
            accounts=start.accounts.copy(),
            supply=start.supply.copy(),
            nodes=start.nodes.copy(),
            totals=start.totals.copy(),
            picks=layout.picks,
            nearest=nearest,
            new_lines=np.zeros((2, days), np.int16),
            new_nodes=np.zeros((2, days + 1), np.int64),
            new_totals=np.zeros((2, start.totals.shape[1]), np.int64),
            rejoins=np.zeros(2, np.int64),
            change=np.zeros(len(start.accounts)),
            undone=np.zeros(len(start.accounts)),
            dice=np.array([seed], np.int64),
        )

    def walk(self, weights: Array, limits: Array, heat: float, steps: int) -> Scored:
        layout = self._layout
        anneal(layout.net, layout.rows, self._walk, weights, limits, float(heat), steps)
        # Scored afresh, so that rounding errors do not pile up.
        reached = layout.score(self._walk.lines.copy())
        assert reached, "every step keeps the lines lawful"
        self._walk.accounts[:], self._walk.supply[:] = reached.accounts, reached.supply
        return reached
