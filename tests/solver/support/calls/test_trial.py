from decimal import Decimal

import pytest

from solver.support.calls import trial
from solver.support.calls.solve import solve
from tests.solver.support.calls.centres import centre, daily, week

THIN = {
    "calls": week({8: 60, 9: 200, 10: 200, 11: 100, 12: 20}),
    "handle_seconds": 180,
    "service_level": 0.9,
    "shift_hours": 1,
    "simulation": {"replications": 20},
}
RAISED = THIN | {"simulation": {"replications": 20, "staff_up": True}}


def test_staffing_up_passes_and_can_be_stored():
    before, after = solve(centre(**THIN)), solve(centre(**RAISED))
    raised = after.staff_up
    assert raised.hours_missed_before == len(before.simulation.missed) == 5
    assert (raised.passed, after.simulation.missed, after.overloads) == (True, (), ())
    assert raised.extra_cost == after.cost - before.cost > 0
    stored = solve(centre(**THIN, min_on_duty=raised.min_on_duty))
    assert stored == after.model_copy(update={"staff_up": None})


def test_staffing_up_goes_past_the_formula_where_it_is_wrong():
    # The formula does not know that those still waiting at closing time are lost.
    fields = {"calls": week({9: 60}), "handle_seconds": 900, "patience_seconds": 80_000}
    asked = {"staff_up": True, "target": {"share": 0.01, "max_abandoned": 0.005}}
    result = solve(centre(**fields, shift_hours=1, simulation=asked))
    assert result.staff_up.passed
    assert result.staff_up.rounds > 1
    assert result.simulation.overall.abandoned.mean <= 0.005


def test_giving_up_is_said(monkeypatch):
    monkeypatch.setattr(trial, "MAX_ROUNDS", 0)
    result = solve(centre(**RAISED))
    assert (result.staff_up.passed, result.staff_up.extra_cost) == (False, 0)


def test_a_plan_that_passes_is_left_alone():
    raised = solve(centre(**RAISED, min_on_duty=[daily(20)] * 7)).staff_up
    assert (raised.rounds, raised.extra_cost, raised.min_on_duty[0]) == (0, 0, (20,) * 24)


def test_shrinkage_takes_people_off_the_phones():
    def simulated(**fields):
        return solve(centre(**THIN | {"service_level": None, "target": {}} | fields))

    whole, halved = simulated(), simulated(shrinkage=Decimal("0.5"))
    assert (halved.cost, halved.simulation) == (2 * whole.cost, whole.simulation)


def test_a_simulation_needs_the_length_of_a_call():
    with pytest.raises(ValueError, match="handle_seconds"):
        trial.simulate(centre(workload_minutes=daily(60)), [])
