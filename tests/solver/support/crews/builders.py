"""Small problems. A person gives 160 hours a month, for 1,000."""

from solver.support.crews.problem import FieldCrewsProblem


def region(name="east", **equipment):
    return {"name": name, "equipment": [equipment]}


def repairs(name, *hours):
    """A region whose only work is these hours in the first months."""
    return region(name, repair_hours=1, failures_per_month=months(*hours))


def months(*first, rest=0):
    return [*first, *[rest] * (12 - len(first))]


def problem(*regions, **fields):
    usual = {
        "job": "maintenance",
        "working_days": [20] * 12,
        "contracts": [{"name": "8h", "monthly_pay": 1000}],
    }
    return FieldCrewsProblem.model_validate(usual | {"regions": regions} | fields)
