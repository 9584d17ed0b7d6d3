"""What goes out unasked, and /remind, /seen and /calendar."""

from functools import partial

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers.changing import telling
from bot.locales import E_, N_, _
from bot.parsing.keywords import expect_nothing_more, first_word, means_nothing
from bot.parsing.numbers import read_minutes
from bot.parsing.times import take_ranges
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.calendar import WEEK
from bot.services.changing import notices
from bot.services.rostering import schedules
from bot.views.changing import availability, cover
from bot.views.changing import notices as view
from bot.views.rostering import icalendar
from db import rosters

_CALENDAR_BACK = 4 * WEEK


def give(turn: Turn, notice: notices.Due) -> None:
    workplace, shift, week = turn.workplace, notice.shift, notice.week
    if shift and notice.kind == "unclaimed":
        telling.ask_managers_for_cover(turn, shift, cover.is_unclaimed)
    elif shift and notice.kind == "stranded":
        turn.tell_managers(partial(view.stranded, workplace, shift))
    elif shift:
        holder = next(person for person in workplace.staff if person.id == shift.person_id)
        turn.tell(holder.account_id, partial(view.reminder, workplace, shift))
    elif week and not rosters.published_days(turn.session, workplace, week, week + WEEK):
        for person in workplace.staff:
            turn.tell(person.account_id, partial(availability.ask_for_wishes, workplace, week))


def remind(turn: Turn, text: str) -> None:
    account, (word, rest) = turn.account, first_word(text)
    if word == "quiet" and not rest:
        turn.reply(view.ask_quiet())
        return
    if word == "quiet" and means_nothing(rest):
        account.quiet_until = account.quiet_from
    elif word == "quiet":
        hours, unread = take_ranges(rest)
        expect_nothing_more(unread)
        if len(hours) != 1:
            raise Refusal(_("Give one stretch of hours."), example=E_("/remind quiet 22-7"))
        account.quiet_from, account.quiet_until = hours[0].start, hours[0].end
    elif text:
        typed = text.removesuffix("before").strip()
        # Nobody wants to be reminded two minutes before.
        typed += "h" if typed.isdecimal() and int(typed[:4]) <= 12 else ""
        account.reminder_minutes = (
            0 if means_nothing(text) else read_minutes(typed, _("The reminder"))
        )
    notices.look_again(turn.session, turn.now, [job.workplace_id for job in turn.standing.jobs])
    turn.reply(view.settings(account, changed=bool(text)))


def seen(turn: Turn, text: str) -> None:
    """An employee's "Got it" names the message. For a manager, who has not tapped."""
    workplace, number = turn.workplace, text.removeprefix("#")
    if turn.job and number.isdecimal() and len(number) < 10:
        notices.mark_seen(turn.session, turn.now, turn.job, int(number))
        turn.reply(view.thanks())
        return
    if not turn.may(Access.MANAGER):
        raise Refusal(_("Only a manager can do that."), example="")
    unseen = notices.unseen(turn.session, workplace, turn.today)
    for person, receipt in unseen.items() if text == "nudge" else ():
        weeks = schedules.published_weeks(turn.session, workplace, turn.today, 2, person)
        turn.tell(person.account_id, partial(view.nudge, workplace, weeks, receipt))
    turn.reply(view.unseen(workplace, list(unseen), nudged=text == "nudge"))


def calendar_file(turn: Turn, _text: str) -> None:
    shifts = [
        (job.workplace, row)
        for job in turn.standing.jobs
        for first in [calendar.local_time(job.workplace, turn.now).date() - _CALENDAR_BACK]
        for row in rosters.published_assignments(
            turn.session, job.workplace, first, person_id=job.id
        )
    ]
    if not shifts:
        raise Refusal(_("You have no published shifts yet."), example="")
    turn.reply(icalendar.of(shifts, turn.now))


REMIND = Command(
    "remind",
    Access.EMPLOYEE,
    N_("Reminders before your shifts"),
    remind,
    (E_("/remind 2h"), E_("/remind off"), E_("/remind quiet 22-7")),
)
SEEN = Command(
    "seen",
    Access.MEMBER,
    N_("Who has not yet seen their shifts"),
    seen,
    is_listed_for=Access.MANAGER,
)
CALENDAR = Command("calendar", Access.EMPLOYEE, N_("Your shifts as a calendar file"), calendar_file)
