import random

import pytest

from solver.support.crews.problem import FieldCrewsProblem
from solver.support.crews.solve import solve
from tests.solver.support.crews.by_hand import least_cost


def tiny(seed, regions):
    """Most months are fixed, so that every calendar that is left can be tried."""
    draw = random.Random(seed)

    def region(name):
        installed, installs = draw.randint(1, 2), [0] * 4
        for quarter in draw.sample(range(4), 2 // regions):
            installs[quarter] = draw.randint(1, 2)
        free = draw.randrange(4) if regions == 1 else None
        quarterly = []
        for quarter in range(4):
            settled = draw.sample([installed + sum(installs[:quarter]), 0, 0], 3)
            quarterly += [None] * 3 if quarter == free else settled
        open_months = draw.sample(range(12), 2)
        kind = {
            "installed": installed,
            "installs_per_quarter": installs,
            "install_crew": draw.randint(1, 2),
            "install_hours": draw.randint(3, 14),
            "service_hours": {
                "monthly": draw.randint(0, 4),
                "quarterly": draw.randint(1, 3),
                "yearly": draw.randint(1, 9),
            },
            "repair_hours": draw.choice(["1.5", 3]),
            "failures_per_month": [draw.randint(0, 4) for _ in range(12)],
            "failures_per_unit_year": draw.choice([0, 5]),
            "fixed": {
                "quarterly": quarterly,
                "yearly": [None if month in open_months else 0 for month in range(12)],
            },
        }
        return {"name": name, "equipment": [kind]}

    contracts = [
        {"name": "short", "hours_per_day": 8, "monthly_pay": 40},
        {"name": "long", "hours_per_day": 12, "monthly_pay": draw.choice([55, 60, "64.5"])},
    ]
    pair = {"regions": ["a", "b"], "travel_per_hour": draw.choice([0, "0.25", 1])}
    return FieldCrewsProblem(
        job=("both", "maintenance", "both", "installation")[seed % 4],
        never_shrink=seed % 3 == 0,
        working_days=[draw.randint(2, 3) for _ in range(12)],
        max_monthly_share={
            "installs": draw.choice(["0.5", 1]),
            "quarterly": 1,
            "yearly": draw.choice(["0.5", 1]),
        },
        contracts=contracts[: 3 - regions],
        regions=[region(name) for name in "ab"[:regions]],
        neighbours=[pair] * (regions - 1),
    )


@pytest.mark.parametrize("seed", range(16))
def test_one_region_and_its_comparisons(seed):
    problem = tiny(seed, 1)
    result = solve(problem)

    def optimum(**changes):
        return least_cost(problem.model_copy(update=changes))

    assert (result.status, result.cost, result.bound) == ("optimal", optimum(), result.cost)
    if problem.never_shrink:
        assert result.never_shrink.cost_without == optimum(never_shrink=False)
    if problem.job == "both":
        assert result.apart.maintenance_cost == optimum(job="maintenance")
        assert result.apart.installation_cost == optimum(job="installation")


@pytest.mark.parametrize("seed", range(12))
def test_two_neighbours(seed):
    problem = tiny(seed, 2)
    result = solve(problem)
    assert (result.status, result.cost) == ("optimal", least_cost(problem, 4))
    alone = problem.model_copy(update={"neighbours": ()})
    assert result.neighbours.cost_without == least_cost(alone, 4)
