import math
import os
import random
import subprocess
import sys
import textwrap
from itertools import product
from pathlib import Path

import numpy as np
import pytest

from benchmarks.roster_workplaces import TWO_ROLES, workplace
from solver.roster.aims import COST_ALLOWANCE, PaidTime, aims_in_order
from solver.roster.checker import check, violations
from solver.roster.engine.blend import Blend, new_desk
from solver.roster.engine.goal import Target
from solver.roster.engine.kernels.labelling import Effort
from solver.roster.engine.kernels.master import Forces
from solver.roster.engine.layout import Layout
from solver.roster.engine.menu import Menu
from solver.roster.engine.warm import warm
from solver.roster.person import Schedule
from solver.roster.solve import solve
from solver.roster.team import Team
from solver.roster.watch import Watch
from tests.solver.roster.builders import date, problem
from tests.solver.roster.random_problems import crowded_days, random_problem

PRIORITIES = ["cost", "balanced", "fair", "penalty"]
ENDS = {"a": "18:00", "b": "15:00"}


@pytest.fixture(autouse=True, scope="module")
def _compiled():
    warm()


@pytest.mark.parametrize("seed", range(80))
def test_the_engine_accepts_and_prices_rosters_as_the_checker_does(seed):
    """A random walk among lawful rosters, which keeps stepping over the edge."""
    draw = random.Random(seed)
    days, priority = draw.choice([5, 7, 10, 15]), draw.choice(["balanced"] * 3 + ["penalty"])
    plan = random_problem(draw, people=2, days=days, priority=priority)
    team = Team(crowded_days(draw) if seed % 8 == 0 else plan)
    start = solve(team.problem, time_limit=0)
    if start.status == "infeasible":
        assert solve(team.problem, method="engine").status == "infeasible"
        return
    roster, aims = team.roster(start.assignments), [*aims_in_order(team), PaidTime(team)]
    layout = Layout(team, Menu(team), aims, Watch(math.inf))
    for flips in [0, *draw.choices([1, 2], k=30)]:
        person = draw.choice(team.people)
        flipped = draw.sample(team.options(person), min(flips, len(team.options(person))))
        tried = roster | {person: Schedule(person, set(roster[person].planned) ^ set(flipped))}
        scored = layout.read(tried)
        is_lawful = not violations(team, tried)
        assert (scored is not None and scored.accounts[0] < 1e-9) == is_lawful
        if is_lawful:
            exact = [float(aim.value(tried)) for aim in aims]
            assert scored.accounts[1:].tolist() == pytest.approx(exact, abs=1e-6)
            roster = tried


@pytest.mark.parametrize("seed", range(40))
def test_the_engine_is_lawful_and_its_bounds_never_pass_the_models_optimum(seed):
    draw = random.Random(seed)
    priority = PRIORITIES[seed % 4]
    days = draw.choice([4, 6] if priority in COST_ALLOWANCE else [6, 9, 15])
    plan = random_problem(draw, people=3, days=days, priority=priority)
    best, found = solve(plan, method="model"), solve(plan, method="engine", time_limit=0.3)
    if best.status == "infeasible":
        assert found.status == "infeasible"
        return
    assert best.status == "optimal"
    assert check(plan, found.assignments) == []
    for proved, stage in zip(best.stages, found.stages, strict=True):
        assert stage.bound <= proved.bound
        # Later stages are comparable only while both hold the same.
        if stage.value != proved.value or (stage.name == "cost" and priority in COST_ALLOWANCE):
            assert stage.value >= proved.bound
            is_proved = found.status == "optimal" and stage.name != "unattended"
            assert not is_proved or stage.bound == proved.bound
            break


@pytest.mark.parametrize("seed", range(8))
def test_pricing_finds_the_cheapest_line_and_a_narrow_beam_still_gives_a_true_bound(seed):
    """Against every schedule, with totals that are too long to be kept in the graph."""
    draw = random.Random(seed)
    rules = {"min_hours": 34, "max_hours": 38, "max_shifts": {"a": 4}, "max_days": 5}
    shifts = [{"name": name, "start": "08:00", "end": end} for name, end in ENDS.items()]
    wishes = [
        {"date": date(day), "shift": shift, "work": draw.random() < 0.5, "weight": weight}
        for day in range(8)
        for shift, weight in zip(ENDS, draw.sample(range(1, 20), 2), strict=True)
    ]
    staff = [{"name": "Ana", "rules": rules, "wishes": wishes}]
    team = Team(problem(days=8, priority="penalty", shifts=shifts, staff=staff, demand=[]))
    layout = Layout(team, Menu(team), aims_in_order(team), Watch(math.inf))
    every = (np.array([line], np.int16) for line in product(range(3), repeat=8))
    least = min(scored.accounts[1] for scored in map(layout.score, every) if scored)
    goal, ana = Target(layout, "penalty", {}).goal, np.arange(1)
    narrow, wide = (Blend(layout, goal, new_desk(layout), None, ana, range(8)) for _ in "nw")

    wide.generate(ana, Forces(1.0, 0.0), Effort(1000, 2, 1.0))

    assert layout.net.tallies[0] > 1
    assert layout.score(wide.lines()).accounts[1] == least
    assert narrow.bound(ana, np.zeros(0), Effort(1, 2, 1.0)) <= least + 1e-9


