"""Time the roster solver: `python -m benchmarks.roster [WORD]` runs the cases named by the word."""

import sys
import time
from collections.abc import Callable
from functools import partial

from benchmarks.roster_workplaces import TWO_ROLES, restaurant_demo, workplace
from solver.roster.problem import RosterProblem
from solver.roster.solve import solve

TIME_LIMIT = 20

CASES: dict[str, Callable[[], RosterProblem]] = {
    "6 people, shop": partial(workplace, 6, seed=6),
    "15 people, shop, equal wages": partial(workplace, 15, equal_wages=True),
    "15 people, shop": partial(workplace, 15, seed=1),
    "15 people, roles, history": partial(workplace, 15, roles=TWO_ROLES, lived_in=True, seed=2),
    "15 people, nights, history": partial(workplace, 15, nights=True, lived_in=True, seed=3),
    "15 people, short-staffed": partial(
        workplace, 15, busy=1.4, roles=TWO_ROLES, lived_in=True, seed=5
    ),
    "44 people, five days on": restaurant_demo,
    "200 people, roles, history": partial(workplace, 200, roles=TWO_ROLES, lived_in=True),
    "30 people, 4 weeks, nights": partial(workplace, 30, weeks=4, nights=True, lived_in=True),
    "30 people, 4 weeks, roles": partial(workplace, 30, weeks=4, roles=TWO_ROLES, lived_in=True),
}


def time_case(name: str, problem: RosterProblem) -> None:
    began, cpu_began = time.perf_counter(), time.process_time()
    result = solve(problem, time_limit=TIME_LIMIT)
    wall, cpu = time.perf_counter() - began, time.process_time() - cpu_began
    stages = (f"{s.name} {s.value:.0f}/{s.bound:.0f}" for s in result.stages if s.value)
    print(f"{name:30}{wall:7.2f}{cpu:7.2f}  {result.status:10}{', '.join(stages)}", flush=True)


def main() -> None:
    word = " ".join(sys.argv[1:])
    print(f"{'Balanced, one thread':30}{'wall s':>7}{'CPU s':>7}  {'status':10}value/bound")
    for name, make in CASES.items():
        if word in name:
            time_case(name, make())


if __name__ == "__main__":
    main()
