"""/open."""

from functools import partial

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers.changing import telling
from bot.locales import N_, _
from bot.messages import Button
from bot.parsing.keywords import first_word
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.changing import cover, notices, revisions
from bot.services.rostering.records import Edit, Record, handed
from bot.services.workplace import staff
from bot.views.changing import assign
from bot.views.changing import cover as view
from bot.views.rostering import gaps
from db.models import Act, Person

_MOST_LISTED = 20


def open_shifts(turn: Turn, text: str) -> None:
    """A button gives `*shift`, then "take", "offer", "drop" or the `#person` to give it to.

    After the person, "warn" lists the rules that it would break, and "anyway" waives them.
    """
    key, action = first_word(text)
    if not key.startswith("*"):
        _list(turn)
        return
    workplace = turn.workplace
    shift = cover.find(turn.session, turn.now, workplace, key[1:])
    if holder := next((p for p in workplace.people if p.id == shift.person_id), None):
        text = (
            _("That shift is yours.") if holder is turn.job else _("{name} has taken that shift.")
        )
        raise Refusal(text.format(name=holder.name), Button(_("Open shifts"), "open"))
    if action == "take" and turn.job and _is_offered(turn, shift):
        _give(turn, shift, turn.job)
    elif not turn.may(Access.MANAGER):
        raise Refusal(_("That shift is not on offer."), example="")
    elif action == "offer":
        turn.reply(view.offered(shift, telling.offer(turn, [shift])))
    elif action == "drop":
        revision = revisions.amend(
            turn.session, turn.now, workplace, turn.name, Act.COVER, [Edit(old=shift)]
        )
        turn.reply(view.dropped(shift, revision))
    elif action.startswith("#"):
        reference, override = first_word(action)
        _give(turn, shift, staff.find(workplace, reference), override)
    else:
        week = cover.week_of(turn.session, turn.now, workplace, shift.date)
        turn.reply(view.candidates(workplace, shift, week.candidates(shift), view.is_open()))


def _is_offered(turn: Turn, shift: Record) -> bool:
    return notices.was_given(turn.session, turn.workplace, notices.offer_key(shift))


def _list(turn: Turn) -> None:
    workplace, weeks, own = turn.workplace, {}, []
    shifts = cover.coming(turn.session, turn.now, workplace, None)[:_MOST_LISTED]
    if turn.may(Access.MANAGER):
        turn.reply(view.unfilled(workplace, shifts))
        return
    for shift in (shift for shift in shifts if _is_offered(turn, shift)):
        if (start := calendar.week_start(workplace, shift.date)) not in weeks:
            weeks[start] = cover.week_of(turn.session, turn.now, workplace, shift.date)
        own.append(
            (shift, cover.unlawful(weeks[start].broken_by([handed(shift, turn.own_job().id)])))
        )
    turn.reply(view.claimable(workplace, turn.own_job(), own))


def _give(turn: Turn, shift: Record, person: Person, override: str = "") -> None:
    workplace, edits = turn.workplace, [handed(shift, person.id)]
    week = cover.week_of(turn.session, turn.now, workplace, shift.date)
    broken = cover.unlawful(week.broken_by(edits))
    may_waive = override and cover.could_be_allowed(broken)
    if broken and may_waive and override != "anyway":
        line = f"open *{shift.key} #{person.id}"
        turn.reply(assign.warning(person, {shift.date: shift}, broken, line))
        return
    if broken and not may_waive:
        reason = gaps.breaches(
            workplace, broken, viewer=None if turn.may(Access.MANAGER) else person
        )
        raise Refusal(_("That would break a rule: {reason}").format(reason=reason), example="")
    revision = cover.settle(turn.session, turn.now, week, turn.name, Act.COVER, edits)
    unreached = telling.tell_affected(turn, edits)
    filled = partial(view.filled, shift, person, revision, unreached)
    turn.reply(filled() if turn.may(Access.MANAGER) else view.yours(shift))
    turn.tell_managers(filled, but_me=True)


OPEN = Command("open", Access.MEMBER, N_("Shifts that need somebody"), open_shifts)
