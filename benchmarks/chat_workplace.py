"""A balanced month for 100 people in three roles, with and without the engine."""

import argparse
from itertools import product

from benchmarks.roster_workplaces import workplace
from benchmarks.shifts.runs import measure

_ROLES = ("cook", "server", "bar")
# At full demand there are too few for the bar.
_DEMAND = {"Enough staff": 0.8, "Short in one role": 1}
_HEADS = "Workplace|Solver|Hours short / bound|Lowest cost / bound|Gap|Cost|Unfairness / bound|s|MB"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    _print_row(*_HEADS.split("|"))
    _print_row(*["---"] * len(_HEADS.split("|")))
    solvers = {"Engine": "engine", "PuLP": "model"}
    for (name, busy), (label, solver) in product(_DEMAND.items(), solvers.items()):
        month = workplace(100, weeks=4, roles=_ROLES, lived_in=True, busy=busy, seed=options.seed)
        run = measure(month, solver, options.seconds, options.threads)
        short, unfairness = (
            f"{run.values[aim]:,.0f} / {run.bounds[aim]:,.0f}"
            for aim in ("shortfall", "unfairness")
        )
        # The last that was reported before fairness began to spend its allowance.
        lowest, bound = run.trace[-1][1], run.bounds["cost"]
        costs = f"{lowest:,.0f} / {bound:,.0f}", f"{lowest / bound - 1:.2%}" if bound else "–"
        spent = f"{run.wall:.1f}", run.peak_mb
        _print_row(name, label, short, *costs, f"{run.values['cost']:,.0f}", unfairness, *spent)


def _print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


if __name__ == "__main__":
    main()
