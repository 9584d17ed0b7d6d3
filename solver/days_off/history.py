"""What the weeks that somebody has just worked leave of each rule. Needs no solver."""

from collections.abc import Iterator
from typing import NamedTuple

from solver.days_off import lines
from solver.days_off.problem import DaysOffProblem, Rule


class Allowance(NamedTuple):
    """A line may work in at most so many of these spans, each of which lies within one week."""

    rule: Rule
    spans: tuple[range, ...]
    most: int

    def is_passed_by(self, line: str) -> bool:
        return sum("1" in line[span.start : span.stop] for span in self.spans) > self.most


def allowances(problem: DaysOffProblem, history: str) -> tuple[Allowance, ...]:
    """Only those that a line could pass. A rule already broken allows no more work."""
    weeks, past = divmod(len(history), problem.periods)
    # The history ends on the day nearest to the Monday of `change_week`.
    weeks += past >= 4 * problem.periods_per_day
    shift, length = (problem.change_week - weeks) * problem.periods, problem.weeks * problem.periods
    found = []
    for rule, spans, limit in _windows(problem, history) if "1" in history else ():
        worked = [span for span in spans if "1" in history[span.start : span.stop]]
        to_come = [
            range(max(span.start, len(history)), span.stop)
            for span in spans
            if span.stop > len(history) and span not in worked
        ]
        starts = [(span.start + shift) % length for span in to_come]
        in_line = (range(at, at + len(span)) for at, span in zip(starts, to_come, strict=True))
        if worked and len(to_come) > (left := max(0, limit - len(worked))):
            found.append(Allowance(rule, tuple(in_line), left))
    return tuple(found)


def broken_after(problem: DaysOffProblem, history: str, line: str) -> list[Rule]:
    passed = (each.rule for each in allowances(problem, history) if each.is_passed_by(line))
    return list(dict.fromkeys(passed))


def _windows(problem: DaysOffProblem, history: str) -> Iterator[tuple[Rule, list[range], int]]:
    """Each limit that straddles the end of the history, in periods from its start."""
    rules, now, day, week = problem.rules, len(history), problem.periods_per_day, problem.periods

    def spans(first: int, count: int, size: int, step: int) -> list[range]:
        return [range(at, at + size) for at in range(first, first + count * step, step) if at >= 0]

    if (most := rules.max_days_in_a_row) is not None:
        days = lines.working_days(problem, history)
        run = min(most, len(days) - len(days.rstrip("1")))
        yield "max_days_in_a_row", spans(now - run * day, most + 1, day, day), most
    week_began = now - (now - problem.week_start) % week
    if (most := rules.max_periods_per_week) is not None:
        yield "max_periods_per_week", spans(week_began, week, 1, 1), most
    if (most := rules.max_days_per_week) is not None:
        yield "max_days_per_week", spans(week_began, 7, day, day), most
    if problem.weekends_owed:
        coming, size = now - now % week + problem.weekend.start, len(problem.weekend)
        for back in range(problem.weeks):
            window = spans(coming - back * week, problem.weeks, size, week)
            yield "weekends_off", window, problem.weeks - problem.weekends_owed
