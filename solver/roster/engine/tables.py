"""Tracks as tables of moves, one for each day, shared wherever a day's step is the same."""

from collections.abc import Callable, Hashable, Iterable
from typing import Any, NamedTuple

import numpy as np

from solver.roster.engine.kernels.arrays import Array
from solver.roster.engine.menu import Marks, TooIntricateError
from solver.roster.paths import Move

_MOST_STATES = 4000
_MOST_CELLS = 20_000_000
# A charge to each account.
Fee = tuple[float, ...]


class _States(NamedTuple):
    number: int
    places: dict[Hashable, int]


class _Table(NamedTuple):
    # Its first row among all the tables, or -1 if it neither forbids nor remembers nor charges.
    offset: int
    moves: Array
    fees: Array
    after: _States


class Course(NamedTuple):
    """A track's tables for the days from `first`."""

    first: int
    offsets: list[int]


class Tables:
    def __init__(self, width: int, accounts: int) -> None:
        self._width, self._rows = width, 0
        self.free: Fee = (0.0,) * accounts
        self._fees = {self.free: 0}
        self._states: dict[frozenset[Hashable], _States] = {}
        self._tables: dict[Hashable, _Table] = {}
        self._moves = np.zeros((1024, width), np.int32)
        self._charges = np.zeros((1024, width), np.int32)

    def arrays(self) -> tuple[Array, Array, Array]:
        return self._moves, self._charges, np.array(list(self._fees))

    def fee(self, account: int | None, charge: Any) -> Fee:
        if account is None or not charge:
            return self.free
        return (*self.free[:account], float(charge), *self.free[account + 1 :])

    def course(
        self,
        first: int,
        start: Hashable,
        step: tuple[Callable[[Any, Any, Any], Move], int | None],
        days: Iterable[tuple[Marks, Hashable]],
        settle: Callable[[Any], Fee | None],
    ) -> Course:
        """`step` comes with the account that it charges, and each day with its terms."""
        states, offsets, tables = self._intern([start]), [], self._tables
        for marks, terms in days:
            key = step, states.number, marks.number, terms
            if (table := tables.get(key)) is None:
                table = tables[key] = self._table(step, states, marks, terms)
            states = table.after
            offsets.append(table.offset)
        assert table is not None
        verdicts = tuple(map(settle, states.places))
        if (key, verdicts) not in tables:
            tables[key, verdicts] = self._closed(table, verdicts)
        offsets[-1] = tables[key, verdicts].offset
        return Course(first, offsets)

    def _intern(self, states: list[Hashable]) -> _States:
        if (key := frozenset(states)) not in self._states:
            if len(key) > _MOST_STATES:
                raise TooIntricateError
            places = {state: place for place, state in enumerate(dict.fromkeys(states))}
            self._states[key] = _States(len(self._states), places)
        return self._states[key]

    def _number(self, fee: Fee) -> int:
        return self._fees.setdefault(fee, len(self._fees))

    def _table(
        self,
        step: tuple[Callable[[Any, Any, Any], Move], int | None],
        states: _States,
        marks: Marks,
        terms: Hashable,
    ) -> _Table:
        function, account = step
        kinds = {mark: place for place, mark in enumerate(dict.fromkeys(marks.each))}
        found = [function(state, mark, terms) for state in states.places for mark in kinds]
        after = self._intern([move[0] for move in found if move])
        moves = [after.places[move[0]] if move else -1 for move in found]
        fees = [self._number(self.fee(account, m[1])) if m and m[1] else 0 for m in found]
        # Places past the day's last choice are never read.
        spread = [kinds[mark] for mark in marks.each] + [0] * (self._width - len(marks.each))
        shaped = (np.array(cells, np.int32).reshape(-1, len(kinds)) for cells in (moves, fees))
        return self._store(next(shaped)[:, spread], next(shaped)[:, spread], after)

    def _closed(self, table: _Table, verdicts: tuple[Fee | None, ...]) -> _Table:
        """The same with the last state charged for, and forgotten."""
        fees = list(self._fees)
        moves, charges = np.full_like(table.moves, -1), np.zeros_like(table.fees)
        for own in np.unique(table.fees):
            totals = (v and tuple(map(sum, zip(v, fees[own], strict=True))) for v in verdicts)
            numbers = np.array([-1 if t is None else self._number(t) for t in totals] + [-1])
            cells = (table.fees == own) & (numbers[table.moves] >= 0)
            moves[cells], charges[cells] = 0, numbers[table.moves[cells]]
        return self._store(moves, charges, self._intern([0]))

    def _store(self, moves: Array, fees: Array, after: _States) -> _Table:
        if not moves.any() and not fees.any():
            return _Table(-1, moves, fees, after)
        offset, self._rows = self._rows, self._rows + len(moves)
        if self._rows > len(self._moves):
            if self._rows * self._width > _MOST_CELLS:
                raise TooIntricateError
            room = (0, self._rows), (0, 0)
            self._moves, self._charges = np.pad(self._moves, room), np.pad(self._charges, room)
        self._moves[offset : self._rows], self._charges[offset : self._rows] = moves, fees
        return _Table(offset, moves, fees, after)
