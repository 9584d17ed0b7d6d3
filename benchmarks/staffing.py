"""How long sizing takes: `python -m benchmarks.staffing`. Each figure is a median, on one core."""

import json
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from solver.staffing.problem import StaffingProblem
from solver.staffing.relax import relaxations
from solver.staffing.solve import solve

RUNS = 3
CASE = Path(__file__).parent.parent / "tests" / "cases" / "restaurant-staffing.json"
CHAT_RULES = {"min_rest_hours": 11, "max_days_in_a_row": 6, "max_hours_per_week": 40}
WHOLE_PROCESS = """
import pathlib, sys
from solver.staffing.problem import StaffingProblem
from solver.staffing.solve import solve
print(solve(StaffingProblem.model_validate_json(pathlib.Path(sys.argv[1]).read_text())).cost)
"""

_Result = TypeVar("_Result")


def problems() -> dict[str, dict[str, Any]]:
    paper = json.loads(CASE.read_text())
    chat = {"rules": CHAT_RULES, "allow_gaps": True}
    flexible = [
        {"name": "full-time", "wage": 5500, "min_share": 0.6, "rules": {"min_hours_per_week": 30}},
        {"name": "part-time", "wage": 4500, "rules": {"max_hours_per_week": 24}},
    ]
    cafe = chat | {
        "shifts": [
            {"name": "early", "start": "07:00", "end": "13:00"},
            {"name": "lunch", "start": "11:00", "end": "15:00"},
            {"name": "late", "start": "13:00", "end": "20:00", "break_minutes": 30},
        ],
        "contracts": [{"name": "staff", "wage": 12.5}],
        "demand": [
            {"start": "07:00", "end": "11:00", "need": [2, 2, 2, 2, 3, 4, 4]},
            {"start": "11:00", "end": "15:00", "need": [4, 3, 4, 4, 5, 7, 6]},
            {"start": "15:00", "end": "20:00", "need": [2, 2, 2, 3, 3, 3, 1]},
        ],
    }
    people = [{"name": f"p{n}", "wage": 11 + n / 4, "max_people": 1} for n in range(15)]
    return {
        "The paper's restaurant": paper,
        "The same, fewest people": paper | {"objective": "headcount"},
        "The same, any days, default rules": paper | chat | {"contracts": flexible},
        "A café, any days, default rules": cafe,
        "The café, 15 people on own wages": cafe | {"contracts": people},
    }


def timed(work: Callable[[], _Result]) -> tuple[float, _Result]:
    seconds = []
    for _ in range(RUNS):
        started = time.perf_counter()
        result = work()
        seconds.append(time.perf_counter() - started)
    return statistics.median(seconds), result


def main() -> None:
    command = [sys.executable, "-c", WHOLE_PROCESS, str(CASE)]
    seconds, cost = timed(partial(subprocess.check_output, command, text=True))
    print(f"Whole process, the paper's restaurant: {seconds:.2f} s, cost {cost.strip()}")
    for name, document in problems().items():
        problem = StaffingProblem.model_validate(document)
        seconds, result = timed(partial(solve, problem, time_limit=20))
        relaxing, savings = timed(partial(relaxations, problem, result))
        print(
            f"{name}: {seconds:.2f} s, {result.status}, cost {result.cost},"
            f" {result.headcount} people; {len(savings)} relaxations in {relaxing:.2f} s",
            flush=True,
        )


if __name__ == "__main__":
    main()
