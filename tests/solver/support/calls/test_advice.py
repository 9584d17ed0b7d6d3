from decimal import Decimal

import pytest

from solver.support.calls.advice import best_within_budget, cost_by_service_level, cost_of_target
from solver.support.calls.solve import solve
from solver.support.queues.problem import Target
from tests.solver.support.calls.centres import centre, daily

OFFICE = {"calls": daily(200, 8, 16), "handle_seconds": 180, "shift_hours": 4}
ONE_AGENT = 8 * 7 * 10


@pytest.mark.parametrize("service", [{"service_level": 0.83}, {"target": {"share": 0.83}}])
def test_cost_rises_with_service_and_passes_through_the_plan(service):
    problem = centre(**OFFICE, **service)
    costs = {point.level: point.cost for point in cost_by_service_level(problem)}
    assert list(costs.values()) == sorted(costs.values())
    assert min(costs.values()) < costs[Decimal("0.83")] == solve(problem).cost < max(costs.values())


@pytest.mark.parametrize(
    ("service", "agents", "level"),
    [({}, 7, "0.7"), ({}, 99, "1"), ({"target": {}}, 14, "0.888"), ({"target": {}}, 99, "0.999")],
)
def test_what_a_budget_buys(service, agents, level):
    best = best_within_budget(centre(**OFFICE, **service), Decimal(agents * ONE_AGENT))
    assert best.level == Decimal(level)


def test_a_budget_that_leaves_the_queue_overloaded_buys_nothing():
    assert best_within_budget(centre(**OFFICE, target={}), Decimal(10 * ONE_AGENT)) is None


def test_the_yearly_cost_of_a_target():
    priced = cost_of_target(centre(**OFFICE, service_level=0.9), Target())
    assert priced.yearly_cost == 52 * 14 * ONE_AGENT


def test_no_time_is_an_error_and_not_a_guess():
    with pytest.raises(TimeoutError):
        cost_by_service_level(centre(**OFFICE), time_limit=0)
