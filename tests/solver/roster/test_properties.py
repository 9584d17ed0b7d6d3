import math
import random
from fractions import Fraction
from itertools import combinations, product

import pytest

from solver.roster.aims import COST_ALLOWANCE, Cost, PaidTime, aims_in_order
from solver.roster.checker import check, violations
from solver.roster.demand import Post, Segment
from solver.roster.model import RosterModel
from solver.roster.person import Schedule
from solver.roster.solve import solve
from solver.roster.team import Team
from tests.solver.roster.random_problems import random_problem

PRIORITIES = ["cost", "balanced", "fair", "penalty"]


def lawful_schedules(team, person):
    """From every duty in every role, so that it also tests which options the model offers."""
    roles = ["cook", "bar"] if person.waives("role", team.horizon.days) else person.employee.roles
    choose_none = not person.employee.roles or team.problem.priority == "penalty"
    days = []
    for day in team.horizon.days:
        duties = [
            duty._replace(role=role)
            for duty in team.cover.duties
            for role in [*roles, *[None] * choose_none]
            if duty.day == day
        ]
        doubles = combinations(duties, 2) if person.waives("one_shift_a_day", [day]) else ()
        days.append([(), *((duty,) for duty in duties), *doubles])
    schedules = (Schedule(person, sum(choice, ())) for choice in product(*days))
    return [schedule for schedule in schedules if team.rules[person].allows(schedule)]


def tiny_problem(seed):
    """The first one for this seed that has few enough rosters to try them all."""
    draw = random.Random(seed)
    while True:
        people, days = draw.choice([(1, 4), (2, 2), (2, 3), (3, 2)])
        team = Team(random_problem(draw, people=people, days=days, priority=PRIORITIES[seed % 4]))
        each = [lawful_schedules(team, person) for person in team.people]
        if math.prod(map(len, each)) <= 400:
            rosters = (dict(zip(team.people, choice, strict=True)) for choice in product(*each))
            return team, [roster for roster in rosters if not violations(team, roster)]


@pytest.mark.parametrize("seed", range(100))
def test_every_stage_agrees_with_brute_force(seed):
    team, rosters = tiny_problem(seed)
    result = solve(team.problem)
    if not rosters:
        assert result.status == "infeasible"
        assert result.conflicts
        return
    assert check(team.problem, result.assignments) == []
    chosen, allowance = team.roster(result.assignments), COST_ALLOWANCE.get(team.problem.priority)
    for aim, stage in zip(aims_in_order(team), result.stages, strict=True):
        values = [aim.value(roster) for roster in rosters]
        limit = best = min(values)
        assert float(stage.bound) == pytest.approx(aim.shown(best), abs=0.006)
        if isinstance(aim, Cost) and allowance:
            limit *= 1 + allowance
        rosters = [roster for roster, value in zip(rosters, values, strict=True) if value <= limit]
        if isinstance(aim, Cost) and allowance:
            cheapest = solve(team.problem.model_copy(update={"priority": "cost"}))
            most = PaidTime(team).value(team.roster(cheapest.assignments))
            rosters = [roster for roster in rosters if PaidTime(team).value(roster) <= most]
        assert aim.value(chosen) <= limit
    assert result.status == "optimal"
    gap_hours = sum(
        g.missing * (team.horizon.moment(g.end) - team.horizon.moment(g.start)) / 60
        for g in result.gaps
    )
    assert gap_hours == result.shortfall_hours


@pytest.mark.parametrize("seed", range(60))
def test_the_model_accepts_and_prices_rosters_as_the_checker_does(seed):
    """A random walk among lawful rosters, which keeps stepping over the edge."""
    draw = random.Random(seed)
    days, priority = draw.choice([5, 7, 10, 15]), draw.choice(["balanced"] * 3 + ["penalty"])
    team = Team(random_problem(draw, people=2, days=days, priority=priority))
    built = RosterModel(team, 1, math.inf)
    terms = {aim: aim.term(built) for aim in aims_in_order(team)}
    takes = [variable for plan in built.plans.values() for variable in plan.takes.values()]
    wish = built.model.total(draw.randint(-3, 1) * variable for variable in takes)
    start = built.model.minimise(wish, deadline=math.inf)
    roster = built.roster(start) if start.found else team.roster([])
    assert start.found == (not violations(team, roster))
    for _ in range(25):
        person = draw.choice(team.people)
        flipped = draw.sample(
            team.options(person), min(draw.randint(1, 2), len(team.options(person)))
        )
        tried = roster | {person: Schedule(person, set(roster[person].planned) ^ set(flipped))}
        aim = draw.choice(list(terms))
        outcome = built.model.minimise(terms[aim], deadline=math.inf, fixed=built.setting(tried))
        assert outcome.found == (not violations(team, tried))
        if outcome.found:
            assert outcome.objective == pytest.approx(aim.value(tried), abs=1e-4)
            roster = tried


@pytest.mark.parametrize("seed", range(40))
def test_shortfall_is_the_fewest_people_who_could_fill_it(seed):
    draw = random.Random(seed)
    posts = [Post(s, r) for s in (None, (0, "a"), (0, "b")) for r in (None, "cook", "bar")]
    needs = {post: draw.randint(1, 2) for post in draw.sample(posts, draw.randint(1, 6))}
    hires = [post for post in posts if post.shift and post.role]

    def fills(counts):
        return all(
            sum(
                n
                for hire, n in zip(hires, counts, strict=True)
                if post.shift in (None, hire.shift) and post.role in (None, hire.role)
            )
            >= need
            for post, need in needs.items()
        )

    fewest = min(sum(counts) for counts in product(range(3), repeat=4) if fills(counts))
    assert Fraction(sum(Segment(0, 60, 0, needs).missing({}).values())) == fewest
