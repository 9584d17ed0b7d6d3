"""Whether a swap still stands, at the moment that somebody says yes to it."""

from datetime import datetime

from sqlalchemy.orm import Session

from bot.locales import _
from bot.refusal import Refusal
from bot.services.changing import cover
from bot.services.changing.requests import Swap
from db.models import Workplace
from solver.roster.result import Violation


def examine(
    session: Session, now: datetime, workplace: Workplace, swap: Swap
) -> tuple[cover.Week, list[Violation]]:
    """Refuses one whose shifts have changed, and returns the rules that it would break."""
    for shift in filter(None, (swap.mine, swap.theirs)):
        there = cover.find(session, now, workplace, shift.key)
        if there.person_id != shift.person_id:
            raise Refusal(_("A shift in that swap has gone to somebody else since."), example="")
        if there.told != shift.told:
            raise Refusal(_("A shift in that swap has changed since."), example="")
    if all(person.id != swap.colleague_id for person in workplace.staff):
        raise Refusal(_("That colleague has left."), example="")
    week = cover.week_of(session, now, workplace, swap.mine.date)
    return week, cover.unlawful(week.broken_by(swap.edits))
