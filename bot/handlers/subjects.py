"""Whom, and which day, a command is about."""

from datetime import date

from bot.conversation.commands import Access
from bot.conversation.turn import Turn
from bot.locales import _
from bot.parsing import names
from bot.parsing.dates import take_dates
from bot.parsing.keywords import first_word
from bot.parsing.numbers import read_count
from bot.parsing.weekdays import take_weekdays
from bot.services import staff
from bot.services.calendar import DAY, WEEK
from bot.views import absences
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


def take_person(turn: Turn, text: str) -> tuple[Person, str]:
    person, rest = names.take_name(text, turn.workplace.staff)
    return person or staff.find(turn.workplace, text.split()[0]), rest


def take_other(turn: Turn, text: str) -> tuple[Person | None, str]:
    """Somebody for whom a manager acts. With None, it is about whoever is asking."""
    if not turn.may(Access.MANAGER):
        return None, text
    return names.take_name(text, turn.workplace.staff) if turn.job else take_person(turn, text)


def as_meant(turn: Turn, day: date, text: str) -> date:
    """A bare "sat" is the next Saturday that has a roster, if this one has none."""
    if not take_weekdays(text)[0] or take_dates(text, turn.today)[0] or "week" in text:
        return day
    for each in (day, day + WEEK):
        dates = turn.session, turn.workplace, each, each + DAY
        if rosters.published_days(*dates) or (turn.may(Access.MANAGER) and rosters.drafts(*dates)):
            return each
    return day


def first_rostered_day(turn: Turn) -> date:
    """Where a choice of days is best begun."""
    state = turn.session, turn.workplace, turn.today
    days = [day.date for day in rosters.published_days(*state)[:1]]
    days += [draft.start for draft in rosters.drafts(*state) if turn.may(Access.MANAGER)]
    return max(turn.today, min(days, default=turn.today))
