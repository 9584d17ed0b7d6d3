"""Whom, which day and which shift a command is about."""

import re
from collections.abc import Sequence
from datetime import date

from bot.conversation.commands import Access
from bot.conversation.turn import Turn
from bot.locales import _
from bot.parsing import names
from bot.parsing.dates import MONTH, names_a_week, take_coming_days, take_dates
from bot.parsing.keywords import first_word
from bot.parsing.numbers import read_count
from bot.parsing.weekdays import take_weekdays
from bot.refusal import Refusal
from bot.services.calendar import DAY, WEEK
from bot.services.workplace import staff
from bot.views.changing import absences
from db import rosters
from db.models import Person


def asks_whom(turn: Turn, line: str, text: str, may_be_own: bool = False) -> bool:
    """Lists the staff, a page at a time, for a manager who has named nobody."""
    word, page = first_word(text)
    is_bare = not text and not (may_be_own and turn.job)
    if not turn.may(Access.MANAGER) or not (is_bare or (word == "page" and page.isdecimal())):
        return False
    number = read_count(page or "1", _("A page"), 1, 1000)
    turn.reply(absences.ask_whom(turn.workplace, line, number))
    return True


def take_person(turn: Turn, text: str, leavers_too: bool = False) -> tuple[Person, str]:
    person, rest = take_name(turn, text, turn.workplace.staff)
    if person is None and leavers_too:
        person, rest = take_name(turn, text, turn.workplace.people)
    if person is None and _starts_with_a_day(turn, text):
        raise Refusal(_("The name is missing."))
    return person or staff.find(turn.workplace, text.split()[0]), rest


def take_other(turn: Turn, text: str) -> tuple[Person | None, str]:
    """Somebody for whom a manager acts. With None, it is about whoever is asking."""
    if not turn.may(Access.MANAGER):
        return None, text
    return take_name(turn, text, turn.workplace.staff) if turn.job else take_person(turn, text)


def take_name(turn: Turn, text: str, people: Sequence[Person]) -> tuple[Person | None, str]:
    """Saturday wins over Sam, unless the name is given exactly."""
    person, rest = names.take_name(text, people)
    typed = text.removesuffix(rest).strip()
    if person and not names.is_exactly(typed, person) and _starts_with_a_day(turn, text):
        return None, text
    return person, rest


def _starts_with_a_day(turn: Turn, text: str) -> bool:
    word = first_word(text)[0]
    return bool(re.fullmatch(MONTH, word) or take_coming_days(word, turn.today)[0])


def is_bare_weekday(turn: Turn, text: str) -> bool:
    return bool(take_weekdays(text)[0]) and not (
        take_dates(text, turn.today)[0] or names_a_week(text)
    )


def as_meant(turn: Turn, day: date, text: str) -> date:
    """A bare "sat" is the next Saturday that has a roster, if this one has none."""
    if not is_bare_weekday(turn, text):
        return day
    for each in (day, day + WEEK):
        dates = turn.session, turn.workplace, each, each + DAY
        if rosters.published_days(*dates) or (turn.may(Access.MANAGER) and rosters.drafts(*dates)):
            return each
    return day


def shift_pattern(name: str) -> str:
    """For Early, also "earlies" and "the early shift"."""
    plural = f"|{re.escape(name[:-1])}ies" if name.endswith("y") else ""
    return rf"(?<!\S)(?:the )?(?:{re.escape(name)}s?{plural})(?: shifts?)?(?!\S)"


def first_rostered_day(turn: Turn) -> date:
    """Where a choice of days is best begun."""
    state = turn.session, turn.workplace, turn.today
    days = list(rosters.published_dates(*state)[:1])
    days += [draft.start for draft in rosters.drafts(*state) if turn.may(Access.MANAGER)]
    return max(turn.today, min(days, default=turn.today))
