"""What only the terminal can do: be somebody else, or be at another time."""

from datetime import UTC, datetime, time

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.parsing.dates import take_coming_days
from bot.parsing.keywords import expect_nothing_more
from bot.parsing.times import take_time
from bot.refusal import Refusal, explained
from bot.services.workplace import accounts, invitations, staff
from bot.terminal.phone import MANAGER, Phone, User
from db.models import Account, Workplace

_FIRST_EMPLOYEE_ID = 1000
# A date alone means this time, late enough in the day for a morning's job to have fallen due.
_USUAL_TIME = time(12)


async def become(phone: Phone, name: str) -> None:
    """Someone who has not joined yet opens an invitation, as they would in Telegram."""

    def find(session: Session) -> tuple[User, str | None]:
        workplace = _managed_workplace(session)
        is_manager = name.lower() in ("", "me", "manager", "boss")
        if is_manager and not (workplace and staff.called(workplace, name)):
            return MANAGER, None
        if workplace is None:
            raise Refusal("There is no workplace yet.", example="/demo restaurant")
        with explained("/as Ana"):
            person = staff.find(workplace, name)
        if person.account_id == MANAGER.id:
            return MANAGER, None
        user = User(person.account_id or _FIRST_EMPLOYEE_ID + person.id, person.name)
        is_new = person.account_id is None
        return user, invitations.invite(session, phone.clock.now(), person) if is_new else None

    user, token = await phone.bot.database.transact(find)
    phone.hold(user)
    if token:
        await phone.say(f"/start {token}")


async def recall_names(phone: Phone) -> dict[int, str]:
    """Of those who joined before this chat was opened again."""
    query = select(Account.id, Account.name)
    return await phone.bot.database.transact(lambda session: dict(session.execute(query).all()))


async def travel(phone: Phone, text: str) -> None:
    workplace = await phone.bot.database.transact(_managed_workplace)
    zone = workplace.zone if workplace else UTC
    now = phone.clock.now().astimezone(zone)
    if text:
        with explained("/time 2027-01-07 17:00"):
            days, rest = take_coming_days(_without_t(text), now.date())
            at, rest = take_time(rest)
            expect_nothing_more(rest)
        now = datetime.combine(
            days[0] if days else now.date(), _USUAL_TIME if at is None else at, zone
        )
        phone.clock.move_to(now)
    print(f"It is {now:%a} {now.day} {now:%b %Y, %H:%M} in {zone}.\n")
    await phone.bot.tick.run()
    await phone.settle()


def _without_t(text: str) -> str:
    return f"{text[:10]} {text[11:16]}" if text[10:11] == "T" and text[:4].isdecimal() else text


def _managed_workplace(session: Session) -> Workplace | None:
    manager = session.get(Account, MANAGER.id)
    return accounts.open_workplace(session, manager.current_workplace_id) if manager else None
