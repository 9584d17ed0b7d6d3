"""Kim's hand method: each next person takes off the block that is least needed."""

from collections.abc import Iterator, Sequence


def block_starts(need: Sequence[int], periods_off: int) -> Iterator[int]:
    """Where each person's block starts, in the order of hiring. Someone must be able to work."""
    left = list(need)
    while any(left):
        start = best_blocks(left, periods_off)[0]
        yield start
        left = after_hiring(left, start, periods_off)


def best_blocks(left: Sequence[int], periods_off: int) -> list[int]:
    """Step 1: the least largest need, then the least sum, then the largest need beside it."""
    ring = [*left, *left]

    def rank(start: int) -> tuple[int, int, int]:
        block = ring[start : start + periods_off]
        return max(block, default=0), sum(block), -max(ring[start - 1], ring[start + periods_off])

    ranks = [rank(start) for start in range(len(left))]
    best = min(ranks)
    return [start for start, each in enumerate(ranks) if each == best]


def after_hiring(left: Sequence[int], start: int, periods_off: int) -> list[int]:
    """Step 2: one fewer in every period that the new person works."""
    return [
        need if (period - start) % len(left) < periods_off else max(0, need - 1)
        for period, need in enumerate(left)
    ]
