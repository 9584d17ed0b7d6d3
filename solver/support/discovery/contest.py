"""Curves with a threshold against curves without, once the factors have had their say."""

from dataclasses import dataclass

import numpy as np

from solver.support.discovery.curves import steady_curves, threshold_curves
from solver.support.discovery.regression import Design, Sums, whitener
from solver.support.discovery.shuffles import p_value
from solver.support.discovery.table import Floats, Mask

# A curve with a second parameter must explain this many noise variances more than one without.
_SECOND_PARAMETER = 5.0
# No curve is exactly true, and with enough records any misfit is significant. So a more
# elaborate curve must also explain this share more.
_WORTHWHILE = 0.01
# The 95% point of the likelihood ratio for a threshold.
_PLAUSIBLE = 7.35
_TINY = 1e-9
_BATCH = 100


@dataclass(frozen=True)
class Evidence:
    """What the factors leave unexplained, with a column for each set of scores."""

    by_group: Floats
    squares: Floats


@dataclass(frozen=True)
class Break:
    """The best curve with a threshold. Groups count from 0."""

    curve: Floats
    last_level: int
    end: int
    # The range of `last_level` over the curves that fit nearly as well.
    earliest: int
    latest: int


class Contest:
    def __init__(self, design: Design) -> None:
        self._used = design.used
        self._whitener = whitener(design.gram[np.ix_(design.used, design.used)])
        self._shared = design.by_group[:, design.used] @ self._whitener
        # The products of any two curves, after the factors' part is taken out of both.
        self._gram = np.diag(design.groups.sizes) - self._shared @ self._shared.T
        self._freedom = len(design.table) - self._whitener.shape[1] - 2

        self._steady = self._unit(steady_curves(design.groups))
        falls = threshold_curves(design.groups)
        self._falls = self._unit(falls.curves)
        # A step may also stand on a straight or a logarithmic slope.
        steps = np.flatnonzero(falls.end == falls.last_level + 1)
        self._steps = np.tile(steps, 2)
        self._slopes = np.repeat(self._unit(falls.slopes), len(steps), axis=0)
        self._overlap = ((self._slopes @ self._gram) * self._falls[self._steps]).sum(axis=1)
        self._last_level = np.append(falls.last_level, falls.last_level[self._steps])
        self._end = np.append(falls.end, falls.end[self._steps])
        self._elaborate: Mask = np.append(falls.levels_off, np.ones(len(self._steps), bool))

    def evidence(self, sums: Sums) -> Evidence:
        parts = self._whitener.T @ sums.by_column[self._used]
        squares = np.maximum(sums.squares - (parts**2).sum(axis=0), 1e-6 * sums.squares + _TINY)
        return Evidence(sums.by_group - self._shared @ parts, squares)

    def best_steady(self, observed: Evidence) -> Floats:
        heights = np.maximum(self._steady @ observed.by_group[:, 0], 0)
        return np.asarray(heights.max() * self._steady[heights.argmax()])

    def best_break(self, observed: Evidence) -> Break | None:
        if not len(self._falls):
            return None
        merits, gain = (each[..., 0] for each in self._merits(observed.by_group, observed.squares))
        best, by_group = int(merits.argmax()), observed.by_group[:, 0]
        if (pair := best - len(self._falls)) < 0:
            curve = max(0, self._falls[best] @ by_group) * self._falls[best]
        else:
            both = np.array([self._falls[self._steps[pair]], self._slopes[pair]])
            curve = np.linalg.lstsq(both @ self._gram @ both.T, both @ by_group)[0] @ both
        allowance = _PLAUSIBLE * self._noise(observed.squares[0], gain) + _WORTHWHILE / 10 * gain
        plausible = self._last_level[merits >= merits[best] - allowance]
        places = self._last_level[best], self._end[best], plausible.min(), plausible.max()
        return Break(curve, *map(int, places))

    def chance_of_fall(self, observed: Evidence, noise: Evidence) -> float:
        """How often the best of all curves explains as much of shuffled scores."""
        curves = np.vstack([self._steady, self._falls])

        def share(evidence: Evidence) -> Floats:
            return np.asarray(_gains(curves, evidence.by_group).max(axis=0) / evidence.squares)

        return p_value(share(observed)[0], share(noise))

    def chance_of_break(self, observed: Evidence, noise: Evidence) -> float:
        """How often a threshold leads by as much on the best steady curve plus shuffled noise."""
        lead = self._lead(observed.by_group, observed.squares)[0]
        if lead <= 0:
            return 1
        steady = self.best_steady(observed)
        by_group = noise.by_group + (self._gram @ steady)[:, None]
        squares = noise.squares + 2 * steady @ noise.by_group + steady @ self._gram @ steady
        batches = (slice(at, at + _BATCH) for at in range(0, len(squares), _BATCH))
        leads = [self._lead(by_group[:, each], squares[each]) for each in batches]
        return p_value(lead, np.concatenate(leads))

    def _lead(self, by_group: Floats, squares: Floats) -> Floats:
        merits, gain = self._merits(by_group, squares)
        steady = (1 + _WORTHWHILE) * _gains(self._steady, by_group).max(axis=0)
        return np.asarray((merits.max(axis=0) - steady) / self._noise(squares, gain))

    def _merits(self, by_group: Floats, squares: Floats) -> tuple[Floats, Floats]:
        """What each curve with a threshold explains, less its penalty; and the most explained."""
        step, slope = self._falls[self._steps] @ by_group, self._slopes @ by_group
        overlap = self._overlap[:, None]
        both_fall = (step > overlap * slope) & (slope > overlap * step)
        together = slope**2 + (step - overlap * slope) ** 2 / np.maximum(1 - overlap**2, 1e-6)
        gains = np.vstack([_gains(self._falls, by_group), together * both_fall])
        gain = gains.max(axis=0)
        gains[self._elaborate] -= (
            _SECOND_PARAMETER * self._noise(squares, gain) + _WORTHWHILE * gain
        )
        return gains, gain

    def _noise(self, squares: Floats, gain: Floats) -> Floats:
        return np.asarray(np.maximum(squares - gain, _TINY * squares) / self._freedom)

    def _unit(self, curves: Floats) -> Floats:
        """Scaled to explain a variance of one, or to zero if the factors already say it all."""
        lengths = ((curves @ self._gram) * curves).sum(axis=1, keepdims=True)
        return np.where(lengths > 1e-4, curves / np.sqrt(np.maximum(lengths, _TINY)), 0)


def _gains(curves: Floats, by_group: Floats) -> Floats:
    """The squares that each curve explains. A rise explains none."""
    return np.maximum(curves @ by_group, 0) ** 2
