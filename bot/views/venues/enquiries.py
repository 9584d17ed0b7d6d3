"""Whether an event fits, what is in its way, and which other dates would work."""

from collections.abc import Sequence
from datetime import date
from itertools import count

from bot.locales import E_, _, ngettext
from bot.messages import Button, Message, bold, rows
from bot.parsing.names import fold
from bot.services.venues import bookings, events, rooms
from bot.services.venues.room_changes import Diary
from bot.views import formats, general
from bot.views.venues import events as events_view
from db.models import Event, EventState, Workplace
from solver.events.result import Answer, Booking, Conflict, Enquiry, Move, Obstacle

_MOST_SHOWN = 4


def ask() -> Message:
    text = _("What is the enquiry? Send its length, the dates that would do, and what it needs.")
    return general.question(text, "bookings ask", E_("Wedding 2 days 11-15 Jan, 300 seats"))


def name(workplace: Workplace, today: date, typed: str) -> str:
    """One that no coming event has, so that the enquiry can be booked as it is."""
    taken = {fold(event.name) for event in events.coming(workplace, today)}
    tries = (typed + f" {n}" * (n > 1) if typed else _("Enquiry {n}").format(n=n) for n in count(1))
    return next(each for each in tries if fold(each) not in taken)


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
        place, moves = _option(workplace, today, event, each), _moves(workplace, today, each)
        lines += ["", *place, *moves] if any(other.moves for other in shown) else place
    if len(possible) > len(shown):
        lines += [
            "",
            _("{count} more of its dates would work.").format(count=len(possible) - len(shown)),
        ]
    offers = [bookings.day_of(each.start, today) for each in shown]
    if not possible:
        obstacles = [each.obstacle for each in enquiry.answers if each.obstacle]
        lines.append(blockers(workplace, event, obstacles))
    if unsettled:
        lines += ["", _unsettled(today, unsettled)]
    if not free:
        line, others = nearest(workplace, today, event, enquiry.answers, enquiry.alternatives)
        lines += ["", line]
        offers += others
    buttons = [*take_buttons(event, offers), Button(_("Bookings"), "bookings")]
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


def blockers(workplace: Workplace, event: Event, obstacles: Sequence[Obstacle]) -> str:
    ids = {key for obstacle in obstacles for key in obstacle.events}
    in_the_way = [
        _("{name} (confirmed)").format(name=e.name) if e.state == EventState.CONFIRMED else e.name
        for e in workplace.events
        if str(e.id) in ids
    ]
    closed = rooms.names_of(workplace, (key for each in obstacles for key in each.closed_rooms))
    causes = [_("In its way: {names}.").format(names=formats.listing(in_the_way))] * bool(ids)
    if ids and event.starts_at:
        causes.append(_("A room takes one event a day, whatever its time."))
    causes += [_("Closed then: {names}.").format(names=formats.listing(closed))] * bool(closed)
    return " ".join(causes) or _("Too few rooms suit it.")


def nearest(
    workplace: Workplace,
    today: date,
    event: Event,
    wanted: Sequence[Answer | Obstacle],
    others: Sequence[Booking],
) -> tuple[str, list[date]]:
    """Other dates, and a line that names them. A Saturday's wedding is also offered a Saturday."""
    if not others:
        return _("I found no other free dates for it."), []
    diary = Diary(workplace, today)
    planned = {bookings.day_of(each.start, today): each.rooms for each in others}
    found = {day: diary.snug_rooms(event, day, room_ids) for day, room_ids in planned.items()}
    first = bookings.day_of(wanted[0].start, today) if wanted else None
    if first and (later := diary.same_weekday(event, first)):
        found.setdefault(later, diary.best_rooms(event, later))
    places = "; ".join(events_view.place(workplace, event, day, found[day]) for day in found)
    return _("The nearest free dates: {places}.").format(places=places), list(found)


def take_buttons(event: Event, starts: Sequence[date], by_name: bool = False) -> list[Button]:
    label = _("{day} for {name}") if by_name else _("Take {day}")
    return [
        Button(label.format(name=event.name, day=formats.day(day)), f"event #{event.id} take {day}")
        for day in starts
    ]


def _option(workplace: Workplace, today: date, event: Event, option: Answer) -> list[str]:
    assert option.booking
    start = bookings.day_of(option.start, today)
    room_ids = Diary(workplace, today).snug_rooms(event, start, option.booking.rooms)
    lines: list[str] = [bold(events_view.place(workplace, event, start, room_ids))]
    lines += events_view.unknown_sizes(workplace, event, room_ids)
    return lines


def _moves(workplace: Workplace, today: date, option: Answer) -> list[str]:
    return [_move(workplace, today, move) for move in option.moves] or [_("Nothing moves.")]


def _move(workplace: Workplace, today: date, move: Move) -> str:
    other = events.find(workplace, today, f"#{move.event}")
    start = bookings.day_of(move.to_start or move.from_start, today)
    if move.rooms_only:
        names = " + ".join(rooms.names_of(workplace, move.to_rooms))
        return _("{name} would change to {rooms}.").format(name=other.name, rooms=names)
    place = events_view.place(workplace, other, start, move.to_rooms)
    return _("{name} would move to {place}.").format(name=other.name, place=place)
