"""A plan as a result: its bookings, its figures, and why events were left out."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction

from solver.events.checker import periods_in_use
from solver.events.obstacles import Diary
from solver.events.options import Aim, Plan
from solver.events.problem import EventsProblem
from solver.events.result import Booking, EventsResult, LeftOut, RoomUse, Stage
from solver.events.standing import Standing
from solver.events.venue import Venue
from solver.roster.figures import rounded


def report(standing: Standing, heuristic: Plan | None) -> EventsResult:
    venue, plan, score = standing.venue, standing.plan, standing.score
    bookings = venue.bookings(plan)
    use = tuple(_room_use(venue.problem, bookings))
    proved = standing.proved(Aim.LOST_VALUE) and standing.proved(Aim.COST)
    stages = tuple(_stages(standing))
    return EventsResult(
        status="optimal" if proved else "feasible",
        cost=stages[Aim.COST].value,
        bound=stages[Aim.COST].bound,
        heuristic_cost=None if heuristic is None else venue.money(venue.score(heuristic)[Aim.COST]),
        value=stages[Aim.LOST_VALUE].value,
        switches=score[Aim.SWITCHES],
        bookings=bookings,
        left_out=tuple(_left_out(venue, plan)),
        moves=venue.moves(plan),
        utilisation=_share(sum(r.periods_used for r in use), sum(r.periods_open for r in use)),
        room_use=use,
        stages=stages,
    )


def _stages(standing: Standing) -> Iterator[Stage]:
    venue = standing.venue
    for aim, name, shown in (
        (Aim.LOST_VALUE, "value", venue.value_kept),
        (Aim.COST, "cost", venue.money),
        (Aim.DATE_CHANGES, "date_changes", Decimal),
        (Aim.ROOM_CHANGES, "room_changes", Decimal),
        (Aim.SWITCHES, "switches", Decimal),
    ):
        yield Stage(name=name, value=shown(standing.score[aim]), bound=shown(standing.bound(aim)))


def _left_out(venue: Venue, plan: Plan) -> Iterator[LeftOut]:
    diary = Diary(venue, plan)
    for option, rooms in plan:
        if not rooms:
            yield LeftOut(
                event=venue.events[option.event].name,
                obstacles=tuple(map(diary.obstacle, venue.wanted[option.event])),
                alternatives=diary.alternatives(option.event),
            )


def _room_use(problem: EventsProblem, bookings: Sequence[Booking]) -> Iterator[RoomUse]:
    in_use = periods_in_use(problem, bookings)
    for room in problem.rooms:
        used = len(in_use[room.name])
        available = problem.periods - len({*room.closed, *problem.closed})
        yield RoomUse(
            room=room.name,
            periods_used=used,
            periods_open=available,
            utilisation=_share(used, available),
        )


def _share(part: int, whole: int) -> Decimal:
    return rounded(Fraction(part, whole or 1))
