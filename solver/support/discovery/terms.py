"""Each factor as columns of a regression, and the factors that cannot be given any."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solver.support.discovery.result import SkipCause, SkippedFactor
from solver.support.discovery.table import Column, Floats, Indices, Table

# A rarer category is pooled with the other rare ones.
_LEAST_RECORDS = 5
_MOST_COLUMNS = 200
_RECORDS_PER_COLUMN = 5
_MOST_CATEGORIES = 100
_MOST_PIECES = 16
# A numeric factor with so few values gets a free effect for each.
_FEW_VALUES = 6
_SAME_AS_WAIT = 0.99


@dataclass(frozen=True)
class Term:
    """A factor's effect: free at each knot, and straight between knots. Categories are knots."""

    column: Column
    knots: Floats
    # The column's values, with the rare categories made one.
    values: Floats

    @property
    def width(self) -> int:
        return len(self.knots) - 1

    def fill(self, block: NDArray[np.float32]) -> None:
        """Write `width` centred columns. An unknown value is given the average."""
        known = self.column.known
        values = self.values[known]
        for place, peak in enumerate(np.eye(len(self.knots))[1:]):
            tent = np.interp(values, self.knots, peak)
            block[known, place] = tent - tent.mean()

    def effects(self, weights: Floats) -> Floats:
        """On each record that has a value, against their average."""
        effects = np.interp(self.values[self.column.known], self.knots, np.append(0, weights))
        return np.asarray(effects - effects.mean())


def choose_terms(table: Table) -> tuple[list[Term], list[SkippedFactor]]:
    """The simplest factors first, for as long as the records can carry them."""
    room = min(_MOST_COLUMNS, len(table) // _RECORDS_PER_COLUMN)
    pieces = int(np.clip(len(table) ** (1 / 3) / 2, 2, _MOST_PIECES))
    pieces = max(1, min(pieces, room // max(1, len(table.columns)) - 1))
    found = {column.name: _term(column, table, pieces) for column in table.columns}
    terms = []
    for term in sorted((t for t in found.values() if isinstance(t, Term)), key=lambda t: t.width):
        needed = term.width + (not term.column.known.all())
        if needed <= room:
            terms.append(term)
            room -= needed
        else:
            crowded = len(table) // _RECORDS_PER_COLUMN > _MOST_COLUMNS
            found[term.column.name] = "too_varied" if crowded else "too_few_records"
    causes = ((name, cause) for name, cause in found.items() if not isinstance(cause, Term))
    return terms, [SkippedFactor(name=name, cause=cause) for name, cause in causes]


def ranks(values: Floats) -> Floats:
    """Equal values share the middle of their ranks."""
    _, places, counts = np.unique(values, return_inverse=True, return_counts=True)
    return np.asarray((np.cumsum(counts) - counts / 2)[places])


def _term(column: Column, table: Table, pieces: int) -> Term | SkipCause:
    values = column.values[column.known]
    distinct, counts = np.unique(values, return_counts=True)
    if len(values) < 2 * _LEAST_RECORDS:
        return "too_few_records"
    if len(distinct) == 1:
        return "constant"
    if column.categories:
        return _categorical(column, distinct, counts)
    waits = table.seconds[column.known]
    if np.ptp(waits) and abs(np.corrcoef(ranks(values), ranks(waits))[0, 1]) > _SAME_AS_WAIT:
        return "redundant"
    if len(distinct) <= max(pieces + 1, _FEW_VALUES if pieces > 1 else 0):
        knots = distinct[counts >= _LEAST_RECORDS]
    else:
        # Beyond the outer knots the effect is level, so that a wild value has no pull.
        shares = np.linspace(0, 1, pieces + 1).clip(margin := 2 / len(values), 1 - margin)
        knots = np.unique(np.quantile(values, shares, method="nearest"))
    return Term(column, knots, column.values) if len(knots) > 1 else "too_few_records"


def _categorical(column: Column, distinct: Floats, counts: Indices) -> Term | SkipCause:
    commonest = np.argsort(-counts, kind="stable")[:_MOST_CATEGORIES]
    kept = distinct[commonest[counts[commonest] >= _LEAST_RECORDS]]
    rare = column.known & ~np.isin(column.values, kept)
    if rare.sum() > column.known.sum() * 0.9:
        return "too_varied"
    if len(kept) == 1 and rare.sum() < _LEAST_RECORDS:
        return "too_few_records"
    values = np.where(rare, len(column.categories), column.values)
    return Term(column, np.unique(values[column.known]), values)
