"""/why."""

import re
from datetime import date
from functools import partial
from typing import ClassVar

from bot.conversation.commands import Access, Command
from bot.conversation.errands import Errand, Work
from bot.conversation.turn import Turn
from bot.handlers.changing.subjects import (
    as_meant,
    asks_whom,
    first_rostered_day,
    take_name,
    take_other,
)
from bot.locales import E_, N_, _
from bot.parsing.dates import take_coming_days
from bot.refusal import Refusal, explained
from bot.services import calendar
from bot.services.calendar import DAY
from bot.services.changing import cover
from bot.services.rostering.records import Record
from bot.services.workplace import staff
from bot.views import formats
from bot.views.changing import assign
from bot.views.changing import why as view
from bot.workers import Call
from db import rosters
from solver.roster.result import Why

_SECONDS = 5
_GRACE_SECONDS = 60
_ASKING = re.compile(r"^(?:(?:is|does|has|can)(?:n?['’]t)?|(?:am|do|have) i|not)\s+", re.IGNORECASE)


class Explain(Errand):
    kind: ClassVar[str] = "explain"

    person_id: int
    day: date

    def prepare(self, turn: Turn) -> Work:
        workplace, dates = turn.workplace, (self.day, self.day + DAY)
        person = staff.find(workplace, f"#{self.person_id}")
        drafts = rosters.drafts(turn.session, workplace, *dates) if turn.may(Access.MANAGER) else ()
        if not (drafts or rosters.published_days(turn.session, workplace, *dates)):
            raise Refusal(
                _("There is no roster for {date} yet.").format(date=formats.day(self.day))
            )
        week = cover.week_of(turn.session, turn.now, workplace, self.day, next(iter(drafts), None))
        shift = next(
            (s for s in week.shifts if (s.person_id, s.date) == (person.id, self.day)), None
        )
        worked = rosters.published_assignments(turn.session, workplace, *dates, person.id)
        if self.day < turn.today or any(
            calendar.has_started(workplace, row, turn.now) for row in worked
        ):
            raise Refusal(_("That has started or gone by, so there is no alternative to weigh."))
        asked = week.problem, week.assignments(), str(person.id), self.day
        seconds = _SECONDS + _GRACE_SECONDS
        call = Call("solver.roster.explain:why", asked, seconds, {"time_limit": _SECONDS})
        return Work(call, partial(self._show, shift, bool(drafts)))

    def _show(self, shift: Record | None, is_draft: bool, turn: Turn, why: Why) -> None:
        person = staff.find(turn.workplace, f"#{self.person_id}")
        if turn.may(Access.MANAGER):
            turn.reply(view.for_manager(person, self.day, shift, why, is_draft))
        elif person is turn.job and not is_draft:
            turn.reply(view.for_employee(person, self.day, shift, why))


def why(turn: Turn, text: str) -> None:
    if asks_whom(turn, "why", text):
        return
    is_manager, text = turn.may(Access.MANAGER), _ASKING.sub("", text).rstrip("? ")
    named, rest = (
        take_other(turn, text) if is_manager else take_name(turn, text, turn.workplace.staff)
    )
    if named and not is_manager and named is not turn.job:
        raise Refusal(_("You can ask only about your own shifts."), example=E_("/why sat"))
    person = named or turn.own_job()
    with explained(E_("/why Ana sat") if is_manager else E_("/why sat"), keep=f"why #{person.id}"):
        # The answer names its day and changes nothing, so the other words can go unread.
        days = take_coming_days(rest, turn.today)[0]
    if days:
        day = as_meant(turn, days[0], rest)
        turn.start(Explain(person_id=person.id, day=day), _("Working it out"))
    else:
        turn.reply(assign.ask_day(person, f"why #{person.id}", first_rostered_day(turn)))


WHY = Command(
    "why",
    Access.MEMBER,
    N_("Why someone works a day, or does not"),
    why,
    (E_("/why Ana sat"), E_("/why sat")),
)
