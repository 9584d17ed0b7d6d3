"""Whether a result's plain figures are those of the records. Needs no numpy."""

import math
from collections.abc import Iterator
from statistics import fmean

from solver.support.discovery.problem import SatisfactionProblem
from solver.support.discovery.result import SatisfactionResult


def check(problem: SatisfactionProblem, result: SatisfactionResult) -> list[str]:
    """The fields that are wrong. Tests of chance are not repeated."""
    return [field for field, holds in _claims(problem, result) if not holds]


def _claims(problem: SatisfactionProblem, result: SatisfactionResult) -> Iterator[tuple[str, bool]]:
    pairs = [
        (record.response_seconds, record.score)
        for record in problem.records
        if record.response_seconds is not None and record.score is not None
    ]
    yield "records_incomplete", result.records_incomplete == len(problem.records) - len(pairs)
    yield "records_used", result.records_used + result.records_set_aside == len(pairs)
    if result.finding is None:
        return
    yield "bins", sum(each.records for each in result.bins) == result.records_used
    fell = result.p_value is not None and result.p_value <= problem.false_alarm_rate
    yield "finding", fell == (result.finding in ("threshold", "steady_decline"))
    yield "decline", (result.decline is not None) == (result.finding == "steady_decline")
    yield "threshold", (result.threshold is not None) == (result.finding == "threshold")
    yield "target", (result.target is None) == (result.threshold is None)
    for factor in result.factors:
        yield "factors", factor.matters == (factor.p_value <= problem.false_alarm_rate)
    if not (threshold := result.threshold):
        return
    yield "threshold.seconds", threshold.low_seconds <= threshold.seconds <= threshold.high_seconds
    if not result.records_set_aside:
        before = [score for wait, score in pairs if wait <= threshold.seconds]
        after = [score for wait, score in pairs if wait > threshold.seconds]
        yield "threshold.mean_before", _is_mean(threshold.mean_before, before)
        yield "threshold.mean_after", _is_mean(threshold.mean_after, after)
    if target := result.target:
        in_time = [float(wait <= target.seconds) for wait, _ in pairs]
        yield "target.current_share", _is_mean(target.current_share, in_time)


def _is_mean(figure: float, values: list[float]) -> bool:
    return bool(values) and math.isclose(figure, fmean(values), rel_tol=1e-4, abs_tol=1e-8)
