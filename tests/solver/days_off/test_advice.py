"""What relaxing a rule would save, and the comparisons that Kim leaves open."""

import random
from decimal import Decimal
from itertools import combinations_with_replacement

import pytest

from solver.days_off.advice import advise, compare, weekend_choices
from solver.days_off.pricing import check_option
from solver.days_off.problem import DaysOffProblem, WeekendsOff
from solver.days_off.solve import solve
from tests.solver.days_off import by_hand

POST_OFFICE = {"need": [17, 13, 15, 19, 14, 16, 11], "periods_off": 2}
BUSY_WEEKEND = {"need": [6] * 7, "periods_off": 2, "weekends_off": {"at_least": 2, "of": 4}}


def options(**fields):
    return {option.kind: option for option in compare(DaysOffProblem(**fields))}


def test_each_relaxation_is_the_optimum_of_the_eased_problem():
    rules = {"max_days_in_a_row": 7, "max_periods_per_week": 5}
    result, found = advise(DaysOffProblem(**BUSY_WEEKEND, rules=rules, staff=10))
    eased = {
        "weekends_off": {"weekends_off": {"at_least": 1, "of": 4}},
        "max_days_in_a_row": {"rules": rules | {"max_days_in_a_row": 8}},
        "max_periods_per_week": {"rules": {"max_days_in_a_row": 7}},
        "periods_off": {"split_days_off": True},
    }
    assert {each.rule: each.fewest_people for each in found} == {
        rule: solve(DaysOffProblem(**BUSY_WEEKEND | {"rules": rules} | change)).headcount
        for rule, change in eased.items()
    }
    assert found[0].people_saved == result.fewest_people - found[0].fewest_people > 0


def test_where_there_is_no_rotation_the_relaxations_are_those_that_give_one():
    rules = {"max_days_in_a_row": 4, "max_days_per_week": 6}
    result, found = advise(DaysOffProblem(**POST_OFFICE, rules=rules))
    assert result.status == "infeasible"
    assert [(each.rule, each.max_days_in_a_row, each.people_saved) for each in found] == [
        ("periods_off", None, None),
        ("max_days_in_a_row", 5, None),
    ]


def test_the_fewest_people_for_each_weekend_rule():
    choices = [None, *(WeekendsOff(at_least=off, of=4) for off in (2, 3, 4))]
    found = weekend_choices(DaysOffProblem(**BUSY_WEEKEND), choices, time_limit=60)
    assert [each.fewest_people for each in found] == [9, 12, 24, None]
    assert [each.status for each in found] == ["optimal"] * 3 + ["infeasible"]


def test_the_post_office_priced_four_ways():
    found = options(**POST_OFFICE, pay={"wage": "12.5"})
    # A day costs 100, and the week needs 105 of them.
    assert {kind: (each.cost, each.headcount) for kind, each in found.items()} == {
        "full_time": (11500, 23),
        "split_days_off": (10500, 21),
        "part_time": (10500, 24),
        "overtime": (11000, 19),
    }
    assert all(each.status == "optimal" and each.bound == each.cost for each in found.values())
    assert sum(found["overtime"].extra[0]) == 10


def test_dear_or_scarce_part_timers_are_used_less():
    assert options(**POST_OFFICE, pay={"part_time_wage": 20})["part_time"].part_timers == ()
    scarce = options(**POST_OFFICE, pay={"part_time_wage": "0.5", "max_part_timers": 2})
    assert len(scarce["part_time"].part_timers) == 2


@pytest.mark.parametrize(("periods", "periods_off"), [(7, 2), (14, 3)])
def test_every_option_keeps_the_weekend_rule(periods, periods_off):
    problem = DaysOffProblem(**BUSY_WEEKEND | {"need": [6] * periods, "periods_off": periods_off})
    for option in compare(problem):
        overtime = option.overtime or option.rotation
        worked = ["".join(map(max, *pair)) for pair in zip(option.rotation, overtime, strict=True)]
        everybody = [*worked, *option.part_timers]
        assert (option.status, by_hand.shortage(problem, everybody)) == ("optimal", 0)
        assert min(sum(by_hand.weekends(problem, line)) for line in everybody) >= 2


@pytest.mark.parametrize("seed", range(6))
def test_costs_against_brute_force(seed):
    rng = random.Random(seed)
    need = [rng.randint(0, 3) for _ in range(7)]
    pay = {"hours_per_period": 1, "part_time_wage": "1.25", "overtime_periods": 2}
    problem = DaysOffProblem(need=need, periods_off=2, pay=pay)
    lines = by_hand.lawful_lines(problem)
    teams = [team for size in range(6) for team in combinations_with_replacement(lines, size)]

    def cheapest(rate, fewest):
        costs = (
            5 * len(t) + rate * by_hand.shortage(problem, t) for t in teams if len(t) >= fewest
        )
        return min(costs)

    found = {option.kind: option.cost for option in compare(problem)}
    assert found["part_time"] == cheapest(Decimal("1.25"), 0)
    assert found["overtime"] == cheapest(Decimal("1.5"), max(need))
    assert found["split_days_off"] == 5 * max(*need, -(-sum(need) // 5))


def test_the_checker_refuses_an_option_that_cheats():
    problem, found = DaysOffProblem(**POST_OFFICE), options(**POST_OFFICE)

    def faults(kind, /, **change):
        return {each.rule for each in check_option(problem, found[kind].model_copy(update=change))}

    assert faults("overtime") == faults("part_time") == faults("split_days_off") == set()
    assert faults("overtime", overtime=()) == {"need", "cost"}
    assert faults("overtime", kind="full_time") == {"overtime"}
    assert faults("split_days_off", kind="full_time") == {"periods_off"}
    assert "part_time" in faults("part_time", part_timers=("1110000",))
