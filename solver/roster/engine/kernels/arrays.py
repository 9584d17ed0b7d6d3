"""A problem as arrays. A line is one person's choice for each day, and choice 0 plans nothing."""

from typing import Any, NamedTuple

from numpy.typing import NDArray

Array = NDArray[Any]


class Network(NamedTuple):
    """Each person's lawful lines: the paths through a graph that keep their tallies in range."""

    # [person, day]: the first node of the layer before that day.
    layers: Array
    # [node, choice]: the place in the next layer, or -1.
    arcs: Array
    # [node]: whether the day before was worked.
    worked: Array
    # [node, account]: charged on arrival.
    tolls: Array
    # [person, day]
    choices: Array
    # [person, day, choice, account]
    prices: Array
    # [person, day, choice]: what it adds to the rows.
    loads: Array
    # [person]
    tallies: Array
    # [person, day, worked the day before, choice, tally]
    amounts: Array
    # [person, tally]. A stride is the largest amount, and a curve is where its charges start.
    least: Array
    most: Array
    strides: Array
    curve: Array
    # [curve + total, account]
    curves: Array


class Rows(NamedTuple):
    """What ties people together. Rows are charged in groups, most of them of one row."""

    # [load]: where its entries start, and the sum of their squares.
    starts: Array
    norms: Array
    # [entry]
    row: Array
    size: Array
    # [row]
    need: Array
    group: Array
    # [group]: a grid of shifts by roles, each with a last place for "any".
    first: Array
    shifts: Array
    roles: Array
    account: Array
    under: Array
    over: Array
    # [stand-in, 4]: the rows of a grid that one missing person would fill, then -1.
    stand_ins: Array


class Goal(NamedTuple):
    """The accounts as one weighted sum."""

    weights: Array
    prices: Array
    tolls: Array
    curves: Array
    # [row]: the range of its dual price.
    floor: Array
    ceiling: Array


class Part(NamedTuple):
    """Some people's lines from day `start` up to `stop`, each a blend of a few columns."""

    people: Array
    start: int
    stop: int
    # The rows and stand-ins that those days can touch.
    rows: Array
    stand_ins: Array
    # [member]: the nodes where the rest of their line leaves off and resumes, or -1.
    entry: Array
    exit: Array
    # [member, tally]: the total outside the part; its price, and which way that last moved.
    outside: Array
    rates: Array
    headings: Array
    watched: Array
    # [member], then [member, column] and [member, column, day].
    sizes: Array
    costs: Array
    shares: Array
    columns: Array
    # [member, day, choice]
    blend: Array
    # [row]
    supply: Array
    centre: Array
    duals: Array
    # [stand-in]
    hired: Array


class Desk(NamedTuple):
    """One thread's working space for pricing."""

    # [day, choice]; then with the tallies priced in, by whether the day before was worked.
    values: Array
    priced: Array
    # [day, worked, choice, watched tally]
    amounts: Array
    # [node]: the cheapest way to the end, its first choice, and what it adds to each tally.
    ahead: Array
    onward: Array
    remaining: Array
    # [watched tally, fact] and [watched tally]
    facts: Array
    watched: Array
    # [label, fact]: those kept, day after day, and the candidates for the next day.
    kept: Array
    kept_costs: Array
    totals: Array
    found: Array
    found_costs: Array
    ranks: Array
    # An open hash table of the day's labels.
    keys: Array
    key_costs: Array
    # [day]: the best line found.
    line: Array
    # [column]
    reduced: Array
    # [0]: steps of work done, which stand in for the clock.
    work: Array
    dice: Array
