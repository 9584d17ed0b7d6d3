"""/assign, /undo and /history."""

import re
from datetime import date

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers.changing import telling
from bot.handlers.changing.subjects import (
    as_meant,
    asks_whom,
    first_rostered_day,
    shift_pattern,
    take_person,
)
from bot.handlers.rostering import plan
from bot.locales import E_, N_, _, as_typed
from bot.parsing import names
from bot.parsing.dates import read_date, take_coming_days
from bot.parsing.keywords import leftover, means_nothing
from bot.parsing.numbers import read_count
from bot.parsing.times import take_ranges
from bot.refusal import Refusal, explained
from bot.services import calendar
from bot.services.changing import hand_edits, revisions
from bot.services.workplace import shifts, staff
from bot.views.changing import assign as view
from bot.views.changing import cover as cover_view
from bot.views.changing import history as history_view
from db.models import Act, Shift
from solver.values import WorkingTime

_HISTORY_PAGE = 10


def assign(turn: Turn, text: str) -> None:
    workplace = turn.workplace
    if asks_whom(turn, "assign", text):
        return
    text, is_override = re.subn(r"\s+anyway$", "", text)
    person, rest = take_person(turn, text)
    shift, rest = _take_shift(turn, rest)
    with explained(
        as_typed("/assign {name} tue 10-15").format(name=person.name), keep=f"assign #{person.id}"
    ):
        days, rest = _take_days(turn, rest)
    if not days:
        turn.reply(view.ask_day(person, f"assign {text}", first_rostered_day(turn)))
        return
    offsets = "".join(f"+{(day - days[0]).days}" for day in days[1:])
    line = f"assign #{person.id} {days[0]}{offsets}"
    is_off = means_nothing(leftover(rest))
    if not (shift or leftover(rest)):
        turn.reply(view.ask_shift(workplace, person, days, line))
        return
    with explained(as_typed("/assign {name} tue 10-15").format(name=person.name), keep=line):
        times, role = (None, None) if is_off else _times_and_role(turn, rest)
        if role and not (shift or times):
            raise Refusal(_("Give a shift or its hours, as well as the role."))
        proposal = hand_edits.propose(turn.session, turn.now, person, days, shift, times, role)
    if proposal.violations and not is_override:
        # The button must fit in 64 bytes, so it names a role by its place in the list.
        parts = [f"#{shift.id}" if shift else None, view.typed(times) if times else None]
        parts.append(role and f"@{staff.roles(workplace).index(role)}")
        line = " ".join([line, *filter(None, parts)] if shift or times else [line, "off"])
        turn.reply(view.warning(person, proposal.shifts, proposal.violations, line))
        return
    revision = hand_edits.make(turn.session, turn.now, turn.name, proposal)
    unreached = telling.tell_affected(turn, proposal.edits) if proposal.is_published else []
    spare = hand_edits.spare(turn.session, turn.now, proposal)
    turn.reply(view.done(proposal, revision, unreached, spare))
    for opened in proposal.opened:
        telling.ask_managers_for_cover(turn, opened, cover_view.is_open)
    if not proposal.is_published:
        plan.redraft(turn, days)


def _take_days(turn: Turn, text: str) -> tuple[list[date], str]:
    """A button has little room, so it gives further days by their distance from the first."""
    if packed := re.search(r"([0-9-]{10})((?:\+[1-6])+)(?!\S)", text):
        first = read_date(packed[1], turn.today)
        further = (first + int(offset) * calendar.DAY for offset in packed[2][1::2])
        days, rest = [first, *further], text.replace(packed[0], " ")
    else:
        days, rest = take_coming_days(text, turn.today)
    days.sort()
    days = [day + (as_meant(turn, days[0], text) - days[0]) for day in days]
    together = hand_edits.alike(turn.session, turn.workplace, days)
    if together != days:
        raise Refusal(view.in_two_goes(together, days[len(together) :]), example="")
    return days, rest


def _take_shift(turn: Turn, text: str) -> tuple[Shift | None, str]:
    for shift in sorted(turn.workplace.shifts, key=lambda shift: -len(shift.name)):
        pattern = (
            rf"(?:(?<!\S)(?:to|onto) )?(?:{shift_pattern(shift.name)}|#{shift.id}\b)(?! off\b)"
        )
        rest, found = re.subn(pattern, " ", text, count=1, flags=re.IGNORECASE)
        if found:
            return shift, rest
    return None, re.sub(r"\b(?:a |the )?day off\b", "off", text, flags=re.IGNORECASE)


def _times_and_role(turn: Turn, text: str) -> tuple[WorkingTime | None, str | None]:
    parts, rest = take_ranges(text)
    roles, word = staff.roles(turn.workplace), leftover(rest).removeprefix("as ")
    by_place = {f"@{place}": role for place, role in enumerate(roles)}
    role = by_place.get(word) or (names.same_role(word, roles) if word else None)
    if role and role not in roles:
        raise Refusal(_("There is no shift or role called {name}.").format(name=word))
    return (shifts.working_time(parts) if parts else None), role


def undo(turn: Turn, text: str) -> None:
    workplace = turn.workplace
    revision = revisions.to_undo(turn.session, workplace, text)
    edits, broken = hand_edits.undo(turn.session, turn.now, workplace, turn.name, revision)
    unreached = telling.tell_affected(turn, edits)
    turn.reply(history_view.undone(workplace, revision, edits, broken, unreached))
    if revision.act == Act.LEAVE:
        telling.tell_of_undone_leave(turn, revision)
    if not edits:
        plan.redraft(turn, calendar.dates(revision.start, revision.end))


def history(turn: Turn, text: str) -> None:
    page = read_count(text.removeprefix("page") or "1", _("A page"), 1, 10_000)
    found = revisions.history(
        turn.session, turn.workplace, (page - 1) * _HISTORY_PAGE, _HISTORY_PAGE + 1
    )
    has_more = len(found) > _HISTORY_PAGE
    turn.reply(history_view.page(turn.workplace, found[:_HISTORY_PAGE], page, has_more))


ASSIGN = Command(
    "assign",
    Access.MANAGER,
    N_("Give someone a shift, or a day off"),
    assign,
    (E_("/assign Ana tue Late"), E_("/assign Ana tue 10-15"), E_("/assign Ana 5 Jan off")),
)
UNDO = Command("undo", Access.MANAGER, N_("Take back the latest change"), undo, ("/undo",))
HISTORY = Command("history", Access.MANAGER, N_("Who changed what, and when"), history)
