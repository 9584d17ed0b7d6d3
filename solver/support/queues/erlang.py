"""The Erlang C and A queues, and the agents that a target needs.

`load` is in erlangs: calls a second times the seconds that each takes. Calls come at random and
are answered in order; their lengths and the callers' patience are exponential.
"""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable

from solver.support.queues.gamma import log_lower, log_poisson, log_upper
from solver.support.queues.problem import Target
from solver.support.queues.result import Overload, Steady

_IDLE = Steady(waiting=0, in_time=1, abandoned=0, mean_wait_seconds=0, occupancy=0)


def erlang_c(
    load: float, agents: int, handle_seconds: float, within_seconds: float
) -> Steady | Overload:
    """Callers wait for as long as it takes."""
    _refuse_nonsense(load, agents, handle_seconds, within_seconds)
    if load == 0:
        return _IDLE
    if agents <= load:
        return Overload(load=load, on_phones=agents)
    spare = agents - load
    waiting = _share(math.log(agents / spare), _log_some_free(load, agents))
    late = waiting * math.exp(-spare * within_seconds / handle_seconds)
    return Steady(waiting, 1 - late, 0, waiting * handle_seconds / spare, load / agents)


def erlang_a(
    load: float, agents: int, handle_seconds: float, within_seconds: float, patience_seconds: float
) -> Steady:
    """Callers hang up in the end, so the queue settles at any load."""
    _refuse_nonsense(load, agents, handle_seconds, within_seconds)
    if not 0 < patience_seconds < math.inf:
        raise ValueError(f"patience must be above 0 seconds, not {patience_seconds}")
    if load == 0:
        return _IDLE
    if agents == 0:
        return Steady(1, 0, 1, patience_seconds, 0)
    # The calls that are finished, and that come in, while one caller's patience lasts.
    finished, arrived = (each * patience_seconds / handle_seconds for each in (agents, load))
    log_all_busy = log_lower(finished, arrived) - log_poisson(finished, arrived)
    waiting = _share(log_all_busy, _log_some_free(load, agents))
    # Of those who wait, the share that is answered; and of those, the share answered late.
    answered = min(1, -math.expm1(-max(log_all_busy, 0)) * agents / load)
    still_there = arrived * math.exp(-within_seconds / patience_seconds)
    late = math.exp(log_lower(finished + 1, still_there) - log_lower(finished + 1, arrived))
    abandoned = waiting * (1 - answered)
    in_time = max(0, 1 - abandoned - waiting * answered * late)
    occupancy = min(1, load * (1 - abandoned) / agents)
    return Steady(waiting, in_time, abandoned, abandoned * patience_seconds, occupancy)


def agents_needed(
    loads: Iterable[float],
    handle_seconds: float,
    target: Target,
    *,
    patience_seconds: float | None = None,
    max_occupancy: float = 1,
) -> int:
    """The fewest who meet the target over some equal intervals, taken together.

    Each interval is a settled queue that weighs as much as its calls. None may be overloaded.
    """
    if not 0 < max_occupancy <= 1:
        raise ValueError(f"max_occupancy must be above 0 and at most 1, not {max_occupancy}")
    intervals, within = Counter(loads), float(target.within_seconds)
    for load in intervals:
        _refuse_nonsense(load, 0, handle_seconds, within)
    work = sum(load * count for load, count in intervals.items())
    if work == 0:
        return 0

    def enough(agents: int) -> bool:
        late = abandoned = occupancy = 0.0
        for load, count in intervals.items():
            if patience_seconds is None:
                queue = erlang_c(load, agents, handle_seconds, within)
            else:
                queue = erlang_a(load, agents, handle_seconds, within, patience_seconds)
            if isinstance(queue, Overload):
                return False
            late += (1 - queue.in_time) * load * count / work
            abandoned += queue.abandoned * load * count / work
            occupancy += queue.occupancy * count / intervals.total()
        return target.is_met(1 - late, abandoned) and occupancy <= max_occupancy + 1e-12

    too_few, plenty = 0, math.ceil(max(intervals))
    step = math.isqrt(plenty)
    while not enough(plenty):
        too_few, plenty, step = plenty, plenty + step, step * 2
    return bisect_left(range(plenty), True, lo=too_few + 1, key=enough)


def _log_some_free(load: float, agents: int) -> float:
    """How much likelier a free agent is than all just busy with nobody waiting."""
    return log_upper(agents, load) - log_poisson(agents, load)


def _share(log_part: float, log_rest: float) -> float:
    top = max(log_part, log_rest)
    part, rest = math.exp(log_part - top), math.exp(log_rest - top)
    return part / (part + rest)


def _refuse_nonsense(load: float, agents: int, handle_seconds: float, within: float) -> None:
    for name, value in (("the load", load), ("agents", agents), ("the time to answer", within)):
        if not 0 <= value < math.inf:
            raise ValueError(f"{name} must be 0 or more, not {value}")
    if not 0 < handle_seconds < math.inf:
        raise ValueError(f"a call must take more than 0 seconds, not {handle_seconds}")
