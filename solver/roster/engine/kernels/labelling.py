"""The cheapest lawful line for one person: labelling, exact unless the beam overflows.

A label is the start of a line. With its node's completion it is a whole line whose totals are
known, so labels are ranked by a lower bound plus how far those totals are out of range.
"""

from math import inf
from typing import NamedTuple

from solver.roster.engine.kernels.arrays import Array, Desk, Goal, Network, Part
from solver.roster.engine.kernels.completion import (
    CURVE,
    LEAST,
    LOWEST,
    MOST,
    RATE,
    STRIDE,
    TARGET,
    adjust_rates,
    look_ahead,
    watch,
)
from solver.roster.engine.kernels.hashing import clear, find, roll, stir
from solver.roster.engine.kernels.jit import inline, inner

_NODE, _PARENT, _CHOICE, _SLOT = range(4)
_COST, _BOUND, _RANK = range(3)
TOLERANCE = 1e-7
# The part of the gap that one step of the tallies' prices sets out to close.
_BOLDNESS = 0.25


class Effort(NamedTuple):
    width: int
    # Adjustments of the tallies' prices before each search.
    rounds: int
    # The size of a difference in cost that matters.
    grain: float


@inner
def cheapest(
    net: Network, goal: Goal, part: Part, desk: Desk, member: int, effort: Effort, limit: float
) -> tuple[float, float]:
    """The cost of `desk.line` if one is found below the limit, and a bound on every line."""
    person = part.people[member]
    entry = part.entry[member] - net.layers[person, 0]
    # The completions count the toll of the node that they start from, which is not the part's.
    paid, spread = goal.tolls[part.entry[member]], 0.0
    for day in range(part.start, part.stop):
        for choice in range(1, net.choices[person, day]):
            spread += abs(desk.values[day, choice] - desk.values[day, 0]) / net.choices[person, day]
    spread = effort.grain + spread / (part.stop - part.start)
    bound = -inf
    while True:
        count, constant, gap = watch(net, part, desk, member), 0.0, inf
        for turn in range(effort.rounds):
            constant = look_ahead(net, goal, part, desk, member, count)
            bound = max(bound, desk.ahead[entry] - paid + constant)
            if bound >= limit - TOLERANCE:
                return inf, limit
            gap, totals = limit - bound, desk.remaining[entry, :count]
            if not adjust_rates(
                part, desk, member, totals, _BOLDNESS * gap, 0.5 * spread * 0.85**turn
            ):
                break
        # How dear it is to mend a total is a guess, so it varies from one search to the next.
        fine = (0.4 * effort.grain + min(0.04 * gap, spread)) * 2 ** (4 * roll(desk.dice) - 1.5)
        given = count, constant, limit, fine
        cost, dropped = _search(net, goal, part, desk, member, effort.width, given)
        bound = max(bound, min(cost, dropped))
        if cost >= limit or not _watch_broken(net, part, desk, member):
            return cost if cost < limit else inf, bound


@inline
def _watch_broken(net: Network, part: Part, desk: Desk, member: int) -> bool:
    person, is_broken = part.people[member], False
    for tally in range(net.tallies[person]):
        if not part.watched[member, tally]:
            total, worked = part.outside[member, tally], net.worked[part.entry[member]]
            node = part.entry[member]
            for day in range(part.start, part.stop):
                total += net.amounts[person, day, worked, desk.line[day], tally]
                node = net.layers[person, day + 1] + net.arcs[node, desk.line[day]]
                worked = net.worked[node]
            if not net.least[person, tally] <= total <= net.most[person, tally]:
                part.watched[member, tally] = is_broken = True
    return is_broken


