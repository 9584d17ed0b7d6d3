import random
from itertools import product

import pytest

from solver.mip import Outcome
from solver.support.calls.checker import check, check_experts
from solver.support.calls.need import hourly_need
from solver.support.calls.openings import options, suits_overlap
from solver.support.calls.overlap import OverlapModel
from solver.support.calls.shifts import planned
from solver.support.calls.solve import solve
from tests.solver.support.calls.centres import centre, daily, week


def needing(people, **fields):
    minutes = week({hour: 60 * count for hour, count in people.items()})
    return centre(workload_minutes=minutes, overlap=True, **fields)


def open_for(*hours, **fields):
    return needing({hour: 1 for span in hours for hour in range(*span)}, **fields)


def shifts(plan):
    return [(s.day, s.start_hour, s.hours, s.people, *s.overtime) for s in plan.shifts]


@pytest.mark.parametrize("seed", range(5))
def test_no_other_starts_are_cheaper(seed):
    need = random.Random(seed).choices(range(1, 5), k=7)
    fewest = min(
        sum(starting)
        for starting in product(range(5), repeat=5)
        if all(sum(starting[max(0, h - 2) : h + 1]) >= n for h, n in enumerate(need))
    )
    result = solve(needing(dict(enumerate(need, 9)), shift_hours=3))
    assert (result.status, result.cost) == ("optimal", fewest * 30)


def test_shifts_keep_within_each_opening_and_work_through_lunch():
    result = solve(open_for((8, 12), (13, 20), (5 * 24 + 9, 5 * 24 + 13), (166, 168), (0, 3)))
    assert shifts(result) == [
        ("mon", 8, 8, 1),
        ("mon", 12, 8, 1),
        ("sat", 9, 4, 1),
        ("sun", 22, 5, 1),
    ]


@pytest.mark.parametrize(("day_hours", "cost"), [(10, 80 + 2 * 15), (9, 160)])
def test_staying_on_to_close_saves_a_shift_where_the_rules_allow(day_hours, cost):
    rules = {"max_hours_per_day": day_hours}
    problem = open_for((8, 18), max_overtime_hours=3, overtime_wage=15, rules=rules)
    assert solve(problem).cost == cost


def test_own_shifts_are_used_where_they_cover_the_opening():
    own = [{"day": day, "start_hour": 7, "hours": 10} for day in ("mon", "tue")]
    result = solve(open_for((9, 17), (24 + 10, 24 + 18), own_shifts=own))
    assert shifts(result) == [("mon", 7, 10, 1), ("tue", 10, 8, 1)]


def test_experts_come_only_when_there_is_work():
    problem = open_for((9, 17), expert_minutes=week({9: 10, 16: 10}), expert_salary=1)
    assert shifts(solve(problem).experts) == [("mon", 9, 1, 1), ("mon", 16, 1, 1)]
    assert [each.rule for each in check_experts(problem, [])] == ["need", "need"]


@pytest.mark.parametrize(
    ("shift", "rules"),
    [
        (planned(9, 1), []),
        (planned(9, 1, hours=9), ["shifts"]),
        (planned(10, 1), ["shifts", "need"]),
        (planned(9, 1, [1]), ["overtime"]),
    ],
)
def test_the_checker(shift, rules):
    assert [each.rule for each in check(open_for((9, 17)), [shift])] == rules


def test_there_is_a_plan_even_without_time():
    problem = needing({8: 1, 12: 4, 19: 2})
    need = list(hourly_need(problem))
    model = OverlapModel(problem, need, options(problem, need, 8, 0))
    assert check(problem, model.shifts(Outcome("timeout"))) == []


def test_a_line_that_never_closes_is_left_to_the_ring():
    assert suits_overlap(centre(workload_minutes=daily(60, 6, 24)))
    assert not suits_overlap(centre(workload_minutes=daily(60, 2, 24)))
