"""The rotation that the papers' own methods give."""

import time

from solver.days_off import ki_kang, kim
from solver.days_off.lines import line_from_starts
from solver.days_off.problem import DaysOffProblem


def heuristic_rotation(problem: DaysOffProblem, deadline: float) -> list[str] | None:
    """It covers the need but may break a rule. None where the method does not apply or end."""
    if not any(problem.need):
        return []
    if problem.periods_off == problem.periods:
        return None
    if problem.weekends_off:
        no_weekend_crew = problem.weekend_need and problem.weekends_owed == problem.weeks
        if no_weekend_crew or not ki_kang.weekend_starts(problem):
            return None
        dealt = [tuple(starts) for starts in ki_kang.deal(problem, ki_kang.block_starts(problem))]
    else:
        dealt = []
        for start in kim.block_starts(problem.need, problem.periods_off):
            if time.monotonic() > deadline:
                return None
            dealt.append((start,))
    made = {starts: line_from_starts(problem, starts) for starts in set(dealt)}
    return [made[starts] for starts in dealt]
