"""A benchmark process: `solve` with the `engine` or the `model` alone, or the bare `pulp` model."""

import json
import sys
import time
from pathlib import Path

from solver.documents import read_problem
from solver.roster.aims import Penalty
from solver.roster.model import RosterModel
from solver.roster.problem import Assignment, RosterProblem
from solver.roster.result import Stage
from solver.roster.solve import solve
from solver.roster.team import Team

Answer = tuple[tuple[Assignment, ...] | None, dict[str, float]]


def _say(**facts: object) -> None:
    print(json.dumps(facts), flush=True)


def _by_solve(problem: RosterProblem, solver: str, deadline: float, threads: int) -> Answer:
    def tell(stages: tuple[Stage, ...]) -> None:
        """The cost while it is the aim, before fairness spends some of it."""
        values = {stage.name: float(stage.value) for stage in stages}
        if "unfairness" not in values:
            _say(value=values.get("penalty", values.get("cost")))

    result = solve(
        problem,
        time_limit=max(0, deadline - time.monotonic()),
        threads=threads,
        method="auto" if solver == "engine" else "model",
        on_progress=tell,
    )
    bounds = {stage.name: float(stage.bound or 0) for stage in result.stages}
    return result.assignments if result.stages else None, bounds


def _by_programme(problem: RosterProblem, deadline: float, threads: int) -> Answer:
    team = Team(problem)
    try:
        built = RosterModel(team, threads, deadline)
    except TimeoutError:
        return None, {}
    term = Penalty(team).term(built)
    built.model.report_solutions(lambda value: _say(value=value))
    outcome = built.model.minimise(term, deadline=deadline)
    assignments = team.assignments(built.roster(outcome)) if outcome.found else None
    return assignments, {"penalty": outcome.bound or 0}


def main(file: str, solver: str, seconds: str, threads: str) -> None:
    deadline = time.monotonic() - time.process_time() + float(seconds)
    problem = read_problem(Path(file).read_bytes())
    assert isinstance(problem, RosterProblem)
    if solver == "pulp":
        assignments, bounds = _by_programme(problem, deadline, int(threads))
    else:
        assignments, bounds = _by_solve(problem, solver, deadline, int(threads))
    rows = None if assignments is None else [one.model_dump(mode="json") for one in assignments]
    _say(assignments=rows, bounds=bounds)


if __name__ == "__main__":
    main(*sys.argv[1:])
