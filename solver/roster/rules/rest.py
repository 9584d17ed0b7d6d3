"""Rules about the time between duties."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from math import ceil

from solver.roster.figures import hours
from solver.roster.horizon import Duty
from solver.roster.paths import Move, Paths, Spans, Track, View, spans
from solver.roster.person import Person, Schedule
from solver.roster.result import Violation
from solver.roster.rules.base import Plan, Rule
from solver.values import MINUTES_PER_DAY


def _reach(rest: int) -> int:
    """How many days apart two duties can start and still have less than this between them."""
    return 2 + ceil(rest / MINUTES_PER_DAY)


def _close_pairs(schedule: Schedule, rest: int) -> Iterator[tuple[Duty, Duty]]:
    """Duties in order, not both fixed, with less than `rest` between them."""
    days, reach = schedule.person.horizon.days, _reach(rest)
    duties = sorted(schedule.during(range(-reach, days.stop + reach)), key=lambda d: d[1:4])
    for index, first in enumerate(duties):
        for second in duties[index + 1 :]:
            if second.start >= first.end + rest:
                break
            if not (first.fixed and second.fixed):
                yield first, second


def _at_most_one(plan: Plan, duties: list[Duty]) -> None:
    options = [duty for duty in duties if not duty.fixed]
    if options and len(duties) > 1:
        plan.model.at_most(plan.count(options), int(len(options) == len(duties)))


def _keep_apart(plan: Plan, duties: Iterable[Duty], rest: int, *, implied: set[int]) -> None:
    """One row for each largest group of duties that all clash, which is tighter than pairs.

    A group within one of the `implied` days needs no row.
    """
    ordered = sorted(duties, key=lambda duty: duty.start)
    group: list[Duty] = []
    for index, duty in enumerate(ordered, 1):
        group = [other for other in group if other.end + rest > duty.start] + [duty]
        if index < len(ordered) and all(d.end + rest > ordered[index].start for d in group):
            continue
        if duty.day not in implied or any(other.day != duty.day for other in group):
            _at_most_one(plan, group)


# For each duty whose rest is not over: its end, that rest, and whether it is fixed.
_Resting = tuple[tuple[int, int, bool], ...]


def _step_apart(resting: _Resting, today: Spans, terms: tuple[int, int]) -> Move:
    rest, day_length = terms
    for start, end, fixed in today:
        for earlier_end, earlier_rest, was_fixed in resting:
            if start - earlier_end < min(rest, earlier_rest) and not (fixed and was_fixed):
                return None
        resting = (*resting, (end, rest, fixed))
    return tuple((e - day_length, r, fixed) for e, r, fixed in resting if e + r > day_length), 0


def _apart(person: Person, reach: int, rest_on: Callable[[int], int]) -> Track:
    horizon = person.horizon
    return Track(
        range(-reach, horizon.days.stop + reach),
        (),
        View(spans, horizon),
        _step_apart,
        lambda day: (rest_on(day), horizon.minute(day + 1) - horizon.minute(day)),
    )


def _single_days(person: Person) -> set[int]:
    return {day for day in person.horizon.days if not person.waives(OneShiftADay.name, [day])}


class OneShiftADay(Rule):
    """A waiver allows a second shift, but never two at once."""

    name = "one_shift_a_day"

    @classmethod
    def binds(cls, person: Person) -> bool:
        return True

    def check(self, schedule: Schedule) -> Iterator[Violation]:
        clashes = {
            duty.day: schedule.on(duty.day)[0]
            for duty in schedule.planned
            if len(schedule.on(duty.day)) > 1 and not self.waived([duty.day])
        }
        for first, second in _close_pairs(schedule, 0):
            planned, other = (first, second) if second.fixed else (second, first)
            clashes.setdefault(planned.day, other)
        for day, other in clashes.items():
            yield self.person.violation(
                self.name, day, 1, max(2, len(schedule.on(day))), other.shift
            )

    def constrain(self, plan: Plan) -> None:
        single = _single_days(self.person)
        for day in sorted(single):
            _at_most_one(plan, plan.during([day]))
        days = self.person.horizon.days
        _keep_apart(plan, plan.during(range(-2, days.stop + 2)), 0, implied=single)

    def trace(self, paths: Paths) -> None:
        for day in self.person.fixed:
            if day in self.person.horizon.days and not self.waived([day]):
                paths.allow(day, lambda choice: all(duty.fixed for duty in choice))
        paths.follow(_apart(self.person, _reach(0), lambda _: 0))


class DailyRest(Rule):
    name = "min_rest_hours"

    @cached_property
    def rest(self) -> int:
        return ceil((self.person.rules.min_rest_hours or 0) * 60)

    def _rest_on(self, *days: int) -> int:
        return min([self.rest, *(round(h * 60) for h in self.person.eased(self.name, days))])

    def _too_close(self, first: Duty, second: Duty) -> bool:
        days = first.day, second.day
        return max(0, second.start - first.end) < self._rest_on(*days) and not self.waived(days)

    def check(self, schedule: Schedule) -> Iterator[Violation]:
        for first, second in _close_pairs(schedule, self.rest):
            if self._too_close(first, second):
                day = first.day if second.fixed else second.day
                rested = hours(max(0, second.start - first.end))
                owed = hours(self._rest_on(first.day, second.day))
                yield self.person.violation(self.name, day, owed, rested)

    def constrain(self, plan: Plan) -> None:
        reach = _reach(self.rest)
        days = range(-reach, self.person.horizon.days.stop + reach)
        eased = {day for day in days if self._rest_on(day) < self.rest}
        duties = plan.during(day for day in days if day not in eased and not self.waived([day]))
        _keep_apart(plan, duties, self.rest, implied=_single_days(self.person))
        if eased:
            options = Schedule(self.person, (d for d in plan.during(days) if not d.fixed))
            for first, second in _close_pairs(options, self.rest):
                if eased & {first.day, second.day} and self._too_close(first, second):
                    _at_most_one(plan, [first, second])

    def trace(self, paths: Paths) -> None:
        def rest_on(day: int) -> int:
            return 0 if self.waived([day]) else self._rest_on(day)

        paths.follow(_apart(self.person, _reach(self.rest), rest_on))
