"""The exact model against every rotation of tiny problems."""

import random
from itertools import count, product

import pytest

from solver.days_off.checker import broken_rules, check, join_faults
from solver.days_off.solve import solve
from tests.solver.days_off import by_hand
from tests.solver.days_off.by_hand import best_covering, draw, lawful_lines, shortage, spare

SEEDS = range(20)


def rank(problem, rotation, beyond):
    """The aims after cover, in their order, for `beyond` people more than are needed."""
    squares = sum(people**2 for people in spare(problem, rotation))
    if not problem.weekends_off:
        return (squares,)
    off, run = -by_hand.off_each_weekend(problem, rotation), by_hand.longest(rotation)
    sharing = sum(by_hand.weekends(problem, line).count(False) ** 2 for line in rotation)
    counts = [sum(by_hand.weekends(problem, line)) for line in rotation]
    gap = max(counts) - min(counts) if beyond > 0 else 0
    if problem.objective == "even_spare":
        return gap, squares, run, sharing
    first = (squares, off) if beyond < 0 else (off, squares) if beyond else (off,)
    return gap, *first, run, sharing


@pytest.mark.parametrize("seed", SEEDS)
def test_headcount_weekends_and_longest_run(seed):
    problem = draw(seed)
    lines, result = lawful_lines(problem), solve(problem)
    workable = {at % problem.periods for line in lines for at, on in enumerate(line) if on == "1"}
    if any(need and period not in workable for period, need in enumerate(problem.need)):
        assert result.status == "infeasible"
        assert result.at_fault
        return
    assert result.status == "optimal"
    assert set(result.rotation) <= set(lines)
    assert shortage(problem, result.rotation) == 0
    assert result.longest_stretch == by_hand.longest(result.rotation)
    assert result.proof.people == result.headcount == result.fewest_people == result.bound
    if problem.weekends_off:
        assert result.off_each_weekend == by_hand.off_each_weekend(problem, result.rotation)
    if result.proof.most_each:
        periods = set(result.proof.periods)
        most = max(
            sum(on == "1" and at % problem.periods in periods for at, on in enumerate(line))
            for line in lines
        )
        assert most * result.proof.weeks <= result.proof.most_each * problem.weeks
    for people in count():
        if (best := best_covering(problem, lines, people)) is None:
            assert result.headcount >= people
            return
        if best[0] == 0:
            assert result.headcount == people
            assert rank(problem, result.rotation, 0) == min(rank(problem, r, 0) for r in best[1])
            return


@pytest.mark.parametrize("seed", SEEDS)
def test_with_the_staff_that_there_is(seed):
    problem = draw(seed + 1000, staff=2)
    result = solve(problem)
    if result.status == "infeasible":
        assert not lawful_lines(problem) or solve(draw(seed + 1000)).status == "infeasible"
        return
    assert (result.status, result.headcount) == ("optimal", 2)
    assert result.fewest_people == solve(draw(seed + 1000)).headcount
    assert result.short_total == shortage(problem, result.rotation)
    if best := best_covering(problem, lawful_lines(problem), 2):
        beyond = 2 - result.fewest_people
        assert result.short_total == best[0]
        assert rank(problem, result.rotation, beyond) == min(
            rank(problem, r, beyond) for r in best[1]
        )


@pytest.mark.parametrize("seed", SEEDS)
def test_the_fewest_changes(seed):
    rng, base = random.Random(seed), draw(seed + 2000)
    lines = lawful_lines(base)
    if not 0 < len(lines) <= 60 or solve(base).status == "infeasible":
        base = draw(seed, need=[1, 2, 1, 1, 2, 1, 1], periods_off=2, weekends_off=None, rules={})
        lines = lawful_lines(base)
    people = 3 if len(lines) <= 14 else 2
    # Lines from before the rules came in may no longer be lawful.
    older = lawful_lines(base.model_copy(update={"rules": type(base.rules)()}))
    previous = tuple(rng.choice(older) for _ in range(people - seed % 2))
    problem = base.model_copy(
        update={"previous": previous, "staff": people, "change_week": rng.randrange(base.weeks)}
    )
    moves = {
        (old, new): (
            bool(join_faults(problem, old, new)),
            old != new,
            sum(map(str.__ne__, old, new)),
        )
        for old, new in product(previous, lines)
    }

    def upset(rotation):
        each = [moves[move] for move in zip(previous, rotation, strict=False)]
        return shortage(problem, rotation), *map(sum, zip(*each, strict=True))

    result = solve(problem)
    best = min(map(upset, product(lines, repeat=people)))
    assert upset(result.rotation) == best
    assert (result.short_total, len(result.broken_joins), len(result.changed)) == best[:3]
    assert check(problem, result.rotation) == []


@pytest.mark.parametrize("seed", range(20))
def test_the_checker_passes_exactly_the_lawful_lines(seed):
    rng, problem = random.Random(seed), draw(seed)
    lawful = set(lawful_lines(problem))
    loose = {"rules": {}, "weekends_off": {"at_least": 0, "of": problem.weeks}}
    for line in lawful_lines(draw(seed, **loose)):
        jumbled = list(line)
        one, other = rng.sample(range(len(line)), 2)
        jumbled[one], jumbled[other] = jumbled[other], jumbled[one]
        for each in (line, "".join(jumbled)):
            assert (broken_rules(problem, each) == []) == (each in lawful), each
