"""The cheapest way from each node to the end, with the tallies priced rather than enforced."""

from math import inf, sqrt

from numpy import uint64

from solver.roster.engine.kernels.arrays import Array, Desk, Goal, Network, Part
from solver.roster.engine.kernels.jit import inline, inner

# The columns of `Desk.facts`.
LEAST, MOST, RATE, LOWEST, STRIDE, CURVE, TARGET = range(7)


@inner
def watch(net: Network, part: Part, desk: Desk, member: int) -> int:
    """Gather the tallies that have mattered so far. Returns how many there are."""
    person, count = part.people[member], 0
    for tally in range(net.tallies[person]):
        if part.watched[member, tally]:
            outside, curve = part.outside[member, tally], net.curve[person, tally]
            desk.watched[count] = tally
            desk.facts[count, LEAST] = max(0, net.least[person, tally] - outside)
            desk.facts[count, MOST] = net.most[person, tally] - outside
            desk.facts[count, STRIDE] = net.strides[person, tally]
            desk.facts[count, CURVE] = curve + outside if curve >= 0 else -1
            count += 1
    amounts, gathered, watched = net.amounts[person], desk.amounts, desk.watched
    for day in range(part.start, part.stop):
        for worked in range(2):
            for choice in range(net.choices[person, day]):
                for place in range(count):
                    amount = amounts[day, worked, choice, watched[place]]
                    gathered[day, worked, choice, place] = amount
    return count


@inner
def look_ahead(net: Network, goal: Goal, part: Part, desk: Desk, member: int, count: int) -> float:
    """Fill in the desk's completions. Returns what the priced tallies add to every line."""
    person = part.people[member]
    layers, facts, amounts, priced = net.layers[person], desk.facts, desk.amounts, desk.priced
    root = layers[0]
    # Unsigned indices spare the innermost loop a test for negative ones.
    arcs, tolls, worked_before = net.arcs[root:], goal.tolls[root:], net.worked[root:]
    ahead, remaining = desk.ahead, desk.remaining
    for place in range(count):
        facts[place, RATE] = part.rates[member, desk.watched[place]]
    for last in range(layers[part.stop] - root, layers[part.stop + 1] - root):
        is_exit = part.exit[member] < 0 or part.exit[member] == last + root
        ahead[last] = tolls[last] if is_exit else inf
        for place in range(count):
            remaining[last, place] = 0
    for day in range(part.stop - 1, part.start - 1, -1):
        choices, following = net.choices[person, day], layers[day + 1] - root
        today, added = priced[day], amounts[day]
        for flag in range(2):
            for choice in range(choices):
                value = desk.values[day, choice]
                for place in range(count):
                    value += facts[place, RATE] * added[flag, choice, place]
                today[flag, choice] = value
        # A missing arc, -1, lands on this layer's last node, which is written last.
        ahead[following - 1] = inf
        for signed in range(layers[day] - root, following):
            node, best, onward = uint64(signed), inf, 0
            worked = worked_before[node]
            for choice in range(choices):
                after = uint64(following + arcs[node, uint64(choice)])
                cost = today[worked, uint64(choice)] + ahead[after]
                onward = choice if cost < best else onward
                best = cost if cost < best else best
            ahead[node], desk.onward[node] = best + tolls[node], onward
            after = uint64(following + arcs[node, uint64(onward)])
            for place in range(count):
                amount = added[worked, uint64(onward), uint64(place)]
                remaining[node, uint64(place)] = remaining[after, uint64(place)] + amount
        desk.work[0] += (layers[day + 1] - layers[day] + 2 * count) * (choices + count) // 2
    entry = part.entry[member] - root
    constant = 0.0
    for place in range(count):
        _aim(goal.curves, facts[place], remaining[entry, place])
        constant += facts[place, LOWEST]
    return constant


@inline
def _aim(curves: Array, fact: Array, total: int) -> None:
    """Find the total that is best at the tally's price; of several, the nearest to this one."""
    rate, target = fact[RATE], min(max(float(total), fact[LEAST]), fact[MOST])
    if fact[CURVE] < 0:
        target = target if rate == 0 else fact[MOST] if rate > 0 else fact[LEAST]
        fact[TARGET], fact[LOWEST] = target, -rate * target
        return
    fact[LOWEST] = inf
    for other in range(int(fact[LEAST]), int(fact[MOST]) + 1):
        cost = curves[int(fact[CURVE]) + other] - rate * other
        if cost < fact[LOWEST] or (cost == fact[LOWEST] and other <= total):
            fact[TARGET], fact[LOWEST] = other, cost


@inner
def adjust_rates(
    part: Part, desk: Desk, member: int, totals: Array, gap: float, most: float
) -> bool:
    """A subgradient step on the tallies' prices, sized to close the gap. False if none is due.

    It bends towards the last step, which stops it zigzagging where two tallies pull together.
    """
    count = len(totals)
    facts, headings, against, before = desk.facts, part.headings[member], 0.0, 1e-12
    is_off = False
    for place in range(count):
        slope = (totals[place] - facts[place, TARGET]) / facts[place, STRIDE]
        is_off |= slope != 0
        against -= slope * headings[desk.watched[place]]
        before += headings[desk.watched[place]] ** 2
    if not is_off:
        return False
    bend, length = min(max(0.0, 0.95 * against / before), 2.0), 1e-12
    for place in range(count):
        slope = (totals[place] - facts[place, TARGET]) / facts[place, STRIDE]
        headings[desk.watched[place]] = slope + bend * headings[desk.watched[place]]
        length += headings[desk.watched[place]] ** 2
    step = min(gap / max(length, 1.0), most / sqrt(length))
    for place in range(count):
        rate, tally = facts[place, RATE], desk.watched[place]
        moved = rate + step * headings[tally] / facts[place, STRIDE]
        part.rates[member, tally] = 0.0 if rate * moved < 0 else moved
    return True
