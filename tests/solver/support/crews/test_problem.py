import pytest
from pydantic import ValidationError

from solver.support.crews.quotas import quota_fault
from solver.support.crews.solve import solve
from tests.solver.support.crews.builders import months, problem, region

PANELS = {
    "installed": 100,
    "installs_per_quarter": [0, 37, 0, 0],
    "service_hours": {"quarterly": 1, "yearly": 1},
}


def refusal(*regions, **fields):
    with pytest.raises(ValidationError) as caught:
        problem(*regions, **fields)
    return caught.value


@pytest.mark.parametrize(
    ("task", "share", "quarter", "total", "room", "enough"),
    [
        ("installs", "0.3", 2, 37, 36, "0.34"),
        ("quarterly", "0.33", 1, 100, 99, "0.34"),
        ("yearly", "0.08", None, 100, 96, "0.09"),
        ("yearly", "0", None, 100, 0, "0.09"),
    ],
)
def test_caps_that_cannot_add_up(task, share, quarter, total, room, enough):
    error = refusal(region(**PANELS), max_monthly_share={task: share})
    fault = quota_fault(error)
    assert (fault.cause, fault.region, fault.equipment) == ("cap_too_small", "east", "unit")
    assert (fault.task, fault.quarter, fault.total, fault.units) == (task, quarter, total, room)
    assert f"max_monthly_share.{task}" in str(error)
    assert str(fault.enough_share) == enough
    assert problem(region(**PANELS), max_monthly_share={task: enough})


def test_caps_round_up_so_that_one_installation_fits():
    work = region(installs_per_quarter=[1, 0, 0, 0], install_hours=8)
    assert (
        solve(problem(work, job="installation", max_monthly_share={"installs": "0.1"})).cost == 1000
    )


def test_service_caps_do_not_bind_installers():
    assert problem(region(**PANELS), job="installation", max_monthly_share={"yearly": 0})


@pytest.mark.parametrize(
    ("fixed", "cause", "units", "words"),
    [
        ({"installs": months(0, 0, 0, 20, 17)}, "fixed_over_cap", 20, "in month 4"),
        ({"installs": months(0, 0, 0, 19, 19)}, "fixed_over_total", 38, "more than the 37"),
        ({"installs": months(1, rest=None)}, "fixed_over_total", 1, "in quarter 1"),
        ({"quarterly": months(0, 49, rest=None)}, "fixed_under_total", 99, "room for only 99"),
        ({"yearly": months(30, 30, 30, 9)}, "fixed_under_total", 99, "in the year"),
    ],
)
def test_fixed_months_that_break_a_cap_or_a_total(fixed, cause, units, words):
    error = refusal(region(**PANELS, fixed=fixed))
    assert (quota_fault(error).cause, quota_fault(error).units) == (cause, units)
    assert words in str(error)


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"max_monthly_share": {"installs": 1.5}}, "max_monthly_share.installs"),
        ({"max_monthly_share": {"yearly": -0.1}}, "max_monthly_share.yearly"),
        ({"working_days": months(0, rest=20)}, "working_days.0"),
        ({"regions": []}, "at least one"),
        ({"regions": [region(), region()]}, '2 regions are named "east"'),
        ({"regions": [{"name": "a", "equipment": [{}, {}]}]}, 'in "a" are named "unit"'),
        ({"regions": [{"name": "a", "equipment": [{}] * 501}]}, "the limit is 500"),
        ({"contracts": [{"name": "a"}, {"name": "a"}]}, '2 contracts are named "a"'),
        ({"contracts": [{"name": "a", "job": "installation"}]}, "entry for maintenance"),
        ({"neighbours": [{"regions": ["east", "north"]}]}, '"north", which does not exist'),
        ({"neighbours": [{"regions": ["east", "east"]}]}, "its own neighbour"),
        ({"neighbours": [{"regions": ["east", "west"]}, {"regions": ["west", "east"]}]}, "twice"),
    ],
)
def test_other_bad_input_is_named(fields, words):
    error = refusal(region("east"), region("west"), **fields)
    assert words in str(error)
    assert quota_fault(error) is None
