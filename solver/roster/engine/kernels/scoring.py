"""What a roster comes to in each account."""

from math import ceil

from solver.roster.engine.kernels.arrays import Array, Network, Rows
from solver.roster.engine.kernels.jit import inline, inner, kernel

# In place of a number of shifts: the first row is charged only while the second has anybody; or
# its shortage is rounded up.
GUARDED, ROUNDED = -1, -2
_NOTHING = 1e-9


@inline
def charge(rows: Rows, supply: Array, group: int) -> float:
    first = rows.first[group]
    if rows.shifts[group] == 0 and rows.roles[group] == 0:
        short = rows.need[first] - supply[first]
        return float(max(rows.under[group] * short, -rows.over[group] * short))
    grid = rows.shifts[group], rows.roles[group]
    return float(rows.under[group] * _missing(rows.need, supply, first, grid))


@inner
def _missing(need: Array, supply: Array, first: int, grid: tuple[int, int]) -> float:
    """The fewest people who would fill a grid, as `Segment.missing` counts them."""
    shifts, roles = grid
    if shifts == GUARDED:
        short = max(0.0, need[first] - supply[first])
        return short if supply[first + 1] > _NOTHING else 0.0
    if shifts == ROUNDED:
        return float(max(0, ceil(need[first] - supply[first] - _NOTHING)))
    span, by_shift, by_role = roles + 1, 0.0, 0.0
    for shift in range(shifts):
        row, exact = first + shift * span, 0.0
        for role in range(roles):
            exact += max(0.0, need[row + role] - supply[row + role])
        by_shift += max(exact, need[row + roles] - supply[row + roles])
    for role in range(roles):
        row, exact = first + role, 0.0
        for shift in range(shifts):
            exact += max(0.0, need[row + shift * span] - supply[row + shift * span])
        by_role += max(exact, need[row + shifts * span] - supply[row + shifts * span])
    last = first + shifts * span + roles
    return float(max(by_shift, by_role, need[last] - supply[last]))


@inline
def carry(rows: Rows, supply: Array, load: int, times: float, change: Array) -> None:
    """Add a load to the supply, and what that changes to the accounts."""
    for entry in range(rows.starts[load], rows.starts[load + 1]):
        group = rows.group[rows.row[entry]]
        before = charge(rows, supply, group)
        supply[rows.row[entry]] += times * rows.size[entry]
        change[rows.account[group]] += charge(rows, supply, group) - before


@kernel
def score(net: Network, rows: Rows, lines: Array, into: tuple[Array, Array, Array, Array]) -> bool:
    """Fill in the accounts, supply, nodes and totals, given as zeros. False if unlawful."""
    accounts, supply, nodes, totals = into
    for person in range(len(lines)):
        node = nodes[person, 0] = net.layers[person, 0]
        for day in range(lines.shape[1]):
            choice = lines[person, day]
            if net.arcs[node, choice] < 0:
                return False
            for tally in range(net.tallies[person]):
                totals[person, tally] += net.amounts[person, day, net.worked[node], choice, tally]
            node = nodes[person, day + 1] = net.layers[person, day + 1] + net.arcs[node, choice]
            for account in range(len(accounts)):
                accounts[account] += net.prices[person, day, choice, account]
                accounts[account] += net.tolls[node, account]
            load = net.loads[person, day, choice]
            for entry in range(rows.starts[load], rows.starts[load + 1]):
                supply[rows.row[entry]] += rows.size[entry]
        for tally in range(net.tallies[person]):
            total, curve = totals[person, tally], net.curve[person, tally]
            if not net.least[person, tally] <= total <= net.most[person, tally]:
                return False
            for account in range(len(accounts) if curve >= 0 else 0):
                accounts[account] += net.curves[curve + total, account]
    for group in range(len(rows.first)):
        accounts[rows.account[group]] += charge(rows, supply, group)
    return True
