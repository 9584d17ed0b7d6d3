"""Call-centre timings, and a real week: `python -m benchmarks.call_centre [CALLS.csv [MONDAY]]`.

The file has `DateTime` and `Calls` columns, a row for every five minutes of opening.
"""

import csv
import json
import resource
import subprocess
import sys
import tempfile
from datetime import date, datetime, timedelta
from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import Any

from benchmarks.staffing import timed
from solver.support.calls.advice import best_within_budget, cost_by_service_level
from solver.support.calls.problem import CallCentreProblem, Trial
from solver.support.calls.result import CallCentreResult
from solver.support.calls.solve import solve
from solver.support.calls.trial import simulate
from solver.support.queues.erlang import agents_needed
from solver.support.queues.problem import Target

CASE = Path(__file__).parent.parent / "tests" / "cases" / "call-centre.json"
WHOLE_PROCESS = """
import pathlib, sys
from solver.support.calls.problem import CallCentreProblem
from solver.support.calls.solve import solve
print(solve(CallCentreProblem.model_validate_json(pathlib.Path(sys.argv[1]).read_text())).status)
"""
TERMS = {"handle_seconds": 180, "max_overtime_hours": 6, "wage": 10, "overtime_wage": 15}
ERLANG = {"target": {"share": 0.8, "within_seconds": 20}}
# Plans are judged on other callers than those that they were raised for.
RAISING = Trial(seed=0, replications=10, staff_up=True)
JUDGING = Trial(seed=1, replications=20)


def time_sweep(name: str, document: dict[str, Any]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "problem.json")
        path.write_text(json.dumps(document))
        command = [sys.executable, "-c", WHOLE_PROCESS, str(path)]
        seconds, status = timed(partial(subprocess.check_output, command, text=True))
    print(f"Whole process, {name}: {seconds:.2f} s, {status.strip()}", flush=True)


def timings() -> None:
    case = json.loads(CASE.read_text())
    scale = 150_000 / sum(map(sum, case["workload_minutes"]))
    calls = [[minutes * scale for minutes in day] for day in case["workload_minutes"]]
    large = TERMS | ERLANG | {"calls": calls, "patience_seconds": 300}
    time_sweep("the example", case)
    time_sweep("150,000 calls, Erlang A", large)
    problem = CallCentreProblem.model_validate(large)
    result = solve(problem)
    seconds, simulation = timed(partial(simulate, problem, result.shifts))
    weeks = simulation.replications
    print(f"{weeks} simulated weeks of 150,000 calls: {seconds:.2f} s, {seconds / weeks:.2f} each")
    seconds, _ = timed(partial(cost_by_service_level, problem))
    print(f"Cost against service level: {seconds:.2f} s")
    seconds, _ = timed(partial(best_within_budget, problem, result.cost * Decimal("0.95")))
    print(f"Best level for a budget: {seconds:.2f} s")
    for patience in (None, 300):
        sizing = partial(agents_needed, [10_000], 180, Target(), patience_seconds=patience)
        seconds, agents = timed(sizing)
        print(f"10,000 erlangs, patience {patience}: {agents} agents in {seconds * 1000:.1f} ms")


def read_week(path: Path, monday: date | None) -> list[list[int]]:
    with path.open(newline="") as file:
        rows = [(datetime.fromisoformat(r["DateTime"]), r["Calls"]) for r in csv.DictReader(file)]
    first = min(moment for moment, _ in rows).date()
    monday = monday or first + timedelta(days=-first.weekday() % 7)
    week = [[0] * 288 for _ in range(7)]
    for moment, calls in rows:
        if 0 <= (day := (moment.date() - monday).days) < 7:
            week[day][moment.hour * 12 + moment.minute // 5] += int(calls)
    print(f"The week from {monday}: {sum(map(sum, week)):,} calls")
    return week


def judge(name: str, truth: CallCentreProblem, result: CallCentreResult) -> None:
    found = simulate(truth, result.shifts)
    share, clearly = found.overall.in_time, sum(hour.in_time.high < 0.8 for hour in found.hours)
    print(
        f"{name}: cost {result.cost:,}, {share.mean:.1%} in time ({share.low:.1%} to"
        f" {share.high:.1%}), mean wait {found.overall.wait_seconds.mean:.1f} s,"
        f" {found.overall.abandoned.mean:.1%} lost; {len(found.missed)} of {len(found.hours)}"
        f" hours miss, {clearly} beyond doubt; at most {max(map(max, result.on_duty))} on duty",
        flush=True,
    )
    if raised := result.staff_up:
        print(f"  after {raised.rounds} rounds; passed on its own callers: {raised.passed}")


def real_week(week: list[list[int]]) -> None:
    hourly = [[sum(day[slot : slot + 12]) for slot in range(0, 288, 12)] for day in week]
    fine = TERMS | ERLANG | {"calls": week}
    time_sweep("that week in five-minute intervals", fine)
    plans = {
        "Ratio 0.9": TERMS | {"calls": week, "service_level": 0.9},
        "Ratio 1": TERMS | {"calls": week, "service_level": 1},
        "Ratio 1, staffed up": TERMS | {"calls": week, "simulation": RAISING},
        "Erlang C on hourly totals": fine | {"calls": hourly},
        "Erlang C on five minutes": fine,
        "The same, one-hour shifts": fine | {"shift_hours": 1, "max_overtime_hours": 0},
    }
    for name, document in plans.items():
        result = solve(CallCentreProblem.model_validate(document), time_limit=300)
        truth = document | {"calls": week, "simulation": JUDGING}
        judge(name, CallCentreProblem.model_validate(truth), result)


def main() -> None:
    timings()
    if path := sys.argv[1:2]:
        monday = date.fromisoformat(sys.argv[2]) if sys.argv[2:] else None
        real_week(read_week(Path(*path), monday))
    print(f"Peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")


if __name__ == "__main__":
    main()
