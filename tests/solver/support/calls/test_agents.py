from decimal import Decimal

import pytest

from solver.support.calls import agents
from solver.support.calls.checker import check
from solver.support.calls.need import hourly_need
from solver.support.calls.result import CallCentreResult
from solver.support.calls.shifts import planned
from solver.support.calls.solve import solve
from tests.solver.support.calls.centres import CASE, centre, daily, week

OVERTIME = {"max_overtime_hours": 2, "overtime_wage": 15}


def test_the_example_and_its_sweep():
    result = solve(centre(**CASE))
    assert (result.status, result.cost, result.bound) == ("optimal", 10860, 10860)
    assert result.first_shift == 0
    assert result.cost_by_first_shift == (10860, 11020, 11745, 12065, 11555, 11310, 11195, 10900)
    assert result.ordinary_cost == 80 * sum(shift.people for shift in result.shifts)
    assert result.overtime_cost == 15 * sum(sum(shift.overtime) for shift in result.shifts)
    assert result.yearly_cost == 52 * 10860
    assert CallCentreResult.model_validate_json(result.model_dump_json()) == result


def test_a_first_shift_is_kept_and_may_be_any_of_the_days_starts():
    result = solve(centre(**CASE, first_shift=11))
    assert (result.first_shift, result.cost, result.bound) == (11, 12065, 12065)
    assert [shift.start_hour for shift in result.shifts[:3]] == [3, 11, 19]
    assert min(result.cost_by_first_shift) == 10860


def test_only_those_who_worked_can_stay_on():
    # The paper's model would cover this one hour with 15 of overtime from an empty shift.
    problem = centre(workload_minutes=week({8: 60}), first_shift=0, **OVERTIME)
    assert solve(problem).cost == 80


def test_overtime_runs_from_sunday_into_monday():
    problem = centre(workload_minutes=week({167: 120, 0: 120, 1: 60}), first_shift=0, **OVERTIME)
    result = solve(problem)
    assert [shift for shift in result.shifts if shift.people] == [planned(160, 2, (2, 1))]
    assert result.on_duty[0][:3] == (2, 1, 0)


def test_overtime_stays_within_a_persons_week():
    fields = {"workload_minutes": week(dict.fromkeys(range(10), 60)), **OVERTIME}
    assert solve(centre(**fields)).cost == 80 + 30
    assert solve(centre(**fields, rules={"max_hours_per_week": 9})).cost == 160


@pytest.mark.parametrize("service", [{}, {"target": {}}, {"target": {}, "patience_seconds": 60}])
def test_hours_without_calls_need_nobody(service):
    result = solve(centre(calls=daily(50, 9, 17), handle_seconds=180, shrinkage=0.3, **service))
    assert [bool(need) for need in result.need[0]] == daily(True, 9, 17)
    assert (result.first_shift, result.on_duty) == (1, result.need)


def test_an_empty_week_costs_nothing():
    result = solve(centre(calls=daily(0), handle_seconds=60, simulation={"staff_up": True}))
    assert (result.status, result.cost, result.payroll.people) == ("optimal", 0, 0)


def test_wages_of_zero_still_give_a_lean_plan():
    result = solve(centre(workload_minutes=week({0: 600, 20: 60}), wage=0, first_shift=0))
    assert sum(shift.people for shift in result.shifts) == 11


@pytest.mark.parametrize(
    ("fields", "need"),
    [
        ({"workload_minutes": daily(600), "service_level": 0.7}, 7),
        ({"workload_minutes": daily(601), "service_level": 0.7}, 8),
        ({"workload_minutes": daily(420), "shrinkage": 0.3}, 10),
        ({"workload_minutes": daily(480), "max_occupancy": 0.8}, 10),
        ({"workload_minutes": [50] * 288}, 10),
        ({"calls": [100] * 48, "target": {}}, 14),
        ({"workload_minutes": daily(600), "target": {}, "shrinkage": 0.3}, 20),
        ({"calls": daily(200), "target": {}, "max_occupancy": 0.5}, 20),
        ({"calls": daily(0), "min_on_duty": [daily(2)] * 7}, 2),
    ],
)
def test_need(fields, need):
    assert set(hourly_need(centre(handle_seconds=180, **fields))) == {need}


def test_overloaded_hours_are_listed():
    (overload,) = solve(centre(workload_minutes=week({33: 600}), service_level=0.9)).overloads
    assert dict(overload) == {"day": "tue", "hour": 9, "load": 10, "on_phones": 9}


@pytest.mark.parametrize(
    ("shifts", "rules"),
    [
        ([planned(0, 2, (1, 1))], set()),
        ([planned(0, 2, (1,))], {"need"}),
        ([planned(0, 2, (3, 1))], {"overtime"}),
        ([planned(0, 2, (1, 2))], {"overtime"}),
        ([planned(0, 2, (1, 1, 1))], {"overtime"}),
        ([planned(0, 2), planned(7, 1)], {"shifts"}),
        ([planned(0, 1, (1, 1)), planned(0, 1)], {"shifts"}),
    ],
)
def test_the_checker(shifts, rules):
    problem = centre(workload_minutes=week({0: 120, 9: 60}), **OVERTIME)
    assert {violation.rule for violation in check(problem, shifts)} == rules


def test_no_time_gives_no_plan():
    assert solve(centre(**CASE), time_limit=0).status == "timeout"


def test_time_that_ends_in_the_sweep_gives_an_unproved_plan(monkeypatch):
    monkeypatch.setattr(agents, "need_within", lambda problem, _: tuple(hourly_need(problem)))
    problem = centre(**CASE, handle_seconds=180, simulation={}, sites=[{"name": "Leeds"}])
    result = solve(problem, time_limit=0)
    assert (result.status, result.sites, result.simulation) == ("feasible", (), None)
    assert result.bound <= Decimal(10860) < result.cost
    assert "sites, the simulation" in result.reason
