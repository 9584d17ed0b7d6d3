"""Can the venue take one more event, and when?"""

import heapq
import time
from collections.abc import Iterator
from contextlib import suppress

from solver.events.checker import check
from solver.events.conflicts import place_confirmed
from solver.events.making_way import MakingWay, Progress
from solver.events.obstacles import Diary
from solver.events.options import Aim, Calendar, Option, Placement, Plan
from solver.events.problem import Event, EventsProblem
from solver.events.result import Answer, Enquiry
from solver.events.venue import Venue


def enquire(
    problem: EventsProblem, event: Event, *, time_limit: float = 4, threads: int = 1
) -> Enquiry:
    """Answer for each of the new event's wanted starts. Events without a booking play no part.

    An event that the venue could never take is a ValueError, as in a problem. TimeoutError means
    that the time ran out before even the present bookings had rooms.
    """
    deadline = time.monotonic() + time_limit
    if event.booking:
        raise ValueError(f'the event "{event.name}" already has a booking')
    venue = Venue(problem.with_event(event))
    confirmed, conflicts = place_confirmed(venue, deadline, threads)
    if conflicts:
        return Enquiry(event=event.name, answers=(), alternatives=(), conflicts=tuple(conflicts))
    plan = _as_things_stand(venue, confirmed, deadline, threads)
    _check(venue, plan)
    desk, way = _Desk(venue, plan), MakingWay(venue, plan, threads)
    usable = {option.start: option for option in venue.choices[-1] if option.count}

    answers: dict[int, Answer] = {}
    queue: list[tuple[tuple[bool, int, int], Option, Iterator[Progress]]] = []
    for wanted in venue.wanted[-1]:
        option = usable.get(wanted.start)
        if option is None:
            answers[wanted.start] = desk.refusal(wanted)
        elif desk.diary.calendar.fits(option):
            fitted = [*plan[:-1], desk.diary.calendar.snuggest(option)]
            answers[wanted.start] = desk.offer(wanted, fitted)
        else:
            answers[wanted.start] = desk.doubt(wanted, 0)
            queue.append(((False, 0, wanted.start), wanted, way.steps([option], deadline)))
    # Starts that may need the fewest moves go first, so a time limit cuts off the least useful.
    with suppress(TimeoutError):
        while queue:
            (solved, _, start), wanted, steps = heapq.heappop(queue)
            if progress := next(steps, None):
                moves, moved = progress
                answers[start] = desk.offer(wanted, moved) if moved else desk.doubt(wanted, moves)
                heapq.heappush(queue, ((bool(moved), moves, start), wanted, steps))
            elif not solved:
                answers[start] = desk.refusal(wanted)
    alternatives = desk.diary.alternatives(len(plan) - 1)
    return Enquiry(event=event.name, answers=tuple(answers.values()), alternatives=alternatives)


def _as_things_stand(
    venue: Venue, confirmed: list[Placement], deadline: float, threads: int
) -> Plan:
    """The bookings, with rooms for those that name none and a new place for those that lost it."""
    plan = [Placement(option) for option in venue.left_out]
    calendar = Calendar(venue.periods, confirmed)
    for placement in confirmed:
        plan[placement.option.event] = placement
    unplaced = []
    for number in sorted(range(len(plan)), key=lambda number: number not in venue.kept):
        if venue.events[number].booking and not venue.events[number].confirmed:
            options = [option for option in venue.choices[number] if option.count]
            staying = [option for option in options if not any(option.marks[Aim.DATE_CHANGES :])]
            if staying and calendar.fits(staying[0]):
                plan[number] = calendar.snuggest(staying[0])
                calendar.add(plan[number])
            elif options:
                unplaced.append(options)
    for options in unplaced:
        for progress in MakingWay(venue, plan, threads).steps(options, deadline):
            plan = progress.plan or plan
    return plan


class _Desk:
    """Words the answers about the last event, against the plan as things stand."""

    def __init__(self, venue: Venue, plan: Plan) -> None:
        self._venue = venue
        self._plan = plan
        self.diary = Diary(venue, plan)

    def offer(self, wanted: Option, plan: Plan) -> Answer:
        venue = self._venue
        changed = [new for new, old in zip(plan, self._plan, strict=True) if new != old]
        near = {option.event for option, _ in changed}
        near = near.union(*(self.diary.holders(option) for option, _ in changed))
        _check(venue, [plan[event] for event in sorted(near)])
        booked = [placement for placement in plan[:-1] if placement.rooms]
        moves = venue.moves(booked)
        in_the_way = moves and not self.diary.calendar.fits(wanted)
        return Answer(
            start=wanted.start,
            verdict="fits_with_moves" if moves else "fits",
            booking=venue.booking(plan[-1]),
            moves=moves,
            added_cost=venue.money(sum(venue.added_cost(option) for option, _ in booked)),
            obstacle=self.diary.obstacle(wanted) if in_the_way else None,
        )

    def refusal(self, wanted: Option) -> Answer:
        return Answer(start=wanted.start, verdict="blocked", obstacle=self.diary.obstacle(wanted))

    def doubt(self, wanted: Option, moves: int) -> Answer:
        return self.refusal(wanted).model_copy(update={"verdict": "unknown", "least_moves": moves})


def _check(venue: Venue, placements: Plan) -> None:
    events = tuple(venue.events[option.event] for option, _ in placements)
    part = venue.problem.model_copy(update={"events": events})
    if violations := check(part, venue.bookings(placements)):
        raise RuntimeError(f"the answer to an enquiry fails its check: {violations[0]!r}")
