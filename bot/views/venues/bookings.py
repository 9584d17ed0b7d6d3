"""A venue's bookings: what has just changed, and rooms against dates."""

from calendar import monthrange
from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from bot import limits
from bot.locales import _, ngettext
from bot.messages import Button, Message, bold, join, rows
from bot.services.calendar import DAY, dates, working_time
from bot.services.venues import bookings, closures, events, rooms
from bot.services.venues.bookings import Change
from bot.services.venues.crew_shifts import Provision
from bot.services.workplace.workplaces import Missing
from bot.views import formats, general, steps
from bot.views.pictures.specs import ROOMS_PER_PAGE, Bar, Day, RoomColumn, RoomsChart
from bot.views.venues import enquiries
from bot.views.venues import events as events_view
from db.models import Event, EventState, Room, Workplace
from solver.events.result import EventsResult, LeftOut

_DAYS_SHOWN = 28
_FEWEST_DAYS_SHOWN = 7
_MOST_LISTED = 12


def changes(
    workplace: Workplace,
    today: date,
    changed: Sequence[Change],
    left_out: Sequence[LeftOut],
    provision: Provision,
    missing: Missing,
) -> Message:
    booked = [change for change in changed if change.event.start]
    booked.sort(key=lambda change: (change.old_start is not None, change.event.start))
    lines = [_change(workplace, change) for change in booked[:_MOST_LISTED]]
    if len(booked) > len(lines):
        lines.append(_("And {count} more.").format(count=len(booked) - len(lines)))
    for change in booked[:_MOST_LISTED]:
        lines += events_view.unknown_sizes(workplace, change.event, change.event.room_ids)
    lines += _shifts(provision)
    lost = [change.event for change in changed if not change.event.start]
    reasons, offers = _left_out(workplace, today, lost, left_out)
    new = [change.event for change in booked if change.old_start is None]
    buttons = [Button(_("Bookings"), "bookings")]
    if len(new) == 1 and new[0].state != EventState.CONFIRMED:
        buttons.append(Button(_("Confirm it"), f"event #{new[0].id} confirm"))
    if len(new) == 1 and not new[0].crews:
        buttons.append(Button(_("Add its crew"), f"event #{new[0].id} crew"))
    if missing is Missing.NOTHING and len(new) == 1 and new[0].crews:
        buttons.append(Button(_("Plan its week"), f"plan {new[0].start}"))
    elif missing not in (Missing.NOTHING, Missing.EVENTS):
        buttons.append(steps.next_step(missing))
    return Message([*lines, *reasons], [*rows(offers, 1), *rows(buttons, 2)])


def calendar(
    workplace: Workplace, today: date, first: date | None, result: EventsResult
) -> Message:
    coming = events.coming(workplace, today)
    held = [day for event in coming if event.start for day in events.held(event, event.start)]
    days = _days_shown(today, first, held)
    first = days[0]
    columns = [_column(workplace, room, coming, days) for room in workplace.rooms]
    use = [_use(workplace, room, coming, days) for room in workplace.rooms]
    period = formats.period(first, days[-1] + DAY)
    lost = [event for event in coming if not event.start]
    reasons, offers = _left_out(workplace, today, lost, result.left_out)
    lines = [
        general.title(_("Bookings"), workplace),
        *_figures(workplace, coming, result),
        _("Rooms are in use {share} of the time in {period}.").format(
            share=_share(sum(used for used, _open in use), sum(room for _used, room in use)),
            period=period,
        ),
        *reasons,
    ]
    buttons = [Button(_("Can we take…?"), "bookings ask"), Button(_("Events"), "event")]
    buttons += [Button(_("Rooms"), "rooms"), steps.plan_button()]
    if later := [day for day in held if day > days[-1]]:
        buttons.insert(0, Button(_("Later dates"), f"bookings {min(later)}"))
    pages = formats.even_pages(columns, ROOMS_PER_PAGE)
    pictures = [
        RoomsChart(
            title=workplace.name,
            subtitle=formats.period_and_year(first, days[-1])
            + f" · {n}/{len(pages)}" * (len(pages) > 1),
            days=[
                Day(weekday=formats.weekday(d.weekday()), date=str(d.day), weekend=d.weekday() >= 5)
                for d in days
            ],
            rooms=page,
            labels=(_("Confirmed"), _("Provisional"), _("Set-up or clear-down"), _("Closed")),
        )
        for n, page in enumerate(pages, start=1)
    ]
    return Message(lines, [*rows(offers, 1), *rows(buttons, 2)], pictures)


