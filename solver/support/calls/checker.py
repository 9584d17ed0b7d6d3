"""Whether a week of shifts answers a call-centre problem. Needs no solver."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal

from solver.support.calls.need import hourly_need
from solver.support.calls.problem import CallCentreProblem
from solver.support.calls.result import PlannedShift, Violation
from solver.support.calls.shifts import day_and_hour, on_duty, start_of, starts
from solver.support.calls.workload import expert_work


def check(problem: CallCentreProblem, shifts: Sequence[PlannedShift]) -> list[Violation]:
    """The agents' shifts. One that is not listed is empty."""
    found = list(_ring(shifts, problem.shift_hours, problem.first_shift, problem.overtime_hours))
    there = on_duty(shifts, problem.shift_hours)
    short = (hour for hour, need in enumerate(hourly_need(problem)) if there[hour] < need)
    return found + [_at("need", hour) for hour in short]


def check_experts(problem: CallCentreProblem, shifts: Sequence[PlannedShift]) -> list[Violation]:
    length, work = problem.expert_hours, expert_work(problem)
    found = list(_ring(shifts, length, problem.expert_first_shift, longest_overtime=0))
    there = on_duty(shifts, length)
    for start in starts(length, _first(shifts, problem.expert_first_shift)):
        if there[start] * length < sum(work.load(start + hour) for hour in range(length)):
            found.append(_at("need", start))
        if there[start] != there[start % 24]:
            found.append(_at("same_every_day", start))
    return found


def _ring(
    shifts: Sequence[PlannedShift], length: int, first_shift: int | None, longest_overtime: int
) -> Iterator[Violation]:
    free = set(starts(length, _first(shifts, first_shift)))
    for shift in shifts:
        start = start_of(shift)
        if start not in free or shift.people < 0:
            yield _at("shifts", start)
        free.discard(start)
        # Only those who worked the shift can stay on, and nobody comes back.
        falling = all(a >= b >= 0 for a, b in pairwise((shift.people, *shift.overtime)))
        if not falling or any(shift.overtime[longest_overtime:]):
            yield _at("overtime", start)


def _first(shifts: Sequence[PlannedShift], fixed: int | None) -> int:
    return next(map(start_of, shifts), 0) if fixed is None else fixed


def _at(rule: Literal["shifts", "overtime", "need", "same_every_day"], when: int) -> Violation:
    day, hour = day_and_hour(when)
    return Violation(rule=rule, day=day, hour=hour)
