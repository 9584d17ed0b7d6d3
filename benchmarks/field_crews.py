"""Field crews and satisfaction surveys: `python -m benchmarks.field_crews [crews|surveys|rates]`.

`crews` and `surveys` give seconds and peak memory on one core. `rates` counts what discovery
finds in many seeded surveys whose truth is known.
"""

import argparse
import json
import resource
import time
from collections import Counter
from pathlib import Path
from statistics import median
from typing import Any

from solver.support.crews import solve as crews
from solver.support.crews.problem import FieldCrewsProblem
from solver.support.discovery import solve as discovery
from tests.solver.support.crews.companies import chain, company
from tests.solver.support.discovery.surveys import THRESHOLD, survey

CASES = Path(__file__).parent.parent / "tests" / "cases"
TIME_LIMIT = 10
# A name, the truth's shape, the number of records, and other arguments for `survey`.
TRIALS: tuple[tuple[str, str, int, dict[str, Any]], ...] = (
    ("Noise", "flat", 300, {}),
    ("Noise, 60 records", "flat", 60, {"bystanders": 3}),
    ("Noise, 20 idle factors", "flat", 300, {"bystanders": 20}),
    ("A confounder", "flat", 300, {"confounder": "category"}),
    ("A confounder, 20% unknown", "flat", 1000, {"confounder": "category", "unknown": 0.2}),
    ("A numeric confounder", "flat", 1000, {"confounder": "number"}),
    ("Straight decline", "straight", 300, {}),
    ("Straight decline, 3,000", "straight", 3000, {}),
    ("Logarithmic decline", "logarithmic", 300, {}),
    ("Step, 1-5", "step", 300, {}),
    ("Step, 0-10", "step", 300, {"scale": (0, 10)}),
    ("Step, 100 records", "step", 100, {}),
    ("Half a step", "step", 300, {"depth": 0.5}),
    ("Step, confounder, 5 idle", "step", 300, {"confounder": "category", "bystanders": 5}),
    ("Knee, 1-5", "knee", 300, {}),
    ("Knee, 0-10", "knee", 300, {"scale": (0, 10)}),
    ("Knee, 1,000 records", "knee", 1000, {}),
    ("Knee, long-tailed waits", "knee", 300, {"long_tail": True}),
)


def case(name: str) -> dict[str, Any]:
    return dict(json.loads((CASES / f"{name}.json").read_text()))


def megabytes() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024


def time_crews() -> None:
    paper = case("maintenance")
    both, linked = paper | {"job": "both"}, {"neighbours": [{"regions": ["east", "west"]}]}
    documents = {name: case(name) for name in ("maintenance", "maintenance-never-shrink")} | {
        "installation": case("installation"),
        "both crews": both,
        "both, within 0.5%": both | {"accept_gap": "0.005"},
        "both, neighbours, within 1%": both | linked | {"accept_gap": "0.01"},
        "both, neighbours, never-shrink": both | linked | {"never_shrink": True},
        "4 linked regions, ten times the units": both | chain(company(1, 4, scale=10)),
    }
    for name, document in documents.items():
        started = time.perf_counter()
        result = crews.solve(FieldCrewsProblem.model_validate(document), time_limit=TIME_LIMIT)
        print(
            f"{name}: {time.perf_counter() - started:.2f} s, {result.status}, cost {result.cost},"
            f" bound {result.bound}, {megabytes()} MB so far",
            flush=True,
        )
    for changes in ({}, {"never_shrink": True}, {"job": "installation"}):
        seconds, proved = [], 0
        for seed in range(20):
            problem = FieldCrewsProblem.model_validate(paper | changes | {"regions": company(seed)})
            started = time.perf_counter()
            proved += crews.solve(problem, time_limit=TIME_LIMIT).status == "optimal"
            seconds.append(time.perf_counter() - started)
        print(
            f"20 like the maintenance case, {changes}: {proved} proved,"
            f" median {median(seconds):.2f} s, worst {max(seconds):.2f} s",
            flush=True,
        )


def time_surveys() -> None:
    for records, bystanders in ((300, 5), (10_000, 5), (100_000, 5), (100_000, 29)):
        problem = survey(0, "step", records, confounder="category", bystanders=bystanders)
        started = time.perf_counter()
        result = discovery.solve(problem)
        print(
            f"{records:,} records, {bystanders + 1} factors: {time.perf_counter() - started:.2f} s,"
            f" {result.finding}, {megabytes()} MB so far",
            flush=True,
        )


def count_findings(seeds: int) -> None:
    columns = ("threshold", "steady_decline", "nothing", "idle factor", "right shape", "covered")
    print(f"| Truth | {' | '.join(columns)} | median error |")
    for name, shape, records, options in TRIALS:
        counts: Counter[str | None] = Counter()
        errors = []
        for seed in range(seeds):
            result = discovery.solve(survey(seed, shape, records, **options))
            counts[result.finding] += 1
            counts["idle factor"] += any(f.matters and "idle" in f.name for f in result.factors)
            if (found := result.threshold) and shape in ("step", "knee"):
                counts["right shape"] += found.shape == shape
                counts["covered"] += found.low_seconds <= THRESHOLD <= found.high_seconds
                errors.append(abs(found.seconds - THRESHOLD))
        cells = [f"{counts[column] / seeds:.1%}" for column in columns[:4]]
        cells += [f"{counts[column] / len(errors):.0%}" if errors else "" for column in columns[4:]]
        error = f"{median(errors):.1f} s" if errors else ""
        print(f"| {name} | {' | '.join(cells)} | {error} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", nargs="?", choices=("crews", "surveys", "rates"))
    parser.add_argument("--seeds", type=int, default=400)
    arguments = parser.parse_args()
    if arguments.part in (None, "crews"):
        time_crews()
    if arguments.part in (None, "rates"):
        count_findings(arguments.seeds)
    if arguments.part in (None, "surveys"):
        time_surveys()


if __name__ == "__main__":
    main()
