"""Whether a week of shifts answers a call-centre problem. Needs no solver."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal

from solver.support.calls.need import hourly_expert_need, hourly_need
from solver.support.calls.openings import Option, options
from solver.support.calls.problem import CallCentreProblem
from solver.support.calls.result import PlannedShift, Violation
from solver.support.calls.shifts import day_and_hour, on_duty, start_of, starts
from solver.support.calls.workload import expert_work


def check(problem: CallCentreProblem, shifts: Sequence[PlannedShift]) -> list[Violation]:
    """The agents' shifts. One that is not listed is empty."""
    need, length = list(hourly_need(problem)), problem.shift_hours
    if problem.overlap:
        found = _listed(shifts, length, options(problem, need, length, problem.overtime_hours))
    else:
        found = _ring(shifts, length, problem.first_shift, problem.overtime_hours)
    return [*found, *_short(shifts, length, need)]


def check_experts(problem: CallCentreProblem, shifts: Sequence[PlannedShift]) -> list[Violation]:
    length, work = problem.expert_hours, expert_work(problem)
    if problem.overlap:
        need = hourly_expert_need(problem)
        allowed = options(problem, need, length, overtime=0)
        return [*_listed(shifts, length, allowed), *_short(shifts, length, need)]
    found = list(_ring(shifts, length, problem.expert_first_shift, longest_overtime=0))
    there = on_duty(shifts, length)
    for start in starts(length, _first(shifts, problem.expert_first_shift)):
        if there[start] * length < sum(work.load(start + hour) for hour in range(length)):
            found.append(_at("need", start))
        if there[start] != there[start % 24]:
            found.append(_at("same_every_day", start))
    return found


def _short(shifts: Sequence[PlannedShift], length: int, need: Sequence[int]) -> Iterator[Violation]:
    there = on_duty(shifts, length)
    return (_at("need", hour) for hour, people in enumerate(need) if there[hour] < people)


def _listed(
    shifts: Sequence[PlannedShift], length: int, allowed: Sequence[Option]
) -> Iterator[Violation]:
    for shift in shifts:
        option = Option(start_of(shift), shift.hours or length)
        if option not in allowed or shift.people < 0:
            yield _at("shifts", option.start)
        elif not _only_falls(shift) or option._replace(overtime=len(shift.overtime)) not in allowed:
            yield _at("overtime", option.start)


def _only_falls(shift: PlannedShift) -> bool:
    """Only those who worked the shift can stay on, and nobody comes back."""
    return all(a >= b >= 0 for a, b in pairwise((shift.people, *shift.overtime)))


def _ring(
    shifts: Sequence[PlannedShift], length: int, first_shift: int | None, longest_overtime: int
) -> Iterator[Violation]:
    free = set(starts(length, _first(shifts, first_shift)))
    for shift in shifts:
        start = start_of(shift)
        if start not in free or shift.people < 0 or shift.hours not in (None, length):
            yield _at("shifts", start)
        free.discard(start)
        if not _only_falls(shift) or any(shift.overtime[longest_overtime:]):
            yield _at("overtime", start)


def _first(shifts: Sequence[PlannedShift], fixed: int | None) -> int:
    return next(map(start_of, shifts), 0) if fixed is None else fixed


def _at(rule: Literal["shifts", "overtime", "need", "same_every_day"], when: int) -> Violation:
    day, hour = day_and_hour(when)
    return Violation(rule=rule, day=day, hour=hour)
