"""Can the venue take one more event, and when?"""

import time

from solver.events.checker import check
from solver.events.conflicts import place_confirmed
from solver.events.making_way import MakingWay
from solver.events.obstacles import Diary
from solver.events.options import Aim, Calendar, Option, Placement, Plan
from solver.events.problem import Event, EventsProblem
from solver.events.result import Answer, Enquiry
from solver.events.venue import Venue


def enquire(
    problem: EventsProblem, event: Event, *, time_limit: float = 10, threads: int = 1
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
    newcomer = len(venue.events) - 1
    plan = _as_things_stand(venue, confirmed, deadline, threads)
    diary, way = Diary(venue, plan), MakingWay(venue, plan, threads)
    usable = {option.start: option for option in venue.choices[newcomer] if option.count}

    answers: dict[int, Answer] = {}
    waiting = []
    for wanted in venue.wanted[newcomer]:
        option = usable.get(wanted.start)
        if option and diary.calendar.fits(option):
            fitted = [*plan[:newcomer], diary.calendar.snuggest(option)]
            answers[wanted.start] = _offer(venue, fitted, diary, wanted)
            continue
        answers[wanted.start] = Answer(
            start=wanted.start,
            verdict="unknown" if option else "blocked",
            obstacle=diary.obstacle(wanted),
        )
        if option:
            waiting.append((wanted, option))
    # A hard start first gets only a part of the time, so that it cannot hold up the easy ones.
    for shares in (len(waiting) / 2, 1):
        for wanted, option in waiting:
            if answers[wanted.start].verdict != "unknown":
                continue
            now = time.monotonic()
            try:
                moved = way.fit([option], min(deadline, now + (deadline - now) / max(shares, 1)))
            except TimeoutError:
                continue
            answers[wanted.start] = (
                _offer(venue, moved, diary, wanted)
                if moved
                else answers[wanted.start].model_copy(update={"verdict": "blocked"})
            )
    return Enquiry(
        event=event.name, answers=tuple(answers.values()), alternatives=diary.alternatives(newcomer)
    )


def _as_things_stand(
    venue: Venue, confirmed: list[Placement], deadline: float, threads: int
) -> Plan:
    """The bookings, with rooms for those that name none and a new place for those that lost it."""
    plan = [Placement(option) for option in venue.left_out]
    calendar = Calendar(venue.periods, confirmed)
    for placement in confirmed:
        plan[placement.option.event] = placement
    unplaced = []
    for number, event in enumerate(venue.events):
        if event.booking and not event.confirmed:
            options = [option for option in venue.choices[number] if option.count]
            staying = [option for option in options if not any(option.marks[Aim.DATE_CHANGES :])]
            if staying and calendar.fits(staying[0]):
                plan[number] = calendar.snuggest(staying[0])
                calendar.add(plan[number])
            elif options:
                unplaced.append(options)
    for options in unplaced:
        plan = MakingWay(venue, plan, threads).fit(options, deadline) or plan
    return plan


def _offer(venue: Venue, plan: Plan, diary: Diary, wanted: Option) -> Answer:
    if violations := check(venue.problem, venue.bookings(plan)):
        raise RuntimeError(f"the answer to an enquiry fails its check: {violations[0]!r}")
    booked = [placement for placement in plan[:-1] if placement.rooms]
    moves = venue.moves(booked)
    added = sum(venue.added_cost(option) for option, _ in booked)
    return Answer(
        start=wanted.start,
        verdict="fits_with_moves" if moves else "fits",
        booking=venue.booking(plan[-1]),
        moves=moves,
        added_cost=venue.money(added),
        obstacle=diary.obstacle(wanted) if moves and not diary.calendar.fits(wanted) else None,
    )
