"""Planted truths. The benchmark counts the same over many more seeds."""

from decimal import Decimal

import pytest

from solver.support.discovery.checker import check
from solver.support.discovery.result import SatisfactionResult
from solver.support.discovery.solve import solve
from tests.solver.support.discovery.surveys import THRESHOLD, survey


def changed(problem, change):
    records = (record.model_copy(update=change(record)) for record in problem.records)
    return problem.model_copy(update={"records": tuple(records)})


@pytest.mark.parametrize("scale", [(1, 5), (0, 10)])
@pytest.mark.parametrize(("shape", "error"), [("step", 6), ("knee", 20)])
def test_a_planted_threshold_is_found(shape, error, scale):
    found = [solve(survey(seed, shape, 400, scale=scale)).threshold for seed in range(4)]
    for each in found:
        assert (each.shape, each.seconds) == (shape, pytest.approx(THRESHOLD, abs=error))
        assert each.mean_before - each.mean_after == pytest.approx(each.drop, abs=0.001)
    # An interval may miss now and then.
    assert sum(each.low_seconds <= THRESHOLD <= each.high_seconds for each in found) >= 3


@pytest.mark.parametrize(("shape", "fall"), [("step", None), ("knee", 60 / 45)])
def test_many_records_sharpen_the_estimate(shape, fall):
    found = solve(survey(0, shape, 8000)).threshold
    assert found.shape == shape
    assert found.low_seconds <= THRESHOLD <= found.high_seconds < found.low_seconds + 15
    assert found.loss_per_minute == (fall and pytest.approx(fall, rel=0.15))


def test_pure_noise_shows_nothing_but_for_the_odd_false_alarm():
    results = [solve(survey(seed, "flat", 200, bystanders=6)) for seed in range(20)]
    quiet = [r for r in results if r.finding == "nothing" and not r.factors[0].matters]
    assert len(quiet) >= 19
    assert not any(result.threshold or result.target or result.decline for result in quiet)


def test_false_alarms_come_about_as_often_as_allowed_however_many_factors():
    results = [solve(survey(n, "flat", 80, bystanders=6, false_alarm_rate=0.2)) for n in range(60)]
    alarms = sum(r.finding != "nothing" or any(f.matters for f in r.factors) for r in results)
    # Twelve are expected. Seven separate tests would give about 47.
    assert 4 <= alarms <= 20


@pytest.mark.parametrize("shape", ["straight", "logarithmic"])
def test_a_steady_decline_is_seldom_taken_for_a_threshold(shape):
    sizes = [300] * 8 + [3000] * 2
    results = [solve(survey(seed, shape, records)) for seed, records in enumerate(sizes)]
    steady = [result for result in results if result.finding == "steady_decline"]
    assert len(steady) >= 9
    for result in steady:
        assert (result.decline.drop, result.target) == (pytest.approx(1.25, abs=0.4), None)


def test_a_step_is_found_on_a_slope():
    sloped = changed(
        survey(0, "step", 1000), lambda r: {"score": r.score - r.response_seconds / 60}
    )
    found = solve(sloped).threshold
    assert (found.shape, found.seconds) == ("step", pytest.approx(THRESHOLD, abs=3))


def test_a_rise_is_no_fall():
    assert solve(survey(0, "step", depth=-1)).finding == "nothing"


@pytest.mark.parametrize("confounder", ["category", "number"])
@pytest.mark.parametrize("unknown", [0, 0.3])
def test_a_confounder_is_named_and_is_no_threshold(confounder, unknown):
    problem = survey(0, "flat", 2000, confounder=confounder, unknown=unknown, bystanders=2)
    result = solve(problem)
    assert result.finding == "nothing"
    assert [factor.name for factor in result.factors if factor.matters] == ["cause"]
    assert result.factors[0].spread == pytest.approx(0.95, abs=0.2)
    assert result.records_set_aside == pytest.approx(2000 * unknown, rel=0.1)
    assert solve(changed(problem, lambda _: {"factors": {}})).finding != "nothing"


def test_a_threshold_and_a_confounder_each_get_their_own_share():
    result = solve(survey(0, "step", 1500, confounder="category"))
    found, (cause,) = result.threshold, result.factors
    assert found.drop == pytest.approx(0.93, abs=0.15)
    assert found.mean_before - found.mean_after > found.drop + 0.3
    assert [level.category for level in cause.levels] == ["fault", "question"]
    assert result.bins[-1].adjusted_mean > result.bins[-1].mean + 0.3


def test_a_factor_that_only_lengthens_the_wait_does_not_matter():
    def night(record):
        return {
            "factors": {"night": record.response_seconds + hash(record.response_seconds) % 80 > 110}
        }

    result = solve(changed(survey(0, "step", 600), night))
    assert (result.finding, result.factors[0].matters) == ("threshold", False)


def test_a_numeric_factor_has_a_slope_and_bands():
    def transfers(record):
        count = round(record.response_seconds * 10) % 4
        return {"factors": {"transfers": float(count)}, "score": record.score - count / 2}

    (factor,) = solve(changed(survey(0, "flat", 600), transfers)).factors
    assert (factor.kind, factor.matters) == ("numeric", True)
    assert factor.per_unit == pytest.approx(-0.5, abs=0.1)
    assert [level.low for level in factor.levels] == [0, 1, 2, 3]


@pytest.mark.parametrize(("asked", "share"), [(None, "0.8"), ("0.9", "0.9"), ("0.1", "0.1")])
def test_the_target_moves_late_customers_to_the_early_side(asked, share):
    target = solve(survey(0, "step", 2000, target_share=asked)).target
    assert (target.share, target.seconds) == (Decimal(share), pytest.approx(THRESHOLD, abs=2))
    assert target.current_share == pytest.approx(0.4, abs=0.04)
    assert target.expected_gain == pytest.approx(max(0, float(share) - 0.4) * 0.93, abs=0.06)


def test_bins_follow_the_step_and_do_not_lie_across_it():
    result = solve(survey(0, "step", 1200))
    for each in result.bins:
        early = each.high_seconds <= result.threshold.seconds
        assert early or each.low_seconds > result.threshold.seconds
        assert each.mean == pytest.approx(4.05 if early else 3.1, abs=2 * each.margin)
        assert each.fitted == pytest.approx(4.05 if early else 3.1, abs=0.1)


def test_the_answer_does_not_depend_on_the_order_of_the_records():
    problem = survey(0, "step", bystanders=2)
    result = solve(problem)
    assert solve(problem.model_copy(update={"records": problem.records[::-1]})) == result
    assert SatisfactionResult.model_validate_json(result.model_dump_json()) == result


def test_the_checker_sees_a_wrong_figure():
    problem = survey(0, "step")
    result = solve(problem)
    wrong = result.threshold.model_copy(update={"mean_after": 1.0})
    assert check(problem, result.model_copy(update={"threshold": wrong})) == [
        "threshold.mean_after"
    ]
    assert check(problem, result.model_copy(update={"p_value": 0.5})) == ["finding"]
