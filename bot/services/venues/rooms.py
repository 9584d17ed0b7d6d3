"""A venue's rooms and its calendar."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal

from sqlalchemy.orm import Session

from bot import limits
from bot.locales import _
from bot.parsing import names
from bot.refusal import Refusal
from bot.services.needs import need
from db.models import Event, Kind, Room, Workplace


def find(workplace: Workplace, text: str) -> Room:
    return names.find(text, workplace.rooms, _("There is no room called {name}."))


def add(session: Session, workplace: Workplace, name: str) -> Room:
    """Any workplace may have rooms. One that has no other need becomes a venue."""
    if len(workplace.rooms) >= limits.ROOMS:
        raise Refusal(_("A workplace can have {limit} rooms.").format(limit=limits.ROOMS))
    if workplace.kind == Kind.RESTAURANT and not need.of(session, workplace).is_set:
        workplace.kind = Kind.VENUE
    room = Room(features=[], closed=[])
    rename(workplace, room, name)
    workplace.rooms.append(room)
    session.flush()
    return room


def rename(workplace: Workplace, room: Room, name: str) -> None:
    name = names.clean_name(name)
    if any(names.is_exactly(name, other) for other in workplace.rooms if other is not room):
        raise Refusal(_("There is already a room called {name}.").format(name=name))
    room.name = name


def set_penalty(holder: Event | Workplace, dates: Iterable[date], amount: Decimal) -> None:
    penalties = holder.penalties | {day.isoformat(): str(round(amount, 2)) for day in dates}
    holder.penalties = {day: text for day, text in sorted(penalties.items()) if Decimal(text)}


def names_of(workplace: Workplace, ids: Iterable[int | str]) -> list[str]:
    wanted = set(map(int, ids))
    return [room.name for room in workplace.rooms if room.id in wanted]
