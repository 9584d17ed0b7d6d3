import pytest
from pydantic import ValidationError

from solver.roster.checker import check
from solver.roster.solve import solve
from tests.solver.roster.builders import (
    assigned,
    at,
    date,
    leave,
    line,
    person,
    problem,
    stage,
    wanted,
    worked,
)


def turn(*lines):
    usual, *others = (
        {"days": {date(day): ["early"] * (mark == "E") for day, mark in enumerate(each)}}
        for each in lines
    )
    return [{"usual": usual, "others": others}]


def test_the_rotations_days_are_worked_even_where_nobody_is_needed():
    week = problem(staff=[person(rotation=turn("EE..EEE"))], demand=wanted("..E"))

    result = solve(week)

    assert (line(result), result.shortfall_hours) == ("EE..EEE", 8)
    assert result.gaps[0].blockers[0].rule == "rotation"


@pytest.mark.parametrize(
    ("days", "is_lawful"), [("EE..EEE", True), ("EEE..EE", True), ("EEE.EEE", False)]
)
def test_work_must_lie_within_one_tour(days, is_lawful):
    week = problem(staff=[person(rotation=turn("EE..EEE", "EEE..EE"))])

    assert (check(week, assigned(days)) == []) == is_lawful


def test_leave_moves_the_days_off_of_one_person_where_one_will_do():
    tours = ("EE..EEE", "..EEEEE", "E..EEEE", "EEE..EE")
    staff = [person(name, rotation=turn(*tours)) for name in ("Ben", "Cho")]
    staff.append(person(rotation=turn("EEEEE.."), away=leave(2, 3)))

    result = solve(problem(staff=staff, demand=wanted("EEEEEEE"), priority="balanced"))

    assert (result.shortfall_hours, result.unmet_minimums) == (0, ())
    assert line(result) == "EE..E.."
    assert {line(result, "Ben"), line(result, "Cho")} == {"EE..EEE", "..EEEEE"}
    assert stage(result, "days_off_moved").value == 1


def test_days_off_that_were_moved_are_still_owed_later_in_the_week():
    ana = person(rotation=turn("..EEEEE", "EEEE..E"), history=worked("EE"), since=date(0))

    result = solve(problem(staff=[ana], demand=wanted("EEEEEEE"), plan_from=at(2)))

    assert line(result) == "..EE..E"


def test_a_day_that_a_rule_forbids_is_reported():
    ana = person(rotation=turn("EEEEE.."), rules={"max_days_per_week": 4})

    assert [unmet.rule for unmet in solve(problem(staff=[ana])).unmet_minimums] == ["rotation"]


def test_a_date_in_two_turns_is_refused():
    with pytest.raises(ValidationError, match="Ana's rotation gives 2027-01-04 twice"):
        problem(staff=[person(rotation=turn("E") + turn("E"))])
