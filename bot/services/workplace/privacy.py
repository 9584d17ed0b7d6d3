"""Handing over all that is held of a workplace, and erasing what is held of a person."""

from collections.abc import Mapping, Sequence
from datetime import datetime

from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session

from bot.locales import _
from bot.messages import Button
from bot.refusal import Refusal
from bot.services.paying import rates
from bot.services.workplace import accounts, staff
from db.columns import Base
from db.models import (
    Account,
    Act,
    Import,
    Manager,
    OutboxItem,
    Person,
    Request,
    Revision,
    Workplace,
)

Rows = Sequence[Mapping[str, object]]

# The bot's own workings, which say nothing about the workplace.
_NOT_EXPORTED = ("dialogs", "invitations", "job_runs", "notices", "outbox", "tasks")


def everything(session: Session, workplace: Workplace) -> dict[str, Rows]:
    """By table, so that a new table is exported without anybody having to remember it."""
    found: dict[str, Rows] = {}
    for table in Base.metadata.sorted_tables:
        key = table.c.id if table is Workplace.__table__ else table.c.get("workplace_id")
        if key is not None and table.name not in _NOT_EXPORTED:
            rows = session.execute(
                select(table).where(key == workplace.id).order_by(*table.primary_key)
            )
            found[table.name] = [
                {str(name): value for name, value in row.items()} for row in rows.mappings()
            ]
    return found


def erase(session: Session, now: datetime, person: Person) -> None:
    """The shifts that they worked stay in the rosters, under no name."""
    workplace, name = person.workplace, person.name
    if person.removed_at is None:
        staff.remove(session, now, person)
    person.name = _("Former colleague {number}").format(number=workplace.people.index(person) + 1)
    person.wage = person.days = person.productivity = person.contract = None
    person.roles, person.rules, person.is_minor = [], {}, False
    person.leave, person.unavailable, person.wishes = [], [], []
    session.execute(delete(Request).where(Request.person_id == person.id))
    absences = Revision.person_id == person.id, Revision.act.in_((Act.SICK, Act.LEAVE))
    session.execute(delete(Revision).where(*absences))
    rates.forget(session, person)
    _rename_in_history(session, workplace.id, name, person.name)
    # A file that waits for its Import tap may list them.
    unfinished = Import.workplace_id == workplace.id, Import.imported_at.is_(None)
    session.execute(delete(Import).where(*unfinished))


def forget(session: Session, account: Account) -> None:
    """Once their jobs are erased. They come back as a stranger if they write again."""
    for workplace_id in accounts.standing(session, account).manages:
        _rename_in_history(session, workplace_id, account.name, _("A former manager"))
    session.execute(delete(OutboxItem).where(OutboxItem.lane == account.id))
    session.delete(account)


def refuse_if_last_manager(session: Session, account: Account) -> None:
    managed = select(Workplace).join(Manager).where(Manager.account_id == account.id)
    for workplace in session.scalars(managed):
        if len(accounts.managers(session, workplace.id)) == 1:
            text = _("You are the only manager of {name}: add another, or delete it in /settings.")
            raise Refusal(text.format(name=workplace.name), Button(_("Managers"), "managers"))


def _rename_in_history(session: Session, workplace_id: int, old: str, new: str) -> None:
    for table, column in ((Revision, Revision.by), (Request, Request.decided_by)):
        own = table.workplace_id == workplace_id, column == old
        session.execute(update(table).where(*own).values({column: new}))
