"""Whether an event fits, what is in its way, and which other dates would work."""

from collections.abc import Sequence
from datetime import date
from itertools import count

from bot.locales import _
from bot.messages import Button, Message, bold, rows
from bot.services import bookings, events, rooms
from bot.views import events as events_view
from bot.views import formats, general
from db.models import Event, EventState, Workplace
from solver.events.result import Answer, Booking, Enquiry, Move, Obstacle

_MOST_SHOWN = 4


def ask() -> Message:
    text = _("What is the enquiry? Send its length, the dates that would do, and what it needs.")
    return general.question(text, "bookings ask", "Wedding 2 days 11-15 Jan, 300 seats")


def name(workplace: Workplace, today: date) -> str:
    taken = {event.name for event in events.coming(workplace, today)}
    return next(name for n in count(1) if (name := _("Enquiry {n}").format(n=n)) not in taken)


def answer(workplace: Workplace, today: date, event: Event, enquiry: Enquiry) -> Message:
    possible = sorted(
        (each for each in enquiry.answers if each.booking),
        key=lambda each: (each.booking and each.booking.cost, len(each.moves), each.start),
    )
    free = [each for each in possible if not each.moves]
    shown = possible[:_MOST_SHOWN]
    if free and free[0] not in shown:
        shown[-1] = free[0]
    if free:
        headline = _("Yes, {name} fits.")
    elif possible:
        headline = _("{name} fits if provisional events move.")
    elif any(each.verdict == "unknown" for each in enquiry.answers):
        headline = _("In the time, I found no way to fit {name} on those dates.")
    else:
        headline = _("No, {name} does not fit on those dates.")
    lines: list[str] = [bold(headline.format(name=event.name))]
    for each in shown:
        lines += ["", *_option(workplace, today, event, each)]
    if len(possible) > len(shown):
        lines += [
            "",
            _("{count} more of its dates would work.").format(count=len(possible) - len(shown)),
        ]
    offers = [each.booking for each in shown if each.booking]
    if not possible:
        lines.append(blockers(workplace, [e.obstacle for e in enquiry.answers if e.obstacle]))
    if not free:
        lines += ["", nearest(workplace, today, event, enquiry.alternatives)]
        offers += enquiry.alternatives[:3]
    buttons = [*take_buttons(today, event, offers), Button(_("Bookings"), "bookings")]
    return Message(lines, rows(buttons, 2))


def blockers(workplace: Workplace, obstacles: Sequence[Obstacle]) -> str:
    ids = {key for obstacle in obstacles for key in obstacle.events}
    in_the_way = [
        _("{name} (confirmed)").format(name=e.name) if e.state == EventState.CONFIRMED else e.name
        for e in workplace.events
        if str(e.id) in ids
    ]
    closed = rooms.names_of(workplace, (key for each in obstacles for key in each.closed_rooms))
    causes = [_("In its way: {names}.").format(names=formats.listing(in_the_way))] * bool(ids)
    causes += [_("Closed then: {names}.").format(names=formats.listing(closed))] * bool(closed)
    return " ".join(causes) or _("Too few rooms suit it.")


def nearest(workplace: Workplace, today: date, event: Event, others: Sequence[Booking]) -> str:
    if not others:
        return _("I found no other free dates for it.")
    places = [
        events_view.place(workplace, event, bookings.day_of(each.start, today), each.rooms)
        for each in others[:3]
    ]
    return _("The nearest free dates: {places}.").format(places="; ".join(places))


def take_buttons(
    today: date, event: Event, offers: Sequence[Booking], by_name: bool = False
) -> list[Button]:
    starts = (bookings.day_of(offer.start, today) for offer in offers)
    label = _("{day} for {name}") if by_name else _("Take {day}")
    return [
        Button(label.format(name=event.name, day=formats.day(day)), f"event #{event.id} take {day}")
        for day in starts
    ]


def _option(workplace: Workplace, today: date, event: Event, option: Answer) -> list[str]:
    assert option.booking
    start = bookings.day_of(option.start, today)
    lines: list[str] = [bold(events_view.place(workplace, event, start, option.booking.rooms))]
    return lines + (
        [_move(workplace, today, move) for move in option.moves] or [_("Nothing moves.")]
    )


def _move(workplace: Workplace, today: date, move: Move) -> str:
    other = events.find(workplace, today, f"#{move.event}")
    start = bookings.day_of(move.to_start or move.from_start, today)
    if move.rooms_only:
        names = " + ".join(rooms.names_of(workplace, move.to_rooms))
        return _("{name} would change to {rooms}.").format(name=other.name, rooms=names)
    place = events_view.place(workplace, other, start, move.to_rooms)
    return _("{name} would move to {place}.").format(name=other.name, place=place)
