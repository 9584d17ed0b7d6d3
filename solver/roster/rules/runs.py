"""Rules about days on, days off or nights in a row."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator
from functools import cached_property, partial
from itertools import count, groupby, takewhile
from typing import TYPE_CHECKING, ClassVar

from solver.roster.paths import WORKS, Choice, Move, Paths, Track, View
from solver.roster.person import Schedule
from solver.roster.result import Violation
from solver.roster.rules.base import MINUTES_PER_MISSED_DAY, Plan, Rule, Unmet

if TYPE_CHECKING:
    from solver.mip import Term


class RunRule(Rule):
    @cached_property
    def limit(self) -> int:
        return int(getattr(self.person.rules, self.name))

    def limit_in(self, days: range) -> int:
        return max([self.limit, *map(int, self.person.eased(self.name, days))])

    @cached_property
    def days(self) -> range:
        """The known days near enough to matter."""
        known = self.person.known_days
        reach = self.limit_in(known) + 1
        stop = self.person.horizon.days.stop
        return range(max(known.start, -reach), min(known.stop, stop + reach))

    def counts(self, schedule: Schedule, day: int) -> bool:
        return day in schedule.by_day

    def runs(self, schedule: Schedule, *, working: bool) -> Iterator[range]:
        for works, group in groupby(self.days, partial(self.counts, schedule)):
            if works == working:
                days = list(group)
                yield range(days[0], days[-1] + 1)

    def is_open(self, days: range | tuple[int, ...]) -> bool:
        return not self.person.open_days.isdisjoint(days)


def _step_longer(run: tuple[int, int | None], works: bool, terms: tuple[int, int | None]) -> Move:
    """A run is its length, and the most that the windows inside it allow."""
    if not works:
        return (0, None), 0
    (length, most), (limit, most_today) = run, terms
    if length >= limit and most_today is not None:
        most = most_today if most is None else min(most, most_today)
    return None if most is not None and length >= most else ((length + 1, most), 0)


class MostDaysInARow(RunRule):
    name = "max_days_in_a_row"
    view = WORKS

    def term(self, plan: Plan, day: int) -> Term:
        return plan.works(day)

    def _too_long(self, days: range) -> Iterator[range]:
        for first in range(days.start, days.stop - self.limit):
            window = range(first, first + self.limit + 1)
            if self.is_open(window) and not self.waived(window):
                yield window

    def check(self, schedule: Schedule) -> Iterator[Violation]:
        for run in self.runs(schedule, working=True):
            day = run.start - 1
            for window in self._too_long(run) if len(run) > self.limit else ():
                # A very long run is named as often as it takes for its dates to waive it all.
                if day not in window and len(run) > self.limit_in(window):
                    day = max(self.person.open_days.intersection(window))
                    length = self._whole_length(schedule, run)
                    yield self.person.violation(self.name, day, self.limit_in(window), length)

    def _whole_length(self, schedule: Schedule, run: range) -> int:
        """With its days that are too far off to be among `days`."""
        beyond = count(run.start - 1, -1), count(run.stop)
        counts = partial(self.counts, schedule)
        return len(run) + sum(1 for days in beyond for _ in takewhile(counts, days))

    def constrain(self, plan: Plan) -> None:
        for window in self._too_long(self.days):
            # Where it is eased, the window may be worked, but no longer run that holds it.
            limit = self.limit_in(window)
            earliest = max(self.days.start, window.stop - limit - 1)
            for first in range(earliest, min(window.start + 1, self.days.stop - limit)):
                days = range(first, first + limit + 1)
                plan.model.at_most(plan.total(self.term(plan, day) for day in days), limit)

    def trace(self, paths: Paths) -> None:
        limit = self.limit
        if most := {window[-1]: self.limit_in(window) for window in self._too_long(self.days)}:
            paths.follow(
                Track(
                    self.days,
                    (0, None),
                    self.view,
                    _step_longer,
                    lambda day: (limit, most.get(day)),
                )
            )


def _has_night(choice: Choice) -> bool:
    return any(duty.is_night for duty in choice)


class MostNightsInARow(MostDaysInARow):
    """The same rule, where only a day with a night shift counts."""

    name = "max_nights_in_a_row"
    view = View(_has_night)

    def counts(self, schedule: Schedule, day: int) -> bool:
        return _has_night(schedule.on(day))

    def term(self, plan: Plan, day: int) -> Term:
        return plan.any_of(duty for duty in plan.during([day]) if duty.is_night)


def _step_past(length: int, works: bool, terms: tuple[bool, tuple[int | None, ...]]) -> Move:
    """The terms say which runs count, and the cost of each short length that ended yesterday."""
    working, costs = terms
    if works == working:
        return min(length + 1, len(costs) + 1), 0
    cost = costs[length - 1] if 0 < length <= len(costs) else 0
    return None if cost is None else (0, cost)


class ShortRunRule(RunRule):
    """A run is judged only when the days on both sides of it are known."""

    mendable = True
    working: ClassVar[bool]

    @abstractmethod
    def cost(self, run: range) -> int | None:
        """The minutes of minimum that a short run misses, or None if it breaks the rule."""

    def trace(self, paths: Paths) -> None:
        def terms(day: int) -> tuple[bool, tuple[int | None, ...]]:
            runs = (range(day - size, day) for size in range(1, self.limit))
            return self.working, tuple([self.cost(run) if self._judged(run) else 0 for run in runs])

        if self.limit > 1:
            paths.follow(Track(self.days, 0, WORKS, _step_past, terms))

    def _judged(self, run: range) -> bool:
        around = range(run.start - 1, run.stop + 1)
        known = around[0] in self.days and around[-1] in self.days
        return len(run) < self.limit and known and self.is_open(around) and not self.waived(around)

    def short_runs(self, schedule: Schedule) -> Iterator[range]:
        return filter(self._judged, self.runs(schedule, working=self.working))

    def possible_short_runs(self) -> Iterator[range]:
        runs = (range(day, day + size) for day in self.days for size in range(1, self.limit))
        return filter(self._judged, runs)


class FewestDaysInARow(ShortRunRule):
    """A run begun outside the plan may be impossible to finish, so that is only a minimum."""

    name = "min_days_in_a_row"
    working = True

    def cost(self, run: range) -> int | None:
        return None if self.is_open(run) else (self.limit - len(run)) * MINUTES_PER_MISSED_DAY

    def check(self, schedule: Schedule) -> Iterator[Violation]:
        for run in self.short_runs(schedule):
            if self.is_open(run):
                day = min(self.person.open_days.intersection(run))
                yield self.person.violation(self.name, day, self.limit, len(run))

    def unmet(self, schedule: Schedule) -> Iterator[Unmet]:
        for run in self.short_runs(schedule):
            if not self.is_open(run):
                violation = self.person.violation(self.name, run.start, self.limit, len(run))
                yield Unmet((self.limit - len(run)) * MINUTES_PER_MISSED_DAY, violation)

    def constrain(self, plan: Plan) -> None:
        for run in self.possible_short_runs():
            sides = plan.works(run.start - 1) + plan.works(run.stop)
            if self.is_open(run):
                plan.model.at_most(plan.total(map(plan.works, run)) - sides, len(run) - 1)
            elif all(day in self.person.fixed for day in run):
                cut_short = plan.model.binary()
                plan.model.at_least(cut_short + sides, 1)
                plan.misses((self.limit - len(run)) * MINUTES_PER_MISSED_DAY * cut_short)


class FewestDaysOffInARow(ShortRunRule):
    name = "min_days_off_in_a_row"
    working = False

    def cost(self, run: range) -> int | None:
        return None if self.is_open((run.start - 1, run.stop)) else 0

    def check(self, schedule: Schedule) -> Iterator[Violation]:
        for run in self.short_runs(schedule):
            if sides := self.person.open_days.intersection((run.start - 1, run.stop)):
                yield self.person.violation(self.name, max(sides), self.limit, len(run))

    def constrain(self, plan: Plan) -> None:
        for run in self.possible_short_runs():
            if self.is_open((run.start - 1, run.stop)):
                sides = plan.works(run.start - 1) + plan.works(run.stop)
                plan.model.at_most(sides - plan.total(map(plan.works, run)), 1)
