"""A benchmark process: CP-SAT on a benchmark instance, given as its roster document.

It imports nothing of ours, since OR-Tools and highspy each bring their own HiGHS.
"""

import datetime as dt
import json
import sys
import time
from itertools import pairwise
from pathlib import Path
from typing import Any

from ortools.sat.python import cp_model


class Instance:
    def __init__(self, document: dict[str, Any]) -> None:
        self.model, self.document, self.days = cp_model.CpModel(), document, document["days"]
        start = dt.date.fromisoformat(document["start"])
        self.dates = [str(start + dt.timedelta(day)) for day in range(self.days)]
        self.minutes = {shift["name"]: _length(shift) for shift in document["shifts"]}
        self.days_off = {(pin["employee"], pin["date"]) for pin in document["pins"]}
        # Shifts that bar the same ones the day after share a constraint.
        barred: dict[str, set[str]] = {}
        for first, second in document["rules"].get("forbidden_successions") or ():
            barred.setdefault(first, set()).add(second)
        self.successions: dict[frozenset[str], list[str]] = {}
        for first, seconds in barred.items():
            self.successions.setdefault(frozenset(seconds), []).append(first)
        self.takes: dict[tuple[str, str, str], Any] = {}
        costs = [cost for person in document["staff"] for cost in self._person(person)]
        self.model.minimize(sum(costs) + sum(map(self._cover, document["demand"])))

    def _person(self, person: dict[str, Any]) -> list[Any]:
        model, name, rules = self.model, person["name"], person["rules"]
        shifts = [shift for shift in self.minutes if rules["max_shifts"].get(shift, 1)]
        each_day = [
            {s: model.new_bool_var("") for s in shifts if (name, date) not in self.days_off}
            for date in self.dates
        ]
        works = [model.new_bool_var("") for _ in self.dates]
        for date, today, is_working in zip(self.dates, each_day, works, strict=True):
            model.add_exactly_one([*today.values(), ~is_working])
            self.takes |= {(name, date, shift): takes for shift, takes in today.items()}
        for today, tomorrow in pairwise(each_day):
            for seconds, firsts in self.successions.items():
                pair = [today.get(s) for s in firsts] + [tomorrow.get(s) for s in sorted(seconds)]
                model.add_at_most_one(takes for takes in pair if takes is not None)
        for shift, most in rules["max_shifts"].items():
            model.add(sum(today[shift] for today in each_day if shift in today) <= most)
        paid = sum(self.minutes[s] * takes for today in each_day for s, takes in today.items())
        model.add_linear_constraint(
            paid, *(round(60 * rules[n]) for n in ("min_hours", "max_hours"))
        )
        self._runs(works, rules)
        asked = ((w, self.takes.get((name, w["date"], w["shift"]), 0)) for w in person["wishes"])
        return [wish["weight"] * (1 - takes if wish["work"] else takes) for wish, takes in asked]

    def _runs(self, works: list[Any], rules: dict[str, Any]) -> None:
        model, longest = self.model, rules["max_days_in_a_row"]
        for first in range(self.days - longest):
            model.add_bool_or(~day for day in works[first : first + longest + 1])
        rests = [~day for day in works]
        for days, name in ((works, "min_days_in_a_row"), (rests, "min_days_off_in_a_row")):
            # A run that starts after the first day goes on for its least length, or to the end.
            for first in range(1, self.days):
                for later in days[first + 1 : first + rules[name]]:
                    model.add_bool_or([days[first - 1], ~days[first], later])
        weekends = [model.new_bool_var("") for _ in range(5, self.days, 7)]
        for week, weekend in enumerate(weekends):
            model.add_max_equality(weekend, works[7 * week + 5 : 7 * week + 7])
        model.add(sum(weekends) <= rules["max_weekends"])

    def _cover(self, demand: dict[str, Any]) -> Any:
        keys = ((one["name"], demand["date"], demand["shift"]) for one in self.document["staff"])
        crew = [self.takes[key] for key in keys if key in self.takes]
        under = self.model.new_int_var(0, demand["need"], "")
        over = self.model.new_int_var(0, len(crew), "")
        self.model.add(sum(crew) + under - over == demand["need"])
        return demand["under_weight"] * under + demand["over_weight"] * over


def _length(shift: dict[str, str]) -> int:
    start, end = (60 * int(shift[key][:2]) + int(shift[key][3:]) for key in ("start", "end"))
    return (end - start - 1) % (24 * 60) + 1


class _Reporter(cp_model.CpSolverSolutionCallback):
    def on_solution_callback(self) -> None:
        print(json.dumps({"value": self.objective_value}), flush=True)


def main(file: str, _: str, seconds: str, threads: str) -> None:
    deadline = time.monotonic() - time.process_time() + float(seconds)
    instance, solver = Instance(json.loads(Path(file).read_text())), cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = max(0, deadline - time.monotonic())
    solver.parameters.num_workers = int(threads)
    # The best of the settings tried: one full search on the whole relaxation, and local search.
    solver.parameters.subsolvers.append("max_lp")
    rows = None
    if solver.solve(instance.model, _Reporter()) in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        taken = (key for key, takes in instance.takes.items() if solver.value(takes))
        rows = [dict(zip(("employee", "date", "shift"), key, strict=True)) for key in taken]
    print(json.dumps({"assignments": rows, "bounds": {"penalty": solver.best_objective_bound}}))


if __name__ == "__main__":
    main(*sys.argv[1:])
