import pytest

from solver.support.calls.checker import check_experts
from solver.support.calls.payroll import payroll
from solver.support.calls.problem import Limits
from solver.support.calls.shifts import planned
from solver.support.calls.solve import solve
from tests.solver.support.calls.centres import centre, daily

EXPERTS = {"workload_minutes": daily(0), "expert_minutes": daily(300, 9, 17), "expert_salary": 4000}
EVERY_DAY = [planned(day * 24 + 8, 20) for day in range(7)]


@pytest.mark.parametrize(
    ("shifts", "rules", "people", "set_by"),
    [
        (EVERY_DAY, {}, 20, "one_shift_a_day"),
        (EVERY_DAY, {"max_days_per_week": 5}, 28, "max_days_per_week"),
        (EVERY_DAY, {"max_days_in_a_row": 2}, 30, "max_days_in_a_row"),
        (EVERY_DAY, {"max_days_in_a_row": 10}, 22, "max_days_in_a_row"),
        (EVERY_DAY, {"max_hours_per_week": 39}, 35, "max_hours_per_week"),
        ([planned(160, 3), planned(8, 4)], {"min_rest_hours": 8}, 4, "one_shift_a_day"),
        ([planned(160, 3), planned(8, 4)], {"min_rest_hours": 8.5}, 7, "min_rest_hours"),
    ],
)
def test_each_limit_sets_the_payroll(shifts, rules, people, set_by):
    assert dict(payroll(shifts, 8, Limits(**rules))) == {"people": people, "set_by": set_by}


def test_overtime_costs_the_payroll_more_than_its_hours():
    # 70 duties of 9 hours go four to a person and 70 of 8 go five: 17.5 + 14. Hours alone say 30.
    shifts = [planned(day * 24, 20, (10,)) for day in range(7)]
    assert payroll(shifts, 8, Limits(max_hours_per_week=40)).people == 32


def test_experts_find_their_own_start_and_all_on_the_payroll_are_paid():
    result = solve(centre(**EXPERTS, first_shift=0, rules={"max_days_per_week": 5}))
    experts = result.experts
    assert (experts.first_shift, experts.people_a_day, experts.payroll.people) == (1, 5, 7)
    assert (experts.yearly_cost, result.cost) == (7 * 12 * 4000, 0)


def test_the_experts_start_can_be_fixed():
    experts = solve(centre(**EXPERTS, expert_first_shift=8)).experts
    assert [shift.people for shift in experts.shifts[:3]] == [0, 5, 1]
    assert experts.cost == experts.cost_by_first_shift[0] > min(experts.cost_by_first_shift)


@pytest.mark.parametrize(
    ("friday", "rules"),
    [
        (planned(105, 5), set()),
        (planned(105, 6), {"same_every_day"}),
        (planned(105, 4), {"need", "same_every_day"}),
        (planned(105, 5, (1,)), {"overtime", "same_every_day"}),
    ],
)
def test_the_experts_checker(friday, rules):
    shifts = [friday if day == 4 else planned(day * 24 + 9, 5) for day in range(7)]
    assert {violation.rule for violation in check_experts(centre(**EXPERTS), shifts)} == rules
