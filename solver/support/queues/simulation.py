"""The service that a week's staff give, from independent seeded replications."""

import math

import numpy as np

from solver.support.queues.floor import answer, draw_calls, stints
from solver.support.queues.problem import MAX_SIMULATED_CALLS, MIN_REPLICATIONS, QueueWeek, Target
from solver.support.queues.result import HourService, Simulation
from solver.support.queues.tally import Tally, service, tally
from solver.values import HOURS_PER_WEEK, WEEKDAYS

_USUAL_CALLS_IN_ALL = 750_000
_USUAL_MOST_REPLICATIONS = 50


def simulate_week(
    week: QueueWeek,
    target: Target,
    *,
    seed: int = 0,
    replications: int | None = None,
    deadline: float = math.inf,
) -> Simulation | None:
    """None if the deadline, in `time.monotonic()`, passes first."""
    _refuse_nonsense(week, replications)
    replications = replications or _usual_replications(sum(week.calls))
    desks, weeks = stints(week), []
    for random in np.random.default_rng(seed).spawn(replications):
        calls = draw_calls(week, random)
        if (answers := answer(calls, desks, deadline)) is None:
            return None
        weeks.append(tally(week, calls, answers, target))
    # By hour, then figure, then replication.
    totals = np.array(weeks).transpose()
    hours = (service(Tally._make(figures), target) for figures in totals)
    return Simulation(
        target=target,
        seed=seed,
        replications=replications,
        overall=service(Tally._make(totals.sum(axis=0)), target),
        hours=tuple(
            HourService(day=WEEKDAYS[hour // 24], hour=hour % 24, **dict(figures))
            for hour, figures in enumerate(hours)
            if figures.calls
        ),
    )


def _usual_replications(calls: float) -> int:
    affordable = int(_USUAL_CALLS_IN_ALL / max(calls, 1))
    return max(MIN_REPLICATIONS, min(affordable, _USUAL_MOST_REPLICATIONS))


def _refuse_nonsense(week: QueueWeek, replications: int | None) -> None:
    if len(week.on_phones) != HOURS_PER_WEEK or not week.calls or len(week.calls) % HOURS_PER_WEEK:
        raise ValueError("a week needs people for 168 hours, and calls in intervals that fit them")
    if round(calls := sum(week.calls)) > MAX_SIMULATED_CALLS:
        raise ValueError(
            f"the week has {calls:,.0f} calls and a simulation takes {MAX_SIMULATED_CALLS:,}"
        )
    if replications is not None and replications < MIN_REPLICATIONS:
        raise ValueError(f"confidence intervals need at least {MIN_REPLICATIONS} replications")
