from solver.support.calls.problem import CallCentreProblem
from tests.solver.cases import case_fields

CASE = case_fields("call-centre")


def centre(**fields):
    return CallCentreProblem.model_validate({"wage": 10} | fields)


def week(hours):
    """Seven days from a mapping of hours of the week; the others are 0."""
    return [[hours.get(day * 24 + hour, 0) for hour in range(24)] for day in range(7)]


def daily(value, start=0, end=24):
    return [value * (start <= hour < end) for hour in range(24)]
