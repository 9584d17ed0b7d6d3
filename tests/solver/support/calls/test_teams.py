from solver.support.calls.problem import CallCentreProblem
from solver.support.calls.solve import solve
from tests.solver.support.calls.centres import CASE, centre, daily, week


def test_queues_gain_from_pooling_where_the_ratio_sees_nothing():
    regions = [{"name": name, "calls": daily(200, 8, 16)} for name in "NSEW"]
    assert solve(centre(regions=regions, handle_seconds=180)).pooling.saving == 0
    result = solve(centre(regions=regions, handle_seconds=180, target={}))
    pooling = result.pooling
    assert [team.agents for team in pooling.regional] == [14] * 4
    assert (pooling.central.agents, pooling.central.cost) == (45, result.cost)
    assert pooling.saving == (56 - 45) * 8 * 7 * 10


def test_experts_are_pooled_too():
    work = {"workload_minutes": daily(0), "expert_minutes": daily(20, 8, 16)}
    regions = [{"name": "N", **work}, {"name": "S", "expert_salary": 104, **work}]
    pooling = solve(centre(regions=regions, expert_salary=52)).pooling
    assert (pooling.central.experts, pooling.central.cost, pooling.regional_cost) == (1, 12, 36)


def test_regions_calls_move_to_the_centres_clock():
    regions = [
        {"name": "Seoul", "timezone": "Asia/Seoul", "workload_minutes": week({2: 60})},
        {"name": "Pune", "timezone": "Asia/Kolkata", "workload_minutes": week({9: 240})},
        {"name": "Sydney", "timezone": "Australia/Sydney", "workload_minutes": week({20: 180})},
    ]
    result = solve(centre(regions=regions, timezone="Europe/London"))
    assert [list(day) for day in result.need] == week({161: 1, 3: 2, 4: 2, 10: 3})


def test_sites_are_ranked_by_wages_and_by_their_nights():
    sites = [
        {"name": "Manila", "timezone": "Asia/Manila", "wage": 8},
        {"name": "Home"},
        {"name": "Leeds", "wage": 9},
    ]
    problem = centre(workload_minutes=daily(60, 14, 22), night={"premium": 0.5}, sites=sites)
    ranked = [(site.name, site.cost / 56, site.first_shift) for site in solve(problem).sites]
    # The calls reach Manila from 22:00 to 06:00.
    assert ranked == [("Leeds", 9, 6), ("Home", 10, 6), ("Manila", 12, 6)]


def test_a_sites_overtime_wage_follows_its_wage():
    (site,) = solve(centre(**CASE, sites=[{"name": "Half", "wage": 5}])).sites
    assert site.cost == 10860 / 2


def test_a_minimum_does_not_tilt_the_comparison():
    regions = [{"name": "N", "workload_minutes": daily(60, 8, 16)}]
    problem = centre(regions=regions, min_on_duty=[daily(3)] * 7)
    assert solve(problem).pooling.saving == 0
    assert CallCentreProblem.model_validate_json(problem.model_dump_json()) == problem
