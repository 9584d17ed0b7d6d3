"""Keeping to a rotation, which fixes the days and leaves the shifts to be dealt."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from solver.roster import problem
from solver.roster.horizon import Duty
from solver.roster.paths import Choice, Move, Paths, Track, View
from solver.roster.person import Person, Schedule
from solver.roster.result import Violation
from solver.roster.rules.availability import DutyRule, Leave, ShiftDays, UnavailableHours
from solver.roster.rules.base import MINUTES_PER_MISSED_DAY, Plan, Unmet

if TYPE_CHECKING:
    from solver.mip import Term


class Tour(NamedTuple):
    # By open day.
    shifts: dict[int, tuple[str, ...]]
    # Its working days, less those that the person cannot come.
    due: frozenset[int]
    is_usual: bool

    def strays(self, schedule: Schedule) -> list[Duty]:
        duties = schedule.during(self.shifts)
        return [duty for duty in duties if duty.shift not in self.shifts[duty.day]]

    def missed(self, schedule: Schedule) -> list[int]:
        return sorted(self.due - schedule.by_day.keys())


# The tours that they may still be on, each with the days of it that they have missed.
_Following = tuple[tuple[int, int], ...]
# For each tour: the day's shifts, or None where it has no say; and whether the day is due.
_TourDay = tuple[tuple[tuple[str, ...] | None, bool], ...]


def _shifts(choice: Choice) -> frozenset[str]:
    return frozenset(duty.shift for duty in choice)


def _step_along(following: _Following, worked: frozenset[str], day: _TourDay) -> Move:
    still = tuple(
        (tour, missed + (is_due and not worked))
        for tour, missed in following
        for shifts, is_due in [day[tour]]
        if shifts is None or worked.issubset(shifts)
    )
    return (still, 0) if still else None


def _track(tours: list[Tour]) -> Track:
    days = tours[0].shifts
    return Track(
        range(min(days), max(days) + 1),
        tuple((tour, 0) for tour in range(len(tours))),
        View(_shifts),
        _step_along,
        lambda day: tuple((tour.shifts.get(day), day in tour.due) for tour in tours),
        settle=lambda following: MINUTES_PER_MISSED_DAY * min(missed for _, missed in following),
    )


class Rotation(DutyRule):
    """Nobody works outside the tour that they are on; its working days are a minimum."""

    name = "rotation"

    @classmethod
    def binds(cls, person: Person) -> bool:
        return bool(person.employee.rotation)

    @cached_property
    def turns(self) -> list[list[Tour]]:
        """For each turn the tours that are still possible, the usual one first."""
        turns = []
        for turn in self.person.employee.rotation:
            still = [tour for tour in (turn.usual, *turn.others) if self._is_possible(tour)]
            turns.append([self._tour(tour, tour is turn.usual) for tour in still or [turn.usual]])
        return turns

    def _is_possible(self, tour: problem.Tour) -> bool:
        """In a week under way, a tour must agree with the days gone by."""
        person = self.person
        days = ((person.horizon.day(date), shifts) for date, shifts in tour.days.items())
        return all(
            bool(shifts) if day in person.fixed else not self._can_come(day, shifts)
            for day, shifts in days
            if day not in person.open_days and day in person.known_days
        )

    def _tour(self, tour: problem.Tour, is_usual: bool) -> Tour:
        horizon = self.person.horizon
        shifts = {
            day: names
            for date, names in tour.days.items()
            if (day := horizon.day(date)) in self.person.open_days and not self.waived([day])
        }
        to_come = {d: [n for n in shifts[d] if not horizon.duty(d, n).fixed] for d in shifts}
        due = frozenset(day for day in shifts if self._can_come(day, tuple(to_come[day])))
        return Tour(shifts, due, is_usual)

    def _can_come(self, day: int, shifts: tuple[str, ...]) -> bool:
        excuses = [rule(self.person) for rule in (Leave, UnavailableHours, ShiftDays)]
        duties = (self.person.horizon.duty(day, shift) for shift in shifts)
        return any(not any(excuse.bars(duty) for excuse in excuses) for duty in duties)

    def forbids(self, duty: Duty) -> bool:
        return any(
            all(duty.shift not in tour.shifts.get(duty.day, [duty.shift]) for tour in tours)
            for tours in self.turns
        )

    def is_usual(self, duty: Duty) -> bool:
        return all(
            duty.shift in tours[0].shifts.get(duty.day, [duty.shift]) for tours in self.turns
        )

    def _followed(self, schedule: Schedule) -> Iterator[Tour]:
        for tours in self.turns:
            yield min(tours, key=lambda t: (len(t.strays(schedule)), len(t.missed(schedule))))

    def check(self, schedule: Schedule) -> Iterator[Violation]:
        for tour in self._followed(schedule):
            for duty in tour.strays(schedule):
                yield self.person.violation(self.name, duty.day, subject=duty.shift)

    def unmet(self, schedule: Schedule) -> Iterator[Unmet]:
        for tour in self._followed(schedule):
            for day in tour.missed(schedule):
                yield Unmet(MINUTES_PER_MISSED_DAY, self.person.violation(self.name, day))

    def departures(self, schedule: Schedule) -> int:
        """The turns in which they work on what is usually time off."""
        return sum(bool(tours[0].strays(schedule)) for tours in self.turns if tours[0].is_usual)

    def departures_term(self, plan: Plan) -> Term:
        return plan.total(
            plan.any_of(d for d in plan.during(usual.shifts) if d.shift not in usual.shifts[d.day])
            for usual, *_ in self.turns
            if usual.is_usual
        )

    def trace_departures(self, paths: Paths) -> None:
        for tours in self.turns:
            if tours[0].is_usual and tours[0].shifts:
                track = _track(tours)._replace(account="days_off_moved")
                paths.follow(track._replace(settle=lambda following: int(following[0][0] != 0)))

    def trace(self, paths: Paths) -> None:
        for tours in self.turns:
            if tours[0].shifts:
                paths.follow(_track(tours))

    def constrain(self, plan: Plan) -> None:
        model = plan.model
        for tours in self.turns:
            chosen: list[Term] = [model.binary() for _ in tours] if len(tours) > 1 else [1]
            model.equal(plan.total(chosen), 1)
            on = list(zip(tours, chosen, strict=True))
            for day in tours[0].shifts:
                for duty in plan.during([day]) if len(tours) > 1 else ():
                    allowed = plan.total(c for tour, c in on if duty.shift in tour.shifts[day])
                    model.at_most(plan.count([duty]), allowed)
                missed = model.continuous(0, 1)
                due = plan.total(c for tour, c in on if day in tour.due)
                model.at_least(plan.works(day) + missed, due)
                plan.misses(MINUTES_PER_MISSED_DAY * missed)
