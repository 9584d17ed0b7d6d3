"""/away and /available."""

import re

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers.changing import requests as deciding
from bot.handlers.changing.absences import read_absence
from bot.handlers.changing.subjects import shift_pattern
from bot.locales import E_, N_, _
from bot.parsing.absences import read_days_and_hours, read_weekdays_and_hours
from bot.parsing.dates import names_a_week, take_dates
from bot.parsing.keywords import first_word
from bot.parsing.times import clock_at
from bot.parsing.weekdays import EVERY_DAY
from bot.refusal import Refusal, explained
from bot.services import calendar
from bot.services.calendar import DAY
from bot.services.changing import requests
from bot.services.changing.absences import Absence
from bot.services.workplace import staff, wishes
from bot.views.changing import availability as view
from bot.views.changing import requests as requests_view
from db import rosters
from db.models import Asking, Person, Request, RequestState
from solver.values import MINUTES_PER_DAY

_LIMIT = re.compile(r"(?:not|never|no|cannot|can['’]?t)(?: work| do)?\b", re.IGNORECASE)
_WISH_OFF = re.compile(r"(?:rather not|prefer not|prefer off|wish off|avoid)\b", re.IGNORECASE)
_WISH_ON = re.compile(r"(?:prefer|wish|like|rather)\b", re.IGNORECASE)


def away(turn: Turn, text: str) -> None:
    person, (word, rest) = turn.own_job(), first_word(text)
    if word in ("cancel", "back") and rest:
        _cancel(turn, person, read_absence(turn, rest))
    elif text:
        with explained(E_("/away 5-9 Jan"), keep="away"):
            absence = read_absence(turn, text)
        _ask(turn, person, Asking.LEAVE, absence)
    else:
        turn.reply(view.leave(person, turn.today, _waiting(turn, person)))


def _cancel(turn: Turn, person: Person, absence: Absence) -> None:
    had = [(leave.start, leave.end) for leave in person.leave]
    for day in absence.dates:
        staff.cancel_leave(person, day, day + DAY)
    was_approved = had != [(leave.start, leave.end) for leave in person.leave]
    asked = [
        request
        for request in _waiting(turn, person)
        if request.asking == Asking.LEAVE
        and set(Absence.model_validate(request.terms).dates) & set(absence.dates)
    ]
    if not (was_approved or asked):
        raise Refusal(_("You have no leave then, and have asked for none."), example="")
    for request in asked:
        requests.close(request, RequestState.WITHDRAWN, turn.name)
        turn.reply(requests_view.closed(turn.workplace, request))
    if was_approved:
        turn.reply(view.is_back(person, absence))
        turn.tell_managers(lambda: view.is_back(person, absence), but_me=True)


def _waiting(turn: Turn, person: Person) -> list[Request]:
    waiting = requests.waiting(turn.session, turn.workplace, turn.today)
    return [request for request in waiting if request.person is person]


def available(turn: Turn, text: str) -> None:
    person, (word, rest) = turn.own_job(), first_word(text)
    text = _with_shift_hours(turn, text)
    found = _WISH_OFF.match(text) or _WISH_ON.match(text) or _LIMIT.match(text)
    when = text[found.end() :].strip() if found else ""
    if found and not when:
        turn.reply(view.ask(f"available {text}", is_limit=found.re is _LIMIT))
        return
    if found and found.re is _LIMIT:
        _limit(turn, person, when)
        return
    if found:
        with explained(E_("/available rather not sat"), keep=f"available {found[0]}"):
            _wish(turn, person, when, to_work=found.re is _WISH_ON)
    elif word == "drop":
        person.wishes = [wish for wish in person.wishes if rest not in (f"#{wish.id}", "all")]
    elif text and not _lifts_a_limit(person, text):
        weekdays, hours = read_weekdays_and_hours(
            re.sub(r"\bonly\b", " ", text, flags=re.IGNORECASE)
        )
        _ask(turn, person, Asking.LIMIT, Absence(weekdays=weekdays, hours=hours, is_all_but=True))
        return
    turn.session.flush()
    turn.reply(view.overview(person, turn.today, changed=bool(text)))


def _limit(turn: Turn, person: Person, text: str) -> None:
    """For a date, that is leave."""
    with explained(E_("/available not mon morning"), keep="available not"):
        if take_dates(text, turn.today)[0]:
            _ask(turn, person, Asking.LEAVE, read_absence(turn, text))
        else:
            weekdays, hours = read_weekdays_and_hours(text)
            _ask(turn, person, Asking.LIMIT, Absence(weekdays=weekdays, hours=hours))


def _wish(turn: Turn, person: Person, text: str, to_work: bool) -> None:
    """Only for days not yet published, which cannot count as refused before they were wished."""
    published = rosters.published_dates(turn.session, turn.workplace, turn.today)
    if take_dates(text, turn.today)[0] or names_a_week(text):
        days, hours = read_days_and_hours(text, turn.today, turn.workplace.first_weekday)
        for day in Absence(dates=days).checked(turn.today).dates:
            if day in published:
                raise view.too_late(day)
            wishes.add(person, to_work, day, hours=hours)
    else:
        first = published[-1] + DAY if published else turn.today
        wishes.add(person, to_work, first, *read_weekdays_and_hours(text))
    wishes.refuse_too_many(person, turn.today)


def _lifts_a_limit(person: Person, text: str) -> bool:
    """Days alone free those days, for somebody who has a limit on them."""
    if re.search(r"\bonly\b", text, re.IGNORECASE):
        return False
    is_always = text.lower() in ("always", "any time")
    weekdays, hours = (list(EVERY_DAY), None) if is_always else read_weekdays_and_hours(text)
    limited = {day for limit in person.unavailable for day in limit.days}
    if hours or (len(weekdays) < 7 and limited.isdisjoint(calendar.day_codes(weekdays))):
        return False
    staff.drop_unavailability(person, weekdays)
    return True


def _with_shift_hours(turn: Turn, text: str) -> str:
    """A shift's name stands for its hours, less the ends that it shares with other shifts."""
    spans = {shift.name: calendar.working_time(shift).span for shift in turn.workplace.shifts}
    for name, (start, end) in sorted(spans.items(), key=lambda pair: -len(pair[0])):
        others = [
            (a + step, b + step)
            for a, b in spans.values()
            for step in (-MINUTES_PER_DAY, 0, MINUTES_PER_DAY)
        ]
        first = max([start, *(b for a, b in others if a < start < b < end)])
        last = min([end, *(a for a, b in others if start < a < end < b)])
        is_a_limit_or_wish = _LIMIT.match(text) or _WISH_OFF.match(text) or _WISH_ON.match(text)
        span = (first, last) if is_a_limit_or_wish and first < last else (start, end)
        hours = "-".join(f"{clock_at(minute):%H:%M}" for minute in span)
        text = re.sub(f"(?<!every ){shift_pattern(name)}", hours, text, flags=re.IGNORECASE)
    return text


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
    (E_("/away 5-9 Jan"), E_("/away fri 9-12"), E_("/away cancel 5 Jan")),
)
AVAILABLE = Command(
    "available",
    Access.EMPLOYEE,
    N_("When you cannot work, and what you would like"),
    available,
    (
        E_("/available not mon morning"),
        E_("/available prefer mon-fri 7-15"),
        E_("/available rather not 9 Jan"),
        E_("/available only mon-fri 9-17"),
        E_("/available always"),
    ),
)
