import pytest

from solver.support.crews.checker import check
from solver.support.crews.result import RegionMonth
from tests.solver.support.crews.builders import months, problem, region, repairs

EAST = region(
    installs_per_quarter=[4, 0, 0, 0],
    repair_hours=1,
    failures_per_month=months(200),
    fixed={"installs": months(None, None, 0)},
)
PROBLEM = problem(
    EAST,
    repairs("west", 110),
    never_shrink=True,
    neighbours=[{"regions": ["east", "west"], "travel_per_hour": "0.25"}],
)


def plan(installs=(2, 2), helps=(("east", 40),), people=({"8h": 1},) * 12):
    """As it stands, both crews are exactly full in January."""
    for name in ("east", "west"):
        for month in range(12):
            crew = {"job": "maintenance", "people": people[month] if name == "east" else {"8h": 1}}
            if (name, month) == ("west", 0):
                crew["helps"] = [{"region": to, "hours": hours} for to, hours in helps]
            new = months(*installs)[month] if name == "east" else 0
            visits = {"equipment": "unit", "units": 0, "installs": new, "quarterly": 0, "yearly": 0}
            yield RegionMonth(region=name, month=month + 1, crews=[crew], visits=[visits])


@pytest.mark.parametrize(
    ("changes", "broken"),
    [
        ({}, []),
        ({"installs": (2, 1)}, [("total", "east", 1)]),
        ({"installs": (1, 3)}, [("cap", "east", 2)]),
        ({"installs": (2, 1, 1)}, [("fixed", "east", 3)]),
        ({"helps": [("east", "39.9")]}, [("hours", "east", 1)]),
        ({"helps": [("east", "40.1")]}, [("hours", "west", 1)]),
        ({"helps": [("east", 201)]}, [("help", "east", 1), ("hours", "west", 1)]),
        ({"helps": [("east", 40), ("north", 0)]}, [("help", "west", 1)]),
        ({"people": months({"8h": 2}, rest={"8h": 1})}, [("never_shrink", "east", 2)]),
        ({"people": months({"8h": 1}, {"9h": 1}, rest={"8h": 1})}, [("people", "east", 2)]),
    ],
)
def test_each_rule(changes, broken):
    found = check(PROBLEM, list(plan(**changes)))
    assert [(each.rule, each.region, each.month) for each in found] == broken


def test_a_plan_for_another_problem_is_refused():
    with pytest.raises(ValueError, match="once for each month"):
        check(PROBLEM, list(plan())[1:])
    with pytest.raises(ValueError, match="one crew for each job"):
        check(PROBLEM.model_copy(update={"job": "both"}), list(plan()))
