"""The master problem, by an augmented Lagrangian: shares move between each person's columns.

A row's dual price is its centre plus `stiffness` times its shortage, and the centres follow the
prices. `pull` rewards each person for the choices that they lean to, which makes blends whole.
"""

from math import inf
from typing import NamedTuple

from solver.roster.engine.kernels.arrays import Array, Goal, Network, Part, Rows
from solver.roster.engine.kernels.jit import inline, inner, kernel

# How far the centres move towards the prices in one pass.
_DRIFT = 0.3
# Steps go this much further than is sure to pay, since rows at their limits resist less.
_OVERSHOOT = 1.5


class Forces(NamedTuple):
    stiffness: float
    pull: float


@inline
def reprice(rows: Rows, goal: Goal, part: Part, row: int, stiffness: float) -> None:
    price = part.centre[row] + stiffness * (rows.need[row] - part.supply[row])
    part.duals[row] = min(max(price, goal.floor[row]), goal.ceiling[row])


@inline
def worth(rows: Rows, duals: Array, load: int) -> float:
    value = 0.0
    for entry in range(rows.starts[load], rows.starts[load + 1]):
        value += rows.size[entry] * duals[rows.row[entry]]
    return value


@inline
def supply(rows: Rows, goal: Goal, part: Part, load: int, share: float, stiffness: float) -> None:
    for entry in range(rows.starts[load], rows.starts[load + 1]):
        part.supply[rows.row[entry]] += share * rows.size[entry]
        reprice(rows, goal, part, rows.row[entry], stiffness)


@inner
def appraise(
    net: Network, rows: Rows, part: Part, member: int, pull: float, into: tuple[Array, Array]
) -> int:
    """What the rows and the pull make of each choice and column. Returns the cheapest column."""
    values, reduced = into
    person, best = part.people[member], 0
    loads, blend, columns = net.loads[person], part.blend[member], part.columns[member]
    for day in range(part.start, part.stop):
        for choice in range(net.choices[person, day]):
            earned = worth(rows, part.duals, loads[day, choice])
            values[day, choice] = -earned - pull * blend[day - part.start, choice]
    for column in range(part.sizes[member]):
        cost = part.costs[member, column]
        for day in range(part.stop - part.start):
            cost += values[part.start + day, columns[column, day]]
        reduced[column] = cost
        best = column if cost < reduced[best] else best
    return best


@inner
def trade(
    net: Network, rows: Rows, goal: Goal, part: Part, pair: tuple[int, int, int], forces: Forces
) -> None:
    """Move share between two of a member's columns, as far as pays. Under an infinite pull, all."""
    member, giver, taker = pair
    loads, blend, shares = net.loads[part.people[member]], part.blend[member], part.shares[member]
    old, new = part.columns[member, giver], part.columns[member, taker]
    gain, curvature = part.costs[member, giver] - part.costs[member, taker], 1e-9
    for day in range(part.stop - part.start):
        if old[day] != new[day]:
            left, joined = loads[part.start + day, old[day]], loads[part.start + day, new[day]]
            gain += worth(rows, part.duals, joined) - worth(rows, part.duals, left)
            gain += forces.pull * (blend[day, new[day]] - blend[day, old[day]])
            curvature += rows.norms[left] + rows.norms[joined]
    step = gain / (forces.stiffness * curvature) if forces.pull < inf else inf
    step = min(max(_OVERSHOOT * step, -shares[taker]), shares[giver])
    if step == 0:
        return
    shares[giver] -= step
    shares[taker] += step
    for day in range(part.stop - part.start):
        if old[day] != new[day]:
            blend[day, old[day]] -= step
            blend[day, new[day]] += step
            supply(rows, goal, part, loads[part.start + day, old[day]], -step, forces.stiffness)
            supply(rows, goal, part, loads[part.start + day, new[day]], step, forces.stiffness)


@inline
def _hire(rows: Rows, goal: Goal, part: Part, stand_in: int, stiffness: float) -> None:
    filled, count = rows.stand_ins[stand_in], 0
    group = rows.group[filled[0]]
    gain = -rows.under[group] * goal.weights[rows.account[group]]
    while count < len(filled) and filled[count] >= 0:
        gain += part.duals[filled[count]]
        count += 1
    step = max(gain / (stiffness * count), -part.hired[stand_in])
    part.hired[stand_in] += step
    for place in range(count):
        part.supply[filled[place]] += step
        reprice(rows, goal, part, filled[place], stiffness)


@kernel
def balance(
    net: Network,
    rows: Rows,
    goal: Goal,
    part: Part,
    space: tuple[Array, Array, Array],
    forces: Forces,
    passes: int,
) -> None:
    """Improve the blends with the columns at hand."""
    values, reduced, work = space
    for _ in range(passes):
        for row in part.rows:
            part.centre[row] += _DRIFT * (part.duals[row] - part.centre[row])
            reprice(rows, goal, part, row, forces.stiffness)
        for stand_in in part.stand_ins:
            _hire(rows, goal, part, stand_in, forces.stiffness)
        for member in range(len(part.people)):
            if part.sizes[member] > 1:
                best = appraise(net, rows, part, member, forces.pull, (values, reduced))
                for column in range(part.sizes[member]):
                    if column != best and part.shares[member, column] > 0:
                        trade(net, rows, goal, part, (member, column, best), forces)
                        work[0] += 6 * (part.stop - part.start)
                work[0] += (part.sizes[member] + 2 * values.shape[1]) * (part.stop - part.start)
