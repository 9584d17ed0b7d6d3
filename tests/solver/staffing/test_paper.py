"""The restaurant in Choi, "Personnel Scheduling of Restaurant using Integer Programming"."""

import pickle

import pytest

from solver.roster.checker import check as check_roster
from solver.roster.problem import RosterProblem
from solver.roster.solve import solve as solve_roster
from solver.staffing.checker import check, weekly_cost
from solver.staffing.problem import StaffingProblem
from solver.staffing.result import Crew, StaffingResult
from solver.staffing.solve import solve
from solver.values import WEEKDAYS
from tests.solver.cases import case

PROBLEM = case("restaurant-staffing")
# Table 5: how many start their five days on each weekday.
PRINTED = {
    ("full-time", "open"): [0, 1, 1, 1, 1, 0, 1],
    ("part-time", "open"): [0, 0, 0, 0, 0, 0, 1],
    ("full-time", "mid"): [0, 3, 3, 0, 4, 0, 2],
    ("part-time", "mid"): [0, 2, 3, 0, 3, 0, 1],
    ("full-time", "close"): [1, 2, 0, 0, 0, 0, 2],
    ("part-time", "close"): [1, 2, 0, 0, 0, 0, 1],
}


@pytest.fixture(scope="module")
def result():
    return solve(PROBLEM)


def test_the_optimum_uses_weekend_staff(result):
    assert (result.status, result.cost, result.bound) == ("optimal", 7_657_500, 7_657_500)
    assert "weekend" in {crew.contract for crew in result.crews}


def test_need_is_table_3(result):
    assert result.need == (
        (4, 4, 4, 5, 4, 2, 3),
        (13, 16, 17, 19, 16, 15, 10),
        (11, 24, 23, 22, 24, 22, 17),
        (2, 3, 4, 2, 6, 4, 3),
    )


def test_the_managers_schedule_is_larger_and_still_short(result):
    today = result.comparison
    assert (result.needed_hours, today.current_hours) == (1365, 1641)
    assert (today.zones_short, today.zones) == (5, 28)
    assert float(today.saving) == pytest.approx(
        7_657_500 * (1641 / float(result.planned_hours) - 1)
    )


def test_table_4_adds_up_and_keeps_the_share(result):
    for zone, week in enumerate(result.on_duty):
        for day, people in enumerate(week):
            heads = {name: table[zone][day] for name, table in result.on_duty_by_contract.items()}
            assert sum(heads.values()) == people >= result.need[zone][day]
            assert 5 * heads["full-time"] >= 3 * people


def test_the_printed_roster_costs_more_and_breaks_its_own_share():
    crews = [
        Crew(contract=contract, shift=shift, days=(WEEKDAYS * 2)[day : day + 5], count=count)
        for (contract, shift), starts in PRINTED.items()
        for day, count in enumerate(starts)
    ]
    assert weekly_cost(PROBLEM, crews) == 7_800_000
    assert [violation.rule for violation in check(PROBLEM, crews)] == ["min_share"] * 11


def test_the_result_survives_json_and_pickle(result):
    assert StaffingResult.model_validate_json(result.model_dump_json()) == result
    assert pickle.loads(pickle.dumps(result)) == result


def test_no_time_is_no_proof():
    assert solve(PROBLEM, time_limit=0).status == "timeout"


def test_a_crew_sized_under_rules_can_be_rostered():
    rules = {"min_rest_hours": 11, "max_days_in_a_row": 6, "max_hours_per_week": 40}
    shifts = [shift.model_dump() for shift in PROBLEM.shifts]
    demand = [
        {"start": "08:00", "end": "14:00", "need": [1, 1, 1, 1, 2, 2, 1]},
        {"start": "12:00", "end": "23:00", "need": [1, 2, 2, 2, 3, 3, 2]},
    ]
    common = {"shifts": shifts, "demand": demand, "rules": rules}
    sized = solve(StaffingProblem(**common, contracts=[{"name": "any", "wage": 10}]))
    staff = [{"name": f"Person {number}", "wage": 10} for number in range(sized.headcount)]
    problem = RosterProblem(**common, start="2027-01-04", staff=staff)
    roster = solve_roster(problem)
    assert roster.shortfall_hours == 0
    assert roster.wage_cost <= sized.cost
    assert check_roster(problem, roster.assignments) == []
