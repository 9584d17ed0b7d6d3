"""Time cover, repairs and explanations for 44 people: `python -m benchmarks.repairs [WORD]`."""

import datetime as dt
import random
import sys
import time
from collections.abc import Callable
from functools import partial
from statistics import median
from typing import TypeVar

from benchmarks.roster_workplaces import restaurant, restaurant_demo, with_korean_pay
from solver.roster.cover import candidates, trades
from solver.roster.explain import fixes, why
from solver.roster.problem import Assignment, Away, RosterProblem
from solver.roster.solve import solve

ABSENCES = 6
REPAIR_SECONDS = 2
CASES: dict[str, Callable[[], RosterProblem]] = {
    "restaurant, cost": restaurant,
    "restaurant, balanced": partial(restaurant, "balanced"),
    "five days on, balanced": restaurant_demo,
    "five days on, Korean pay": lambda: with_korean_pay(restaurant_demo()),
}

_Answer = TypeVar("_Answer")


def timed(label: str, calls: list[Callable[[], _Answer]]) -> list[_Answer]:
    answers, walls, cpus = [], [], []
    for call in calls:
        began, cpu_began = time.perf_counter(), time.process_time()
        answers.append(call())
        walls.append(time.perf_counter() - began)
        cpus.append(time.process_time() - cpu_began)
    print(f"  {label:12}{median(walls):9.3f}{max(walls):9.3f}{max(cpus):9.3f}", end="  ")
    return answers


def absent(problem: RosterProblem, shifts: list[Assignment]) -> RosterProblem:
    """The problem with each shift's holder away for that day."""
    staff = []
    for one in problem.staff:
        days = (dt.datetime.combine(s.date, dt.time()) for s in shifts if s.employee == one.name)
        away = (Away.model_validate({"from": day, "to": day + dt.timedelta(1)}) for day in days)
        staff.append(one.model_copy(update={"away": (*one.away, *away)}))
    return problem.model_copy(update={"staff": tuple(staff)})


def time_case(problem: RosterProblem) -> None:
    roster = solve(problem, time_limit=20).assignments
    published = problem.model_copy(update={"previous": roster})
    shifts = random.Random(0).sample(roster, ABSENCES)
    ranked = timed("candidates", [partial(candidates, problem, roster, s) for s in shifts])
    print("lawful:", *(sum(not one.violations for one in each) for each in ranked))
    offers = timed("trades", [partial(trades, problem, roster, s) for s in shifts])
    print("offered:", *map(len, offers))
    repairs = [partial(solve, absent(published, [s]), time_limit=REPAIR_SECONDS) for s in shifts]
    results = timed("repair", [*repairs])
    changes = (stage for result in results for stage in result.stages if stage.name == "changes")
    print("changes/bound:", *(f"{stage.value}/{stage.bound}" for stage in changes))
    whys = timed("why", [partial(why, problem, roster, s.employee, s.date) for s in shifts[:3]])
    print("others changed:", *(len(answer.changed) for answer in whys))
    # Absences grow until the rules cannot absorb them.
    days = [problem.start + dt.timedelta(day) for day in (1, 2, 3)]
    for count in range(6, 20, 2):
        away = [s for day in days for s in [a for a in roster if a.date == day][:count]]
        if (result := solve(short := absent(published, away), time_limit=5)).gaps:
            break
    [found] = timed("fixes", [partial(fixes, short, result.assignments)])
    print(f"{len(found)} proved, for {len({f.gap for f in found})} of {len(result.gaps)} gaps")


def main() -> None:
    word = " ".join(sys.argv[1:])
    print(f"{'Seconds':14}{'median':>9}{'slowest':>9}{'its CPU':>9}")
    for name, make in CASES.items():
        if word in name:
            print(name, flush=True)
            time_case(make())


if __name__ == "__main__":
    main()
