"""One person's rules and aims as they describe themselves (`paths.Paths`)."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from solver.roster.engine.kernels.arrays import Array
from solver.roster.engine.menu import Marks, Menu
from solver.roster.engine.tables import Course, Fee, Tables
from solver.roster.engine.totals import Total, totals
from solver.roster.paths import WORKS, Account, Charge, Choice, Tally, Track, View
from solver.roster.person import Person


class Outline:
    def __init__(
        self, person: Person, menu: Menu, tables: Tables, accounts: Mapping[Account, int]
    ) -> None:
        self.person, self._menu, self._tables, self._accounts = person, menu, tables, accounts
        # Both by day and place on the menu.
        self.allowed = menu.offered[person].copy()
        self.prices = np.zeros((*self.allowed.shape, len(accounts)))
        self.courses: list[Course] = []
        self._begun = [day for day in person.fixed if day in menu.days]
        self._tallies: list[Tally] = []

    def allow(self, day: int, test: Callable[[Choice], bool]) -> None:
        choices = self._choices(day)
        self.allowed[day, : len(choices)] &= [test(choice) for choice in choices]

    def charge(self, account: Account, view: View, rate: Charge = 1) -> None:
        if account in self._accounts:
            self.prices[:, :, self._accounts[account]] += float(rate) * self.numbers(view)

    def charge_day(self, account: Account, day: int, price: Callable[[Choice], Charge]) -> None:
        if account in self._accounts:
            prices = [float(price(choice)) for choice in self._choices(day)]
            self.prices[day, : len(prices), self._accounts[account]] += prices

    def follow(self, track: Track) -> None:
        days, account = self._within(track.days), self._accounts.get(track.account)
        if not days:
            return

        def settle(state: Any) -> Fee | None:
            if not (end := self._pass(track, state, range(days.stop, track.days.stop))):
                return None
            charge = track.settle(end[0])
            return None if charge is None else self._tables.fee(account, end[1] + charge)

        start = self._pass(track, track.start, range(track.days.start, days.start))
        assert start, "what is fixed never breaks a rule by itself"
        if start[1]:
            self.charge_day(track.account, 0, lambda _: start[1])
        marks = self._marks(track.view)[days.start : days.stop]
        each_day = zip(marks, map(track.terms, days), strict=True)
        step = track.step, account
        self.courses.append(self._tables.course(days.start, start[0], step, each_day, settle))

    def count(self, tally: Tally) -> None:
        self._tallies.append(tally)

    def totals(self) -> list[Total]:
        """Call last: it also strikes out the choices that pass a total by themselves."""
        counted = [
            (t, days, *self._amounts(t, days))
            for t in self._tallies
            for days in [self._within(t.days)]
        ]
        for tally, days, base, amounts in counted:
            if tally.most is not None:
                self.allowed[days.start : days.stop] &= amounts[:, 0] <= tally.most - base
        return totals(
            (t, self._accounts.get(t.account), days, base, amounts * allowed[:, None])
            for t, days, base, amounts in counted
            for allowed in [self.allowed[days.start : days.stop]]
        )

    def numbers(self, view: View) -> Array:
        numbers = self._menu.numbers(view)
        if self._begun:
            numbers = numbers.copy()
            for day in self._begun:
                numbers[day, : len(self._menu.choices[day])] = list(map(view, self._choices(day)))
        return numbers

    def _within(self, days: range) -> range:
        return range(max(0, days.start), min(len(self._menu.days), days.stop))

    def _choices(self, day: int) -> list[Choice]:
        fixed, choices = self.person.fixed.get(day), self._menu.choices[day]
        return [fixed + choice for choice in choices] if fixed else choices

    def _marks(self, view: View) -> list[Marks]:
        marks = list(self._menu.marks(view))
        for day in self._begun:
            marks[day] = self._menu.intern(tuple(map(view, self._choices(day))))
        return marks

    def _pass(self, track: Track, state: Any, days: range) -> tuple[Any, Charge] | None:
        """Over days outside the plan."""
        charged: Charge = 0
        for day in days:
            mark = track.view(self.person.fixed.get(day, ()))
            if not (move := track.step(state, mark, track.terms(day))):
                return None
            state, charged = move[0], charged + move[1]
        return state, charged

    def _amounts(self, tally: Tally, days: range) -> tuple[int, Array]:
        """What is fixed, and what each choice adds."""
        fixed = self.person.fixed
        if not tally.by_weekend:
            base = sum(tally.view(duties) for day, duties in fixed.items() if day in tally.days)
            numbers = self.numbers(tally.view)[days.start : days.stop].astype(np.int16)
            return base, (numbers - numbers[:, :1] if self._begun else numbers)[:, None]
        base, works = 0, self.numbers(WORKS)
        amounts = np.zeros((len(days), 2, self._menu.width), np.int16)
        for saturday in tally.days[::7]:
            if saturday in fixed or saturday + 1 in fixed:
                base += 1
                continue
            if saturday in days:
                amounts[saturday - days.start] = works[saturday]
            if saturday + 1 in days:
                amounts[saturday + 1 - days.start, 0] = works[saturday + 1]
        return base, amounts
