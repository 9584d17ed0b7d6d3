"""Simulated annealing: two people swap some days, or one changes their own.

Swaps keep the cover, so most steps stay within the limits that earlier aims have set.
"""

from math import exp
from typing import NamedTuple

from solver.roster.engine.kernels.arrays import Array, Network, Rows
from solver.roster.engine.kernels.hashing import roll
from solver.roster.engine.kernels.jit import inline, kernel
from solver.roster.engine.kernels.scoring import carry

_OWN_CHANGES = 0.15
_TOLERANCE = 1e-6


class Walk(NamedTuple):
    """A roster as `score` describes it, and room for a step."""

    lines: Array
    accounts: Array
    supply: Array
    nodes: Array
    totals: Array
    # [person, day, choice]: its place on the menu. [person, day, place]: their nearest choice.
    picks: Array
    nearest: Array
    # For the two people who move: [side, day], [side, day + 1], [side, tally] and [side].
    new_lines: Array
    new_nodes: Array
    new_totals: Array
    rejoins: Array
    # [account], twice: what the step changes, and what undoing it does.
    change: Array
    undone: Array
    dice: Array


@kernel
def anneal(
    net: Network, rows: Rows, walk: Walk, weights: Array, limits: Array, heat: float, steps: int
) -> None:
    """The weights judge what a step does to each person; the rows only have to keep the limits."""
    lines, new, dice, change = walk.lines, walk.new_lines, walk.dice, walk.change
    people, days = lines.shape
    for _ in range(steps):
        pair = int(roll(dice) * people), int(roll(dice) * people)
        sides = 1 if pair[0] == pair[1] or roll(dice) < _OWN_CHANGES else 2
        first, is_block = int(roll(dice) * days), roll(dice) < 0.5
        reach = int(roll(dice) ** 2 * (8 if is_block else 20))
        stop, is_open, differs = min(days, first + 1 + reach + (not is_block)), True, False
        for day in range(first, stop):
            new[0, day], new[1, day] = lines[pair[0], day], lines[pair[1], day]
            if day == first or day == stop - 1 or (is_block and sides == 2):
                if sides == 1:
                    new[0, day] = int(roll(dice) * net.choices[pair[0], day])
                for side in range(2 if sides == 2 else 0):
                    pick = walk.picks[pair[1 - side], day, lines[pair[1 - side], day]]
                    new[side, day] = walk.nearest[pair[side], day, pick]
                    is_open &= new[side, day] >= 0
                differs |= new[0, day] != lines[pair[0], day]
        for account in range(len(change)):
            change[account] = 0
        is_open &= differs
        for side in range(sides):
            is_open = is_open and _retrace(net, walk, side, pair[side], first, stop)
        if not is_open:
            continue
        rise = 0.0
        for account in range(len(change)):
            rise += weights[account] * change[account]
        if rise > 0 and roll(dice) >= exp(-rise / heat):
            continue
        for side in range(sides):
            _reload(net, rows, walk, (side, pair[side], first, stop), 1.0, change)
        for account in range(len(change)):
            is_over = walk.accounts[account] + change[account] > limits[account] + _TOLERANCE
            is_open &= not (is_over and change[account] > _TOLERANCE)
        for side in range(sides):
            if is_open:
                _keep(net, walk, side, pair[side], first, stop)
            else:
                _reload(net, rows, walk, (side, pair[side], first, stop), -1.0, walk.undone)
        for account in range(len(change) if is_open else 0):
            walk.accounts[account] += change[account]


@inline
def _retrace(net: Network, walk: Walk, side: int, person: int, first: int, stop: int) -> bool:
    """Follow the new line until it rejoins the old. False if it is unlawful."""
    line, nodes, new, totals = (
        walk.lines[person],
        walk.nodes[person],
        walk.new_nodes,
        walk.new_totals,
    )
    day, node = first, nodes[first]
    new[side, first] = node
    while day < len(line) and (day < stop or node != nodes[day]):
        arc = net.arcs[node, walk.new_lines[side, day] if day < stop else line[day]]
        if arc < 0:
            return False
        day += 1
        node = new[side, day] = net.layers[person, day] + arc
    walk.rejoins[side] = day
    for tally in range(net.tallies[person]):
        old = total = walk.totals[person, tally]
        for day in range(first, walk.rejoins[side]):
            choice = walk.new_lines[side, day] if day < stop else line[day]
            total += net.amounts[person, day, net.worked[new[side, day]], choice, tally]
            total -= net.amounts[person, day, net.worked[nodes[day]], line[day], tally]
        if not net.least[person, tally] <= total <= net.most[person, tally]:
            return False
        totals[side, tally], curve = total, net.curve[person, tally]
        for account in range(len(walk.change) if curve >= 0 else 0):
            rise = net.curves[curve + total, account] - net.curves[curve + old, account]
            walk.change[account] += rise
    for day in range(first, walk.rejoins[side]):
        choice = walk.new_lines[side, day] if day < stop else line[day]
        for account in range(len(walk.change)):
            rise = net.tolls[new[side, day + 1], account] - net.tolls[nodes[day + 1], account]
            rise += net.prices[person, day, choice, account]
            walk.change[account] += rise - net.prices[person, day, line[day], account]
    return True


@inline
def _reload(
    net: Network, rows: Rows, walk: Walk, move: tuple[int, int, int, int], way: float, change: Array
) -> None:
    side, person, first, stop = move
    for day in range(first, stop):
        old, new = walk.lines[person, day], walk.new_lines[side, day]
        if old != new:
            carry(rows, walk.supply, net.loads[person, day, old], -way, change)
            carry(rows, walk.supply, net.loads[person, day, new], way, change)


@inline
def _keep(net: Network, walk: Walk, side: int, person: int, first: int, stop: int) -> None:
    for day in range(first, stop):
        walk.lines[person, day] = walk.new_lines[side, day]
    for day in range(first, walk.rejoins[side] + 1):
        walk.nodes[person, day] = walk.new_nodes[side, day]
    for tally in range(net.tallies[person]):
        walk.totals[person, tally] = walk.new_totals[side, tally]
