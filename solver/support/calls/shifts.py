"""What a week of shifts amounts to: people on duty, pay, and each person's hours of duty."""

from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from solver.support.calls.problem import CallCentreProblem
from solver.support.calls.result import PlannedShift
from solver.values import HOURS_PER_WEEK, WEEKDAYS, Weekday


class Pay(NamedTuple):
    ordinary: Decimal
    overtime: Decimal

    @property
    def total(self) -> Decimal:
        return self.ordinary + self.overtime


class Duty(NamedTuple):
    """One person's shift with its overtime, from an hour of the week."""

    start: int
    hours: int


def starts(shift_hours: int, first_shift: int) -> range:
    return range(first_shift % shift_hours, HOURS_PER_WEEK, shift_hours)


def start_of(shift: PlannedShift) -> int:
    return WEEKDAYS.index(shift.day) * 24 + shift.start_hour


def day_and_hour(hour: int) -> tuple[Weekday, int]:
    return WEEKDAYS[hour // 24 % 7], hour % 24


def planned(
    start: int, people: int, overtime: Sequence[int] = (), hours: int | None = None
) -> PlannedShift:
    day, hour = day_and_hour(start)
    staying = tuple(count for count in overtime if count > 0)
    return PlannedShift(day=day, start_hour=hour, people=people, overtime=staying, hours=hours)


def on_duty(shifts: Sequence[PlannedShift], shift_hours: int) -> list[int]:
    people = [0] * HOURS_PER_WEEK
    for shift in shifts:
        counts = (*[shift.people] * (shift.hours or shift_hours), *shift.overtime)
        for hour, count in enumerate(counts, start_of(shift)):
            people[hour % HOURS_PER_WEEK] += count
    return people


def rates(problem: CallCentreProblem, hour: int) -> Pay:
    """What one agent costs in that hour of the week."""
    factor = problem.night.factor(hour) if problem.night else 1
    return Pay(problem.wage * factor, (problem.overtime_wage or Decimal(0)) * factor)


def cost_unit(problem: CallCentreProblem) -> Decimal:
    """Models count in the dearer wage, so that their tolerances suit any currency."""
    return max(problem.wage, problem.overtime_wage or Decimal(0)) or Decimal(1)


def weekly_pay(problem: CallCentreProblem, shifts: Sequence[PlannedShift]) -> Pay:
    ordinary = overtime = Decimal(0)
    for shift in shifts:
        start = start_of(shift)
        end = start + (shift.hours or problem.shift_hours)
        for hour in range(start, end):
            ordinary += shift.people * rates(problem, hour).ordinary
        for hour, people in enumerate(shift.overtime, end):
            overtime += people * rates(problem, hour).overtime
    return Pay(ordinary, overtime)


def duties(shifts: Sequence[PlannedShift], shift_hours: int) -> Counter[Duty]:
    """How many people work from each start for each length of time."""
    found = Counter[Duty]()
    for duty, count in _duties(shifts, shift_hours):
        found[duty] += count
    return +found


def _duties(shifts: Sequence[PlannedShift], shift_hours: int) -> Iterator[tuple[Duty, int]]:
    for shift in shifts:
        remaining = (shift.people, *shift.overtime, 0)
        for hours, (there, staying) in enumerate(pairwise(remaining), shift.hours or shift_hours):
            yield Duty(start_of(shift), hours), there - staying
