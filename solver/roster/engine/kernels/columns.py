"""Pricing each member of a part in turn: for new columns, for a bound, or for a best reply."""

from math import inf

from solver.roster.engine.kernels.arrays import Array, Desk, Goal, Network, Part, Rows
from solver.roster.engine.kernels.jit import inline, kernel
from solver.roster.engine.kernels.labelling import Effort, cheapest
from solver.roster.engine.kernels.master import Forces, appraise, supply, trade
from solver.roster.engine.kernels.scoring import charge

# What a sweep is for. A bound leaves the prices alone; a reply takes the others as they are.
GENERATE, BOUND, REPLY = range(3)
_SPARE_COLUMNS = 4


@kernel
def enter(net: Network, goal: Goal, part: Part, lines: Array, nodes: Array) -> None:
    """Start each member from their line. `part.outside` arrives holding the whole line's totals."""
    for member in range(len(part.people)):
        person, cost = part.people[member], 0.0
        for tally in range(net.tallies[person]):
            if net.curve[person, tally] >= 0:
                cost += goal.curves[net.curve[person, tally] + part.outside[member, tally]]
        for day in range(part.start, part.stop):
            choice, worked = lines[person, day], net.worked[nodes[person, day]]
            cost += goal.prices[person, day, choice] + goal.tolls[nodes[person, day + 1]]
            part.columns[member, 0, day - part.start] = choice
            part.blend[member, day - part.start, choice] = 1
            for tally in range(net.tallies[person]):
                part.outside[member, tally] -= net.amounts[person, day, worked, choice, tally]
        part.sizes[member], part.costs[member, 0], part.shares[member, 0] = 1, cost, 1


@kernel
def sweep(
    net: Network,
    rows: Rows,
    goal: Goal,
    part: Part,
    desk: Desk,
    members: Array,
    how: tuple[int, Forces, Effort],
) -> float:
    """Returns the sum of the members' bounds, or for a reply what was gained."""
    purpose, forces, effort = how
    values, reduced, result = desk.values, desk.reduced, 0.0
    wholly = Forces(forces.stiffness, inf)
    for member in members:
        person, days = part.people[member], part.stop - part.start
        best = appraise(net, rows, part, member, forces.pull, (values, reduced))
        if purpose == REPLY:
            best = _heaviest(part, member)
            reduced[best] = _appraise_exactly(net, rows, goal, part, values, (member, best))
        limit = reduced[best] if part.sizes[member] else inf
        for day in range(part.start, part.stop):
            for choice in range(net.choices[person, day]):
                values[day, choice] += goal.prices[person, day, choice]
        desk.work[0] += days * (4 * values.shape[1] + part.sizes[member])
        cost, bound = cheapest(net, goal, part, desk, member, effort, limit)
        result += max(0.0, limit - cost) if purpose == REPLY else bound
        if purpose == BOUND:
            continue
        if cost < inf:
            is_first = part.sizes[member] == 0
            if part.sizes[member] == part.shares.shape[1]:
                lightest = _lightest(part, member, best)
                trade(net, rows, goal, part, (member, lightest, best), wholly)
                _remove(part, reduced, member, lightest)
            best = part.sizes[member]
            reduced[best], part.sizes[member] = cost, best + 1
            for day in range(part.start, part.stop):
                choice = part.columns[member, best, day - part.start] = desk.line[day]
                cost -= values[day, choice] - goal.prices[person, day, choice]
                if is_first:
                    part.blend[member, day - part.start, choice] = 1
                    supply(rows, goal, part, net.loads[person, day, choice], 1.0, forces.stiffness)
            part.costs[member, best], part.shares[member, best] = cost, is_first
        for column in range(part.sizes[member]):
            if column != best and part.shares[member, column] > 0:
                moving = wholly if purpose == REPLY else forces
                trade(net, rows, goal, part, (member, column, best), moving)
        _forget(part, reduced, member, 0 if purpose == REPLY else _SPARE_COLUMNS)
    return result


@inline
def _appraise_exactly(
    net: Network, rows: Rows, goal: Goal, part: Part, values: Array, whose: tuple[int, int]
) -> float:
    """What each choice would add to the rows' charges in place of the member's one column."""
    member, column = whose
    person, cost = part.people[member], part.costs[member, column]
    for day in range(part.start, part.stop):
        own = part.columns[member, column, day - part.start]
        _add(rows, goal, part.supply, net.loads[person, day, own], -1.0)
        for choice in range(net.choices[person, day]):
            values[day, choice] = _add(rows, goal, part.supply, net.loads[person, day, choice], 1.0)
            _add(rows, goal, part.supply, net.loads[person, day, choice], -1.0)
        cost += _add(rows, goal, part.supply, net.loads[person, day, own], 1.0)
    return float(cost)


@inline
def _add(rows: Rows, goal: Goal, supplied: Array, load: int, times: float) -> float:
    change = 0.0
    for entry in range(rows.starts[load], rows.starts[load + 1]):
        group = rows.group[rows.row[entry]]
        before = charge(rows, supplied, group)
        supplied[rows.row[entry]] += times * rows.size[entry]
        change += goal.weights[rows.account[group]] * (charge(rows, supplied, group) - before)
    return change


@inline
def _heaviest(part: Part, member: int) -> int:
    best = 0
    for column in range(part.sizes[member]):
        best = column if part.shares[member, column] > part.shares[member, best] else best
    return best


@inline
def _lightest(part: Part, member: int, spared: int) -> int:
    best = 1 if spared == 0 else 0
    for column in range(part.sizes[member]):
        if column != spared and part.shares[member, column] < part.shares[member, best]:
            best = column
    return best


@inline
def _forget(part: Part, reduced: Array, member: int, spared: int) -> None:
    """Of the columns without a share, keep only the cheapest few."""
    while True:
        idle, worst = 0, -1
        for column in range(part.sizes[member]):
            if part.shares[member, column] <= 0:
                idle += 1
                worst = column if worst < 0 or reduced[column] > reduced[worst] else worst
        if idle <= spared:
            return
        _remove(part, reduced, member, worst)


@inline
def _remove(part: Part, reduced: Array, member: int, column: int) -> None:
    last = part.sizes[member] = part.sizes[member] - 1
    part.costs[member, column], reduced[column] = part.costs[member, last], reduced[last]
    part.shares[member, column], part.shares[member, last] = part.shares[member, last], 0
    for day in range(part.stop - part.start):
        part.columns[member, column, day] = part.columns[member, last, day]