@inline
def _search(
    net: Network,
    goal: Goal,
    part: Part,
    desk: Desk,
    member: int,
    width: int,
    given: tuple[int, float, float, float],
) -> tuple[float, float]:
    """The best cost, and the lowest bound of a label that the beam had no room for."""
    count, constant, best, strictness = given
    person = part.people[member]
    layers, arcs, facts, ahead = net.layers[person], net.arcs, desk.facts, desk.ahead
    kept, totals, found, costs = desk.kept, desk.totals, desk.found, desk.found_costs
    keys, amounts, remaining = desk.keys, desk.amounts, desk.remaining
    root, dropped, best_day, best_label, best_choice = layers[0], inf, -1, 0, 0
    kept[0, _NODE], desk.kept_costs[0] = part.entry[member], constant
    for place in range(count):
        totals[0, 0, place] = 0
    first, stop = 0, 1
    for day in range(part.start, part.stop):
        side, choices = (day - part.start) & 1, net.choices[person, day]
        fine = strictness * (1 + 4 * ((day - part.start) / (part.stop - part.start)) ** 2)
        size, cutoff, mask = 0, inf, clear(keys, (stop - first) * choices)
        for label in range(first, stop):
            node = kept[label, _NODE]
            worked, so_far = net.worked[node], totals[side, label - first]
            for choice in range(choices):
                if arcs[node, choice] < 0:
                    continue
                after = layers[day + 1] + arcs[node, choice]
                cost = desk.kept_costs[label] + desk.priced[day, worked, choice]
                bound = cost + ahead[after - root]
                if bound >= best - TOLERANCE:
                    continue
                if bound >= cutoff:
                    dropped = min(dropped, bound)
                    continue
                key, rank, whole, is_over = stir(0, after), bound, bound, False
                for place in range(count):
                    total = so_far[place] + amounts[day, worked, choice, place]
                    is_over |= total > facts[place, MOST]
                    key = stir(key, total)
                    final = total + remaining[after - root, place]
                    excess, worry = _outlook(goal.curves, facts, place, float(final), fine)
                    whole, rank = whole + excess, rank + worry
                desk.work[0] += 6 + 3 * count
                if whole < best - TOLERANCE:
                    best, best_day, best_label, best_choice = whole, day, label, choice
                if is_over or bound >= best - TOLERANCE:
                    continue
                if rank >= cutoff:
                    dropped = min(dropped, bound)
                    continue
                key, slot = find(keys, key, mask)
                if keys[slot] != 0 and desk.key_costs[slot] <= cost:
                    continue
                keys[slot], desk.key_costs[slot] = key, cost
                found[size, _NODE], found[size, _PARENT] = after, label
                found[size, _CHOICE], found[size, _SLOT] = choice, slot
                costs[size, _COST], costs[size, _BOUND], costs[size, _RANK] = cost, bound, rank
                size += 1
                if size == 2 * width:
                    size, cutoff, lost = _thin(desk, size, width, best)
                    dropped = min(dropped, lost)
        desk.work[0] += (stop - first) * (choices + 20)
        size, _, lost = _thin(desk, size, width, best)
        dropped = min(dropped, lost)
        for index in range(size):
            parent, choice, after = (
                found[index, _PARENT],
                found[index, _CHOICE],
                found[index, _NODE],
            )
            kept[stop + index, _NODE], kept[stop + index, _PARENT] = after, parent
            kept[stop + index, _CHOICE] = choice
            desk.kept_costs[stop + index] = costs[index, _COST] + goal.tolls[after]
            worked = net.worked[kept[parent, _NODE]]
            for place in range(count):
                amount = amounts[day, worked, choice, place]
                totals[1 - side, index, place] = totals[side, parent - first, place] + amount
        first, stop = stop, stop + size
        if size == 0:
            break
    if best_day >= 0:
        node, choice = kept[best_label, _NODE], best_choice
        for day in range(best_day, part.stop):
            desk.line[day], node = choice, layers[day + 1] + arcs[node, choice]
            choice = desk.onward[node - root]
        for day in range(best_day - 1, part.start - 1, -1):
            desk.line[day], best_label = kept[best_label, _CHOICE], kept[best_label, _PARENT]
    return best, dropped


@inline
def _outlook(
    curves: Array, facts: Array, place: int, total: float, fine: float
) -> tuple[float, float]:
    """What ending on this total adds to a label's bound, and a guess at the cost of mending it."""
    near = min(max(total, facts[place, LEAST]), facts[place, MOST])
    excess, fine_a_step = (
        -facts[place, RATE] * near - facts[place, LOWEST],
        fine / facts[place, STRIDE],
    )
    if facts[place, CURVE] >= 0:
        excess += curves[int(facts[place, CURVE] + near)]
    worry = min(excess, 0.5 * (fine + fine_a_step * abs(near - facts[place, TARGET])))
    if near != total:
        return inf, worry + 0.5 * (fine + fine_a_step * abs(total - near))
    return excess, worry


@inner
def _thin(desk: Desk, size: int, width: int, best: float) -> tuple[int, float, float]:
    """Keep the best candidates. Returns how many, the rank to beat, and the lowest bound lost."""
    found, costs, ranks, alive = desk.found, desk.found_costs, desk.ranks, 0
    for index in range(size):
        is_beaten = costs[index, _COST] > desk.key_costs[found[index, _SLOT]]
        if is_beaten or costs[index, _BOUND] >= best - TOLERANCE:
            costs[index, _RANK] = inf
        else:
            ranks[alive] = costs[index, _RANK]
            alive += 1
    cutoff = _select(ranks, alive, width - 1) if alive > width else inf
    ties, kept, lost = width, 0, inf
    for index in range(size):
        ties -= costs[index, _RANK] < cutoff
    for index in range(size):
        rank = costs[index, _RANK]
        if rank == inf:
            continue
        if rank > cutoff or (rank == cutoff and ties == 0):
            lost = min(lost, costs[index, _BOUND])
            continue
        ties -= rank == cutoff
        for fact in range(4):
            found[kept, fact] = found[index, fact]
        for fact in range(3):
            costs[kept, fact] = costs[index, fact]
        kept += 1
    return kept, cutoff, lost


@inline
def _select(values: Array, size: int, place: int) -> float:
    """The value that sorting would put at this place."""
    low, high = 0, size - 1
    while low < high:
        pivot, left, right = values[place], low, high
        while left <= right:
            while values[left] < pivot:
                left += 1
            while values[right] > pivot:
                right -= 1
            if left <= right:
                values[left], values[right] = values[right], values[left]
                left, right = left + 1, right - 1
        low, high = left if right < place else low, right if place < left else high
    return float(values[place])
