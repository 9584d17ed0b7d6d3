import json
import math
import random
from pathlib import Path

import numpy as np
import pytest

from benchmarks.roster_workplaces import workplace
from solver.roster.aims import COST_ALLOWANCE, PaidTime, aims_in_order
from solver.roster.checker import check, violations
from solver.roster.engine.layout import Layout
from solver.roster.engine.menu import Menu
from solver.roster.engine.warm import warm
from solver.roster.person import Schedule
from solver.roster.solve import solve
from solver.roster.team import Team
from solver.roster.watch import Watch
from tests.solver.roster.random_problems import crowded_days, random_problem

PRIORITIES = ["cost", "balanced", "fair", "penalty"]


@pytest.fixture(autouse=True, scope="module")
def _compiled():
    warm()


@pytest.mark.parametrize("seed", range(80))
def test_the_engine_accepts_and_prices_rosters_as_the_checker_does(seed):
    """A random walk among lawful rosters, which keeps stepping over the edge."""
    draw = random.Random(seed)
    days, priority = draw.choice([5, 7, 10, 15]), draw.choice(["balanced"] * 3 + ["penalty"])
    problem = random_problem(draw, people=2, days=days, priority=priority)
    team = Team(crowded_days(draw) if seed % 8 == 0 else problem)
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
    problem = random_problem(draw, people=3, days=days, priority=priority)
    best, found = solve(problem, method="model"), solve(problem, method="engine", time_limit=0.3)
    if best.status == "infeasible":
        assert found.status == "infeasible"
        return
    assert best.status == "optimal"
    assert check(problem, found.assignments) == []
    for proved, stage in zip(best.stages, found.stages, strict=True):
        assert stage.bound <= proved.bound
        # Later stages are comparable only while both hold the same.
        if stage.value != proved.value or (stage.name == "cost" and priority in COST_ALLOWANCE):
            assert stage.value >= proved.bound
            assert found.status != "optimal" or stage.bound == proved.bound
            break
