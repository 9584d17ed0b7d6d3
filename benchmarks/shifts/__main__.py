"""Run solvers on the instances in a folder, then tabulate and chart all the runs kept so far."""

import argparse
import csv
import sys
import tempfile
from pathlib import Path

from benchmarks.shifts import figures
from benchmarks.shifts.runs import SOLVERS, Run, measure
from benchmarks.shifts.variations import varied
from solver.documents import read_problem
from solver.roster.problem import RosterProblem


def numbers(text: str) -> list[int]:
    """Such as 2-12,14."""
    ranges = (part.partition("-") for part in text.split(",") if part)
    return [n for first, _, last in ranges for n in range(int(first), int(last or first) + 1)]


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.shifts", description=__doc__)
    add = parser.add_argument
    add("folder", type=Path, help="holds InstanceN.txt and best-known.csv")
    add("--instances", type=numbers, default="2-12,14,16,18", help='"" only redraws')
    add("--solvers", nargs="+", choices=SOLVERS, default=list(SOLVERS))
    add("--seconds", type=float, default=10)
    add("--threads", type=int, default=2)
    add("--variations", type=numbers, default="0", help="seeds; 0 is the instance as published")
    add("--moments", type=numbers, default="10,60,600", help="the table's seconds")
    add("--cpsat-python", default=sys.executable, help="a Python that has OR-Tools")
    add(
        "--out",
        type=Path,
        default=Path(tempfile.gettempdir()) / "rotabot-shifts",
        help="runs add up here",
    )
    return parser.parse_args()


def main() -> None:
    options = _options()
    with (options.folder / "best-known.csv").open() as file:
        best = {int(row["instance"]): float(row["best_known"]) for row in csv.DictReader(file)}
    options.out.mkdir(parents=True, exist_ok=True)
    (log := options.out / "runs.jsonl").touch()
    for instance in options.instances:
        published = read_problem((options.folder / f"Instance{instance}.txt").read_bytes())
        assert isinstance(published, RosterProblem)
        for seed in options.variations:
            problem = varied(published, seed) if seed else published
            for solver in options.solvers:
                python = options.cpsat_python if solver == "cpsat" else sys.executable
                outcome = measure(problem, solver, options.seconds, options.threads, python)
                run = Run(instance=instance, variation=seed, **dict(outcome))
                print(run.summary(), flush=True)
                with log.open("a") as file:
                    print(run.model_dump_json(), file=file)
    runs = [Run.model_validate_json(line) for line in log.read_text().splitlines()]
    (options.out / "table.md").write_text(table := figures.tables(runs, best, options.moments))
    figures.chart(runs, best, options.out / "gaps.png")
    print(f"\n{table}\nThe table and the chart are in {options.out}.")


if __name__ == "__main__":
    main()
