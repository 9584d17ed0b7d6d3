"""One-use links: to join a workplace's staff, to manage it, or to become the bot's owner."""

import hashlib
import secrets
from datetime import datetime, timedelta

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from bot.locales import _
from bot.refusal import Refusal
from bot.services.workplace import accounts
from db.models import Account, Invitation, Person, Workplace

LIFETIME = timedelta(days=14)


def invite(
    session: Session, now: datetime, person: Person | None, to_manage: Workplace | None = None
) -> str:
    """Returns the token. Only its digest is stored, so a copy of the database lets nobody in."""
    token = secrets.token_hex(12)
    session.add(
        Invitation(
            token_digest=_digest(token),
            workplace_id=person.workplace_id if person else to_manage and to_manage.id,
            person_id=person.id if person else None,
            expires_at=now + LIFETIME,
        )
    )
    return token


def invite_owner(session: Session, now: datetime) -> str | None:
    """A fresh token in place of any older one, until somebody has used one."""
    session.execute(delete(Invitation).where(Invitation.workplace_id.is_(None)))
    if session.scalar(select(Account.id).where(Account.may_create).limit(1)):
        return None
    return invite(session, now, None)


def accept(
    session: Session, now: datetime, account: Account, token: str
) -> Person | Workplace | None:
    """The person that the account now is, the workplace it now manages, or None for an owner."""
    used = session.execute(
        delete(Invitation)
        .where(Invitation.token_digest == _digest(token), Invitation.expires_at > now)
        .returning(Invitation.person_id, Invitation.workplace_id)
    ).first()
    if used is None:
        raise Refusal(_("That link has been used or has expired: ask your manager for a new one."))
    if used.person_id is None and used.workplace_id is not None:
        workplace = session.get_one(Workplace, used.workplace_id)
        accounts.add_manager(session, now, workplace, account.id)
        return workplace
    if used.person_id is None:
        account.may_create = True
        return None
    person = session.get_one(Person, used.person_id)
    connect(session, person, account)
    person.workplace.notices_due_at = now
    return person


def connect(session: Session, person: Person, account: Account) -> None:
    for other in person.workplace.staff:
        if other.account_id == account.id and other is not person:
            raise Refusal(
                _("You are already {you} at {workplace}, so you cannot also be {name}.").format(
                    you=other.name, workplace=person.workplace.name, name=person.name
                )
            )
    disconnect(session, person)
    person.account_id, account.current_workplace_id = account.id, person.workplace_id


def disconnect(session: Session, person: Person) -> None:
    session.execute(delete(Invitation).where(Invitation.person_id == person.id))
    person.account_id = None


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()
