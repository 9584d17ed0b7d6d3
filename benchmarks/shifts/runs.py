"""One solver on one problem, in a process of its own that is timed from outside."""

import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterable
from pathlib import Path

from solver.roster.aims import aims_in_order
from solver.roster.checker import violations
from solver.roster.engine.warm import warm
from solver.roster.problem import Assignment, RosterProblem
from solver.roster.team import Team
from solver.values import Document

SOLVERS = ("engine", "pulp", "cpsat")
_ROOT = Path(__file__).parents[2]
_GRACE_SECONDS = 30


class Outcome(Document):
    solver: str
    seconds: float
    threads: int
    wall: float
    peak_mb: int
    # Each stage's value, worked out again from the checked roster; empty without one.
    values: dict[str, float]
    bounds: dict[str, float]
    # When each better penalty or cost was reported, by the solver's own account.
    trace: list[tuple[float, float]]


class Run(Outcome):
    instance: int
    variation: int

    @property
    def name(self) -> str:
        return f"{self.instance}v{self.variation}" if self.variation else str(self.instance)

    def summary(self) -> str:
        figures = (f"{x.get('penalty', float('nan')):.0f}" for x in (self.values, self.bounds))
        spent = f"{self.wall:.1f} s, {self.peak_mb} MB"
        return f"{self.name:>5} {self.solver:7} {next(figures)}, bound {next(figures)}, {spent}"


def measure(
    problem: RosterProblem, solver: str, seconds: float, threads: int, python: str = sys.executable
) -> Outcome:
    warm()
    module = "cpsat" if solver == "cpsat" else "ours"
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder) / "problem.json").write_text(problem.model_dump_json())
        command = [python, "-m", f"benchmarks.shifts.{module}", file, solver, seconds, threads]
        began, trace, answer = time.monotonic(), [], {}
        child = subprocess.Popen(list(map(str, command)), cwd=_ROOT, stdout=subprocess.PIPE)
        (limit := threading.Timer(1.5 * seconds + _GRACE_SECONDS, child.kill)).start()
        with child.stdout as lines:
            for said in map(json.loads, lines):
                if "value" in said:
                    trace.append((round(time.monotonic() - began, 2), said["value"]))
                else:
                    answer = said
        limit.cancel()
        _, status, usage = os.wait4(child.pid, 0)
        wall, child.returncode = time.monotonic() - began, os.waitstatus_to_exitcode(status)
    if child.returncode > 0:
        raise SystemExit(f"{solver} failed, as shown above.")
    rows = answer.get("assignments")
    return Outcome(
        solver=solver,
        seconds=seconds,
        threads=threads,
        wall=round(wall, 2),
        peak_mb=usage.ru_maxrss // 1024,
        values={} if rows is None else _rescored(problem, map(Assignment.model_validate, rows)),
        bounds=answer.get("bounds", {}),
        trace=trace,
    )


def _rescored(problem: RosterProblem, assignments: Iterable[Assignment]) -> dict[str, float]:
    team = Team(problem)
    roster = team.roster(assignments)
    if broken := violations(team, roster):
        raise SystemExit(f"The roster breaks a rule: {broken[0]!r}")
    return {aim.name: float(aim.shown(aim.value(roster))) for aim in aims_in_order(team)}
