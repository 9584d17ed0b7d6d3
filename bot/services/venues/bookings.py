"""The events problem for a venue, and its answer as bookings. Period 1 is today."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import groupby

from pydantic import ValidationError

from bot.locales import _
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.calendar import DAY
from bot.services.venues import closures, events
from db.columns import Json
from db.models import DateChoice, Event, EventState, Room, Workplace
from solver.events import problem
from solver.events.result import Answer, EventsResult

# How far past the last wanted date to look for other dates.
_MARGIN_DAYS = 60
_STAYING_FACTOR = 5


@dataclass(frozen=True)
class Change:
    event: Event
    old_start: date | None
    old_room_ids: Sequence[int]


def day_of(period: int, today: date) -> date:
    return today + DAY * (period - 1)


def period_of(day: date, today: date) -> int:
    return (day - today).days + 1


def room_document(room: Room, closed: Iterable[int] = ()) -> problem.Room:
    return problem.Room(
        name=str(room.id), seats=room.seats, features=tuple(room.features), closed=tuple(closed)
    )


def windows(event: Event, today: date) -> list[problem.Window]:
    """What is left of its choices. Where they have no costs, each is one worse than the last."""
    earliest, found = 1 + event.set_up_days, []
    for choice in event.choices:
        first = period_of(choice.first, today)
        last = period_of(choice.last, today) if choice.last else first + event.days - 1
        if last - max(first, earliest) + 1 >= event.days:
            cost = round(choice.cost or Decimal(rank(event, choice)), 2)
            found.append(
                problem.Window(earliest_start=max(first, earliest), latest_end=last, cost=cost)
            )
    return found


def rank(event: Event, choice: DateChoice) -> int:
    has_costs = any(other.cost is not None for other in event.choices)
    return 0 if has_costs else event.choices.index(choice)


def choice_met(event: Event, start: date) -> DateChoice | None:
    last = start + DAY * (event.days - 1)
    met = (
        c
        for c in event.choices
        if c.first == start or (c.last and c.first <= start <= last <= c.last)
    )
    return min(met, key=lambda choice: choice.cost or 0, default=None)


def prepare(
    workplace: Workplace, today: date, asking: Event | None = None, until: date | None = None
) -> problem.EventsProblem:
    """Without the event that is being asked about, but with room for its dates."""
    coming = [event for event in events.coming(workplace, today) if event is not asking]
    ends = [choice.last or choice.first for event in coming for choice in event.choices]
    ends += [event.start for event in coming if event.start]
    ends += [choice.last or choice.first for choice in asking.choices] if asking else []
    longest = max((e.days + e.clear_down_days for e in (*coming, asking) if e), default=0)
    periods = period_of(max([until or today, today, *ends]), today) + longest + _MARGIN_DAYS
    (usual, all_others), bonus = _values(coming), _staying_bonus(workplace, coming)
    try:
        return problem.EventsProblem(
            periods=periods,
            rooms=tuple(
                room_document(room, _closed(room, today, periods)) for room in workplace.rooms
            ),
            events=tuple(
                document(event, today, periods).model_copy(
                    update={
                        "value": _worth(event, usual, all_others),
                        "starts": _staying(event, today, bonus),
                    }
                )
                for event in coming
                if event.start or windows(event, today)
            ),
            closed=tuple(_closed(workplace, today, periods)),
            penalties=_penalties(workplace.penalties, today, periods),
        )
    except ValidationError:
        raise Refusal(
            _("That makes too many possible dates, or too large amounts, to plan at once.")
        ) from None


def document(event: Event, today: date, periods: int, only: date | None = None) -> problem.Event:
    """With `only`, as a request for that start alone."""
    booking, wanted = None, windows(event, today)
    if only:
        first = period_of(only, today)
        wanted = [problem.Window(earliest_start=first, latest_end=first + event.days - 1)]
    elif event.start:
        booking = problem.Reservation(
            start=period_of(event.start, today),
            rooms=tuple(map(str, event.room_ids)),
            confirmed=events.is_fixed(event, today),
        )
    return problem.Event(
        name=str(event.id),
        duration=event.days,
        rooms=event.room_count,
        windows=tuple(wanted),
        seats=event.seats,
        features=tuple(event.features),
        only_rooms=tuple(map(str, event.only_room_ids)),
        set_up=event.set_up_days,
        clear_down=event.clear_down_days,
        operating_cost=round(event.daily_cost, 2),
        penalties=_penalties(event.penalties, today, periods),
        booking=booking,
    )


def apply(workplace: Workplace, today: date, result: EventsResult) -> list[Change]:
    """Returns the events that are booked anew, moved, or newly left out."""
    booked, changes = {booking.event: booking for booking in result.bookings}, []
    for event in events.coming(workplace, today):
        booking, was_left_out = booked.get(str(event.id)), event.is_left_out
        start, rooms = (booking.start, booking.rooms) if booking else (None, ())
        change = _place(event, today, start, rooms)
        if _differs(change) or (event.is_left_out and not was_left_out):
            changes.append(change)
    return changes


def take(workplace: Workplace, today: date, event: Event, answer: Answer) -> list[Change]:
    """Book one answer to an enquiry, with the moves that make room for it."""
    assert answer.booking
    by_name = {str(other.id): other for other in workplace.events}
    changes = [_place(event, today, answer.start, answer.booking.rooms)]
    changes += [_place(by_name[m.event], today, m.to_start, m.to_rooms) for m in answer.moves]
    if event.state == EventState.ENQUIRY:
        event.state = EventState.PROVISIONAL
    return changes


def _place(event: Event, today: date, start: int | None, rooms: Sequence[str]) -> Change:
    change = Change(event, event.start, event.room_ids)
    event.start = None if start is None else day_of(start, today)
    event.room_ids, event.is_left_out = sorted(map(int, rooms)), start is None
    event.is_announced = event.is_announced and event.start == change.old_start
    return change


def _differs(change: Change) -> bool:
    return (change.old_start, change.old_room_ids) != (change.event.start, change.event.room_ids)


def cost(workplace: Workplace, event: Event) -> Decimal:
    """Of its booking, in money alone."""
    assert event.start
    choice = choice_met(event, event.start)
    return sum(
        (
            event.daily_cost
            + Decimal(event.penalties.get(day, 0))
            + Decimal(workplace.penalties.get(day, 0))
            for day in map(date.isoformat, events.held(event, event.start))
        ),
        (choice.cost if choice else None) or Decimal(0),
    )


def _staying(event: Event, today: date, bonus: Decimal) -> tuple[problem.Start, ...]:
    """Once its crew has been told, an event moves to make room, and not to save a little."""
    choice = event.start and choice_met(event, event.start)
    if not (event.start and choice and event.is_announced) or events.is_fixed(event, today):
        return ()
    usual = round(choice.cost or Decimal(rank(event, choice)), 2)
    return (problem.Start(period=period_of(event.start, today), cost=usual - bonus),)


def _staying_bonus(workplace: Workplace, coming: Sequence[Event]) -> Decimal:
    """Several times what any one event could gain from other dates."""

    def most(event: Event) -> Decimal:
        penalties = (*workplace.penalties.values(), *event.penalties.values())
        a_day = max((abs(Decimal(amount)) for amount in penalties), default=Decimal(0))
        dearest = max(choice.cost or Decimal(rank(event, choice)) for choice in event.choices)
        return dearest + a_day * len(events.held(event, event.choices[0].first))

    return round(_STAYING_FACTOR * (1 + max(map(most, coming), default=Decimal(0))), 0)


def _values(coming: Sequence[Event]) -> tuple[Decimal, Decimal]:
    """What an event with no value counts for, and more than all of them together."""
    given = [event.value for event in coming if event.value]
    usual = max(Decimal(1), round(sum(given, Decimal()) / max(1, len(given)), 0))
    return usual, sum((round(event.value or usual, 0) + 1 for event in coming), Decimal())


def _worth(event: Event, usual: Decimal, all_others: Decimal) -> Decimal:
    if event.state == EventState.CONFIRMED and event.start is None:
        return all_others
    return max(Decimal(1), round(event.value or usual, 0))


def _closed(place: closures.Place, today: date, periods: int) -> list[int]:
    days = closures.among(calendar.dates(today, today + DAY * periods), place)
    return sorted(period_of(day, today) for day in days)


def _periods(days: Iterable[str], today: date, periods: int) -> list[int]:
    numbers = (period_of(date.fromisoformat(day), today) for day in days)
    return [period for period in numbers if 1 <= period <= periods]


def _penalties(by_date: Json, today: date, periods: int) -> tuple[problem.Penalty, ...]:
    return tuple(
        problem.Penalty(periods=tuple(_periods(days, today, periods)), cost=Decimal(amount))
        for amount, days in groupby(sorted(by_date, key=by_date.__getitem__), by_date.__getitem__)
    )
