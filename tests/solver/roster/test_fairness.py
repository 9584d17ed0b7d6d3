from collections import Counter

import pytest

from solver.roster.checker import check
from solver.roster.solve import solve
from tests.solver.roster.builders import (
    SHIFTS,
    before,
    date,
    line,
    people,
    person,
    problem,
    stage,
    wanted,
)


def balanced(**fields):
    return solve(problem(**{"priority": "balanced"} | fields))


def shifts_each(result):
    return Counter(assignment.employee for assignment in result.assignments)


def test_twelve_shifts_among_seven_equals_are_one_or_two_each():
    result = balanced(staff=people(7), demand=wanted("EEEEEE") + wanted("LLLLLL"))
    assert sorted(shifts_each(result).values()) == [1, 1, 2, 2, 2, 2, 2]


@pytest.mark.parametrize("slot", [".....E", "N"], ids=["weekends", "nights"])
def test_one_slot_planned_a_week_at_a_time_comes_round_evenly(slot):
    history = {one["name"]: [] for one in people(4)}
    shift = wanted(slot)[0]["shift"]
    for week in range(8):
        staff = [person(name, history=worked) for name, worked in history.items()]
        day = date(7 * week + len(slot) - 1)
        demand = [{"shift": shift, "date": day, "need": 1}]
        [given] = balanced(start=date(7 * week), staff=staff, demand=demand).assignments
        history[given.employee].append({"date": day, "shift": shift})
    assert [len(worked) for worked in history.values()] == [2, 2, 2, 2]


@pytest.mark.parametrize(("past", "slot"), [(".....E.", ".....E"), ("N......", "..N")])
def test_of_two_with_equal_hours_whoever_had_the_last_weekend_or_night_is_spared(past, slot):
    for names in (["Ana", "Ben"], ["Ben", "Ana"]):
        staff = [
            person(names[0], history=before(past)),
            person(names[1], history=before("E......")),
        ]
        assert shifts_each(balanced(staff=staff, demand=wanted(slot))) == {names[1]: 1}


def test_a_newcomer_owes_nothing():
    staff = [person(history=before("EEEEE.." * 8)), person("Ben", since=date(0))]
    assert shifts_each(balanced(staff=staff, demand=wanted("EEEE"))) == {"Ana": 2, "Ben": 2}


def test_hours_are_shared_by_contract():
    staff = [
        person(rules={"max_hours_per_week": 48}),
        person("Ben", rules={"max_hours_per_week": 32}),
    ]
    assert shifts_each(balanced(staff=staff, demand=wanted("EEEEE"))) == {"Ana": 3, "Ben": 2}


def test_slack_goes_to_days_off_together_and_steady_hours():
    demand = wanted("EEEEEEE") + wanted("LLLLLLL")
    result = balanced(
        staff=people(3), demand=demand, shifts=SHIFTS[:2], rules={"max_days_per_week": 5}
    )
    assert result.shortfall_hours == 0
    for name in shifts_each(result):
        week = line(result, name)
        assert "EL" not in week
        assert "LE" not in week
        assert "W.W" not in week.replace("E", "W").replace("L", "W")


@pytest.mark.parametrize(
    ("priority", "wage", "granted"),
    [
        ("cost", "10.01", 0),
        ("balanced", "10.20", 1),
        ("balanced", "10.21", 0),
        ("fair", 11, 1),
        ("fair", "11.01", 0),
    ],
)
def test_a_wish_is_granted_up_to_exactly_the_allowance(priority, wage, granted):
    staff = [person(wishes=[{"date": date(0), "work": False}]), person("Ben", wage=wage)]
    result = balanced(priority=priority, staff=staff, demand=wanted("E"))
    assert (result.status, result.wishes_met, stage(result, "cost").bound) == (
        "optimal",
        granted,
        80,
    )


def test_no_shift_is_added_to_be_fair_even_when_the_allowance_would_pay_for_it():
    eager = person(wishes=[{"date": date(6), "work": True, "weight": 50}])
    result = balanced(priority="fair", staff=[eager, *people(2)], demand=wanted("EEEEEE", 2))
    assert (len(result.assignments), result.wishes_met) == (12, 0)


@pytest.mark.parametrize("wage", [None, 0])
def test_without_wages_hours_are_still_kept_down(wage):
    shifts = [SHIFTS[0], {"name": "short", "start": "09:00", "end": "12:00"}]
    demand = [{"start": "09:00", "end": "12:00", "need": 1}]
    result = balanced(staff=people(3, wage=wage), shifts=shifts, demand=demand)
    assert [assignment.shift for assignment in result.assignments] == ["short"] * 7
    assert result.wage_cost == 0


def test_a_team_too_large_for_a_proof_gets_the_same_even_roster_every_time():
    demand = [{"shift": shift["name"], "need": 2} for shift in SHIFTS]
    given = problem(
        priority="balanced", staff=people(12), demand=demand, rules={"min_rest_hours": 11}
    )
    result = solve(given)
    assert solve(given) == result
    assert check(given, result.assignments) == []
    assert set(shifts_each(result).values()) == {3, 4}
    unfairness = stage(result, "unfairness")
    assert (result.status == "optimal") == (unfairness.bound == unfairness.value)
