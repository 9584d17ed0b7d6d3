"""What a priced option costs, and whether it keeps its promises. Needs no solver."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from solver.days_off import lines
from solver.days_off.checker import broken_rules, cover_faults, shape_faults
from solver.days_off.problem import DaysOffProblem
from solver.days_off.result import Option, Violation
from solver.roster.figures import rounded

_HOURS_IN_SEVEN_DAYS = 56


class Rates(NamedTuple):
    """The pay for one period of each kind."""

    ordinary: Fraction
    overtime: Fraction
    part_time: Fraction


def rates(problem: DaysOffProblem) -> Rates:
    pay = problem.pay
    hours = Fraction(pay.hours_per_period or Fraction(_HOURS_IN_SEVEN_DAYS, problem.periods))
    ordinary = hours * Fraction(pay.wage)
    part_time = hours * Fraction(pay.part_time_wage or pay.wage)
    return Rates(ordinary, ordinary * (1 + Fraction(pay.overtime_premium)), part_time)


def part_time_limit(problem: DaysOffProblem) -> int:
    return problem.pay.part_time_periods or max(1, problem.periods_worked // 2)


def overtime_limit(problem: DaysOffProblem) -> int:
    given = problem.pay.overtime_periods
    return problem.periods_per_day if given is None else given


def weekly_cost(problem: DaysOffProblem, option: Option) -> Fraction:
    kinds = option.rotation, option.overtime, option.part_timers
    paid = (
        rate * "".join(kind).count("1") for rate, kind in zip(rates(problem), kinds, strict=True)
    )
    return sum(paid, Fraction()) / problem.weeks


def check_option(problem: DaysOffProblem, option: Option) -> list[Violation]:
    if option.kind == "split_days_off":
        problem = problem.model_copy(update={"split_days_off": True})
    overtime = option.overtime or ("0" * problem.weeks * problem.periods,) * len(option.rotation)
    if len(overtime) != len(option.rotation):
        return [Violation(rule="overtime")]
    if misshapen := shape_faults(problem, option.rotation + overtime + option.part_timers):
        return misshapen
    pairs = list(zip(option.rotation, overtime, strict=True))
    limit = overtime_limit(problem) if option.kind == "overtime" else 0
    faults = {pair: list(_full_timer(problem, *pair, limit)) for pair in set(pairs)}
    found = [
        fault.model_copy(update={"person": person})
        for person, pair in enumerate(pairs)
        for fault in faults[pair]
    ]
    worked = [lines.with_overtime(*pair) for pair in pairs]
    found += [
        *_part_timers(problem, option),
        *cover_faults(problem, [*worked, *option.part_timers]),
    ]
    if option.cost != rounded(weekly_cost(problem, option)):
        found.append(Violation(rule="cost"))
    return found


def _full_timer(
    problem: DaysOffProblem, line: str, overtime: str, limit: int
) -> Iterator[Violation]:
    for rule in broken_rules(problem, line, lines.with_overtime(line, overtime)):
        yield Violation(rule=rule)
    if int(line, 2) & int(overtime, 2) or _busiest_week(problem, overtime) > limit:
        yield Violation(rule="overtime")


def _part_timers(problem: DaysOffProblem, option: Option) -> Iterator[Violation]:
    allowed = problem.pay.max_part_timers if option.kind == "part_time" else 0
    if allowed is not None and len(option.part_timers) > allowed:
        yield Violation(rule="part_time")
    for person, line in enumerate(option.part_timers, len(option.rotation)):
        if _busiest_week(problem, line) > part_time_limit(problem):
            yield Violation(rule="part_time", person=person)
        if lines.weekends_off(problem, line) < problem.weekends_owed:
            yield Violation(rule="weekends_off", person=person)


def _busiest_week(problem: DaysOffProblem, line: str) -> int:
    return max(week.count("1") for week in lines.weeks_of(problem, line))
