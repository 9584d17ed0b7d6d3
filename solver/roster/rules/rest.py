"""Rules about the time between duties."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, lru_cache
from math import ceil

from solver.roster.figures import hours
from solver.roster.horizon import Duty, Span, overlap
from solver.roster.paths import Choice, Move, Paths, Track, View, spans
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
_Spans = tuple[tuple[int, int, bool], ...]


def _step_apart(resting: _Resting, today: _Spans, terms: tuple[int, int]) -> Move:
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


# Since when they have been free, and whether anything is planned; None once they have rested.
_Unrested = tuple[int, bool] | None


def _step_to_rest(state: _Unrested, today: _Spans, terms: tuple[int, int, int]) -> Move:
    midnight, week_length, rest = terms
    for start, end, fixed in today:
        if state and overlap((midnight + start, midnight + end), (0, week_length)):
            free_from, is_planned = state
            has_rested = midnight + start - free_from >= rest
            state = (
                None if has_rested else (max(free_from, midnight + end), is_planned or not fixed)
            )
    return state, 0


class WeeklyRest(Rule):
    """One unbroken rest inside each week."""

    name = "min_weekly_rest_hours"

    @cached_property
    def rest(self) -> int:
        return ceil((self.person.rules.min_weekly_rest_hours or 0) * 60)

    @cached_property
    def weeks(self) -> list[tuple[range, Span]]:
        """With the days whose duties can reach into each; a last night reaches the week after."""
        horizon = self.person.horizon
        return [
            (range(day - 1, day + 7), (horizon.minute(day), horizon.minute(day + 7)))
            for day in range(0, horizon.days.stop + 1, 7)
            if not self.waived(range(day, day + 7))
        ]

    def check(self, schedule: Schedule) -> Iterator[Violation]:
        for days, week in self.weeks:
            duties = [duty for duty in schedule.during(days) if overlap(duty[1:3], week)]
            longest, free_from = 0, week[0]
            for start, end in sorted(duty[1:3] for duty in duties):
                longest, free_from = max(longest, start - free_from), max(free_from, end)
            longest = max(longest, week[1] - free_from)
            if longest < self.rest and not all(duty.fixed for duty in duties):
                yield self.person.violation(self.name, days[1], hours(self.rest), hours(longest))

    def constrain(self, plan: Plan) -> None:
        for days, week in self.weeks:
            duties = [duty for duty in plan.during(days) if overlap(duty[1:3], week)]
            # A rest may as well begin with the week or as a duty ends.
            starts = sorted({week[0], *(duty.end for duty in duties)})
            in_the_way = (
                frozenset(d for d in duties if overlap(d[1:3], (start, start + self.rest)))
                for start in starts
                if start + self.rest <= week[1]
            )
            rests = [rest for rest in in_the_way if not any(duty.fixed for duty in rest)]
            if not rests:
                plan.model.equal(plan.count(duty for duty in duties if not duty.fixed), 0)
            elif all(rests):
                self._take_one(plan, duties, rests)

    def trace(self, paths: Paths) -> None:
        for days, week in self.weeks if self.rest else ():
            paths.follow(self._track(days, week))

    def _track(self, days: range, week: Span) -> Track:
        horizon, length, rest = self.person.horizon, week[1] - week[0], self.rest
        return Track(
            days,
            (0, False),
            View(spans, horizon),
            _step_to_rest,
            lambda day: (horizon.minute(day) - week[0], length, rest),
            settle=lambda state: None if state and state[1] and length - state[0] < rest else 0,
        )

    def _take_one(self, plan: Plan, duties: list[Duty], rests: list[frozenset[Duty]]) -> None:
        taken = {
            rest: plan.model.binary()
            for rest in dict.fromkeys(rests)
            if not any(other < rest for other in rests)
        }
        plan.model.equal(plan.total(taken.values()), 1)
        for duty in duties:
            if barring := [chosen for rest, chosen in taken.items() if duty in rest]:
                plan.model.at_most(plan.total([plan.count([duty]), *barring]), 1)


_Pairs = frozenset[tuple[str, str]]
_Shifts = frozenset[tuple[str, bool]]


def _shifts(choice: Choice) -> _Shifts:
    return frozenset((duty.shift, duty.fixed) for duty in choice)


@lru_cache(maxsize=4096)
def _barred_after(today: _Shifts, pairs: _Pairs) -> _Shifts:
    return frozenset(
        (second, fixed)
        for shift, was_fixed in today
        for first, second in pairs
        for fixed in (False, True)
        if first == shift and not (fixed and was_fixed)
    )


def _step_on(barred: _Shifts, today: _Shifts, pairs: _Pairs) -> Move:
    return (_barred_after(today, pairs), 0) if barred.isdisjoint(today) else None


@lru_cache(maxsize=64)
def _shared(pairs: tuple[tuple[str, str], ...]) -> _Pairs:
    """One set for everybody, which is quicker to compare than equal ones."""
    return frozenset(pairs)


class ForbiddenSuccessions(Rule):
    name = "forbidden_successions"

    @cached_property
    def pairs(self) -> frozenset[tuple[str, str]]:
        return _shared(self.person.rules.forbidden_successions or ())

    @cached_property
    def eves(self) -> list[int]:
        days = range(-1, self.person.horizon.days.stop)
        return [day for day in days if not self.waived([day, day + 1])]

    def _forbids(self, first: Duty, second: Duty) -> bool:
        return (first.shift, second.shift) in self.pairs and not (first.fixed and second.fixed)

    def check(self, schedule: Schedule) -> Iterator[Violation]:
        for first in schedule.during(self.eves):
            for second in schedule.on(first.day + 1):
                if self._forbids(first, second):
                    planned = first if second.fixed else second
                    yield self.person.violation(self.name, planned.day, subject=planned.shift)

    def constrain(self, plan: Plan) -> None:
        for day in self.eves:
            following = plan.during([day + 1])
            leading_to: dict[tuple[Duty, ...], list[Duty]] = {}
            for first in plan.during([day]):
                if barred := tuple(duty for duty in following if self._forbids(first, duty)):
                    leading_to.setdefault(barred, []).append(first)
            for barred, firsts in leading_to.items():
                plan.model.at_most(plan.any_of(firsts) + plan.any_of(barred), 1)

    def trace(self, paths: Paths) -> None:
        days, pairs = (
            range(-1, self.person.horizon.days.stop + 1),
            dict.fromkeys(self.eves, self.pairs),
        )
        none: _Pairs = frozenset()
        paths.follow(Track(days, none, View(_shifts), _step_on, lambda day: pairs.get(day, none)))
