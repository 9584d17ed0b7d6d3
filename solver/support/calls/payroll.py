"""The fewest people who could work a week of shifts, over and over. Each limit gives a bound."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from decimal import Decimal

from solver.mip import Model, Variable, total
from solver.support.calls.problem import Limits
from solver.support.calls.result import Payroll, PlannedShift
from solver.support.calls.shifts import Duty, duties
from solver.values import HOURS_PER_WEEK


def payroll(
    shifts: Sequence[PlannedShift], shift_hours: int, rules: Limits, deadline: float = math.inf
) -> Payroll:
    work = duties(shifts, shift_hours)
    daily = [sum(n for duty, n in work.items() if duty.start // 24 == day) for day in range(7)]
    days = min(rules.max_days_per_week or 7, 7)
    bounds = [
        Payroll(people=max(daily), set_by="one_shift_a_day"),
        Payroll(people=_busy_at_once(work, rules.min_rest_hours or 0), set_by="min_rest_hours"),
        Payroll(people=math.ceil(sum(daily) / days), set_by="max_days_per_week"),
    ]
    if rules.max_days_in_a_row is not None:
        people = _with_days_off(daily, rules.max_days_in_a_row)
        bounds.append(Payroll(people=people, set_by="max_days_in_a_row"))
    if rules.max_hours_per_week is not None and work:
        people = _packed(work, int(rules.max_hours_per_week), days, deadline)
        bounds.append(Payroll(people=people, set_by="max_hours_per_week"))
    return max(bounds, key=lambda bound: bound.people)


def _busy_at_once(work: Counter[Duty], rest: Decimal | int) -> int:
    """The most people who are at work, or resting after it, at one moment."""
    busy = [0] * HOURS_PER_WEEK
    for duty, count in work.items():
        for hour in range(duty.start, duty.start + duty.hours + math.ceil(rest)):
            busy[hour % HOURS_PER_WEEK] += count
    return max(busy)


def _with_days_off(daily: list[int], longest_run: int) -> int:
    """Everybody is off on one of any `longest_run` + 1 days running."""
    weeks, more_days = divmod(longest_run + 1, 7)
    busiest = max(sum((daily * 2)[first : first + more_days]) for first in range(7))
    return math.ceil((weeks * sum(daily) + busiest) / longest_run)


def _packed(work: Counter[Duty], most_hours: int, most_days: int, deadline: float) -> int:
    """Duties cannot be split: in 40 hours, one hour of overtime leaves room for only four shifts.

    This is the relaxation of bin packing as a flow, in which a path is one person's week.
    """
    lengths: Counter[int] = Counter()
    for duty, count in work.items():
        lengths[duty.hours] += count
    by_hours = math.ceil(sum(hours * count for hours, count in lengths.items()) / most_hours)
    if len(lengths) == 1 or max(lengths) * most_days <= most_hours:
        return math.ceil(lengths.total() / min(most_days, most_hours // max(lengths)))
    mip = Model()
    people = mip.integer()
    taken: dict[int, list[Variable]] = defaultdict(list)
    arriving = {0: [people]}
    for _ in range(most_days):
        onward = defaultdict(list)
        for worked, paths in arriving.items():
            steps = {hours: mip.continuous() for hours in lengths if worked + hours <= most_hours}
            mip.at_most(total(steps.values()), total(paths))
            for hours, step in steps.items():
                taken[hours].append(step)
                onward[worked + hours].append(step)
        arriving = onward
    for hours, count in lengths.items():
        mip.at_least(total(taken[hours]), count)
    return max(by_hours, round(mip.relax(people, deadline=deadline).bound or 0))
