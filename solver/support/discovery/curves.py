"""The ways in which a score can fall with response time.

Records are grouped by response time, and a curve is one value for each group. Fitting any number
of curves to any number of shuffles then costs the same for 100 records as for 100,000.
"""

from dataclasses import dataclass

import numpy as np

from solver.support.discovery.table import Floats, Indices, Mask

_MOST_GROUPS = 200
_RECORDS_PER_GROUP = 3
# A threshold needs this many records on each side, and this share of them.
_SIDE_RECORDS = 12
_SIDE_SHARE = 0.02
# The shortest slide, in groups and as a share of them. Anything shorter is a step.
_SLIDE_GROUPS = 3
_SLIDE_SHARE = 0.03
_ENDS = 12


@dataclass(frozen=True)
class Groups:
    """Runs of records with neighbouring response times. Equal times are never split."""

    starts: Indices
    sizes: Indices
    lows: Floats
    middles: Floats
    highs: Floats

    @classmethod
    def of(cls, seconds: Floats, most: int = _MOST_GROUPS) -> "Groups":
        count = max(1, min(most, len(seconds) // _RECORDS_PER_GROUP))
        cuts = seconds[np.arange(count) * len(seconds) // count]
        # Cut on both sides of a common value, or it would swallow the rare ones above it.
        first, after = np.searchsorted(seconds, cuts), np.searchsorted(seconds, cuts, "right")
        common = (after - first > len(seconds) / count) & (after < len(seconds))
        starts = np.union1d(first, after[common])
        sizes = np.diff(starts, append=len(seconds))
        ends = starts + sizes - 1
        return cls(starts, sizes, seconds[starts], seconds[(starts + ends) // 2], seconds[ends])

    def sums(self, values: Floats) -> Floats:
        return np.add.reduceat(values, self.starts, axis=0, dtype=float)

    def means(self, values: Floats) -> Floats:
        return self.sums(values) / self.sizes


@dataclass(frozen=True)
class Falls:
    """Curves with a threshold, one to a row, each falling from zero."""

    curves: Floats
    # The last group before the fall.
    last_level: Indices
    # The group in which the fall ends: the next for a step, the last for a plain knee.
    end: Indices
    levels_off: Mask
    # Two steady curves that a step may stand on.
    slopes: Floats


def steady_curves(groups: Groups) -> Floats:
    """Falls from the first second on that never steepen: straight, or easing off."""
    waits = groups.middles - groups.middles[0]
    scales = np.unique(np.quantile(waits[1:], np.linspace(0.1, 1, 19)))[:, None]
    capped = scales[scales[:, 0] >= np.median(waits)]
    rows = (
        waits ** np.array([[1], [0.75], [0.5], [0.25]]),
        np.log1p(waits / np.vstack([scales[0] / 10, scales[0] / 3, scales])),
        -np.expm1(-waits / scales),
        np.minimum(waits, capped),
    )
    return -np.vstack([row / row[:, -1:] for row in rows])


def threshold_curves(groups: Groups) -> Falls:
    """Steps, knees that slide on, and knees that level off."""
    waits, count, before = groups.middles, len(groups.sizes), np.cumsum(groups.sizes)
    side = max(_SIDE_RECORDS, _SIDE_SHARE * before[-1])
    slide = max(_SLIDE_GROUPS, round(_SLIDE_SHARE * count))
    # Levelling off is looked for more closely among the long waits, which lie further apart.
    ends = {*np.linspace(0, count - 1, 2 * _ENDS).astype(int), *range(count - _ENDS // 2, count)}
    pairs = [
        (level, end)
        for level in map(int, np.flatnonzero((before >= side) & (before <= before[-1] - side)))
        for end in sorted(ends | {level + 1})
        if end == level + 1 or (level and end >= level + slide)
    ]
    levels, stops = np.array(pairs, np.intp).reshape(-1, 2).T
    low, high = waits[levels, None], waits[stops, None]
    levels_off = (stops > levels + 1) & (stops < count - 1)
    curves = -np.clip((waits - low) / (high - low), 0, 1)
    since = waits - waits[0]
    slopes = np.array([since, np.log1p(since / np.quantile(since[1:], 0.1))])
    return Falls(curves, levels, stops, levels_off, -slopes / slopes[:, -1:])


def background_curves(groups: Groups) -> Floats:
    """A bend of any direction, so that a factor is never credited with response time's effect."""
    rank = (np.cumsum(groups.sizes) - groups.sizes / 2) / groups.sizes.sum() - 0.5
    return np.array([rank, rank**2])
