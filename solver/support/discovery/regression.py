"""Least squares on the factors, worked from sums so that shuffled scores are cheap to fit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from solver.support.discovery.curves import Groups
from solver.support.discovery.table import Floats, Indices, Table
from solver.support.discovery.terms import Term

_CHUNK = 8192
_DEPENDENT = 1e-9


@dataclass(frozen=True)
class Sums:
    """All that a fit needs to know of some scores, with a column for each set of scores."""

    by_column: Floats
    by_group: Floats
    squares: Floats


def whitener(gram: Floats) -> Floats:
    """W with W W' the inverse of `gram`. It has a column for each independent direction."""
    scale = np.sqrt(np.maximum(gram.diagonal(), _DEPENDENT))
    sizes, directions = np.linalg.eigh(gram / np.outer(scale, scale))
    kept = sizes > _DEPENDENT
    return np.asarray(directions[:, kept] / np.sqrt(sizes[kept]) / scale[:, None])


class Design:
    """A constant, each term's columns, and a column for each factor's being unknown."""

    def __init__(self, table: Table, terms: Sequence[Term]) -> None:
        self.table, self.groups = table, Groups.of(table.seconds)
        gaps = [~term.column.known for term in terms if not term.column.known.all()]
        edges = np.cumsum([1, *(term.width for term in terms)])
        self.matrix = np.zeros((len(table), edges[-1] + len(gaps)), np.float32, order="F")
        self.matrix[:, 0] = 1
        for term, first, end in zip(terms, edges, edges[1:], strict=False):
            term.fill(self.matrix[:, first:end])
        for place, gap in enumerate(gaps, edges[-1]):
            self.matrix[:, place] = gap
        self.gram = np.sum([part.T @ part for part in self._chunks()], axis=0)
        self.by_group = np.column_stack([self.groups.sums(column) for column in self.matrix.T])

        # The columns in use. A team says nothing that its agents' names do not, so it goes.
        self.used: Indices = np.arange(len(self.gram))
        self.terms: list[tuple[Term, Indices]] = []
        self.redundant: list[Term] = []
        rank = self._rank(self.used)
        for term, first, end in zip(terms, edges, edges[1:], strict=False):
            own = np.arange(first, end)
            others = np.setdiff1d(self.used, own)
            if rank < len(self.used) and self._rank(others) == rank:
                self.redundant.append(term)
                self.used = others
            else:
                self.terms.append((term, own))

    def sums(self, scores: Floats) -> Sums:
        rows = zip(self._chunks(), range(0, len(scores), _CHUNK), strict=True)
        by_column = np.sum([scores[at : at + _CHUNK] @ part for part, at in rows], axis=0)
        squares = np.array([scores @ scores])
        return Sums(by_column[:, None], self.groups.sums(scores)[:, None], squares)

    def times(self, weights: Floats) -> Floats:
        return np.concatenate([part @ weights for part in self._chunks()])

    def _chunks(self) -> Iterator[Floats]:
        """The matrix is kept in single precision to save memory, and summed in double."""
        for first in range(0, len(self.matrix), _CHUNK):
            yield self.matrix[first : first + _CHUNK].astype(float)

    def _rank(self, columns: Indices) -> int:
        return int(whitener(self.gram[np.ix_(columns, columns)]).shape[1])


class Fit:
    """The design's columns in use, with some curves of response time beside them."""

    def __init__(self, design: Design, curves: Floats) -> None:
        self.design, self._curves = design, curves
        crossed, weighted = curves @ design.by_group, curves * design.groups.sizes
        self._gram = np.block([[design.gram, crossed.T], [crossed, weighted @ curves.T]])
        self._columns = np.append(design.used, np.arange(len(design.gram), len(self._gram)))
        self._whitener = whitener(self._gram[np.ix_(self._columns, self._columns)])
        self.freedom = len(design.table) - int(self._whitener.shape[1])

    def weights(self, sums: Sums) -> tuple[Floats, Floats]:
        """Of the design's columns and of the curves, for one set of scores."""
        weights = np.zeros(len(self._gram))
        weights[self._columns] = self._whitener @ self._parts(sums)[:, 0]
        return weights[: len(self.design.gram)], weights[len(self.design.gram) :]

    def residuals(self, scores: Floats) -> Floats:
        of_columns, of_curves = self.weights(self.design.sums(scores))
        waiting = np.repeat(of_curves @ self._curves, self.design.groups.sizes)
        return scores - self.design.times(of_columns) - waiting

    def surprises(self, sums: Sums) -> Floats:
        """For each term and set of scores, the F test of dropping the term, as a normal deviate.

        Paulson's cube-root form puts terms with few and with many columns on one scale.
        """
        explained, found = (self._parts(sums) ** 2).sum(axis=0), []
        noise = np.maximum(sums.squares - explained, _DEPENDENT * sums.squares) / self.freedom
        for _, own in self.design.terms:
            others = np.setdiff1d(self._columns, own)
            without = whitener(self._gram[np.ix_(others, others)])
            lost = explained - ((without.T @ self._stacked(sums)[others]) ** 2).sum(axis=0)
            width = max(1, self._whitener.shape[1] - without.shape[1])
            root = np.cbrt(np.maximum(lost, 0) / width / np.maximum(noise, _DEPENDENT**2))
            top, bottom = 2 / (9 * width), 2 / (9 * self.freedom)
            found.append(((1 - bottom) * root - (1 - top)) / np.sqrt(bottom * root**2 + top))
        return np.array(found).reshape(len(found), len(sums.squares))

    def _stacked(self, sums: Sums) -> Floats:
        return np.vstack([sums.by_column, self._curves @ sums.by_group])

    def _parts(self, sums: Sums) -> Floats:
        return self._whitener.T @ self._stacked(sums)[self._columns]
