"""Handing over all that is held of a workplace, and erasing what is held of a person."""

import re
from collections.abc import Mapping, Sequence
from datetime import datetime

from sqlalchemy import String, cast, delete, or_, select, update
from sqlalchemy.orm import Session

from bot.locales import _
from bot.messages import Button
from bot.refusal import Refusal
from bot.services.paying import rates
from bot.services.workplace import accounts, staff
from db.columns import Base, Json
from db.models import (
    Account,
    Act,
    Dialog,
    Import,
    Manager,
    Notice,
    OutboxItem,
    Person,
    Pin,
    Receipt,
    Request,
    Revision,
    Roster,
    Task,
    Waiver,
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
    if person.account_id is not None:  # A reminder's key has their Telegram id.
        reminders = (
            Notice.workplace_id == workplace.id,
            Notice.key.contains(f" {person.account_id} "),
        )
        session.execute(delete(Notice).where(*reminders))
    if person.removed_at is None:
        staff.remove(session, now, person)
    person.name = _("Former colleague {number}").format(number=workplace.people.index(person) + 1)
    person.wage = person.days = person.productivity = person.contract = None
    person.roles, person.rules, person.is_minor = [], {}, False
    person.leave, person.unavailable, person.wishes = [], [], []
    for table in (Request, Pin, Waiver, Receipt):
        session.execute(delete(table).where(table.person_id == person.id))
    absences = Revision.person_id == person.id, Revision.act.in_((Act.SICK, Act.LEAVE))
    session.execute(delete(Revision).where(*absences))
    rates.forget(session, person)
    # Once somebody else has the name, its later lines are theirs.
    until = person.removed_at if staff.called(workplace, name) else None
    _rename_in_history(session, workplace.id, name, person.name, until)
    _drop_from_outcomes(session, person)
    _drop_from_texts(session, person, name)


def forget(session: Session, account: Account) -> None:
    """Once their jobs are erased. They come back as a stranger if they write again."""
    for workplace_id in accounts.standing(session, account).manages:
        _rename_in_history(session, workplace_id, account.name, _("A former manager"))
        # A weekly plan falls due only once, so another manager takes it over.
        heir = next(
            each for each in accounts.managers(session, workplace_id) if each is not account
        )
        theirs = Task.workplace_id == workplace_id, Task.account_id == account.id
        session.execute(
            update(Task)
            .where(*theirs, Task.is_unasked, Task.done_at.is_(None))
            .values(account_id=heir.id)
        )
    session.execute(delete(OutboxItem).where(OutboxItem.lane == account.id))
    session.delete(account)


def refuse_if_last_manager(session: Session, account: Account) -> None:
    managed = select(Workplace).join(Manager).where(Manager.account_id == account.id)
    # Locked, or two managers could leave at once, each counting on the other.
    for workplace in session.scalars(managed.order_by(Workplace.id).with_for_update(of=Workplace)):
        if len(accounts.managers(session, workplace.id)) == 1:
            text = _("You are the only manager of {name}: add another, or delete it in /settings.")
            raise Refusal(text.format(name=workplace.name), Button(_("Managers"), "managers"))


def _rename_in_history(
    session: Session, workplace_id: int, old: str, new: str, until: datetime | None = None
) -> None:
    lines = update(Revision).where(Revision.workplace_id == workplace_id, Revision.by == old)
    session.execute((lines.where(Revision.at <= until) if until else lines).values(by=new))
    decided = Request.workplace_id == workplace_id, Request.decided_by == old
    session.execute(update(Request).where(*decided).values(decided_by=new))


def _drop_from_outcomes(session: Session, person: Person) -> None:
    """A gap says who was on leave or had which limit, and a fix prices one person's shift."""
    key = str(person.id)
    mentions = (cast(each, String).contains(f'"{key}"') for each in (Roster.outcome, Roster.fixes))
    own = select(Roster).where(Roster.workplace_id == person.workplace_id, or_(*mentions))

    def of_others(entries: Sequence[Json]) -> list[Json]:
        return [entry for entry in entries if entry.get("employee") != key]

    for roster in session.scalars(own):
        outcome = roster.outcome
        roster.outcome = outcome | {
            "gaps": [gap | {"blockers": of_others(gap["blockers"])} for gap in outcome["gaps"]],
            "unmet_minimums": of_others(outcome["unmet_minimums"]),
        }
        if of_others(roster.fixes) != roster.fixes:
            roster.fixes = []  # Buttons name a fix by its place in the list.


def _drop_from_texts(session: Session, person: Person, name: str) -> None:
    """What managers have typed or sent, where it has a name and no id."""
    workplace = person.workplace
    # Particles follow a Korean name without a space.
    named = re.compile(rf"(?<!\w){re.escape(name)}(?![^\W가-힣])", re.IGNORECASE)
    for scenario in workplace.scenarios:
        scenario.name = scenario.name and named.sub(lambda _name: person.name, scenario.name)
    for dialog in session.scalars(select(Dialog).where(Dialog.workplace_id == workplace.id)):
        if named.search(dialog.line):
            session.delete(dialog)
    # A file that waits for its Import tap may list them, and so may the last schedule's reading.
    own = Import.workplace_id == workplace.id
    session.execute(delete(Import).where(own, Import.imported_at.is_(None)))
    session.execute(update(Import).where(own).values(reading=None))
