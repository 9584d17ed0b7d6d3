"""Survey records as columns, in order of response time."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from solver.support.discovery.problem import FactorValue, SatisfactionProblem

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Column:
    """One factor. A category's value is its place in `categories`; an unknown value is NaN."""

    name: str
    values: Floats
    categories: tuple[str, ...] = ()

    @property
    def kind(self) -> Literal["numeric", "categorical"]:
        return "categorical" if self.categories else "numeric"

    @property
    def known(self) -> Mask:
        return ~np.isnan(self.values)


@dataclass(frozen=True)
class Table:
    seconds: Floats
    scores: Floats
    columns: tuple[Column, ...]

    def __len__(self) -> int:
        return len(self.scores)

    def only(self, rows: Mask | Indices) -> "Table":
        columns = (Column(each.name, each.values[rows], each.categories) for each in self.columns)
        return Table(self.seconds[rows], self.scores[rows], tuple(columns))


def read_table(problem: SatisfactionProblem) -> Table:
    """The records that have a score and a response time."""
    records = [r for r in problem.records if r.score is not None and r.response_seconds is not None]
    table = Table(
        np.array([record.response_seconds for record in records], float),
        np.array([record.score for record in records], float),
        tuple(
            _column(name, [record.factors.get(name) for record in records])
            for name in problem.factor_names
        ),
    )
    # Sorting on everything makes the answer the same for any order of the records.
    keys = (*(column.values for column in table.columns), table.scores, table.seconds)
    return table.only(np.lexsort(keys))


def _column(name: str, values: list[FactorValue]) -> Column:
    if set(map(type, values)) <= {float, type(None)}:
        return Column(name, np.array(values, float))
    labels = [
        value if value is None or isinstance(value, str) else _label(value) for value in values
    ]
    categories = sorted(label for label in set(labels) if label is not None)
    places: dict[str | None, int] = {label: place for place, label in enumerate(categories)}
    return Column(name, np.array(list(map(places.get, labels)), float), tuple(categories))


def _label(value: float | bool) -> str:
    return str(value).lower().removesuffix(".0")
