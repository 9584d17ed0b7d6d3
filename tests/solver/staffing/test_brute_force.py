"""Tiny problems round the Sunday-Monday seam, against a search written independently."""

import random
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, product

import pytest

from solver.staffing.problem import StaffingProblem
from solver.staffing.solve import solve
from solver.values import WEEKDAYS

OFFERED = (5, 6, 0)
# Time goes in ticks of four hours.
TICKS = 6


def draw(seed):
    rng = random.Random(seed)

    def times(start, length):
        return {"start": f"{start % TICKS * 4}:00", "end": f"{(start + length) % TICKS * 4}:00"}

    start = rng.randrange(TICKS)
    days = [WEEKDAYS[day] for day in OFFERED]
    shifts = [
        {"name": f"s{n}", "days": days, **times(start + n, rng.randint(2, 3))} for n in range(2)
    ]
    patterns = [{}, {"days_on": 2}, {"days": ["sat", "mon"]}, {"days_on": 1, "days": ["sun"]}]
    contracts = [
        {
            "name": f"c{n}",
            "wage": rng.choice([7, 10, 12.5]),
            "productivity": rng.choice([1, 1, 0.5]),
            "min_share": rng.choice([0, 0, 0.5]),
            "min_people": rng.choice([0, 0, 0, 1]),
            "max_people": 2 - n,
            "rules": {"max_hours_per_week": rng.choice([16, 24, 40])},
            **rng.choice(patterns[:1] + patterns),
        }
        for n in range(2)
    ]
    demand = [
        {
            **times(start + rng.randint(0, 1), rng.randint(1, 2)),
            "need": [rng.choice([0, 1, 1, 2]) * (day in OFFERED) for day in range(7)],
        }
        for _ in range(2)
    ]
    objective = rng.choice(["cost", "headcount"])
    return StaffingProblem(
        shifts=shifts, contracts=contracts, demand=demand, objective=objective, allow_gaps=seed % 2
    )


def ticks(times, day):
    start, end = (minute // 240 for minute in times.span)
    return [(day * TICKS + tick) % (7 * TICKS) for tick in range(start, end)]


def teams(problem, contract):
    """Each way to staff one contract, as a list of people, each a list of ticks."""
    allowed = {WEEKDAYS.index(day) for day in contract.days or WEEKDAYS}
    if contract.days_on:
        options = [
            OFFERED[first : first + contract.days_on] for first in range(4 - contract.days_on)
        ]
    elif contract.days:
        options = [allowed]
    else:
        options = [days for size in (1, 2, 3) for days in combinations(OFFERED, size)]
    weeks = [
        [tick for day in days for tick in ticks(shift, day)]
        for shift in problem.shifts
        for days in options
        if set(days) <= allowed
    ]
    weeks = [week for week in weeks if 4 * len(week) <= contract.rules.max_hours_per_week]
    sizes = range(contract.min_people, contract.max_people + 1)
    return [team for size in sizes for team in combinations_with_replacement(weeks, size)]


def scores(problem):
    need = {}
    for zone, day in product(problem.demand, range(7)):
        for tick in ticks(zone, day):
            need[tick] = max(need.get(tick, 0), zone.need[day])
    terms = [(float(c.productivity), float(c.min_share)) for c in problem.contracts]
    for plan in product(*(teams(problem, contract) for contract in problem.contracts)):
        short = 0
        for tick, wanted in need.items():
            heads = [sum(tick in week for week in team) for team in plan]
            pairs = list(zip(heads, terms, strict=True))
            if any(count < share * sum(heads) for count, (_, share) in pairs):
                break
            short += 4 * max(0, wanted - sum(count * worth for count, (worth, _) in pairs))
        else:
            paid = zip(problem.contracts, plan, strict=True)
            cost = sum(Fraction(c.wage) * 4 * len(week) for c, team in paid for week in team)
            if problem.allow_gaps or not short:
                yield short, cost, sum(map(len, plan))


@pytest.mark.parametrize("seed", range(80))
def test_the_model_agrees_with_brute_force(seed):
    problem = draw(seed)
    order = (0, 1, 2) if problem.objective == "cost" else (0, 2, 1)
    best = min(scores(problem), key=lambda score: [score[i] for i in order], default=None)
    result = solve(problem)
    if best is None:
        assert result.status == "infeasible"
        assert result.reason
    else:
        assert result.status == "optimal"
        assert (result.shortfall_hours, result.cost, result.headcount) == best
