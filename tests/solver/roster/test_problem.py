import pytest
from pydantic import ValidationError

from tests.solver.roster.builders import SHIFTS, at, date, people, person, problem, worked

HOURS = {"start": "09:00", "end": "17:00"}
NOON = {"date": date(0), "shift": "noon"}
MANY_SHIFTS = [HOURS | {"name": f"S{number}"} for number in range(100)]


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"timezone": "Mars/Olympus"}, "'Mars/Olympus' is not a time zone"),
        ({"timezone": "Europe"}, "'Europe' is not a time zone"),
        ({"timezone": ""}, "'' is not a time zone"),
        ({"start": "9999-12-31"}, "2999"),
        ({"staff": [person(), person()]}, "two people are called 'Ana'"),
        ({"shifts": SHIFTS * 2}, "two shifts are called 'early'"),
        ({"demand": [NOON | {"need": 1}]}, "demand names the shift 'noon'"),
        ({"demand": [HOURS | {"shift": "early", "need": 1}]}, "both the shift 'early' and times"),
        ({"demand": [{"start": "09:00", "need": 1}]}, "either a shift, or both a start and an end"),
        ({"demand": [HOURS | {"need": [1, 2]}]}, "or seven of them"),
        ({"demand": [HOURS | {"need": -1}]}, "whole number from 0"),
        ({"demand": [HOURS | {"need": [1] * 7, "date": date(0)}]}, "2027-01-04 needs one number"),
        ({"rules": {"min_share": {"core": 0.5}}}, "contract 'core', which nobody has"),
        ({"rules": {"min_share": {"a": 0.6, "b": 0.6}}}, "add up to more than 1"),
        ({"rules": {"max_shifts": {"noon": 1}}}, "max_shifts names the shift 'noon'"),
        ({"rules": {"forbidden_successions": [["late", "noon"]]}}, "names the shift 'noon'"),
        ({"rules": {"weekends_off": {"off": 3, "of": 2}}}, "3 of 2 weekends"),
        ({"rules": {"max_hours": float("inf")}}, "finite number"),
        ({"staff": [person(wage=float("nan"))]}, "finite number"),
        ({"staff": [person(wage=-1)]}, "greater than or equal to 0"),
        ({"staff": [person(away=[{"from": at(2), "to": at(1)}])]}, "must end after it starts"),
        ({"staff": [person(wishes=[NOON | {"work": True}])]}, "Ana's wish names the shift 'noon'"),
        ({"staff": [person(history=[NOON])]}, "Ana's history names the shift 'noon'"),
        ({"staff": [person(history=worked("E"))]}, "2027-01-04 is not before the plan"),
        ({"staff": [person(later=worked("E", 6))]}, "2027-01-10 is not after the plan"),
        ({"pins": [{"employee": "Zed", "date": date(0)}]}, "'Zed', who is not on the staff"),
        ({"pins": [{"employee": "Ana", "date": date(7)}]}, "pin on 2027-01-11 is outside"),
        ({"pins": [{"employee": "Ana", "date": date(0), "role": "cook"}]}, "a role but no shift"),
        ({"waivers": [{"employee": "Ana", "rule": "nap", "dates": []}]}, "no rule called 'nap'"),
        ({"staff": people(1001)}, "at most 1000"),
        ({"staff": people(100), "shifts": MANY_SHIFTS, "days": 201}, "the most is 2,000,000"),
    ],
)
def test_a_mistake_gets_one_error_that_names_it(fields, message):
    with pytest.raises(ValidationError) as caught:
        problem(**fields)
    [error] = caught.value.errors()
    assert message in error["msg"]
