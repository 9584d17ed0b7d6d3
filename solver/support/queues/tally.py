"""Simulated weeks counted by hour, and their figures with confidence intervals."""

import math
from statistics import NormalDist
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from solver.support.queues.floor import HOUR, Answers, Calls, Floats
from solver.support.queues.problem import QueueWeek, Target
from solver.support.queues.result import Estimate, Service
from solver.values import HOURS_PER_WEEK

_Z = NormalDist().inv_cdf(0.975)


class Tally(NamedTuple):
    """Totals: one for each hour of a week, or one for each replication of the same hours."""

    calls: Floats
    in_time: Floats
    abandoned: Floats
    wait_seconds: Floats
    busy_seconds: Floats
    open_seconds: Floats


def tally(week: QueueWeek, calls: Calls, answers: Answers, target: Target) -> Tally:
    """A call counts in the hour that it came in; time in calls, in the hours that it took."""
    lost = np.isnan(answers.picked_up)
    waits = np.where(lost, calls.gives_up, answers.picked_up) - calls.arrives
    in_time = ~lost & (waits <= float(target.within_seconds))
    busy = _seconds_after(answers.picked_up[~lost]) - _seconds_after(answers.busy_until[~lost])
    counts = (_by_hour(calls.arrives, each) for each in (np.ones(len(lost)), in_time, lost, waits))
    return Tally._make((*counts, busy, np.asarray(week.on_phones, float) * HOUR))


def service(totals: Tally, target: Target) -> Service:
    in_time = _ratio(totals.in_time, totals.calls)
    abandoned = _ratio(totals.abandoned, totals.calls)
    calls = float(totals.calls.mean())
    return Service(
        calls=round(calls, 2),
        in_time=in_time,
        abandoned=abandoned,
        wait_seconds=_ratio(totals.wait_seconds, totals.calls, most=math.inf),
        occupancy=_ratio(totals.busy_seconds, totals.open_seconds),
        misses=calls > 0 and not target.is_met(in_time.mean, abandoned.mean),
    )


def student_t(degrees: int) -> float:
    """The 97.5% point by Fisher's expansion: within 0.001 from four degrees of freedom."""
    terms = (
        (_Z**3 + _Z) / 4,
        (5 * _Z**5 + 16 * _Z**3 + 3 * _Z) / 96,
        (3 * _Z**7 + 19 * _Z**5 + 17 * _Z**3 - 15 * _Z) / 384,
        (79 * _Z**9 + 776 * _Z**7 + 1482 * _Z**5 - 1920 * _Z**3 - 945 * _Z) / 92160,
    )
    return _Z + sum(term / math.pow(degrees, power) for power, term in enumerate(terms, 1))


def _ratio(parts: Floats, wholes: Floats, most: float = 1) -> Estimate:
    """A ratio of sums, since a mean of ratios would give a quiet week's calls too much weight."""
    if not wholes.any():
        return Estimate(mean=0, low=0, high=0)
    mean, count = float(parts.sum() / wholes.sum()), len(parts)
    error = float((parts - mean * wholes).std(ddof=1) / wholes.mean()) / math.sqrt(count)
    margin = student_t(count - 1) * error
    low, mean, high = (round(min(max(mean + by, 0), most), 6) for by in (-margin, 0, margin))
    return Estimate(mean=mean, low=low, high=high)


def _by_hour(moments: Floats, weights: ArrayLike) -> Floats:
    # The two outer bins take whatever falls before or after the week.
    bins = np.clip(np.floor(moments / HOUR), -1, HOURS_PER_WEEK).astype(np.int64) + 1
    return np.bincount(bins, weights, HOURS_PER_WEEK + 2)[1:-1].astype(float)


def _seconds_after(moments: Floats) -> Floats:
    """For each hour, the seconds of it that come after each moment, added up."""
    within = _by_hour(moments, np.ones(len(moments)))
    before = np.count_nonzero(moments < 0) + np.cumsum(within) - within
    hour_ends = np.arange(1, HOURS_PER_WEEK + 1) * HOUR
    seconds: Floats = before * HOUR + within * hour_ends - _by_hour(moments, moments)
    return seconds
