"""/away and /available."""

import re

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers import requests as deciding
from bot.handlers.absences import read_absence
from bot.locales import N_, _
from bot.parsing.absences import read_days_and_hours, read_weekdays_and_hours
from bot.parsing.dates import take_dates
from bot.parsing.keywords import first_word
from bot.parsing.weekdays import EVERY_DAY
from bot.refusal import Refusal, explained
from bot.services import requests, staff, wishes
from bot.services.absences import Absence
from bot.services.calendar import DAY
from bot.views import availability as view
from db import rosters
from db.models import Asking, Person

_LIMIT = re.compile(r"(?:not|never|no|cannot|can['’]?t)(?: work| do)?\b", re.IGNORECASE)
_WISH_OFF = re.compile(r"(?:rather not|prefer not|prefer off|wish off|avoid)\b", re.IGNORECASE)
_WISH_ON = re.compile(r"(?:prefer|wish|like|rather)\b", re.IGNORECASE)


def away(turn: Turn, text: str) -> None:
    person, (word, rest) = turn.own_job(), first_word(text)
    if word in ("cancel", "back") and rest:
        absence = read_absence(turn, rest)
        for day in absence.dates:
            staff.cancel_leave(person, day, day + DAY)
        turn.tell_managers(lambda: view.is_back(person, absence), but_me=True)
    elif text:
        with explained("/away 5-9 Jan", keep="away"):
            absence = read_absence(turn, text)
        _ask(turn, person, Asking.LEAVE, absence)
        return
    own = requests.waiting(turn.session, turn.workplace, turn.today)
    turn.reply(view.leave(person, turn.today, [each for each in own if each.person is person]))


def available(turn: Turn, text: str) -> None:
    person, (word, rest) = turn.own_job(), first_word(text)
    found = _WISH_OFF.match(text) or _WISH_ON.match(text) or _LIMIT.match(text)
    when = text[found.end() :].strip() if found else ""
    if found and not when:
        turn.reply(view.ask(f"available {text}", is_limit=found.re is _LIMIT))
        return
    if found and found.re is _LIMIT:
        _limit(turn, person, when)
        return
    if found:
        with explained("/available rather not sat", keep=f"available {found[0]}"):
            _wish(turn, person, when, to_work=found.re is _WISH_ON)
    elif word == "drop":
        person.wishes = [wish for wish in person.wishes if rest not in (f"#{wish.id}", "all")]
    elif text:
        _free(turn, person, text)
    turn.session.flush()
    turn.reply(view.overview(person, turn.today, changed=bool(text)))


def _limit(turn: Turn, person: Person, text: str) -> None:
    """For a date, that is leave."""
    with explained("/available not mon morning", keep="available not"):
        if take_dates(text, turn.today)[0]:
            _ask(turn, person, Asking.LEAVE, read_absence(turn, text))
        else:
            weekdays, hours = read_weekdays_and_hours(text)
            _ask(turn, person, Asking.LIMIT, Absence(weekdays=weekdays, hours=hours))


def _wish(turn: Turn, person: Person, text: str, to_work: bool) -> None:
    """Only for days not yet published, which cannot count as refused before they were wished."""
    published = [d.date for d in rosters.published_days(turn.session, turn.workplace, turn.today)]
    if take_dates(text, turn.today)[0] or "week " in f"{text} ":
        days, hours = read_days_and_hours(text, turn.today, turn.workplace.first_weekday)
        for day in Absence(dates=days).checked(turn.today).dates:
            if day in published:
                raise view.too_late(day)
            wishes.add(person, to_work, day, hours=hours)
    else:
        first = published[-1] + DAY if published else turn.today
        wishes.add(person, to_work, first, *read_weekdays_and_hours(text))
    wishes.refuse_too_many(person, turn.today)


def _free(turn: Turn, person: Person, text: str) -> None:
    weekdays, hours = (
        (EVERY_DAY, None)
        if text.lower() in ("always", "any time")
        else read_weekdays_and_hours(text)
    )
    if hours or not person.unavailable:
        text = _("I plan you at any time, unless you say when you cannot work or would rather not.")
        raise Refusal(text, example="/available not mon morning")
    staff.drop_unavailability(person, weekdays)


def _ask(turn: Turn, person: Person, asking: Asking, absence: Absence) -> None:
    last_day = absence.dates[-1] if absence.dates else None
    deciding.put_to_managers(
        turn, requests.add(turn.session, turn.today, person, asking, absence, last_day)
    )


AWAY = Command(
    "away",
    Access.EMPLOYEE,
    N_("Ask for leave"),
    away,
    ("/away 5-9 Jan", "/away fri 9-12", "/away cancel 5 Jan"),
)
AVAILABLE = Command(
    "available",
    Access.EMPLOYEE,
    N_("When you cannot work, and what you would like"),
    available,
    (
        "/available not mon morning",
        "/available prefer mon-fri 7-15",
        "/available rather not 9 Jan",
        "/available mon",
    ),
)
