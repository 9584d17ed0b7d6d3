"""Who somebody is to each workplace."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import bindparam, delete, select
from sqlalchemy.orm import Session

from bot.locales import _
from bot.refusal import Refusal
from db.models import Account, Invitation, Manager, Person, Task, Workplace

# Built once, since every update runs them.
_ACCOUNT = select(Account).where(Account.id == bindparam("key"))
_STANDING = (
    select(Manager.workplace_id, Person)
    .select_from(Account)
    .outerjoin(Manager, Manager.account_id == Account.id)
    .outerjoin(Person, Person.account_id == Account.id)
    .where(Account.id == bindparam("account"))
    .order_by(Person.id)
)
_LOCKED = select(Workplace).where(Workplace.id == bindparam("key")).with_for_update()


@dataclass(frozen=True)
class Standing:
    """Everything that one account is: the workplaces it manages, and those it works in."""

    manages: frozenset[int]
    jobs: Sequence[Person]

    @property
    def workplace_ids(self) -> list[int]:
        return sorted(self.manages | {job.workplace_id for job in self.jobs})


def recognise(session: Session, user_id: int, name: str, language: str | None) -> Account:
    account = session.scalar(_ACCOUNT, {"key": user_id})
    if account is None:
        account = Account(id=user_id, may_create=False)
        session.add(account)
    if account.name != name:  # Even the same value would cost a flush.
        account.name = name
    if language and language != account.language and not account.has_chosen_language:
        account.language = language
    return account


def language(session: Session, user_id: int, telegram_code: str | None) -> str | None:
    """As `recognise` would settle it, but without writing anything."""
    account = session.get(Account, user_id)
    if account and (account.has_chosen_language or not telegram_code):
        return account.language
    return telegram_code


def standing(session: Session, account: Account) -> Standing:
    pairs = session.execute(_STANDING, {"account": account.id}).all()
    return Standing(
        frozenset(managed for managed, _job in pairs if managed is not None),
        list(dict.fromkeys(job for _managed, job in pairs if job is not None)),
    )


def managers(session: Session, workplace_id: int) -> Sequence[Account]:
    return session.scalars(
        select(Account)
        .join(Manager)
        .where(Manager.workplace_id == workplace_id)
        .order_by(Manager.added_at.nulls_first())
    ).all()


def add_manager(session: Session, now: datetime, workplace: Workplace, account_id: int) -> None:
    if session.get(Manager, (workplace.id, account_id)) is None:
        session.add(Manager(workplace_id=workplace.id, account_id=account_id, added_at=now))


def remove_manager(session: Session, workplace: Workplace, account: Account) -> None:
    if len(managers(session, workplace.id)) == 1:
        raise Refusal(_("A workplace needs a manager: add another first."), example="")
    session.delete(session.get_one(Manager, (workplace.id, account.id)))
    # Links that they made would let them back in, and their solves would show them wages.
    unused = Invitation.workplace_id == workplace.id, Invitation.person_id.is_(None)
    session.execute(delete(Invitation).where(*unused))
    session.execute(
        delete(Task).where(Task.workplace_id == workplace.id, Task.account_id == account.id)
    )


def open_workplace(session: Session, workplace_id: int | None) -> Workplace | None:
    """Locked, so that two people's commands on one workplace take turns."""
    if workplace_id is None:
        return None
    return session.scalar(_LOCKED, {"key": workplace_id})


def workplaces(session: Session, ids: Sequence[int]) -> Sequence[Workplace]:
    query = select(Workplace).where(Workplace.id.in_(ids))
    return session.scalars(query.order_by(Workplace.id)).all()


def workplace_of_group(session: Session, chat_id: int, thread_id: int | None) -> Workplace | None:
    """Several workplaces may share a group, each with a topic of its own."""
    linked = session.scalars(select(Workplace).where(Workplace.group_chat_id == chat_id)).all()
    return max(linked, key=lambda place: place.group_thread_id == thread_id, default=None)
