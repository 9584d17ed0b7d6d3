"""Starting a workplace, and how far its set-up has come."""

from enum import Enum, auto

from sqlalchemy import delete as delete_rows
from sqlalchemy.orm import Session

from bot.rulebook import DEFAULT_RULES
from bot.services.needs import need, sales
from bot.services.support import centre
from db.models import Account, Kind, Manager, Workplace


class Missing(Enum):
    CALLS = auto()
    ROOMS = auto()
    EVENTS = auto()
    SHIFTS = auto()
    NEED = auto()
    PEAK_STAFF = auto()  # There are sales, but nothing yet turns them into need.
    STAFF = auto()
    NOTHING = auto()


def create(session: Session, manager: Account, name: str, zone: str, currency: str) -> Workplace:
    workplace = Workplace(name=name, timezone=zone, currency=currency, rules=dict(DEFAULT_RULES))
    session.add(workplace)
    session.flush()
    session.add(Manager(workplace_id=workplace.id, account_id=manager.id))
    manager.current_workplace_id = workplace.id
    return workplace


def delete(session: Session, workplace: Workplace) -> None:
    """The database's foreign keys take everything else with it."""
    session.execute(delete_rows(Workplace).where(Workplace.id == workplace.id))
    session.expire_all()


def missing(session: Session, workplace: Workplace) -> Missing:
    if workplace.kind == Kind.SUPPORT:
        if not centre.of(workplace).has_calls:
            return Missing.CALLS
        return Missing.NOTHING if workplace.staff else Missing.STAFF
    if workplace.kind == Kind.VENUE and not need.of(session, workplace).is_set:
        return Missing.EVENTS if workplace.rooms else Missing.ROOMS
    if not workplace.shifts:
        return Missing.SHIFTS
    if not need.of(session, workplace).is_set:
        return Missing.PEAK_STAFF if sales.of(session, workplace).peak else Missing.NEED
    return Missing.NOTHING if workplace.staff else Missing.STAFF
