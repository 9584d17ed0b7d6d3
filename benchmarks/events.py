"""The events solver: `python -m benchmarks.events [WORD]` runs the parts named by the word.

The parts are `heuristic`, `quarter`, `year` and `enquiry`.
"""

import resource
import statistics
import sys
import time
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path

from benchmarks.event_venues import booked, venue
from solver.events.eight_steps import construct
from solver.events.enquiry import enquire
from solver.events.options import Aim
from solver.events.problem import Event, EventsProblem, Window
from solver.events.solve import solve
from solver.events.venue import Venue

TIME_LIMIT = 30
VENUES = 50
QUARTER = Path(__file__).parent.parent / "tests" / "cases" / "convention-quarter.json"

quarter = partial(venue, 100, 7, 90)
year = partial(venue, 1000, 30, 365)
CASES: dict[str, Callable[[], EventsProblem]] = {
    "quarter, the sample": lambda: EventsProblem.model_validate_json(QUARTER.read_text()),
    **{
        f"quarter, {kind}, {load:.0%}, seed {seed}": partial(
            quarter, load, unequal=kind == "unequal", seed=seed
        )
        for kind, load in (("equal", 0.6), ("equal", 0.7), ("unequal", 0.5), ("unequal", 0.6))
        for seed in range(3)
    },
    "year, equal, 40%": partial(year, 0.4),
    "year, equal, 80%": partial(year, 0.8),
    "year, unequal, 40%": partial(year, 0.4, unequal=True),
    "year, unequal, 55%": partial(year, 0.55, unequal=True),
    "year, unequal, 65%": partial(year, 0.65, unequal=True),
}


def heuristic_gap(load: float, *, closures: bool) -> None:
    """Over venues of 30 events, 4 equal rooms and 45 periods in which every event can be booked."""
    built, exchanged, solvable = [], [], 0
    for seed in range(VENUES):
        problem = venue(30, 4, 45, load, seed=seed)
        if not closures:
            rooms = tuple(room.model_copy(update={"closed": ()}) for room in problem.rooms)
            problem = problem.model_copy(update={"rooms": rooms})
        result = solve(problem)
        if result.left_out or result.status != "optimal":
            continue
        solvable += 1
        if result.heuristic_cost is not None:
            compiled = Venue(problem)
            first = compiled.money(sum(o.marks[Aim.COST] for o in construct(compiled) or ()))
            built.append(float(first / result.cost - 1))
            exchanged.append(float(result.heuristic_cost / result.cost - 1))
    print(
        f"{load:.0%} full, {'with' if closures else 'no'} closures: a plan in {len(exchanged)} of"
        f" {solvable}, optimal in {exchanged.count(0)}; mean gap {statistics.mean(built):.1%} as"
        f" built, {statistics.mean(exchanged):.1%} after exchanges, worst {max(exchanged):.1%}",
        flush=True,
    )


def time_case(name: str, problem: EventsProblem) -> None:
    began, cpu_began = time.perf_counter(), time.process_time()
    result = solve(problem, time_limit=TIME_LIMIT)
    wall, cpu = time.perf_counter() - began, time.process_time() - cpu_began
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    gap = result.cost / (result.bound or 1) - 1
    stages = ", ".join(f"{s.name} {s.value}/{s.bound}" for s in result.stages if s.value)
    print(
        f"{name}: {wall:.1f} s ({cpu:.1f} CPU), peak so far {megabytes} MB, {result.status},"
        f" gap {gap:.2%}, {result.utilisation:.0%} used; {stages}",
        flush=True,
    )


def time_enquiries(name: str, problem: EventsProblem) -> None:
    """Sixty starts for a new event, with half of the bookings confirmed."""
    problem = booked(problem, solve(problem, time_limit=10), confirmed=0.5)
    for rooms, duration in ((1, 3), (2, 5)):
        window = Window(earliest_start=20, latest_end=78 + duration)
        event = Event(name="New", duration=duration, rooms=rooms, seats=100, windows=(window,))
        began = time.perf_counter()
        verdicts = Counter(answer.verdict for answer in enquire(problem, event).answers)
        counts = ", ".join(f"{count} {verdict}" for verdict, count in sorted(verdicts.items()))
        print(
            f"enquiry, {name}, {rooms} rooms for {duration} periods:"
            f" {time.perf_counter() - began:.1f} s; {counts}",
            flush=True,
        )


def main() -> None:
    word = " ".join(sys.argv[1:])
    for name, make in CASES.items():
        if word in name:
            time_case(name, make())
    if word in "enquiry":
        for name in ("quarter, the sample", "quarter, unequal, 60%, seed 0", "year, unequal, 55%"):
            time_enquiries(name, CASES[name]())
    if word in "heuristic":
        for load in (0.5, 0.7):
            for closures in (False, True):
                heuristic_gap(load, closures=closures)


if __name__ == "__main__":
    main()