def test_two_threads_prove_a_month_and_repeat_their_answer():
    month = workplace(24, weeks=4, nights=True, seed=1).model_copy(update={"priority": "cost"})

    first, second = (solve(month, threads=2) for _ in range(2))

    assert first.status == "optimal"
    assert first == second


def test_progress_improves_and_stop_gives_the_last_roster_told_of():
    month, told = workplace(40, weeks=4, roles=TWO_ROLES, lived_in=True), []

    def should_stop():
        return bool(told) and told[-1][-1].name == "unfairness"

    result = solve(month, time_limit=3600, on_progress=told.append, should_stop=should_stop)

    before = [[stage.value for stage in stages] for stages in told if len(stages) == len(told[0])]
    assert len(before) > 1
    assert before == sorted(before, reverse=True)
    assert result.status == "feasible"
    assert result.stages[-1].value == told[-1][-1].value


def test_a_minimum_that_no_line_can_reach_is_named():
    staff = [{"name": "Ana", "rules": {"min_hours": 100, "max_days": 9}}]

    result = solve(problem(days=28, priority="penalty", staff=staff), method="engine")

    assert result.status == "infeasible"
    assert [(v.employee, v.rule) for v in result.conflicts] == [("Ana", "min_hours")]


def test_a_problem_too_intricate_for_the_engine_goes_to_the_model():
    """A waiver lets Ana chain twelve short shifts in thousands of ways."""
    shifts = [{"name": f"s{h}", "start": f"{h}:00", "end": f"{h + 1}:00"} for h in range(12)]
    waivers = [{"employee": "Ana", "rule": "one_shift_a_day", "dates": [date(0)]}]
    demand = [{"start": "00:00", "end": "12:00", "need": 1}]
    day = problem(days=1, shifts=shifts, demand=demand, staff=[{"name": "Ana"}], waivers=waivers)

    result = solve(day, method="engine")

    assert (result.status, len(result.assignments)) == ("optimal", 12)


def run_python(code, **environment):
    command = [sys.executable, "-c", textwrap.dedent(code)]
    root = Path(__file__).parents[3]
    return subprocess.check_output(command, cwd=root, env=os.environ | environment, text=True)


def test_warming_leaves_nothing_to_compile_and_small_problems_never_load_numba():
    code = """
        import sys
        from benchmarks.roster_workplaces import TWO_ROLES, workplace
        from solver.roster.solve import solve
        solve(workplace(4), time_limit=0.2)
        print("numba" in sys.modules)
        solve(workplace(6, weeks=2, roles=TWO_ROLES, lived_in=True), method="engine")
        from solver.roster.engine.kernels import annealing, columns, graph, master
        kernels = annealing.anneal, columns.enter, columns.sweep, graph.unfold, master.balance
        print({(len(k.stats.cache_hits), len(k.stats.cache_misses)) for k in kernels})
    """
    assert run_python(code).splitlines() == ["False", "{(1, 0)}"]


def test_while_the_kernels_are_compiling_the_model_answers(tmp_path):
    code = """
        import sys
        from benchmarks.roster_workplaces import workplace
        from solver.roster.engine import cache
        from solver.roster.solve import solve
        (cache.folder() / "compiling").touch()
        result = solve(workplace(12, weeks=2), time_limit=1.5)
        print(bool(result.assignments), "numba" in sys.modules)
    """
    assert run_python(code, NUMBA_CACHE_DIR=str(tmp_path)) == "True False\n"


def test_a_cache_folder_that_cannot_be_written_is_replaced(tmp_path):
    (blocked := tmp_path / "a file").touch()
    code = "from solver.roster.engine.cache import folder; print(folder().is_dir())"
    assert run_python(code, NUMBA_CACHE_DIR=str(blocked)) == "True\n"
