"""A rotation's figures, read from its lines."""

from collections.abc import Sequence
from functools import cache

from solver.days_off import history, lines, roles
from solver.days_off.checker import join_faults
from solver.days_off.problem import DaysOffProblem
from solver.days_off.result import DaysOffResult, Table
from solver.values import Status


def report(problem: DaysOffProblem, rotation: Sequence[str], status: Status) -> DaysOffResult:
    duty = lines.on_duty(problem, rotation)

    def beyond_need(sign: int) -> Table:
        return tuple(
            tuple(
                max(0, sign * (there - need))
                for there, need in zip(week, problem.need, strict=True)
            )
            for week in duty
        )

    idle, short = beyond_need(1), beyond_need(-1)
    days = (lines.working_days(problem, line) for line in set(rotation))
    weekends = cache(lambda line: lines.weekends_off(problem, line))
    breaks = cache(lambda old, new: join_faults(problem, old, new))
    moves = list(enumerate(zip(problem.previous, rotation, strict=False)))
    broken = {person for person, move in moves if breaks(*move)} | {
        person
        for person, (member, line) in enumerate(zip(problem.team, rotation, strict=False))
        if line not in problem.previous[person : person + 1]
        and history.broken_after(problem, member.history, line)
    }
    has_rule = problem.weekends_off is not None
    return DaysOffResult(
        status=status,
        headcount=len(rotation),
        rotation=tuple(rotation),
        longest_stretch=lines.longest_run(rotation),
        most_days_in_a_row=lines.longest_run(days) if problem.has_days else None,
        off_each_weekend=min(lines.off_by_weekend(problem, rotation)) if has_rule else None,
        weekends_off_by_person=tuple(map(weekends, rotation)) if has_rule else (),
        on_duty=duty,
        idle=idle,
        short=short,
        short_roles=roles.shortages(problem, rotation),
        idle_total=sum(map(sum, idle)),
        short_total=sum(map(sum, short)),
        changed=tuple(person for person, (old, new) in moves if old != new),
        broken_joins=tuple(sorted(broken)),
    )
