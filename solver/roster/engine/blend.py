"""The relaxed problem for some people and days, with the rest of a roster held as it is."""

import copy

import numpy as np

from solver.roster.engine.kernels import columns, master
from solver.roster.engine.kernels.arrays import Array, Desk, Goal, Part
from solver.roster.engine.kernels.labelling import Effort
from solver.roster.engine.kernels.master import Forces
from solver.roster.engine.layout import Layout
from solver.roster.engine.scored import Scored

_COLUMNS = 24
WIDEST_BEAM = 4096
# What a sweep costs outside the kernels, in their steps.
_CALL_WORK = 60_000
_STILL = Forces(0.0, 0.0)


def new_desk(layout: Layout) -> Desk:
    net = layout.net
    _, days, _, width, tallies = net.amounts.shape
    nodes = int((net.layers[:, -1] - net.layers[:, 0]).max())
    labels, keys = (days + 1) * WIDEST_BEAM, 1 << (2 * WIDEST_BEAM * width).bit_length()
    return Desk(
        values=np.zeros((days, width)),
        priced=np.zeros((days, 2, width)),
        amounts=np.zeros((days, 2, width, tallies), np.int32),
        ahead=np.zeros(nodes),
        onward=np.zeros(nodes, np.int16),
        remaining=np.zeros((nodes, tallies), np.int32),
        facts=np.zeros((tallies, 7)),
        watched=np.zeros(tallies, np.uint32),
        kept=np.zeros((labels, 3), np.int64),
        kept_costs=np.zeros(labels),
        totals=np.zeros((2, WIDEST_BEAM, tallies), np.int32),
        found=np.zeros((2 * WIDEST_BEAM, 4), np.int64),
        found_costs=np.zeros((2 * WIDEST_BEAM, 3)),
        ranks=np.zeros(2 * WIDEST_BEAM),
        keys=np.zeros(keys, np.int64),
        key_costs=np.zeros(keys),
        line=np.zeros(days, np.int16),
        reduced=np.zeros(_COLUMNS),
        work=np.zeros(1, np.int64),
        dice=np.zeros(1, np.int64),
    )


class Blend:
    def __init__(
        self,
        layout: Layout,
        goal: Goal,
        desk: Desk,
        roster: Scored | None,
        people: Array,
        days: range,
    ) -> None:
        """Without a roster it must take in everybody and every day, and starts with no columns."""
        self._net, self._rows, self._goal, self._desk = layout.net, layout.rows, goal, desk
        net, rows, size = layout.net, layout.rows, len(people)
        self._around = roster.lines if roster else np.zeros(net.choices.shape, np.int16)
        self.members = np.arange(size)
        # A shift's rows may be dated the day before or after its own.
        is_near = (layout.row_days >= days.start - 2) & (layout.row_days < days.stop + 2)
        tallies, ends_plan = (size, net.least.shape[1]), days.stop == net.choices.shape[1]
        self.part = Part(
            people=people,
            start=days.start,
            stop=days.stop,
            rows=np.flatnonzero(is_near),
            stand_ins=np.flatnonzero(is_near[rows.stand_ins[:, 0]]),
            entry=(roster.nodes if roster else net.layers)[people, days.start],
            exit=roster.nodes[people, days.stop] if roster and not ends_plan else np.full(size, -1),
            outside=roster.totals[people] if roster else np.zeros(tallies, np.int64),
            rates=np.zeros(tallies),
            headings=np.zeros(tallies),
            watched=(net.least[people] > 0) | (net.curve[people] >= 0),
            sizes=np.zeros(size, np.int64),
            costs=np.zeros((size, _COLUMNS)),
            shares=np.zeros((size, _COLUMNS)),
            columns=np.zeros((size, _COLUMNS, len(days)), np.uint16),
            blend=np.zeros((size, len(days), net.arcs.shape[1])),
            supply=roster.supply.copy() if roster else np.zeros(len(rows.need)),
            centre=np.zeros(len(rows.need)),
            duals=np.zeros(len(rows.need)),
            hired=np.zeros(len(rows.stand_ins)),
        )
        if roster:
            columns.enter(net, goal, self.part, roster.lines, roster.nodes)

    def generate(self, members: Array, forces: Forces, effort: Effort) -> None:
        self._desk.work[0] += _CALL_WORK
        self._sweep(self.part, members, (columns.GENERATE, forces, effort))

    def balance(self, forces: Forces, passes: int) -> None:
        space = self._desk.values, self._desk.reduced, self._desk.work
        master.balance(self._net, self._rows, self._goal, self.part, space, forces, passes)

    def reply(self, members: Array, effort: Effort) -> float:
        """For whole blends: each takes their best line given the others. Returns the gain."""
        return self._sweep(self.part, members, (columns.REPLY, _STILL, effort))

    def bound(self, members: Array, duals: Array, effort: Effort) -> float:
        """The least that these members' lines can cost at these prices."""
        return self._sweep(
            self.part._replace(duals=duals), members, (columns.BOUND, _STILL, effort)
        )

    def feasible_duals(self) -> tuple[Array, float]:
        """Prices that give a true bound, and what the rows' needs are worth at them."""
        rows, goal = self._rows, self._goal
        duals = np.append(self.part.centre.clip(goal.floor, goal.ceiling), 0)
        # Together, the rows that one missing person would fill are worth no more than that person.
        groups = rows.group[rows.stand_ins[:, 0]]
        excess = np.ones(len(rows.first))
        most = np.maximum(goal.ceiling[rows.stand_ins[:, 0]], 1e-12)
        np.maximum.at(excess, groups, duals[rows.stand_ins].sum(axis=1) / most)
        duals = duals[:-1] / excess[rows.group]
        return duals, float((duals * rows.need).sum())

    def copy(self) -> "Blend":
        other = copy.copy(self)
        other.part = copy.deepcopy(self.part)
        return other

    def start_from(self, whole: "Blend") -> None:
        """Take over the prices that the whole problem settled on."""
        part, known = self.part, whole.part
        part.centre[:] = part.duals[:] = known.centre
        part.rates[:] = known.rates[part.people]
        part.watched[:] |= part.rates != 0

    def regrets(self, roster: Scored) -> Array:
        """By group of rows, about how much more the roster pays than the prices say it must."""
        rows, goal, short = self._rows, self._goal, self._rows.need - roster.supply
        paid = np.maximum.reduceat(np.maximum(goal.ceiling * short, goal.floor * short), rows.first)
        return np.asarray(paid - np.add.reduceat(self.part.centre * short, rows.first)).clip(0)

    def doubts(self) -> Array:
        """For each member, the share of their blend outside its heaviest column."""
        return np.asarray(1 - self.part.shares.max(axis=1))

    def lines(self) -> Array:
        """The whole roster, with each member's heaviest column."""
        part, lines = self.part, self._around.copy()
        heaviest = part.columns[self.members, part.shares.argmax(axis=1)]
        lines[part.people, part.start : part.stop] = heaviest
        return lines

    def _sweep(self, part: Part, members: Array, how: tuple[int, Forces, Effort]) -> float:
        return columns.sweep(self._net, self._rows, self._goal, part, self._desk, members, how)
