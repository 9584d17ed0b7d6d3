"""Edge cases, bad input, proofs, the staff that there is, and changes to a running rotation."""

import random

import pytest
from pydantic import ValidationError

from solver.days_off.checker import broken_rules, check, join_faults
from solver.days_off.problem import DaysOffProblem
from solver.days_off.result import DaysOffResult, Violation
from solver.days_off.solve import solve
from tests.solver.days_off import by_hand

PAPER = {"need": [20, 21, 18, 19, 20, 8, 5], "weekends_off": {"at_least": 3, "of": 5}}
ONE_OF_TWO = {"at_least": 1, "of": 2}


def problem(**fields):
    return DaysOffProblem(**{"need": [1] * 7, "periods_off": 2} | fields)


@pytest.mark.parametrize(
    ("fields", "named"),
    [
        ({"need": []}, "need"),
        ({"need": [1, -1]}, "need.1"),
        ({"need": [True] * 7}, "need.0"),
        ({"need": [1] * 6, "weekends_off": ONE_OF_TWO}, "need must list 7 days or 14"),
        ({"need": [1] * 8, "rules": {"max_days_in_a_row": 6}}, "with max_days_in_a_row, need"),
        ({"periods_off": 8}, "periods_off is 8"),
        ({"weekends_off": {"at_least": 2, "of": 2}}, "at_least must be below of"),
        ({"weekends_off": {"at_least": 3, "of": 2}}, "at_least is more than of"),
        ({"weekends_off": {"at_least": 1, "of": 14}}, "weekends_off.of"),
        ({"need": [10_000] * 7}, "more than 10,000 people"),
        ({"previous": ["11111"]}, r"previous\[0\] must be 7"),
        ({"previous": ["11x1100"]}, r"previous\[0\]"),
        ({"previous": ["1111100"] * 2, "staff": 1}, "previous has 2 lines but staff is 1"),
        ({"change_week": 1}, "change_week"),
    ],
)
def test_bad_input_is_refused_by_name(fields, named):
    with pytest.raises(ValidationError, match=named):
        problem(**fields)


@pytest.mark.parametrize("periods_off", [0, 2, 7])
@pytest.mark.parametrize("weekends", [None, ONE_OF_TWO, {"at_least": 2, "of": 2}])
def test_no_demand_needs_nobody(periods_off, weekends):
    result = solve(problem(need=[0] * 7, periods_off=periods_off, weekends_off=weekends))
    assert (result.status, result.headcount, result.heuristic_headcount) == ("optimal", 0, 0)
    assert (result.rotation, result.longest_stretch) == ((), 0)


def test_every_weekend_off_where_the_weekend_needs_nobody():
    result = solve(problem(need=[2, 1, 2, 2, 1, 0, 0], weekends_off={"at_least": 3, "of": 3}))
    assert result.rotation == ("1111100" * 3,) * 2


@pytest.mark.parametrize(("weekends", "weeks"), [(None, 1), ({"at_least": 0, "of": 2}, 2)])
def test_without_periods_off_the_busiest_day_decides(weekends, weeks):
    result = solve(problem(need=[1, 3, 1, 1, 1, 1, 1], periods_off=0, weekends_off=weekends))
    assert (result.rotation, result.longest_stretch) == (("1" * 7 * weeks,) * 3, 7 * weeks)


@pytest.mark.parametrize(("periods", "periods_off", "people"), [(1, 0, 3), (5, 2, 5), (24, 16, 9)])
def test_a_ring_of_any_length(periods, periods_off, people):
    result = solve(problem(need=[3] * periods, periods_off=periods_off))
    assert (result.status, result.headcount) == ("optimal", people)
    assert result.longest_stretch == periods - periods_off


def test_friday_to_sunday_and_saturday_to_monday_both_give_the_weekend():
    every = {"at_least": 1, "of": 1}
    result = solve(problem(need=[1, 2, 2, 2, 1, 0, 0], periods_off=3, weekends_off=every))
    assert set(result.rotation) == {"1111000", "0111100"}


