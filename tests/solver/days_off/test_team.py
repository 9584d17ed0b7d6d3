"""Lines for particular people: fair weekends, roles, and the weeks that they have just worked."""

import random
from itertools import product

import pytest
from pydantic import ValidationError

from solver.days_off.history import broken_after
from solver.days_off.problem import DaysOffProblem
from solver.days_off.roles import shortage
from solver.days_off.solve import solve
from tests.solver.days_off import by_hand

SIX = {
    "need": [3, 3, 3, 3, 3, 2, 3],
    "weekends_off": {"at_least": 2, "of": 5},
    "rules": {"max_days_in_a_row": 6, "max_periods_per_week": 5},
}
SIX_IN_A_ROW = {"rules": {"max_days_in_a_row": 6}}
NURSE = {"roles": ["nurse"]}


def problem(**fields):
    return DaysOffProblem(**{"need": [1] * 7, "periods_off": 2} | fields)


def test_a_spare_person_or_a_new_hire_does_not_get_every_weekend():
    assert solve(problem(**SIX, staff=6)).weekends_off_by_person == (2,) * 6
    hired = solve(problem(**SIX, staff=6, previous=solve(problem(**SIX)).rotation))
    assert (hired.weekends_off_by_person, hired.changed) == ((2,) * 6, ())


@pytest.mark.parametrize("seed", range(10))
def test_roles_are_covered_as_well_as_any_rotation_covers_them(seed):
    rng = random.Random(seed)
    nurses = [rng.choice([0, 1, 1, 2]) for _ in range(7)]
    asked = problem(
        need=[max(people, rng.randint(1, 3)) for people in nurses],
        staff=4,
        team=[{}, NURSE, {}, NURSE],
        role_need=[{"role": "nurse", "need": nurses}],
    )

    def open_need(rotation):
        there = [int(one) + int(other) for one, other in zip(*rotation[1::2], strict=True)]
        missing = sum(max(0, need - on) for need, on in zip(nurses, there, strict=True))
        return by_hand.shortage(asked, rotation), missing

    result = solve(asked)
    best = min(map(open_need, product(by_hand.lawful_lines(asked), repeat=4)))
    assert open_need(result.rotation) == best
    assert sum(sum(each.short[0]) for each in result.short_roles) == best[1]


def test_somebody_with_two_roles_fills_one_at_a_time():
    asked = problem(
        staff=2,
        team=[{"roles": ["nurse", "cook"]}, NURSE],
        role_need=[{"role": role, "need": [1] + [0] * 6} for role in ("nurse", "cook")],
    )
    assert shortage(asked, ["1111100", "1111100"]) == 0
    assert shortage(asked, ["1111100", "0011111"]) == 1


@pytest.mark.parametrize(
    ("history", "line", "fields", "broken"),
    [
        ("0011111", "1001111" "1111100", SIX_IN_A_ROW, []),
        ("0011111", "1100111" "1111100", SIX_IN_A_ROW, ["max_days_in_a_row"]),
        ("0011111", "1100111" "1111100", {"owed": 1}, ["weekends_off"]),
        ("0011111", "1100111" "1111100", {"owed": 1, "change_week": 1}, []),
        ("1111100", "1100111" "1111100", {"owed": 1}, []),
        # The lines take over on a Sunday, whose Saturday was free.
        ("0011111" "111110", "1111100" "1100111", {"owed": 1}, ["weekends_off"]),
        ("0011111" "111110", "1100111" "1111100", {"owed": 1}, []),
        ("11", "0011111" * 2, {"rules": {"max_days_per_week": 5}}, ["max_days_per_week"]),
        ("11", "1111100" * 2, {"rules": {"max_days_per_week": 5}}, []),
    ],
)  # fmt: skip
def test_the_join_with_what_was_worked(history, line, fields, broken):
    weekends = {"at_least": fields.pop("owed", 0), "of": 2}
    assert broken_after(problem(weekends_off=weekends, **fields), history, line) == broken


@pytest.mark.parametrize("weeks", [2, 3, 6])
def test_a_new_cycle_keeps_every_rule_across_the_join(weeks):
    before = solve(problem(**SIX, staff=6)).rotation
    worked = [(line * 2)[: 7 * weeks] for line in reversed(before)]
    asked = problem(**SIX, staff=6, objective="even_spare", team=[{"history": w} for w in worked])
    result = solve(asked)
    assert (result.broken_joins, result.short_total) == ((), 0)
    for record in map(str.__add__, worked, result.rotation):
        free = by_hand.weekends(asked, record)
        assert all(sum(free[first : first + 5]) >= 2 for first in range(weeks + 1))
        assert "1" * 7 not in record


@pytest.mark.parametrize(
    ("fields", "named"),
    [
        ({"team": [{}], "staff": 2}, "team lists 1"),
        ({"role_need": [{"role": "cook", "need": [1] * 7}]}, "role_need needs team"),
        ({"team": [{}], "staff": 1, "role_need": [{"role": "cook", "need": [1]}]}, "7 periods"),
        ({"team": [{"history": "1x"}], "staff": 1}, "history"),
    ],
)
def test_a_bad_team_is_refused_by_name(fields, named):
    with pytest.raises(ValidationError, match=named):
        problem(**fields)
