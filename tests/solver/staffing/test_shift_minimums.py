from solver.staffing.checker import check
from solver.staffing.problem import StaffingProblem
from solver.staffing.solve import solve

MONDAY = [1, 0, 0, 0, 0, 0, 0]


def problem(**changes):
    return StaffingProblem.model_validate(
        {
            "shifts": [
                {"name": "long", "start": "09:00", "end": "21:00"},
                {"name": "early", "start": "09:00", "end": "15:00"},
                {"name": "late", "start": "15:00", "end": "21:00"},
            ],
            "contracts": [{"name": "staff", "wage": 10}],
            "demand": [{"start": "09:00", "end": "21:00", "need": MONDAY}],
        }
        | changes
    )


def test_a_minimum_on_a_shift_rules_out_covering_its_hours_another_way():
    free = solve(problem())
    tied = problem(shift_minimums=[{"shift": "early", "need": MONDAY}])

    assert [crew.shift for crew in free.crews] == ["long"]
    assert {crew.shift for crew in solve(tied).crews} == {"early", "late"}
    assert [violation.rule for violation in check(tied, free.crews)] == ["shift_minimums"]


def test_optional_days_are_worked_only_where_needed():
    def cost(**terms):
        contract = {"name": "staff", "wage": 10, "days": ["mon", "tue"]} | terms
        return solve(problem(contracts=[contract])).cost

    assert (cost(), cost(days_optional=True)) == (240, 120)
