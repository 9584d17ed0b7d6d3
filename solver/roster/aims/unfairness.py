"""Unfairness in points: a sum over people, with the price of a schedule beside its model."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

from solver.roster.aims.base import Aim
from solver.roster.aims.fair_shares import FairShares
from solver.roster.aims.wishes import refused_weight, refused_weight_term, trace_wishes
from solver.roster.horizon import Duty, Horizon
from solver.roster.paths import PLANNED_PAID, WORKS, Choice, Move, Paths, Tally, Track, View
from solver.roster.person import Person, Roster, Schedule
from solver.roster.rules.base import Plan

if TYPE_CHECKING:
    from solver.mip import Term
    from solver.roster.model import RosterModel

REFUSED_WISH_POINTS = 100
# On top, for each of their wishes that was refused lately.
REFUSED_AGAIN_POINTS = 50
LONE_DAY_OFF_POINTS = 10
FLIP_POINTS = 10
# Starts this far apart on days running are a flip between earlies and lates.
FLIP_MINUTES = 4 * 60


def _is_flip(first: Duty, second: Duty) -> bool:
    apart = abs(first.wall_clock[0][0] - second.wall_clock[0][0])
    return apart >= FLIP_MINUTES and not (first.fixed and second.fixed)


_Starts = tuple[tuple[int, bool], ...]


def _starts(choice: Choice) -> _Starts:
    return tuple((duty.wall_clock[0][0], duty.fixed) for duty in choice)


def _step_flips(yesterday: _Starts, today: _Starts, _: None) -> Move:
    flips = (abs(a - b) >= FLIP_MINUTES and not (x and y) for a, x in yesterday for b, y in today)
    return today, FLIP_POINTS * any(flips)


def _step_lone_days(days_off: int, works: bool, was_open: bool) -> Move:
    if works:
        return 0, LONE_DAY_OFF_POINTS * (days_off == 1 and was_open)
    return min(days_off + 1, 2), 0


def _nights(choice: Choice) -> int:
    return sum(duty.is_night for duty in choice if not duty.fixed)


def _holiday(choice: Choice, horizon: Horizon) -> bool:
    return bool(choice) and choice[0].day in horizon.holidays


def _wish_points(person: Person) -> int:
    return REFUSED_WISH_POINTS + REFUSED_AGAIN_POINTS * person.employee.refused_wishes


class Unfairness(Aim):
    name = "unfairness"

    @cached_property
    def _shares(self) -> FairShares:
        return FairShares(self.team)

    @cached_property
    def _days(self) -> range:
        return range(-1, self.team.horizon.days.stop + 1)

    def value(self, roster: Roster) -> Fraction:
        return Fraction(sum(map(self.of, roster.values())))

    def of(self, schedule: Schedule) -> Fraction | int:
        person, shares, worked = schedule.person, self._shares, schedule.by_day
        points = _wish_points(person) * refused_weight(schedule)
        if curve := shares.of_hours.get(person):
            points += curve.at(sum(duty.paid for duty in schedule.planned))
        if curve := shares.of_weekends.get(person):
            points += curve.at(sum(sat in worked or sun in worked for sat, sun in shares.weekends))
        if curve := shares.of_nights.get(person):
            points += curve.at(sum(duty[:4] in shares.night_shifts for duty in schedule.planned))
        if curve := shares.of_holidays.get(person):
            points += curve.at(sum(day in worked for day in shares.holidays))
        for day in self._days:
            if day not in worked:
                if day - 1 in worked and day + 1 in worked and self._is_open(person, day):
                    points += LONE_DAY_OFF_POINTS
            elif any(_is_flip(a, b) for b in worked.get(day + 1, ()) for a in worked[day]):
                points += FLIP_POINTS
        return points

    def term(self, built: RosterModel) -> Term:
        return built.model.total(self._own_term(*pair) for pair in built.plans.items())

    def _own_term(self, person: Person, plan: Plan) -> Term:
        return (
            _wish_points(person) * refused_weight_term(person, plan)
            + plan.total(self._share_terms(person, plan))
            + LONE_DAY_OFF_POINTS * plan.total(self._lone_days_off(person, plan))
            + FLIP_POINTS * plan.total(self._flips(plan))
        )

    def trace(self, paths: Paths) -> None:
        person, shares, horizon = paths.person, self._shares, paths.person.horizon
        trace_wishes(paths, "unfairness", _wish_points(person))
        first, *_ = shares.weekends or [horizon.days]
        weekends = Tally(range(first.start, horizon.days.stop), WORKS, by_weekend=True)
        for curves, tally in (
            (shares.of_hours, Tally(horizon.days, PLANNED_PAID)),
            (shares.of_weekends, weekends),
            (shares.of_nights, Tally(horizon.days, View(_nights))),
            (shares.of_holidays, Tally(horizon.days, View(_holiday, horizon))),
        ):
            if curve := curves.get(person):
                paths.count(tally._replace(price=curve.at, account="unfairness"))

        def was_open(day: int) -> bool:
            return self._is_open(person, day - 1)

        days = range(self._days.start - 1, self._days.stop + 1)
        paths.follow(Track(days, 2, WORKS, _step_lone_days, was_open, "unfairness"))
        paths.follow(Track(days, (), View(_starts), _step_flips, lambda _: None, "unfairness"))

    @staticmethod
    def _is_open(person: Person, day: int) -> bool:
        return not person.open_days.isdisjoint((day - 1, day, day + 1))

    def _share_terms(self, person: Person, plan: Plan) -> Iterator[Term]:
        shares = self._shares
        options = [duty for duty in plan.during(self._days) if not duty.fixed]
        if curve := shares.of_hours.get(person):
            yield curve.term(plan, plan.paid(options))
        if curve := shares.of_weekends.get(person):
            yield curve.term(plan, plan.total(plan.any_of(plan.during(w)) for w in shares.weekends))
        if curve := shares.of_nights.get(person):
            yield curve.term(plan, plan.count(d for d in options if d[:4] in shares.night_shifts))
        if curve := shares.of_holidays.get(person):
            yield curve.term(plan, plan.total(map(plan.works, shares.holidays)))

    def _lone_days_off(self, person: Person, plan: Plan) -> Iterator[Term]:
        for day in self._days:
            if self._is_open(person, day) and plan.during([day - 1]) and plan.during([day + 1]):
                lone = plan.model.continuous(0, 1)
                sides = plan.works(day - 1) + plan.works(day + 1)
                plan.model.at_least(lone, sides - plan.works(day) - 1)
                yield lone

    def _flips(self, plan: Plan) -> Iterator[Term]:
        for day in self._days:
            today, tomorrow = plan.during([day]), plan.during([day + 1])
            after = {a: [b for b in tomorrow if _is_flip(a, b)] for a in today}
            if groups := dict.fromkeys(tuple(flips) for flips in after.values() if flips):
                flip = plan.model.continuous(0, 1)
                for seconds in groups:
                    firsts = (a for a in today if set(seconds).issubset(after[a]))
                    plan.model.at_least(flip, plan.any_of(firsts) + plan.any_of(seconds) - 1)
                yield flip
