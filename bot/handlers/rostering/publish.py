"""/publish, and telling everyone."""

from collections.abc import Collection, Sequence
from datetime import datetime

from sqlalchemy.orm import Session

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.delivery.outbox import Address, Outbox
from bot.handlers.changing import telling
from bot.locales import E_, N_, _, speaking
from bot.messages import Button, Message
from bot.parsing.dates import read_date
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.calendar import WEEK
from bot.services.changing import cover, notices
from bot.services.rostering import drafts, publishing, records, schedules
from bot.services.workplace import accounts
from bot.views import formats, steps
from bot.views.changing import changes
from bot.views.rostering import drafts as drafts_view
from bot.views.rostering import publishing as view
from bot.views.rostering import rosters as rosters_view
from bot.views.rostering import schedules as schedules_view
from db import rosters
from db.models import Account, Person, Roster, RosterState, Workplace


def publish(turn: Turn, text: str) -> None:
    reference = text.removesuffix("anyway").strip()
    if not reference and any("plan" in task.kind for task in turn.open_tasks()):
        raise Refusal(
            _("I am still planning. You can publish once you have seen the draft."), example=""
        )
    draft = find_draft(turn, reference)
    if draft.state != RosterState.DRAFT:
        period = formats.period(draft.start, draft.end)
        show = Button(_("Show the roster"), f"roster {draft.start}")
        raise Refusal(
            _("That draft for {period} has already been published.").format(period=period), show
        )
    review = publishing.review(turn.session, turn.now, turn.workplace, draft)
    if review.is_clear or (review.is_lawful and text.endswith("anyway")):
        announce(turn, draft)
    else:
        turn.reply(drafts_view.objection(turn.workplace, draft, review))


def find_draft(turn: Turn, reference: str) -> Roster:
    """By a button's id or by a date; with neither, the latest."""
    if reference.startswith("#"):
        return drafts.find(turn.session, turn.workplace, reference)
    if not reference:
        found = rosters.drafts(turn.session, turn.workplace)
    else:
        start = calendar.week_start(turn.workplace, read_date(reference, turn.today))
        found = rosters.drafts(turn.session, turn.workplace, start, start + WEEK)
    if not found:
        raise Refusal(_("There is no draft: plan first."), steps.plan_button())
    return found[0]


def announce(turn: Turn, draft: Roster, show_roster: bool = False) -> None:
    workplace = turn.workplace
    publication = publishing.publish(turn.session, turn.now, workplace, draft, turn.name)
    weeks, edits = schedules.weeks_of(workplace, draft), publication.edits
    if show_roster:
        turn.reply(rosters_view.week(weeks[0]))
    turn.reply(view.published(workplace, draft, publication))
    if workplace.group_chat_id and publication.is_news:
        group = Address(workplace.group_chat_id, workplace.group_thread_id)
        for week in weeks:
            message = rosters_view.week(week, is_revision=edits is not None)
            turn.outbox.post(group, message, roster_id=draft.id)
    for person in publication.to_tell:
        if person.account_id is not None:
            with speaking(turn.session.get_one(Account, person.account_id).language):
                message = _news(turn, person, draft, weeks, publication)
            turn.outbox.post(Address(person.account_id), message, roster_id=draft.id)
    unfilled = cover.coming(turn.session, turn.now, workplace, None)
    opened = (
        {edit.either.uid for edit in edits}
        if edits is not None
        else {r.uid for r in draft.assignments}
    )
    telling.offer(turn, [shift for shift in unfilled if shift.uid in opened])


def _news(
    turn: Turn,
    person: Person,
    draft: Roster,
    weeks: Sequence[schedules.Week],
    publication: publishing.Publication,
) -> Message:
    workplace, has_new_line = turn.workplace, person in publication.on_new_lines
    receipt = notices.sent(turn.session, turn.now, person, draft.end)
    if publication.edits is not None:
        own = records.own(publication.edits, person.id)
        return changes.for_holder(workplace, own, receipt, has_new_line)
    return schedules_view.announcement(
        workplace, [week.of(person) for week in weeks], receipt, has_new_line
    )


def report_missed(session: Session, now: datetime, roster_id: int, chats: Collection[int]) -> None:
    roster = session.get_one(Roster, roster_id)
    workplace = session.get_one(Workplace, roster.workplace_id)
    people = [person for person in workplace.staff if person.account_id in chats]
    group = (workplace.group_title or "") if workplace.group_chat_id in chats else None
    if people or group is not None:
        for manager in accounts.managers(session, workplace.id):
            with speaking(manager.language):
                message = view.missed(roster, people, group)
                Outbox(session, now, workplace.id).post(Address(manager.id), message)


PUBLISH = Command(
    "publish",
    Access.MANAGER,
    N_("Send the draft to everyone"),
    publish,
    ("/publish", E_("/publish 4 Jan")),
)
