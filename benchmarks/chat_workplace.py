"""A month for 100 people in three roles, with and without the engine."""

import argparse

from benchmarks.roster_workplaces import workplace
from benchmarks.shifts.runs import measure

_ROLES = ("cook", "server", "bar")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--seeds", type=int, default=2)
    options = parser.parse_args()
    heads = "Seed|Solver|Hours short|Bound|Cost|Bound|Above it|Unfairness|Bound|Seconds|MB"
    _print_row(*heads.split("|"))
    _print_row(*["---"] * len(heads.split("|")))
    for seed in range(options.seeds):
        problem = workplace(100, weeks=4, roles=_ROLES, lived_in=True, seed=seed)
        # Fairness spends up to 2% of the cost, so the lowest cost shows in a run of its own.
        cheapest = problem.model_copy(update={"priority": "cost"})
        for label, solver, given in (
            ("Engine, `cost`", "engine", cheapest),
            ("Engine, `balanced`", "engine", problem),
            ("PuLP, `balanced`", "model", problem),
        ):
            run = measure(given, solver, options.seconds, options.threads)
            short, cost, unfairness = (
                [
                    f"{figures[name]:,.0f}" if name in figures else ""
                    for figures in (run.values, run.bounds)
                ]
                for name in ("shortfall", "cost", "unfairness")
            )
            bound = run.bounds["cost"]
            above = f"{run.values['cost'] / bound - 1:.2%}" if bound else ""
            _print_row(
                seed, label, *short, *cost, above, *unfairness, f"{run.wall:.1f}", run.peak_mb
            )


def _print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


if __name__ == "__main__":
    main()
