"""Requests for leave, limits and swaps, which are each decided once."""

from collections.abc import Sequence
from datetime import date

from pydantic import BaseModel
from sqlalchemy import or_, select
from sqlalchemy.orm import Session

from bot import limits
from bot.locales import _
from bot.refusal import Refusal
from bot.services.rostering.records import Edit, Record, handed
from db.models import Asking, Person, Request, RequestState, Workplace

_OPEN = (RequestState.WITH_COLLEAGUE, RequestState.WITH_MANAGER)


class Swap(BaseModel):
    """The shifts as they were when it was asked for."""

    mine: Record
    colleague_id: int
    # None for a give-away.
    theirs: Record | None

    @property
    def edits(self) -> list[Edit]:
        back = [handed(self.theirs, self.mine.person_id)] if self.theirs else []
        return [handed(self.mine, self.colleague_id), *back]


def waiting(session: Session, workplace: Workplace, today: date) -> Sequence[Request]:
    in_time = or_(Request.last_day.is_(None), Request.last_day >= today)
    own = select(Request).where(Request.workplace_id == workplace.id, Request.state.in_(_OPEN))
    found = session.scalars(own.where(in_time).order_by(Request.id))
    return [request for request in found if request.person.removed_at is None]


def add(
    session: Session,
    today: date,
    person: Person,
    asking: Asking,
    terms: BaseModel,
    last_day: date | None,
) -> Request:
    own = [each for each in waiting(session, person.workplace, today) if each.person is person]
    written = terms.model_dump(mode="json")
    if any(each.terms == written for each in own):
        raise Refusal(
            _("You have asked for that already, and it is waiting for an answer."), example=""
        )
    if len(own) >= limits.OPEN_REQUESTS:
        text = _("You have {limit} requests waiting: withdraw one under /requests.")
        raise Refusal(text.format(limit=limits.OPEN_REQUESTS), example="")
    request = Request(
        workplace_id=person.workplace_id,
        person=person,
        asking=asking,
        terms=written,
        last_day=last_day,
        state=RequestState.WITH_COLLEAGUE if asking == Asking.SWAP else RequestState.WITH_MANAGER,
    )
    session.add(request)
    session.flush()
    return request


def find(session: Session, workplace: Workplace, reference: str) -> Request:
    number = reference.removeprefix("#")
    request = session.get(Request, int(number)) if number.isdecimal() and len(number) < 10 else None
    if request is None or request.workplace_id != workplace.id:
        raise Refusal(_("There is no such request."), example="")
    return request


def colleague(request: Request) -> Person | None:
    """Whom a swap is with, unless they have left."""
    key = request.terms.get("colleague_id")
    return next((person for person in request.person.workplace.staff if person.id == key), None)


def refuse_unless_open(request: Request, today: date) -> None:
    text = {
        RequestState.GRANTED: _("{name} has approved that already."),
        RequestState.DECLINED: _("{name} has declined that already."),
        RequestState.WITHDRAWN: _("That request has been withdrawn."),
    }.get(request.state)
    if text is None and request.person.removed_at:
        text = _("Whoever asked for that has left.")
    if text is None and (request.last_day or today) < today:
        text = _("The dates of that request have gone by.")
    if text:
        raise Refusal(text.format(name=request.decided_by), example="")


def close(request: Request, state: RequestState, by: str) -> None:
    request.state, request.decided_by = state, by
