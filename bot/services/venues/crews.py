"""Booked events as need, and which event each shift is for."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import pairwise

from bot.locales import _
from bot.services import calendar
from bot.services.calendar import DAY
from bot.services.needs import figures
from bot.services.needs.figures import Entry, Span
from db.models import Assignment, Event, Phase, Workplace


@dataclass(frozen=True)
class Call:
    """One crew on one date."""

    span: Span
    role: str | None
    people: int
    # The event and its rooms, as the crew is told them.
    note: str


def calls(workplace: Workplace) -> dict[date, list[Call]]:
    found = defaultdict(list)
    for event in workplace.events:
        for crew in event.crews if event.start else ():
            span, note = (crew.start_minute, crew.end_minute), _note(workplace, event, crew.phase)
            for day in _dates(event, crew.phase):
                found[day].append(Call(span, crew.role, crew.people, note))
    return dict(found)


def added_to(workplace: Workplace, usual: Sequence[Entry], called: Sequence[Call]) -> list[Entry]:
    """Each crew is other people than the rest, so here figures add up."""
    spans = [(span, entry) for entry in usual for span in figures.spans_of(workplace, entry)]
    edges = {edge for span in (*(c.span for c in called), *(s for s, _e in spans)) for edge in span}
    entries = list(usual)
    for start, end in pairwise(sorted(edges)):
        here = [call for call in called if call.span[0] <= start < call.span[1]]
        base = _by_role([entry for span, entry in spans if span[0] <= start < span[1]])
        for role in dict.fromkeys(call.role for call in here if call.role):
            people = base[role] + sum(call.people for call in here if call.role == role)
            entries.append(Entry(people, (start, end), role=role))
        in_all = max(base.pop(None, Decimal()), sum(base.values(), Decimal()))
        if here:
            entries.append(Entry(in_all + sum(call.people for call in here), (start, end)))
    return entries


def notes(called: Sequence[Call], rows: Sequence[Assignment]) -> dict[Assignment, str]:
    """Shares one day's shifts among its crews. Whoever is already with a crew stays with it."""
    parts = {row: calendar.working_time(row).parts for row in rows}
    edges = {edge for call in called for edge in call.span}
    edges |= {edge for spans in parts.values() for span in spans for edge in span}
    given: dict[Assignment, list[str]] = defaultdict(list)
    for start in sorted(edges):
        free = [row for row in rows if any(first <= start < last for first, last in parts[row])]
        here = [call for call in called if call.span[0] <= start < call.span[1]]
        here.sort(key=lambda call: call.role is None)
        lacking = [call.people for call in here]
        for staying in (True, False):
            for index, call in enumerate(here):
                able = [row for row in free if call.role in (None, row.role)]
                if staying:
                    spoken_for = {
                        c.role for c, n in zip(here, lacking, strict=True) if n and c.role
                    }
                    able = [
                        row
                        for row in able
                        if call.note in (given[row][-1:] or (row.note or "").split("; "))
                        and (call.role or row.role not in spoken_for)
                    ]
                for row in able[: lacking[index]]:
                    free.remove(row)
                    given[row].append(call.note)
                    lacking[index] -= 1
    return {row: "; ".join(dict.fromkeys(own)) for row, own in given.items() if own}


def shift_now(workplace: Workplace, called: Sequence[Call], row: Assignment) -> int | None:
    """The id of its shift or, where its crew's hours have changed, of the one made for them."""
    made = {calendar.working_time(s).span: s.id for s in workplace.shifts if s.is_planned}
    spans = {
        call.span for call in called if call.note == row.note and call.role in (None, row.role)
    }
    if row.is_one_off or row.shift_id not in made.values() or len(spans) != 1:
        return row.shift_id
    return made.get(spans.pop(), row.shift_id)


def _by_role(entries: Sequence[Entry]) -> dict[str | None, Decimal]:
    people: dict[str | None, Decimal] = defaultdict(Decimal)
    for role in {entry.role for entry in entries}:
        own = [entry for entry in entries if entry.role == role]
        on_shifts = sum((entry.value for entry in own if entry.shift_id), Decimal())
        people[role] = max(on_shifts, *(entry.value for entry in own))
    return people


def _dates(event: Event, phase: Phase) -> list[date]:
    """With no day of its own, set-up is on the first day and clear-down on the last."""
    assert event.start
    start, end = event.start, event.start + DAY * event.days
    return {
        Phase.SET_UP: calendar.dates(start - DAY * event.set_up_days, start) or [start],
        Phase.RUNNING: calendar.dates(start, end),
        Phase.CLEAR_DOWN: calendar.dates(end, end + DAY * event.clear_down_days) or [end - DAY],
    }[phase]


def _note(workplace: Workplace, event: Event, phase: Phase) -> str:
    text = {
        Phase.SET_UP: _("setting up {event} in {rooms}"),
        Phase.RUNNING: _("{event} in {rooms}"),
        Phase.CLEAR_DOWN: _("clearing down {event} in {rooms}"),
    }[phase]
    rooms = " + ".join(room.name for room in workplace.rooms if room.id in event.room_ids)
    return text.format(event=event.name, rooms=rooms)
