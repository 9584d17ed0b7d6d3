"""Whether a rotation answers a days-off problem, judged from its lines alone. Needs no solver."""

from collections.abc import Iterator, Sequence
from functools import cache

from solver.days_off import lines
from solver.days_off.blocks import blocks, carries, week_with
from solver.days_off.problem import DaysOffProblem, Rule
from solver.days_off.result import Violation


def check(problem: DaysOffProblem, rotation: Sequence[str]) -> list[Violation]:
    """Open need is no violation where the problem fixes the staff."""
    if misshapen := shape_faults(problem, rotation):
        return misshapen
    faults = cache(lambda line: broken_rules(problem, line))
    found = [
        Violation(rule=rule, person=person)
        for person, line in enumerate(rotation)
        for rule in faults(line)
    ]
    if problem.people is None:
        return found + cover_faults(problem, rotation)
    return found + [Violation(rule="staff")] * (len(rotation) != problem.people)


def shape_faults(problem: DaysOffProblem, rotation: Sequence[str]) -> list[Violation]:
    return [
        Violation(rule="line", person=person)
        for person, line in enumerate(rotation)
        if len(line) != problem.weeks * problem.periods or line.strip("01")
    ]


def cover_faults(problem: DaysOffProblem, worked: Sequence[str]) -> list[Violation]:
    spare = enumerate(lines.spare(problem, worked))
    return [Violation(rule="need", period=period) for period, people in spare if people < 0]


def broken_rules(problem: DaysOffProblem, line: str, worked: str | None = None) -> list[Rule]:
    """`worked` is the line with its overtime, which counts toward runs and weekends."""
    worked = worked or line
    rules, days = problem.rules, lines.working_days(problem, worked)
    runs, endless = lines.runs(days), "0" not in days
    found: list[Rule] = []
    if not _has_its_blocks(problem, line):
        found.append("periods_off")
    if lines.weekends_off(problem, worked) < problem.weekends_owed:
        found.append("weekends_off")
    most, fewest = rules.max_days_in_a_row, rules.min_days_in_a_row
    if most is not None and (endless or any(run > most for run in runs)):
        found.append("max_days_in_a_row")
    if fewest is not None and not endless and any(run < fewest for run in runs):
        found.append("min_days_in_a_row")
    for week in lines.weeks_of(problem, lines.turned(line, problem.week_start)):
        found += _over_caps(problem, week)
    return list(dict.fromkeys(found))


def join_faults(problem: DaysOffProblem, old: str, new: str) -> list[Rule]:
    """The rules that someone breaks by going from one line to another at `change_week`."""
    ahead = lines.turned(new, problem.change_week * problem.periods)
    return [] if old == new else faults_after(problem, old, ahead * 5)


def faults_after(problem: DaysOffProblem, old: str, ahead: str) -> list[Rule]:
    """The same for the weeks `ahead` of the change. A run that outlasts them is not too short."""
    # Five weeks are longer than any limit on days in a row.
    behind = (lines.turned(old, problem.change_week * problem.periods) * 5)[-5 * problem.periods :]
    rules, found = problem.rules, list[Rule]()
    rest = sum(_across(behind, ahead, "0"))
    if 0 < rest < problem.periods_off and "1" in ahead and not problem.split_days_off:
        found.append("periods_off")
    days_ahead = lines.working_days(problem, ahead)
    done, to_come = _across(lines.working_days(problem, behind), days_ahead, "1")
    most, fewest = rules.max_days_in_a_row, rules.min_days_in_a_row
    if most is not None and to_come and done + to_come > most:
        found.append("max_days_in_a_row")
    if fewest is not None and "0" in days_ahead and 0 < done + to_come < fewest:
        found.append("min_days_in_a_row")
    if first := problem.week_start:
        found += _over_caps(problem, behind[first - problem.periods :] + ahead[:first])
    return found


def _across(behind: str, ahead: str, mark: str) -> tuple[int, int]:
    return len(behind) - len(behind.rstrip(mark)), len(ahead) - len(ahead.lstrip(mark))


def _over_caps(problem: DaysOffProblem, week: str) -> Iterator[Rule]:
    periods, days = problem.rules.max_periods_per_week, problem.rules.max_days_per_week
    if periods is not None and week.count("1") > periods:
        yield "max_periods_per_week"
    if days is not None and lines.working_days(problem, week).count("1") > days:
        yield "max_days_per_week"


def _has_its_blocks(problem: DaysOffProblem, line: str) -> bool:
    """Whether the periods off are exactly one block starting in each week, none overlapping."""
    if problem.weeks == 1 and not problem.split_days_off:
        worked = problem.periods_worked
        return lines.runs(line) == [worked] * (worked > 0)
    choices = blocks(problem)
    leading = len(line) - len(line.lstrip("0"))
    for first in range(min(leading, max(problem.periods_off - 1, 0)) + 1):
        carried = {first}
        for week in lines.weeks_of(problem, line):
            carried = {
                carries(problem, block)
                for before in carried
                for block in choices
                if week_with(problem, block, before) == week
            }
        if first in carried:
            return True
    return False
