"""Questions that take more than one of the support centre's models."""

import time
from collections.abc import Mapping, Sequence
from decimal import Decimal

from solver.support.calls.advice import cost_of_target
from solver.support.calls.problem import CallCentreProblem
from solver.support.calls.result import ServiceCost
from solver.support.calls.solve import solve as solve_calls
from solver.support.discovery.problem import SatisfactionProblem
from solver.support.discovery.result import SatisfactionResult
from solver.support.discovery.solve import solve as discover
from solver.support.queues.problem import Target


def priced_discovery(
    records: Sequence[Mapping[str, object]],
    centre: CallCentreProblem | None,
    *,
    time_limit: float = 60,
) -> tuple[SatisfactionResult, ServiceCost | None, Decimal | None]:
    """What the surveys show, what their target would cost, and today's cost for a year."""
    end = time.monotonic() + time_limit
    surveys = SatisfactionProblem.model_validate({"records": records})
    found = discover(surveys, time_limit=time_limit / 2)
    if centre is None or found.target is None:
        return found, None, None
    target = Target(
        share=found.target.share, within_seconds=Decimal(min(found.target.seconds, 3600))
    )
    today = solve_calls(centre, time_limit=max(0, end - time.monotonic()) / 2)
    try:
        priced = cost_of_target(centre, target, time_limit=end - time.monotonic())
    except TimeoutError:
        return found, None, None
    return found, priced, today.yearly_cost if today.payroll else None
