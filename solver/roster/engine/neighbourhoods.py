"""Which part of a roster to plan again next."""

from dataclasses import dataclass

import numpy as np

from solver.roster.engine.kernels.arrays import Array

_CREWS = (6, 12, 24, 48)
_WINDOWS = (10, 21, 42, 91)
_FEWEST_PERSON_DAYS = 150
# The size that has paid best lately gets this many shares of the work, and one that has not, one.
_BEST_SHARES = 4


@dataclass
class Size:
    people: int
    days: int
    # Both fade with time.
    work: float = 0
    gain: float = 0


class Neighbourhoods:
    def __init__(self, people: int, days: int, dice: np.random.Generator) -> None:
        self._dice, self._work = dice, 0
        # Stands for a fresh dive, which owes nothing to the best roster.
        self.afresh = Size(people, days)
        crews = [*(size for size in _CREWS if 1.5 * size <= people), people]
        windows = [*(size for size in _WINDOWS if 1.3 * size <= days), days]
        fewest = min(_FEWEST_PERSON_DAYS, people * days)
        parts = [Size(crew, span) for crew in crews for span in windows if crew * span >= fewest]
        self.patch = Size(min(people, _CREWS[-1]), min(days, _WINDOWS[0]))
        self._sizes = [self.afresh, *parts]

    def choose(self) -> Size:
        """The one that is furthest below its share of the work."""
        rates = np.array([size.gain / (size.work + 1) for size in self._sizes])
        shares = 1 + (_BEST_SHARES - 1) * rates / (rates.max() or 1)
        shares[0] += len(shares) / 2
        return self._sizes[int(np.argmin([size.work for size in self._sizes] / shares))]

    def draw(self, size: Size, day: int | None = None) -> tuple[Array, range]:
        """Some people, and some days that hold this one."""
        people, days = self.afresh.people, self.afresh.days
        day = int(self._dice.integers(days)) if day is None else day
        first = day - int(size.days * self._dice.uniform(0.2, 0.8))
        first = min(max(first, 0), days - size.days)
        return self._dice.permutation(people)[: size.people], range(first, first + size.days)

    def record(self, size: Size, work: int, gain: float) -> None:
        self._work += work
        size.work += work
        size.gain += max(0, gain) ** 0.5
        fading = 0.5 ** (4 * work / (self._work + 1))
        for each in self._sizes:
            each.work, each.gain = each.work * fading, each.gain * fading