def _days_shown(today: date, asked: date | None, held: Sequence[date]) -> list[date]:
    """A month that was asked for is shown to its end, since its free dates are the point."""
    first = max(today, asked or min(held, default=today))
    length = min(_DAYS_SHOWN, (max([first, *held]) - first).days + 1)
    if asked and asked.day == 1:
        length = monthrange(first.year, first.month)[1] - first.day + 1
    return dates(first, first + DAY * max(_FEWEST_DAYS_SHOWN, length))


def _shifts(provision: Provision) -> list[str]:
    lines = []
    if made := [f"{s.name} {formats.times(working_time(s))}" for s in provision.made]:
        text = ngettext(
            "New shift for crews: {shifts}.", "New shifts for crews: {shifts}.", len(made)
        )
        lines.append(text.format(shifts=formats.listing(made)))
    if hours := [formats.span(span) for span in provision.uncovered]:
        text = _("⚠ No shift covers a crew's {hours}, and {limit} shifts is the limit: see /shift.")
        lines.append(text.format(hours=formats.listing(hours), limit=limits.SHIFTS))
    return lines


def _change(workplace: Workplace, change: Change) -> str:
    event = change.event
    assert event.start
    text = _("booked for {place}") if change.old_start is None else _("moves to {place}")
    place = events_view.place(workplace, event, event.start, event.room_ids)
    if change.old_start == event.start:
        text, place = _("is now in {place}"), " + ".join(rooms.names_of(workplace, event.room_ids))
    return general.done(join(bold(event.name), text.format(place=place)))


def _left_out(
    workplace: Workplace, today: date, lost: Sequence[Event], left_out: Sequence[LeftOut]
) -> tuple[list[str], list[Button]]:
    reasons = {each.event: each for each in left_out}
    lines: list[str] = []
    buttons = []
    for event in lost[:_MOST_LISTED]:
        lines += ["", bold(_("⚠ {name} does not fit.").format(name=event.name))]
        if (why := reasons.get(str(event.id))) is None:
            lines.append(_("Its dates have gone by."))
            continue
        lines.append(enquiries.blockers(workplace, event, why.obstacles))
        line, others = enquiries.nearest(workplace, today, event, why.obstacles, why.alternatives)
        lines.append(line)
        is_alone = len(lost) == 1
        buttons += enquiries.take_buttons(event, others if is_alone else others[:1], not is_alone)
    if rest := [event.name for event in lost[_MOST_LISTED:]]:
        lines += ["", _("Nor do {names}.").format(names=formats.listing(rest))]
    return lines, buttons


def _figures(workplace: Workplace, coming: Sequence[Event], result: EventsResult) -> list[str]:
    met = [(event, bookings.choice_met(event, event.start)) for event in coming if event.start]
    ranks = [bookings.rank(event, choice) if choice else 0 for event, choice in met]
    lines = [_("{booked} of {all} events are booked.").format(booked=len(met), all=len(coming))]
    if any(ranks):
        first = ranks.count(0)
        text = ngettext("{count} has its first choice.", "{count} have their first choice.", first)
        lines.append(text.format(count=first))
    if cost := sum((bookings.cost(workplace, event) for event, _choice in met), Decimal()):
        lines.append(_("They cost {cost}.").format(cost=formats.money(cost, workplace)))
    if cost or any(ranks):
        is_proved = result.status == "optimal"
        lines.append(_("Proved best.") if is_proved else _("The best found in the time."))
    if cost and cost == result.cost and result.heuristic_cost and result.heuristic_cost > cost:
        by_hand = formats.money(result.heuristic_cost, workplace)
        lines.append(_("Booking by rule of thumb would cost {cost}.").format(cost=by_hand))
    return [" ".join(lines)]


def _use(
    workplace: Workplace, room: Room, coming: Sequence[Event], days: Sequence[date]
) -> tuple[int, int]:
    """Days in use, and days open."""
    own = (event for event in coming if room.id in event.room_ids)
    held = {day for event in own if event.start for day in events.held(event, event.start)}
    closed = closures.among(days, room, workplace)
    return len(held.intersection(days)), len(days) - len(closed)


def _share(used: int, is_open: int) -> str:
    return formats.percent(round(Decimal(used) / max(1, is_open), 2))


def _column(
    workplace: Workplace, room: Room, coming: Sequence[Event], days: Sequence[date]
) -> RoomColumn:
    closed = closures.among(days, room, workplace)
    bars = [
        Bar(
            name=event.name,
            first=(event.start - days[0]).days,
            days=event.days,
            before=event.set_up_days,
            after=event.clear_down_days,
            is_confirmed=event.state == EventState.CONFIRMED,
        )
        for event in coming
        if event.start and room.id in event.room_ids
        if set(events.held(event, event.start)).intersection(days)
    ]
    return RoomColumn(
        name=room.name,
        use=_share(*_use(workplace, room, coming, days)),
        bars=bars,
        closed=[index for index, day in enumerate(days) if day in closed],
    )
