"""Seeking fairness by simulated annealing: two people swap some days, or one changes their own.

Swaps keep the cover, so nearly every step stays within the earlier aims, where a solver has to
search hard for any solution at all.
"""

import math
import random
import time
from fractions import Fraction
from typing import NamedTuple

from solver.roster.aims import Changes, Cost, Departures, Unfairness
from solver.roster.draft import Draft
from solver.roster.horizon import Duty
from solver.roster.person import Roster, Schedule
from solver.roster.team import Team
from solver.roster.watch import Watch

# A day's duty is its place among all the duties that anybody may take; 0 is a day off.
Line = tuple[int, ...]

_STEPS_A_PERSON_WEEK = 700
_MOST_STEPS = 200_000
# A small team has time for more, up to what a team of this size takes.
_SMALL_TEAM = 15
_HOT, _COLD = 15.0, 2.0
_OWN_CHANGES = 0.15


class _Totals(NamedTuple):
    """What the earlier aims hold, all of which add up over people."""

    missed: int
    departures: int
    changes: int
    paid: int
    cost: float


class _Worker:
    def __init__(self, swaps: "Swaps", schedule: Schedule) -> None:
        self.person, self._swaps = schedule.person, swaps
        options = swaps.team.options(self.person)
        self.choices = [[0] for _ in self.person.horizon.days]
        # What they would take over from each duty: the same role if they can, else their own.
        alike = {duty[:4]: swaps.codes[duty] for duty in reversed(options)}
        self.takes = {code: alike[d[:4]] for d, code in swaps.codes.items() if d[:4] in alike}
        self.takes |= {0: 0} | {swaps.codes[duty]: swaps.codes[duty] for duty in options}
        for duty in options:
            self.choices[duty.day].append(swaps.codes[duty])
        worked = {duty.day: swaps.codes[duty] for duty in schedule.planned}
        self.line: Line = tuple(worked.get(day, 0) for day in self.person.horizon.days)
        self._prices: dict[Line, float] = {}
        self._totals: dict[Line, _Totals | None] = {}

    def schedule(self, line: Line) -> Schedule:
        duties = self._swaps.duties
        return Schedule(self.person, [duties[code - 1] for code in line if code])

    def price(self, line: Line) -> float:
        if line not in self._prices:
            self._prices[line] = float(self._swaps.unfairness.of(self.schedule(line)))
        return self._prices[line]

    def totals(self, line: Line) -> _Totals | None:
        """None for an unlawful line."""
        if line not in self._totals:
            rules, schedule = self._swaps.team.rules[self.person], self.schedule(line)
            self._totals[line] = None
            if rules.allows(schedule):
                paid = sum(duty.paid for duty in schedule.planned)
                changes = self._swaps.changes.of(schedule)
                departures = self._swaps.departures.of(schedule)
                cost = float(self._swaps.cost.of(schedule))
                self._totals[line] = _Totals(
                    rules.missed_minutes(schedule), departures, changes, paid, cost
                )
        return self._totals[line]


Move = list[tuple[_Worker, Line]]


class Swaps:
    def __init__(
        self, team: Team, unfairness: Unfairness, roster: Roster, spare_cost: Fraction
    ) -> None:
        """Of the earlier aims only the cost may rise, by `spare_cost`."""
        self.team, self.unfairness = team, unfairness
        self.cost, self.changes, self.departures = Cost(team), Changes(team), Departures(team)
        self.duties: list[Duty] = list(
            dict.fromkeys(d for p in team.people for d in team.options(p))
        )
        self.codes = {duty: code for code, duty in enumerate(self.duties, 1)}
        self._draft = Draft(team, roster)
        self._spare = [0, 0, 0, 0, float(spare_cost) + 1e-9]
        self._random = random.Random(0)
        # A line holds one duty a day, so anybody with a waived second shift stays as they are.
        single = (s for s in roster.values() if len({d.day for d in s.planned}) == len(s.planned))
        self._workers = [_Worker(self, schedule) for schedule in single]

    def anneal(self, watch: Watch, worth: float) -> Roster:
        """The fairest roster met. Stops early on gaining `worth` points, all that there are."""
        best, gain, best_gain = dict(self._draft.roster), 0.0, 0.0
        size, weeks = len(self._workers), len(self.team.horizon.weeks)
        # Longer lines take more steps a week to settle.
        steps = int(_STEPS_A_PERSON_WEEK * max(size, min(size**2 // 2, _SMALL_TEAM)) * weeks**1.5)
        steps = min(steps, _MOST_STEPS)
        began, heat = time.monotonic(), _HOT
        for step in range(steps):
            if step % 256 == 0:
                if watch.is_over:
                    break
                # Short of time, it cools by the clock over the last half of what there is.
                late = 2 * (time.monotonic() - began) / (watch.deadline - began) - 1
                heat = _HOT * (_COLD / _HOT) ** max(step / steps, late)
            if not (move := self._propose()):
                continue
            rise = sum(one.price(line) - one.price(one.line) for one, line in move)
            if (rise <= 0 or self._random.random() < math.exp(-rise / heat)) and self._take(move):
                gain -= rise
                if gain > best_gain + 1e-9:
                    best, best_gain = dict(self._draft.roster), gain
                    if gain >= worth:
                        break
        return best

    def _propose(self) -> Move:
        chance, workers = self._random.random, self._workers
        one, other = workers[int(chance() * len(workers))], workers[int(chance() * len(workers))]
        size = len(one.line)
        first = int(chance() * size)
        if chance() < 0.5:
            days = list(range(first, min(size, first + 1 + int(chance() ** 2 * 8))))
        else:
            days = [first, (first + 1 + int(chance() * 6)) % size]
        mine, theirs = list(one.line), list(other.line)
        if one is other or chance() < _OWN_CHANGES:
            for day in days[:2]:
                mine[day] = one.choices[day][int(chance() * len(one.choices[day]))]
            return [(one, tuple(mine))]
        for day in days:
            if other.line[day] not in one.takes or one.line[day] not in other.takes:
                return []
            mine[day], theirs[day] = one.takes[other.line[day]], other.takes[one.line[day]]
        return [(one, tuple(mine)), (other, tuple(theirs))] if tuple(mine) != one.line else []

    def _take(self, move: Move) -> bool:
        spare = self._spare
        for worker, line in move:
            new, old = worker.totals(line), worker.totals(worker.line)
            if new is None or old is None:
                return False
            spare = [left - more + less for left, more, less in zip(spare, new, old, strict=True)]
        if min(spare) < 0 or not self._draft.exchange([w.schedule(line) for w, line in move]):
            return False
        self._spare = spare
        for worker, line in move:
            worker.line = line
        return True
