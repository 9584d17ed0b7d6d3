"""Telling people what has changed for them, and offering open shifts."""

from collections.abc import Sequence
from functools import partial

from bot.conversation.turn import Turn
from bot.services import calendar
from bot.services.calendar import DAY
from bot.services.changing import cover, notices
from bot.services.rostering import records
from bot.services.rostering.records import Edit, Record
from bot.views.changing import changes, history
from bot.views.changing import cover as cover_view
from db.models import Person, Revision


def tell_affected(turn: Turn, edits: Sequence[Edit]) -> list[Person]:
    """Returns those who have not joined, and so were not told."""
    affected = {key for edit in edits for key in edit.person_ids}
    people = [person for person in turn.workplace.staff if person.id in affected]
    for person in people:
        if person.account_id not in (None, turn.account.id):
            own = records.own(edits, person.id)
            receipt = notices.sent(
                turn.session, turn.now, person, max(e.either.date for e in own) + DAY
            )
            turn.tell(person.account_id, partial(changes.for_holder, turn.workplace, own, receipt))
    for edit in edits:
        if edit.new and edit.new.person_id is None:
            notices.just_opened(turn.session, turn.now, turn.workplace, edit.new)
    return [person for person in people if person.account_id is None]


def tell_of_undone_leave(turn: Turn, revision: Revision) -> None:
    for person in turn.workplace.staff:
        if person.id == revision.person_id and person.account_id != turn.account.id:
            turn.tell(person.account_id, partial(history.leave_taken_back, person, revision))


def offer(turn: Turn, shifts: Sequence[Record]) -> list[Person]:
    """To everybody who could lawfully take one. Returns those who were reached."""
    workplace, weeks = turn.workplace, {}
    offers: dict[Person, list[Record]] = {}
    for shift in shifts:
        notices.first_time(turn.session, workplace, notices.offer_key(shift), shift.date)
        if (start := calendar.week_start(workplace, shift.date)) not in weeks:
            weeks[start] = cover.week_of(turn.session, turn.now, workplace, shift.date)
        for candidate in weeks[start].candidates(shift):
            if candidate.person.account_id and not candidate.violations:
                offers.setdefault(candidate.person, []).append(shift)
    for person, own in offers.items():
        turn.tell(person.account_id, partial(cover_view.on_offer, workplace, own))
    return list(offers)


def ask_managers_for_cover(turn: Turn, shift: Record, headline: cover_view.Headline) -> None:
    week = cover.week_of(turn.session, turn.now, turn.workplace, shift.date)
    candidates = week.candidates(shift)
    turn.tell_managers(lambda: cover_view.candidates(turn.workplace, shift, candidates, headline()))


def warn_of_breaches(turn: Turn) -> None:
    """After rules or people's limits have changed."""
    if broken := cover.breaches(turn.session, turn.now, turn.workplace):
        turn.workplace.notices_due_at = turn.now + notices.TIME_TO_REPAIR
        turn.reply(changes.now_unlawful(turn.workplace, broken))
