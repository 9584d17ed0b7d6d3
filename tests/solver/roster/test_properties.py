import math
import random
from fractions import Fraction
from itertools import combinations, product

import pytest

from solver.roster.aims import COST_ALLOWANCE, Cost, PaidTime, aims_in_order
from solver.roster.checker import check, violations
from solver.roster.cover import candidates, new_violations, trades, waivers_for
from solver.roster.demand import Post, Segment
from solver.roster.model import RosterModel
from solver.roster.person import Schedule
from solver.roster.solve import solve
from solver.roster.team import Team
from tests.solver.roster.random_problems import crowded_days, random_problem

PRIORITIES = ["cost", "balanced", "fair", "penalty"]


def lawful_schedules(team, person):
    """From every duty in every role, so that it also tests which options the model offers."""
    roles = ["cook", "bar"] if person.waives("role", team.horizon.days) else person.employee.roles
    choose_none = not person.employee.roles or team.problem.priority == "penalty"
    entries = (*team.problem.pins, *(team.problem.previous or ()))
    own = (team.horizon.still_to_plan(e) for e in entries if e.times and e.employee == person.name)
    every, days = [*team.cover.duties, *dict.fromkeys(filter(None, own))], []
    for day in team.horizon.days:
        duties = [
            duty._replace(role=role)
            for duty in every
            for role in [*roles, *[None] * choose_none]
            if duty.day == day
        ]
        sizes = (2, 3) if person.waives("one_shift_a_day", [day]) else ()
        doubles = (some for size in sizes for some in combinations(duties, size))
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
        aim = draw.choice([*terms, *(aim for aim in terms if isinstance(aim, Cost))])
        outcome = built.model.minimise(terms[aim], deadline=math.inf, fixed=built.setting(tried))
        assert outcome.found == (not violations(team, tried))
        if outcome.found:
            assert outcome.objective == pytest.approx(aim.value(tried), abs=1e-4)
            roster = tried


@pytest.mark.parametrize("seed", range(20))
def test_double_shifts_and_eased_rules_are_judged_and_paid_alike_everywhere(seed):
    """By the model, the checker and the payslips."""
    draw = random.Random(seed)
    team = Team(crowded_days(draw))
    built, cost, [ana] = RosterModel(team, 1, math.inf), Cost(team), team.people
    term, roster = cost.term(built), team.roster([])
    for _ in range(40):
        flipped = set(roster[ana].planned) ^ {draw.choice(team.options(ana))}
        tried = {ana: Schedule(ana, flipped)}
        outcome = built.model.minimise(term, deadline=math.inf, fixed=built.setting(tried))
        assert outcome.found == (not violations(team, tried))
        if outcome.found:
            assert outcome.objective == pytest.approx(cost.value(tried), abs=1e-4)
            roster = tried
    money = float(cost.shown(cost.value(roster)))
    assert float(cost.payroll(roster)[0]) == pytest.approx(money, abs=0.05)


@pytest.mark.parametrize("seed", range(60))
def test_cover_agrees_with_the_checker_and_its_waivers_make_any_taker_lawful(seed):
    draw = random.Random(seed)
    plan = random_problem(draw, people=3, days=draw.choice([4, 9]), priority="cost")
    plan = plan.model_copy(update={"pins": ()})
    roster = solve(plan, time_limit=0).assignments
    for shift in draw.sample(roster, min(3, len(roster))):
        rest = [one for one in roster if one != shift]
        for candidate in candidates(plan, roster, shift):
            after = [*rest, shift.model_copy(update={"employee": candidate.employee})]
            broken = new_violations(plan, rest, after)
            assert list(candidate.violations) == [v for v in broken if v.rule != "rotation"]
            if not check(plan, rest):
                assert bool(broken) == bool(check(plan, after))
                waived = plan.model_copy(update={"waivers": plan.waivers + waivers_for(broken)})
                assert {v.rule for v in check(waived, after)} <= {"one_shift_a_day"}
        for trade in trades(plan, roster, shift):
            after = [one for one in rest if one != trade.theirs]
            after.append(shift.model_copy(update={"employee": trade.employee}))
            if trade.theirs:
                after.append(trade.theirs.model_copy(update={"employee": shift.employee}))
            assert {v.rule for v in check(plan, after)} <= {"rotation"}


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
