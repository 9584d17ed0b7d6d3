"""One person's graph: the product of their rules' tracks, with alike nodes merged."""

from solver.roster.engine.kernels.arrays import Array
from solver.roster.engine.kernels.hashing import clear, find, stir
from solver.roster.engine.kernels.jit import kernel

WIDEST_LAYER = 16_000
TABLE_SIZE = 1 << 16


@kernel
def unfold(
    tables: tuple[Array, Array, Array],
    offsets: Array,
    menu: tuple[Array, Array, Array],
    graph: tuple[Array, Array, Array, Array],
    space: tuple[Array, Array, Array],
) -> bool:
    """Every node that can be reached, day by day. False if there is no room for them."""
    moves, fees, fee_table = tables
    picks, choices, works = menu
    layers, arcs, worked, tolls = graph
    states, keys, places = space
    days, tracks = offsets.shape
    layers[0], layers[1] = 0, 1
    for track in range(tracks):
        states[0, 0, track] = 0
    for day in range(days):
        now, then = states[day & 1], states[1 - (day & 1)]
        first, following, size = layers[day], layers[day + 1], 0
        mask = clear(keys, (following - first) * choices[day])
        for node in range(first, following):
            for choice in range(arcs.shape[1]):
                arcs[node, choice] = -1
            for choice in range(choices[day]):
                pick, is_open = picks[day, choice], True
                key = stir(0, works[day, choice])
                for track in range(tracks):
                    then[size, track] = 0
                    if offsets[day, track] >= 0:
                        row = offsets[day, track] + now[node - first, track]
                        if moves[row, pick] < 0:
                            is_open = False
                            break
                        then[size, track] = moves[row, pick]
                        key = stir(key, moves[row, pick] + (fees[row, pick] << 20))
                if not is_open:
                    continue
                key, slot = find(keys, key, mask)
                if keys[slot] == 0:
                    new = following + size
                    if size + 1 >= WIDEST_LAYER or new >= len(worked):
                        return False
                    keys[slot], places[slot], worked[new] = key, size, works[day, choice]
                    for account in range(tolls.shape[1]):
                        toll = 0.0
                        for track in range(tracks):
                            if offsets[day, track] >= 0:
                                row = offsets[day, track] + now[node - first, track]
                                toll += fee_table[fees[row, pick], account]
                        tolls[new, account] = toll
                    size += 1
                arcs[node, choice] = places[slot]
        layers[day + 2] = following + size
    return True


@kernel
def merge(
    graph: tuple[Array, Array, Array, Array],
    toll_bits: Array,
    renamed: Array,
    is_kept: Array,
    space: tuple[Array, Array, Array],
) -> None:
    """From the last day back, keep one of the nodes with the same future, and no dead end."""
    layers, arcs, worked, _ = graph
    _, keys, places = space
    days = len(layers) - 2
    for day in range(days, -1, -1):
        mask, size = clear(keys, layers[day + 1] - layers[day]), 0
        for node in range(layers[day], layers[day + 1]):
            key, is_alive = stir(0, worked[node]), day == days
            for choice in range(arcs.shape[1]):
                if day == days:
                    arcs[node, choice] = -1
                elif arcs[node, choice] >= 0:
                    arcs[node, choice] = renamed[layers[day + 1] + arcs[node, choice]]
                    is_alive |= arcs[node, choice] >= 0
                key = stir(key, arcs[node, choice])
            for account in range(toll_bits.shape[1]):
                key = stir(key, toll_bits[node, account])
            renamed[node], is_kept[node] = -1, False
            if is_alive or day == 0:
                key, slot = find(keys, key, mask)
                if keys[slot] == 0:
                    keys[slot], places[slot], is_kept[node] = key, size, True
                    size += 1
                renamed[node] = places[slot]