def test_a_sunday_monday_block_keeps_a_weekly_cap_when_it_is_every_week():
    asked = problem(need=[0, 1, 1, 1, 1, 1, 0], rules={"max_periods_per_week": 5})
    assert solve(asked).rotation == ("0111110",)


@pytest.mark.parametrize(
    ("fields", "rules"),
    [
        ({"periods_off": 7}, ("periods_off",)),
        ({"periods_off": 1, "weekends_off": ONE_OF_TWO}, ("weekends_off",)),
        ({"rules": {"max_days_in_a_row": 4, "max_days_per_week": 6}}, ("max_days_in_a_row",)),
        ({"need": [0] * 7, "staff": 1, "rules": {"max_days_per_week": 4}}, ("max_days_per_week",)),
        (
            # Saturday can only be worked by way of a Sunday-Monday block, or a seventh day.
            {"weekends_off": ONE_OF_TWO, "rules": {"max_days_in_a_row": 6, "max_days_per_week": 5}},
            ("weekends_off", "max_days_in_a_row", "max_days_per_week"),
        ),
    ],
)
def test_the_rules_at_fault_are_named(fields, rules):
    result = solve(problem(**fields))
    assert (result.status, result.at_fault, result.rotation) == ("infeasible", rules, ())
    assert all(rule in result.reason for rule in rules)


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"need": [1, 9, 1, 1, 1, 1, 1]}, {"kind": "busiest_period", "periods": (1,), "people": 9}),
        ({"need": [5] * 7}, {"kind": "total_need", "need": 35, "most_each": 5, "people": 7}),
        ({"need": [1] * 6 + [4], "weekends_off": ONE_OF_TWO}, {"kind": "weekends", "people": 8}),
        (
            {"need": [17, 13, 15, 19, 14, 16, 11]},
            {"kind": "periods", "periods": (0, 2, 3, 5), "need": 67, "most_each": 3, "people": 23},
        ),
        (
            PAPER | {"rules": {"max_days_in_a_row": 6}},
            {"kind": "rule", "rule": "max_days_in_a_row", "people_without": 23},
        ),
    ],
)
def test_why_fewer_cannot_work(fields, expected):
    assert solve(problem(**fields)).proof.model_dump(include=set(expected)) == expected


@pytest.mark.parametrize(
    ("line", "fields", "broken"),
    [
        ("1111100" "1111100", {}, []),
        ("1111010" "1111100", {}, ["periods_off"]),
        # Sunday-Monday, and then Monday-Tuesday.
        ("1111110" "0011111", {}, ["periods_off"]),
        ("1111110" "0111100", {"max_days_in_a_row": 6, "min_days_in_a_row": 4}, []),
        ("0111100" "1111110", {"max_days_in_a_row": 5}, ["max_days_in_a_row"]),
        ("1111100" "0011111", {"max_days_in_a_row": 9}, ["max_days_in_a_row"]),
        ("1111110" "0111100", {"min_days_in_a_row": 5}, ["min_days_in_a_row"]),
        ("1111110" "0111100", {"max_periods_per_week": 5}, ["max_periods_per_week"]),
        ("1111110" "0111100", {"max_days_per_week": 5, "week_starts_on": "thu"}, []),
    ],
)  # fmt: skip
def test_each_rule_at_its_boundary(line, fields, broken):
    asked = problem(weekends_off={"at_least": 0, "of": 2}, rules=fields)
    assert broken_rules(asked, line) == broken


def test_the_checker_names_open_need_a_bad_line_and_a_wrong_headcount():
    assert check(problem(), ["1111100"]) == [Violation(rule="need", period=at) for at in (5, 6)]
    assert check(problem(), ["11111"]) == [Violation(rule="line", person=0)]
    assert check(problem(staff=2), ["1111100"]) == [Violation(rule="staff")]


