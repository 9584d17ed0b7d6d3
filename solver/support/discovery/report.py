"""Fitted curves and effects as the figures that a manager reads."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Literal

import numpy as np

from solver.support.discovery.contest import Break
from solver.support.discovery.curves import Groups
from solver.support.discovery.result import Bin, Decline, Factor, Level, Target, Threshold
from solver.support.discovery.table import Floats, Table
from solver.support.discovery.terms import Term

_USUAL_SHARES = tuple(map(Decimal, ("0.8", "0.9", "0.95", "0.99")))
# A target must ask for this much more than today's share.
_STRETCH = 0.02
_MOST_BINS = 12
_RECORDS_PER_BIN = 20
_BANDS = 5


def figure(value: float | np.floating) -> float:
    """Rounded, which also hides the last bits in which machines differ."""
    return float(f"{round(float(value), 9):.5g}") + 0.0


def threshold(
    table: Table, groups: Groups, adjusted: Floats, found: Break, p_value: float
) -> Threshold:
    level, end, waits = found.last_level, found.end, groups.middles
    shape: Literal["step", "knee"] = "step" if end == level + 1 else "knee"
    seconds = _edge(table, groups, adjusted, found) if shape == "step" else waits[level]
    early = table.seconds <= seconds
    slope = 60 * (found.curve[level] - found.curve[end]) / (waits[end] - waits[level])
    return Threshold(
        shape=shape,
        seconds=seconds,
        low_seconds=groups.lows[found.earliest],
        high_seconds=groups.highs[found.latest + 1],
        mean_before=figure(table.scores[early].mean()),
        mean_after=figure(table.scores[~early].mean()),
        records_before=int(early.sum()),
        records_after=int((~early).sum()),
        drop=figure(adjusted[early].mean() - adjusted[~early].mean()),
        loss_per_minute=figure(slope) if shape == "knee" else None,
        levels_off_seconds=waits[end] if level + 1 < end < len(waits) - 1 else None,
        p_value=p_value,
    )


def _edge(table: Table, groups: Groups, adjusted: Floats, step: Break) -> float:
    """The best gap between two records, in the groups on either side of a step."""
    rows = slice(groups.starts[step.last_level], groups.starts[step.end] + groups.sizes[step.end])
    offset = adjusted.mean() - np.average(step.curve, weights=groups.sizes)
    halfway = offset + step.curve[[step.last_level, step.end]].mean()
    waits, above = table.seconds[rows], np.cumsum(adjusted[rows] - halfway)
    gaps = np.flatnonzero(np.diff(waits))
    place = gaps[above[gaps].argmax()]
    last, first = float(waits[place]), float(waits[place + 1])
    middle = round((last + first) / 2, 2)
    return middle if last <= middle < first else last


def decline(groups: Groups, curve: Floats) -> Decline:
    shares = np.cumsum(groups.sizes) / groups.sizes.sum()
    first, last = np.searchsorted(shares, (0.1, 0.9))
    if first == last:
        first, last = 0, len(shares) - 1
    start, end, drop = groups.middles[first], groups.middles[last], curve[first] - curve[last]
    return Decline(
        from_seconds=start,
        to_seconds=end,
        drop=figure(drop),
        loss_per_minute=figure(60 * drop / (end - start)),
    )


def target(waits: Floats, found: Threshold, share: Decimal | None) -> Target:
    """Late customers who are answered in time come to score as the early ones do."""
    seconds = max(1, int(found.seconds))
    current = float(np.mean(waits <= seconds))
    stretching = (usual for usual in _USUAL_SHARES if usual >= current + _STRETCH)
    share = share or next(stretching, _USUAL_SHARES[-1])
    gain = max(0, float(share) - float(np.mean(waits <= found.seconds))) * max(0, found.drop)
    return Target(
        share=share, seconds=seconds, current_share=figure(current), expected_gain=figure(gain)
    )


def factor(term: Term, weights: Floats, p_value: float, matters: bool) -> Factor:
    column = term.column
    values, effects = term.values[column.known], term.effects(weights)
    levels, per_unit = [], None
    if column.categories:
        labels = (*column.categories, None)
        for knot in term.knots:
            own, label = effects[values == knot], labels[int(knot)]
            levels.append(Level(category=label, records=len(own), effect=figure(own[0])))
        levels.sort(key=lambda level: level.effect)
    else:
        order = np.argsort(values, kind="stable")
        bands = Groups.of(values[order], _BANDS)
        parts = zip(bands.lows, bands.highs, bands.sizes, bands.means(effects[order]), strict=True)
        levels = [
            Level(low=low, high=high, records=size, effect=figure(effect))
            for low, high, size, effect in parts
        ]
        spread = values.clip(term.knots[0], term.knots[-1])
        spread -= spread.mean()
        per_unit = float(f"{spread @ effects / (spread @ spread):.5g}")
    return Factor(
        name=column.name,
        kind=column.kind,
        matters=matters,
        p_value=p_value,
        spread=figure(np.ptp([level.effect for level in levels])),
        per_unit=per_unit,
        levels=tuple(levels),
        missing=int((~column.known).sum()),
    )


def bins(table: Table, adjusted: Floats, fitted: Floats, cut: float | None) -> Iterator[Bin]:
    """About equally full, and none lies across the threshold."""
    split = 0 if cut is None else int(np.searchsorted(table.seconds, cut, "right"))
    size = max(_RECORDS_PER_BIN, len(table) / _MOST_BINS)
    for first, end in ((0, split), (split, len(table))):
        if first == end:
            continue
        groups = Groups.of(table.seconds[first:end], max(1, round((end - first) / size)))
        for place, (start, count) in enumerate(zip(groups.starts, groups.sizes, strict=True)):
            rows = slice(first + start, first + start + count)
            # One record has no spread of its own.
            spread = (table.scores[rows] if count > 1 else table.scores).std(
                ddof=int(len(table) > 1)
            )
            yield Bin(
                low_seconds=groups.lows[place],
                high_seconds=groups.highs[place],
                median_seconds=groups.middles[place],
                records=count,
                mean=figure(table.scores[rows].mean()),
                margin=figure(1.96 * spread / np.sqrt(count)),
                adjusted_mean=figure(adjusted[rows].mean()),
                fitted=figure(fitted[rows].mean()),
            )
