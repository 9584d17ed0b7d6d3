"""How good the papers' methods are, and how long solving takes: `python -m benchmarks.days_off`.

A time is the median of whole `rotabot solve` processes, on one core.
"""

import json
import math
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from solver.days_off.advice import weekend_choices
from solver.days_off.checker import check
from solver.days_off.heuristics import heuristic_rotation
from solver.days_off.problem import DaysOffProblem, WeekendsOff
from solver.days_off.solve import solve

WEEKS = 1000
RUNS = 3
CASES = Path(__file__).parent.parent / "tests" / "cases"
PAPERS = ("half-days-1", "half-days-2", "three-of-five-weekends")
CHOICES = [WeekendsOff(at_least=off, of=of) for off, of in ((1, 4), (1, 3), (2, 5), (1, 2), (3, 5))]


def random_week(
    rng: random.Random, least: int, periods: int, periods_off: int, rule: bool
) -> DaysOffProblem:
    of = rng.randint(2, 5)
    return DaysOffProblem(
        need=tuple(rng.randint(least, 20) for _ in range(periods)),
        periods_off=periods_off,
        weekends_off=WeekendsOff(at_least=rng.randrange(1, of), of=of) if rule else None,
    )


def quality(name: str, least: int, periods: int, periods_off: int, *, rule: bool = False) -> None:
    rng, extra, lawful, shortest = random.Random(0), [], 0, 0
    for _ in range(WEEKS):
        problem = random_week(rng, least, periods, periods_off, rule)
        result, guess = solve(problem), heuristic_rotation(problem, math.inf)
        assert result.status == "optimal"
        assert guess is not None
        extra.append(len(guess) - result.headcount)
        lawful += (kept := not check(problem, guess))
        as_short = result.heuristic_longest_stretch == result.longest_stretch
        shortest += kept and not extra[-1] and as_short
    print(
        f"{name}, need {least} to 20: fewest people in {extra.count(0)} of {WEEKS},"
        f" at worst {max(extra)} more;"
        f" lawful in {lawful}; lawful with the fewest people and the shortest run in {shortest}",
        flush=True,
    )


def large_problems() -> dict[str, dict[str, Any]]:
    need = [880, 900, 850, 870, 900, 330, 270]
    days = {
        "model": "days_off",
        "need": need,
        "periods_off": 2,
        "weekends_off": {"at_least": 3, "of": 8},
    }
    halves = [people + more for people in need for more in (0, 100)]
    rotation = solve(DaysOffProblem.model_validate(days)).rotation
    return {
        "3 of 8 weekends": days,
        "The same, even spare staff": days | {"objective": "even_spare"},
        "The same, 6 days in a row": days | {"rules": {"max_days_in_a_row": 6}},
        "The same, half-days": days | {"need": halves, "periods_off": 3},
        "The same, after a leaver": days | {"previous": rotation[1:]},
    }


def whole_process(name: str, path: Path) -> None:
    seconds, megabytes = [], 0
    for _ in range(RUNS):
        started = time.perf_counter()
        command = [sys.executable, "-m", "bot", "solve", str(path), "--json"]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
            assert process.stdout is not None
            output = process.stdout.read()
            megabytes = max(megabytes, os.wait4(process.pid, 0)[2].ru_maxrss // 1024)
        seconds.append(time.perf_counter() - started)
    result = json.loads(output)
    print(
        f"{name}: {statistics.median(seconds):.2f} s, {megabytes} MB, {result['status']},"
        f" {result['headcount']} people, longest run {result['longest_stretch']}",
        flush=True,
    )


def times() -> None:
    for name in PAPERS:
        whole_process(name, CASES / f"{name}.json")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "problem.json")
        for name, document in large_problems().items():
            path.write_text(json.dumps(document))
            whole_process(name, path)
    problem = DaysOffProblem.model_validate_json((CASES / f"{PAPERS[-1]}.json").read_text())
    started = time.perf_counter()
    weekend_choices(problem, CHOICES)
    print(f"{len(CHOICES)} weekend choices, in process: {time.perf_counter() - started:.2f} s")


def main() -> None:
    times()
    for least in (1, 15):
        quality("Kim, five-day week", least, 7, 2)
        quality("Kim, four-day week", least, 7, 3)
        quality("Kim, 44-hour week", least, 14, 3)
        quality("Ki and Kang", least, 7, 2, rule=True)


if __name__ == "__main__":
    main()
