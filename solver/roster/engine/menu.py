"""Every choice that anybody has on each day, and what the rules' views make of them."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from solver.roster.engine.kernels.arrays import Array
from solver.roster.horizon import Duty
from solver.roster.paths import Choice, View
from solver.roster.person import Person
from solver.roster.rules.rest import OneShiftADay
from solver.roster.team import Team

_MOST_CHOICES_A_DAY = 400


class TooIntricateError(Exception):
    """The engine cannot take the problem on, as a rule because its graphs would not fit."""


class Marks(NamedTuple):
    """What a view makes of a day's choices. Equal marks have the same number."""

    number: int
    each: tuple[Hashable, ...]


class Menu:
    def __init__(self, team: Team) -> None:
        self.days = team.horizon.days
        self._places: list[dict[Choice, int]] = [{(): 0} for _ in self.days]
        # People with the same options share one list of them.
        cells: dict[int, tuple[list[int], list[int]]] = {}
        own = {}
        for person in team.people:
            if id(options := team.options(person)) not in cells:
                cells[id(options)] = self._enter([(duty,) for duty in options])
            own[person] = id(options), self._enter(list(_doubles(person, options)))
        self.choices = [list(places) for places in self._places]
        self.width = max(map(len, self.choices))
        if self.width > _MOST_CHOICES_A_DAY:
            raise TooIntricateError
        masks = {key: self._mask(*found) for key, found in cells.items()}
        self.offered = {one: masks[key] | self._mask(*more) for one, (key, more) in own.items()}
        self._interned: dict[tuple[Hashable, ...], Marks] = {}
        self._marks: dict[Hashable, list[Marks]] = {}
        self._numbers: dict[Hashable, Array] = {}

    def place(self, day: int, choice: Choice) -> int | None:
        return self._places[day].get(choice)

    def intern(self, each: tuple[Hashable, ...]) -> Marks:
        return self._interned.setdefault(each, Marks(len(self._interned), each))

    def marks(self, view: View) -> list[Marks]:
        """By day, for somebody with no fixed duty in the plan."""
        if view.key not in self._marks:
            self._marks[view.key] = [self.intern(tuple(map(view, day))) for day in self.choices]
        return self._marks[view.key]

    def numbers(self, view: View) -> Array:
        if view.key not in self._numbers:
            numbers = self._numbers[view.key] = np.zeros((len(self.days), self.width))
            for day, marks in enumerate(self.marks(view)):
                numbers[day, : len(marks.each)] = np.array(marks.each, float)
        return self._numbers[view.key]

    def _enter(self, choices: Sequence[Choice]) -> tuple[list[int], list[int]]:
        days = [choice[0].day for choice in choices]
        tables = map(self._places.__getitem__, days)
        return days, [t.setdefault(c, len(t)) for t, c in zip(tables, choices, strict=True)]

    def _mask(self, days: list[int], places: list[int]) -> Array:
        mask = np.zeros((len(self.days), self.width), bool)
        mask[:, 0] = mask[days, places] = True
        return mask


def _doubles(person: Person, options: list[Duty]) -> Iterator[Choice]:
    if person.waives(OneShiftADay.name, person.horizon.days):
        for day, duties in groupby(options, lambda duty: duty.day):
            if person.waives(OneShiftADay.name, [day]):
                chains: list[Choice] = [()]
                for duty in sorted(duties, key=lambda duty: duty[:4]):
                    chains += [(*c, duty) for c in chains if not c or c[-1].end <= duty.start]
                    if len(chains) > _MOST_CHOICES_A_DAY:
                        raise TooIntricateError
                yield from (chain for chain in chains if len(chain) > 1)
