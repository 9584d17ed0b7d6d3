"""Tiny problems against searches that share nothing with the models."""

import random
from itertools import count, pairwise, product

import pytest

from solver.support.calls.payroll import payroll
from solver.support.calls.problem import Limits
from solver.support.calls.shifts import duties, planned
from solver.support.calls.solve import solve
from tests.solver.support.calls.centres import centre, week


def cheapest(need, length, first, longest, wage, overtime_wage, factor):
    """Every headcount for every shift and every pattern of overtime, once round the ring."""
    counts = range(max(need) + 1)
    falling = [
        each for each in product(counts, repeat=longest) if [*each] == sorted(each, reverse=True)
    ]

    def shift_cost(start, before, people):
        hours = [(start + hour) % 168 for hour in range(length)]
        costs = [
            sum(
                (people * wage + extra * overtime_wage) * factor(hour)
                for hour, extra in zip(hours, stays, strict=True)
            )
            for stays in (each + (0,) * (length - longest) for each in falling)
            if stays[0] <= before
            and all(people + extra >= need[hour] for hour, extra in zip(hours, stays, strict=True))
        ]
        return min(costs, default=float("inf"))

    paths = {
        (last, people): 0 if last == people else float("inf")
        for last in counts
        for people in counts
    }
    for start in range(first, 168, length):
        step = {pair: shift_cost(start, *pair) for pair in product(counts, counts)}
        paths = {
            (last, people): min(paths[last, before] + step[before, people] for before in counts)
            for last, people in paths
        }
    return min(paths[last, last] for last in counts)


@pytest.mark.parametrize("seed", range(15))
def test_agents(seed):
    draw = random.Random(seed)
    length, longest = draw.choice([2, 3, 4, 7, 8]), draw.randint(0, 2)
    need = [draw.choice([0, 0, 0, 1, 1, 2, 3]) for _ in range(168)]
    wage, overtime_wage, premium = draw.randint(1, 20), draw.randint(1, 30), draw.choice([0, 0.5])
    problem = centre(
        workload_minutes=week({hour: people * 60 for hour, people in enumerate(need)}),
        shift_hours=length,
        max_overtime_hours=longest,
        wage=wage,
        overtime_wage=overtime_wage,
        night={"premium": premium},
    )

    def factor(hour):
        return 1 if 6 <= hour % 24 < 22 else 1 + premium

    costs = [cheapest(need, length, h, longest, wage, overtime_wage, factor) for h in range(length)]
    result = solve(problem)
    assert (result.cost, list(result.cost_by_first_shift)) == (min(costs), costs)


@pytest.mark.parametrize("seed", range(6))
def test_experts(seed):
    draw = random.Random(seed)
    length, minutes = draw.choice([4, 8, 12]), [draw.randint(0, 9) ** 3 for _ in range(168)]

    def fewest(start):
        work = [sum((minutes * 2)[hour : hour + length]) for hour in range(start, 168, 24)]
        return next(people for people in count() if 60 * length * people >= max(work))

    problem = centre(
        workload_minutes=week({}),
        expert_minutes=week(dict(enumerate(minutes))),
        expert_shift_hours=length,
        expert_salary=52,
    )
    people = [sum(map(fewest, range(first, 24, length))) for first in range(length)]
    experts = solve(problem).experts
    assert list(experts.cost_by_first_shift) == [12 * each for each in people]
    assert experts.people_a_day == min(people)


def fewest_people(work, rules):
    """Every way to hand out one week's duties."""

    def lawful(own):
        days = {duty.start // 24 for duty in own}
        rests = [b.start - a.start - a.hours for a, b in pairwise(own)]
        return (
            len(own) == len(days) <= rules.max_days_per_week
            and sum(duty.hours for duty in own) <= rules.max_hours_per_week
            and all(rest >= rules.min_rest_hours for rest in rests)
            and "1" * (rules.max_days_in_a_row + 1)
            not in "".join("01"[d in days] for d in range(7))
        )

    def hand_out(left, people):
        if not left:
            return len(people)
        return min(
            hand_out(left[1:], [*people[:index], [*own, left[0]], *people[index + 1 :]])
            for index, own in enumerate([*people, []])
            if lawful([*own, left[0]])
        )

    return hand_out(sorted(work.elements()), [])


def test_the_payroll_is_a_lower_bound_and_mostly_enough():
    draw, gaps = random.Random(0), []
    for _ in range(60):
        shifts = [
            planned(start, people, [draw.randint(0, people)] * draw.randint(0, 3))
            for start in draw.sample(range(0, 96, 8), 5)
            for people in [draw.choice([1, 1, 2])]
        ]
        rules = Limits(
            max_hours_per_week=draw.choice([17, 24, 40]),
            max_days_per_week=draw.randint(2, 5),
            max_days_in_a_row=draw.randint(1, 4),
            min_rest_hours=draw.choice([0, 11]),
        )
        gaps.append(fewest_people(duties(shifts, 8), rules) - payroll(shifts, 8, rules).people)
    assert min(gaps) == 0
    assert gaps.count(0) >= 50