@pytest.mark.parametrize(
    ("old", "new", "rules", "broken"),
    [
        ("0011111", "1111100", {"max_days_in_a_row": 10}, []),
        ("0011111", "1111100", {"max_days_in_a_row": 9}, ["max_days_in_a_row"]),
        ("1111100", "1001111", {"min_days_in_a_row": 2}, ["min_days_in_a_row"]),
        ("0111110", "1111100", {}, ["periods_off"]),
        ("0111110", "0011111", {}, []),
        (
            "0011111",
            "1100111",
            {"max_days_per_week": 5, "week_starts_on": "wed"},
            ["max_days_per_week"],
        ),
    ],
)
def test_the_join_from_an_old_line_to_a_new_one(old, new, rules, broken):
    assert join_faults(problem(rules=rules), old, new) == broken


def test_more_staff_than_needed_are_all_used_and_evenly():
    result = solve(problem(need=[5] * 7, staff=14))
    assert (result.headcount, result.fewest_people, result.idle) == (14, 7, ((5,) * 7,))


def test_too_few_staff_keep_their_weekends_and_the_shortage_is_spread():
    result = solve(problem(**PAPER, staff=20))
    assert (result.headcount, result.fewest_people, result.short_total) == (20, 23, 5 * (111 - 100))
    assert min(result.weekends_off_by_person) >= 3
    assert max(map(max, result.short)) <= 3


def test_a_hire_changes_nobody_and_a_leaver_only_a_few():
    rules = {"max_days_in_a_row": 7}
    before = solve(problem(**PAPER, rules=rules)).rotation
    hired = solve(problem(**PAPER, rules=rules, previous=before, staff=24))
    assert (hired.rotation[:23], hired.changed, hired.headcount) == (before, (), 24)
    staying = hired.rotation[1:]
    assert by_hand.shortage(problem(**PAPER), staying) > 0
    left = solve(problem(**PAPER, rules=rules, previous=staying, change_week=2))
    assert (left.status, left.short_total, left.broken_joins) == ("optimal", 0, ())
    assert 1 <= len(left.changed) <= 4
    assert left.changed == tuple(at for at, line in enumerate(staying) if left.rotation[at] != line)


def test_a_line_that_breaks_a_rule_must_change():
    result = solve(problem(need=[0] * 7, previous=["1111100", "1101101"]))
    assert result.changed == (1,)
    assert result.rotation[1] in ("1001111", "1100111", "1111001", "1111100")


@pytest.mark.parametrize("seed", range(8))
def test_larger_rotations_keep_every_promise(seed):
    rng = random.Random(seed)
    periods, periods_off = rng.choice([(7, 2), (7, 3), (14, 3), (14, 4)])
    weeks, scale = rng.randint(2, 4), rng.choice([8, 300])
    asked = problem(
        need=[rng.randint(scale // 2, scale) for _ in range(periods)],
        periods_off=periods_off,
        weekends_off={"at_least": rng.randrange(1, weeks), "of": weeks},
        objective=rng.choice(["weekends_off", "even_spare"]),
        rules=rng.choice([{}, {"max_days_in_a_row": 8, "min_days_in_a_row": 2}]),
    )
    result = solve(asked)
    assert (result.status, check(asked, result.rotation)) == ("optimal", [])
    assert by_hand.shortage(asked, result.rotation) == 0
    assert all(by_hand.keeps_limits(asked, line) for line in set(result.rotation))
    assert result.off_each_weekend == by_hand.off_each_weekend(asked, result.rotation)
    assert result.idle_total == sum(by_hand.spare(asked, result.rotation))
    assert result.headcount >= max(bound.people for bound in result.lower_bounds)


def test_with_no_time_the_heuristic_stands_in_or_there_is_no_plan():
    hurried = solve(problem(**PAPER), time_limit=0)
    assert (hurried.status, hurried.headcount, hurried.longest_stretch) == ("feasible", 23, 9)
    ruled = solve(problem(**PAPER, rules={"max_days_in_a_row": 7}), time_limit=0)
    assert (ruled.status, ruled.rotation, ruled.bound) == ("timeout", (), 23)


def test_the_same_problem_gives_the_same_result_and_it_survives_json():
    result = solve(problem(**PAPER))
    assert DaysOffResult.model_validate_json(result.model_dump_json()) == solve(problem(**PAPER))
