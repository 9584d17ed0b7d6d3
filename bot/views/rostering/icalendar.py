"""Somebody's shifts as an iCalendar file."""

from collections.abc import Sequence
from datetime import datetime

from bot.locales import _
from bot.messages import File, Message
from bot.services import calendar
from bot.views import formats
from db.models import Assignment, Workplace


def of(shifts: Sequence[tuple[Workplace, Assignment]], now: datetime) -> Message:
    """Times are in UTC. A shift keeps its UID, so importing again updates it."""
    from icalendar import Calendar, Event  # Only those who ask for one pay for this import.

    file = Calendar()
    file.add("prodid", "-//Rotabot//Shifts//EN")
    file.add("version", "2.0")
    for workplace, row in shifts:
        for number, part in enumerate(calendar.on_duty(workplace, row)):
            event = Event()
            event.add("uid", f"{row.uid}{'-2' * number}@rotabot")
            event.add("sequence", row.sequence)
            event.add("dtstamp", now.replace(microsecond=0))
            event.add("dtstart", part.start)
            event.add("dtend", part.end)
            event.add("summary", f"{workplace.name}: {row.shift_name}")
            if details := ", ".join(fact for fact in (formats.role(row.role), row.note) if fact):
                event.add("description", details)
            file.add_component(event)
    lines = [
        _("Open this file to add your shifts to your calendar."),
        _("After a change, ask for it again, and delete any shift that you have given away."),
    ]
    return Message(lines, file=File("shifts.ics", file.to_ical().decode()))
