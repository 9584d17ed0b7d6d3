"""Few, odd and bad records."""

import math
import random
from decimal import Decimal

import pytest
from pydantic import ValidationError

from solver.support.discovery.problem import SatisfactionProblem
from solver.support.discovery.solve import solve


def records(count, score, wait=float, factors=lambda _: {}):
    rows = (
        {"score": score(n), "response_seconds": wait(n), "factors": factors(n)}
        for n in range(count)
    )
    return SatisfactionProblem(records=rows)


@pytest.mark.parametrize("usable", [0, 1, 49])
def test_too_few_records(usable):
    result = solve(records(60, lambda n: 3 if n < usable else None))
    assert (result.status, result.finding) == ("infeasible", "too_few_records")
    assert (result.records_used, result.records_incomplete) == (usable, 60 - usable)
    assert f"there are {usable}" in result.reason


def test_fifty_records_are_enough_for_a_step_without_noise():
    found = solve(records(50, lambda n: 5 if n < 24 else 2)).threshold
    assert (found.shape, found.seconds, found.drop) == ("step", 23.5, 3)


def test_a_straight_line_without_noise_is_steady():
    result = solve(records(200, lambda n: 10 - n / 30))
    assert result.decline.loss_per_minute == pytest.approx(2, rel=0.01)


def test_equal_scores_or_equal_waits_show_nothing():
    odd = {"factors": lambda n: {"odd": n % 2 == 1}}
    level = solve(records(100, lambda _: 4.1, **odd))
    assert (level.finding, level.factors[0].matters) == ("nothing", False)
    at_once = solve(records(100, lambda n: n % 2 + n % 3, lambda _: 0, **odd))
    assert (at_once.finding, at_once.factors[0].matters) == ("nothing", True)


def test_waits_in_whole_minutes_and_one_wild_one():
    draw = random.Random(0)
    problem = records(
        400,
        lambda n: draw.gauss(4 if n % 6 < 3 else 3, 0.7),
        lambda n: 86_400 if n == 5 else n % 6 * 60,
    )
    found = solve(problem).threshold
    assert 120 <= found.seconds < 180


def test_factors_that_cannot_be_weighed_are_listed_with_the_cause():
    draw = random.Random(0)

    def factors(n):
        return {
            "ticket": f"T{n}",
            "country": "KR",
            "minutes": n / 60,
            "agent": f"agent {n % 6}",
            "team": f"team {n % 2}",
            "note": "call back" if n < 3 else " ",
        }

    result = solve(records(200, lambda _: draw.randint(1, 5), factors=factors))
    assert [factor.name for factor in result.factors] == ["agent"]
    assert {each.name: each.cause for each in result.skipped_factors} == {
        "ticket": "too_varied",
        "country": "constant",
        "minutes": "redundant",
        "team": "redundant",
        "note": "too_few_records",
    }


def test_numbers_among_texts_are_categories_and_rare_ones_are_pooled():
    values = [1, "two", None] * 30 + ["x", "y", "z"] * 2
    (factor,) = solve(records(96, lambda n: n % 5, factors=lambda n: {"line": values[n]})).factors
    counts = {level.category: level.records for level in factor.levels}
    assert (counts, factor.missing) == ({"1": 30, "two": 30, None: 6}, 30)


@pytest.mark.parametrize("seed", range(40))
def test_untidy_records_give_finite_figures(seed):
    draw = random.Random(seed)
    makers = [
        lambda n: draw.choice([0, 0, 0, 0, 0, 0, 0, 1]),
        lambda n: draw.randrange(3),
        lambda n: n // 40,
        lambda n: draw.lognormvariate(0, 3) % 1000,
        lambda n: 999 + n * 1e-7,
        lambda n: None if draw.random() < 0.2 else n,
        lambda n: int(n == 7),
    ]
    columns = {name: draw.choice([*makers, lambda n: str(n % 9)]) for name in "abcde"[: seed % 6]}
    problem = records(
        draw.randint(50, 140),
        draw.choice(makers),
        draw.choice(makers),
        lambda n: {name: make(n) for name, make in columns.items()},
    )
    result = solve(problem)
    assert result.finding
    assert "nan" not in repr(result)
    assert "=inf" not in repr(result)


def test_no_time_gives_no_finding():
    result = solve(records(100, lambda n: n % 5), time_limit=0)
    assert (result.status, result.finding) == ("timeout", None)


@pytest.mark.parametrize(
    ("record", "words"),
    [
        ({"response_seconds": -1}, "records.0.response_seconds"),
        ({"score": math.nan}, "records.0.score"),
        ({"rating": 3}, "records.0.rating"),
        ({"factors": {"a": [1]}}, "a factor must be"),
        ({"factors": {"a": math.nan}}, "a factor must be"),
        ({"factors": {"a": Decimal("1e9999999")}}, "a factor must be"),
        ({"factors": {str(n): 1 for n in range(31)}}, "31 factors and the limit is 30"),
    ],
)
def test_bad_records_are_named(record, words):
    with pytest.raises(ValidationError, match=words):
        SatisfactionProblem(records=[record])
