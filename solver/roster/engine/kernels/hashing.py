"""Open hash tables of 63-bit keys, which are taken to be unique, and dice."""

from solver.roster.engine.kernels.arrays import Array
from solver.roster.engine.kernels.jit import inline

_MULTIPLIER, _INCREMENT = 6364136223846793005, 1442695040888963407


@inline
def stir(key: int, number: int) -> int:
    mixed = (key + number + _INCREMENT) * _MULTIPLIER
    return mixed ^ ((mixed >> 32) & 0xFFFFFFFF)


@inline
def clear(keys: Array, entries: int) -> int:
    """Make room for so many entries, and return the mask that `find` takes."""
    size = 16
    while size < min(2 * entries, len(keys)):
        size *= 2
    for slot in range(size):
        keys[slot] = 0
    return size - 1


@inline
def find(keys: Array, key: int, mask: int) -> tuple[int, int]:
    """The key as it is stored, never zero, and the slot that has it or is free for it."""
    stored = key * _MULTIPLIER | 1
    slot = (stored >> 40) & mask
    while keys[slot] != 0 and keys[slot] != stored:
        slot = (slot + 1) & mask
    return stored, slot


@inline
def roll(dice: Array) -> float:
    """A number from 0 up to 1."""
    dice[0] = dice[0] * _MULTIPLIER + _INCREMENT
    return float((dice[0] >> 33) & 0x3FFFFFFF) / 0x40000000
