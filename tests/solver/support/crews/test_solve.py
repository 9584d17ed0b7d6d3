from decimal import Decimal

import pytest

from solver.support.crews.checker import check
from solver.support.crews.problem import FieldCrewsProblem
from solver.support.crews.result import FieldCrewsResult
from solver.support.crews.solve import solve
from solver.support.crews.variants import linked_groups
from tests.solver.cases import case
from tests.solver.support.crews.builders import months, problem, region, repairs
from tests.solver.support.crews.companies import chain, company


@pytest.mark.parametrize(("name", "cost"), [("maintenance", 991_200), ("installation", 468_000)])
def test_the_cases(name, cost):
    result = solve(case(name))
    assert (result.status, result.cost, result.bound) == ("optimal", cost, cost)
    assert sum(crew.cost for month in result.plan for crew in month.crews) == cost
    assert FieldCrewsResult.model_validate_json(result.model_dump_json()) == result


def test_never_shrink_is_priced_beside_the_free_optimum():
    result = solve(case("maintenance-never-shrink"))
    assert (result.status, result.cost) == ("optimal", 995_200)
    assert dict(result.never_shrink) == {"cost_without": 991_200, "price": 4000, "proved": True}


def test_a_region_some_units_and_a_service_time_are_enough():
    fields = {"regions": [region(installed=200, service_hours={"monthly": 1, "yearly": 8})]}
    result = solve(FieldCrewsProblem.model_validate(fields))
    maintenance, installation = result.totals
    # With no pay given, hours are minimised: 4,000 of work take 24 months of 168, and the
    # 136 spare in a month of two people hold 17 yearly services.
    assert (result.status, result.cost, sum(maintenance.people)) == ("optimal", 0, 24)
    assert (maintenance.work_hours, installation.peak_people) == (4000, 0)


def test_unpaid_people_beside_paid_ones_are_kept_few():
    contracts = [
        {"name": "paid", "monthly_pay": 1000, "job": "maintenance"},
        {"name": "unpaid", "job": "installation"},
    ]
    work = region(installs_per_quarter=[2, 0, 0, 0], install_hours=80)
    result = solve(
        problem(work, job="both", contracts=contracts, max_monthly_share={"installs": 1})
    )
    assert sum(result.totals[1].people) == 1


def test_a_unit_is_serviced_and_fails_from_the_month_after_it_is_installed():
    kind = {"installed": 10, "installs_per_quarter": [2, 0, 0, 0], "repair_hours": 4}
    kind |= {"service_hours": {"monthly": 1}, "failures_per_unit_year": 6}
    result = solve(problem(region(**kind, fixed={"installs": months(1, 0, 1)})))
    assert [month.visits[0].units for month in result.plan[:4]] == [10, 11, 11, 12]
    assert [month.crews[0].work_hours for month in result.plan[:4]] == [30, 33, 33, 36]


def test_fixed_months_are_kept_and_the_free_ones_take_the_rest():
    kind = {"installed": 10, "service_hours": {"yearly": 32}}
    shares = {"yearly": "0.5"}
    assert solve(problem(region(**kind), max_monthly_share=shares)).cost == 2000
    fixed = {"yearly": months(1, rest=None)}
    result = solve(problem(region(**kind, fixed=fixed), max_monthly_share=shares))
    assert (result.cost, result.plan[0].visits[0].yearly) == (3000, 1)


def test_crews_planned_apart_promise_a_cost_that_no_calendar_gives():
    # Installers are cheapest in January, the one long month; but a unit then needs service sooner.
    kind = {"installs_per_quarter": [1, 0, 0, 0], "install_hours": 170}
    work = region(**kind, service_hours={"monthly": 1})
    result = solve(problem(work, job="both", working_days=months(22, rest=20)))
    assert result.cost == sum(totals.cost for totals in result.totals) == 11_000
    assert dict(result.apart) == {
        "maintenance_cost": 9000,
        "installation_cost": 1000,
        "understated_by": 1000,
        "proved": True,
    }


@pytest.mark.parametrize(("travel", "saving"), [("0.5", 1000), ("0.51", 0)])
def test_help_is_worth_it_while_the_travel_fits(travel, saving):
    pair = {"regions": ["east", "west"], "travel_per_hour": travel}
    result = solve(problem(repairs("east", 200, 50), repairs("west", 100, 150), neighbours=[pair]))
    assert dict(result.neighbours) == {"cost_without": 5000, "saving": saving, "proved": True}
    east, west = result.plan[0].crews[0], result.plan[12].crews[0]
    lent = 40 if saving else 0
    assert (west.lent_hours, west.travel_hours, east.borrowed_hours) == (lent, lent / 2, lent)
    assert result.totals[0].lent_hours == lent


def test_help_is_not_passed_on_through_a_region_without_work():
    regions = [repairs("a", 10), repairs("b", 0), repairs("c", 170)]
    pairs = [{"regions": pair, "travel_per_hour": 0} for pair in (("a", "b"), ("b", "c"))]
    result = solve(problem(*regions, neighbours=pairs))
    # Two people are enough only if one is based between the others.
    assert result.cost == 2000
    assert result.plan[12].crews[0].headcount >= 1


def test_only_linked_regions_are_solved_together():
    pairs = [{"regions": pair} for pair in (("a", "c"), ("e", "d"), ("d", "c"))]
    groups = linked_groups(problem(*(repairs(name) for name in "abcde"), neighbours=pairs))
    names = [("".join(r.name for r in each.regions), len(each.neighbours)) for each in groups]
    assert names == [("acde", 3), ("b", 0)]


def test_without_time_there_is_a_lawful_plan_an_honest_bound_and_no_comparison():
    document = case("maintenance-never-shrink")
    result = solve(document, time_limit=0)
    assert (result.status, result.never_shrink, check(document, result.plan)) == (
        "feasible",
        None,
        [],
    )
    assert 0 < result.bound <= 995_200 < result.cost


def test_an_accepted_gap_is_met_with_the_same_plan_every_time():
    document = case(
        "maintenance", job="both", accept_gap="0.03", **chain(company(2, kinds=1, scale=3))
    )
    result = solve(document)
    assert result.bound <= result.cost <= result.bound * Decimal("1.03")
    assert solve(document) == result
