import pytest
from pydantic import ValidationError

from tests.solver.support.calls.centres import centre, daily

REGION = {"name": "N", "calls": daily(1)}
EXPERTS = {"expert_minutes": daily(1), "expert_salary": 1}


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"shift_hours": 5}, "shifts of 5 hours do not divide the week"),
        ({"shift_hours": 0}, "shifts of 0 hours do not divide the week"),
        ({"service_level": 90}, "90 is not a share from 0 to 1"),
        ({"target": {"share": -0.1}}, "not a share from 0 to 1"),
        ({"target": {"share": 1}}, "no team can answer every call in time"),
        ({"target": {"share": "0.99999999999999999"}}, "no team can answer every call in time"),
        ({"target": {"max_abandoned": 0}}, "no team can keep every caller"),
        ({"target": {"max_abandoned": 0.05}}, "needs patience_seconds"),
        ({"target": {}, "service_level": 0.9}, "either service_level"),
        ({"shrinkage": 1}, "nobody on the phones"),
        ({"max_occupancy": "1e-999999"}, "lets nobody take a call"),
        ({"handle_seconds": None}, "need handle_seconds"),
        ({"calls": None}, "one of workload_minutes, calls or regions"),
        ({"workload_minutes": daily(1)}, "one of workload_minutes, calls or regions"),
        ({"calls": [[1] * 23] * 7}, "a day needs 24 values"),
        ({"calls": [[1] * 24] * 6}, "at least 7"),
        ({"calls": daily(-1)}, "greater than or equal to 0"),
        ({"calls": [float("nan")] * 24}, "finite"),
        ({"calls": daily(10**9)}, "more than 50,000 people"),
        ({"calls": daily(20_000), "simulation": {}}, "a simulation takes 2,000,000"),
        ({"min_on_duty": [[1]] * 7}, "a day needs 24 values"),
        ({"max_overtime_hours": 2}, "needs an overtime_wage"),
        ({"rules": {"max_hours_per_week": 7}}, "nobody can work a shift of 8 hours"),
        ({"night": {"start_hour": 0, "end_hour": 24, "premium": 1}}, "different hours"),
        ({"expert_minutes": daily(1)}, "needs expert_salary"),
        (EXPERTS | {"shift_hours": 7}, "7 hours do not divide a day"),
        ({"regions": [REGION]}, "in each region only"),
        ({"calls": None, "regions": [REGION, REGION]}, '2 regions are named "N"'),
        ({"calls": None, "regions": [{"name": "N"}]}, 'the region "N" must give'),
        ({"sites": [{"name": "X", "timezone": "Mars"}]}, "not a time zone"),
    ],
)
def test_the_cause_is_named(fields, message):
    with pytest.raises(ValidationError, match=message):
        centre(**{"calls": daily(10), "handle_seconds": 180} | fields)
