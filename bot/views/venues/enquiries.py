"""Whether an event fits, what is in its way, and which other dates would work."""

from collections.abc import Sequence
from datetime import date
from itertools import count

from bot.locales import E_, _, ngettext
from bot.messages import Button, Message, bold, rows
from bot.services.venues import bookings, events, rooms
from bot.views import formats, general
from bot.views.venues import events as events_view
from db.models import Event, EventState, Workplace
from solver.events.result import Answer, Booking, Conflict, Enquiry, Move, Obstacle

_MOST_SHOWN = 4


def ask() -> Message:
    text = _("What is the enquiry? Send its length, the dates that would do, and what it needs.")
    return general.question(text, "bookings ask", E_("Wedding 2 days 11-15 Jan, 300 seats"))


def name(workplace: Workplace, today: date) -> str:
    taken = {event.name for event in events.coming(workplace, today)}
    return next(name for n in count(1) if (name := _("Enquiry {n}").format(n=n)) not in taken)


def answer(workplace: Workplace, today: date, event: Event, enquiry: Enquiry) -> Message:
    if enquiry.conflicts:
        return _clash(workplace, today, event, enquiry.conflicts)
    unsettled = [each for each in enquiry.answers if each.verdict == "unknown"]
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
    elif unsettled:
        headline = _("I ran out of time, so I cannot say whether {name} fits.")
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
    if unsettled:
        lines += ["", _unsettled(today, unsettled)]
    if not free:
        lines += ["", nearest(workplace, today, event, enquiry.alternatives)]
        offers += enquiry.alternatives[:3]
    buttons = [*take_buttons(today, event, offers), Button(_("Bookings"), "bookings")]
    return Message(lines, rows(buttons, 2))


def _unsettled(today: date, answers: Sequence[Answer]) -> str:
    starts = [formats.day(bookings.day_of(each.start, today)) for each in answers]
    text = _("Not settled in the time: {dates}.").format(dates=formats.listing(starts, _MOST_SHOWN))
    if least := min(each.least_moves for each in answers):
        moves = ngettext(
            "If it can be done, at least {count} event would move.",
            "If it can be done, at least {count} events would move.",
            least,
        )
        text += " " + moves.format(count=least)
    return text


def _clash(
    workplace: Workplace, today: date, event: Event, conflicts: Sequence[Conflict]
) -> Message:
    text = _("I cannot say whether {name} fits until the confirmed bookings do.")
    lines: list[str] = [bold(text.format(name=event.name))]
    for conflict in conflicts[:_MOST_SHOWN]:
        clashing = [each.name for each in workplace.events if str(each.id) in conflict.events]
        line = _("There is no room for {names} in {rooms} on {day}.").format(
            names=formats.listing(clashing),
            rooms=formats.listing(rooms.names_of(workplace, conflict.rooms)),
            day=formats.day(bookings.day_of(conflict.period, today)),
        )
        if closed := rooms.names_of(workplace, conflict.closed_rooms):
            line += " " + _("Closed then: {names}.").format(names=formats.listing(closed))
        lines.append(line)
    return Message(lines, [[Button(_("Events"), "event"), Button(_("Rooms"), "rooms")]])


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
    lines += events_view.unknown_sizes(workplace, event, option.booking.rooms)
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
