"""The best dates and rooms for an events problem."""

import time

from solver.events.checker import check, switches, total_cost
from solver.events.conflicts import place_confirmed
from solver.events.drafts import completed
from solver.events.eight_steps import paper_plan
from solver.events.options import Placement
from solver.events.problem import EventsProblem
from solver.events.report import report
from solver.events.result import Conflict, EventsResult
from solver.events.search import Search
from solver.events.standing import Standing
from solver.events.venue import Venue

# Of the time limit, the share that is kept for checking and explaining the plan.
_REPORTING_SHARE = 0.02


def solve(problem: EventsProblem, *, time_limit: float = 60, threads: int = 1) -> EventsResult:
    deadline = time.monotonic() + time_limit * (1 - _REPORTING_SHARE)
    venue = Venue(problem)
    try:
        confirmed, conflicts = place_confirmed(venue, deadline, threads)
    except TimeoutError:
        reason = "No rooms for the confirmed events were found within the time limit."
        return EventsResult(status="timeout", reason=reason)
    if conflicts:
        reason = _sentence(conflicts[0])
        return EventsResult(status="infeasible", conflicts=tuple(conflicts), reason=reason)

    present = [Placement(option, option.rooms) for option in venue.kept.values()]
    draft = completed(venue, [*confirmed, *present])
    assert draft is not None, "the confirmed events are placed first"
    standing = Standing(venue, draft)
    heuristic = paper_plan(venue, deadline - time_limit / 2)
    if heuristic:
        standing.offer(completed(venue, heuristic))
    Search(standing, deadline, threads).run()
    # A search cut short may have freed a place without anyone taking it.
    standing.offer(completed(venue, standing.plan))

    result = report(standing, heuristic)
    if violations := check(problem, result.bookings):
        raise RuntimeError(f"the events plan fails its check: {violations[0]!r}")
    figures = total_cost(problem, result.bookings), switches(problem, result.bookings)
    if figures != (result.cost, result.switches):
        raise RuntimeError("the events plan's cost or switches differ from its checker's")
    return result


def _sentence(conflict: Conflict) -> str:
    events, rooms, closed = (
        ", ".join(f'"{name}"' for name in names)
        for names in (conflict.events, conflict.rooms, conflict.closed_rooms)
    )
    if len(conflict.events) > 1:
        trouble = f"The confirmed events {events} clash in period {conflict.period} over {rooms}"
    else:
        trouble = f"The confirmed event {events} has too few rooms from period {conflict.period}"
    return f"{trouble}, with {closed} closed." if closed else f"{trouble}."
