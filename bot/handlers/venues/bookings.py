"""/bookings, and the solves that keep bookings up to date."""

import re
from collections.abc import Sequence
from datetime import date
from functools import partial
from typing import ClassVar

from bot.conversation.commands import Access, Command
from bot.conversation.errands import Errand, Work
from bot.conversation.turn import Turn
from bot.handlers.rostering.drafting import solver_call
from bot.handlers.rostering.plan import draft_what_is_outdated
from bot.handlers.venues import event_terms
from bot.locales import E_, N_, _
from bot.parsing.dates import read_month, take_coming_days
from bot.parsing.events import Choice
from bot.parsing.keywords import leftover
from bot.refusal import Refusal, explained
from bot.services.venues import bookings, crew_shifts, events, room_changes, venue_checks
from bot.services.workplace import workplaces
from bot.views import steps
from bot.views.venues import bookings as view
from bot.views.venues import enquiries
from bot.workers import Call
from db.models import Event, EventState
from solver.events import problem
from solver.events.result import Enquiry, EventsResult, LeftOut

# Somebody is waiting for the answer, perhaps with a customer on the line.
_ENQUIRY_SECONDS = 5
_GRACE_SECONDS = 20


class Rebook(Errand):
    kind: ClassVar[str] = "rebook"

    # With `shows`, the answer is the whole calendar, from this date or the first booking.
    shows: bool = False
    first: date | None = None

    def prepare(self, turn: Turn) -> Work:
        asked = bookings.prepare(turn.workplace, turn.today)
        call = solver_call(turn, "solver.events.solve:solve", asked)
        return Work(call, partial(self._keep, asked))

    def _keep(self, asked: problem.EventsProblem, turn: Turn, result: EventsResult) -> None:
        workplace = turn.workplace
        if bookings.prepare(workplace, turn.today) != asked:
            turn.follow_up(self, _("Booking rooms"))
            return
        if result.status not in ("optimal", "feasible"):
            raise Refusal(_("I found no bookings in the time allowed, so they stay as they were."))
        changes = bookings.apply(workplace, turn.today, result)
        placed = [change.event for change in changes if change.event.start != change.old_start]
        room_changes.fit_snugly(workplace, turn.today, placed)
        _report(turn, changes, result.left_out)
        if self.shows:
            turn.reply(view.calendar(workplace, turn.today, self.first, result))
        draft_what_is_outdated(turn)


class Enquire(Errand):
    kind: ClassVar[str] = "enquire"

    event_id: int

    def prepare(self, turn: Turn) -> Work:
        event = self._event(turn)
        venue = bookings.prepare(turn.workplace, turn.today, asking=event)
        asked = bookings.document(event, turn.today, venue.periods)
        return Work(_enquiry_call(turn, venue, asked), self._answer)

    def _event(self, turn: Turn) -> Event:
        return events.find(turn.workplace, turn.today, f"#{self.event_id}")

    def _answer(self, turn: Turn, enquiry: Enquiry) -> None:
        turn.reply(enquiries.answer(turn.workplace, turn.today, self._event(turn), enquiry))


class TakeDate(Enquire):
    """Give an event one date, if that needs no confirmed event to move and none to be dropped."""

    kind: ClassVar[str] = "take_date"

    start: date

    def prepare(self, turn: Turn) -> Work:
        questions = self._questions(turn)
        return Work(_enquiry_call(turn, *questions), partial(self._take, questions))

    def _questions(self, turn: Turn) -> tuple[problem.EventsProblem, problem.Event]:
        event = self._event(turn)
        venue_checks.refuse_without_rooms(turn.workplace, event)
        venue = bookings.prepare(turn.workplace, turn.today, asking=event, until=self.start)
        return venue, bookings.document(event, turn.today, venue.periods, only=self.start)

    def _take(self, questions: object, turn: Turn, enquiry: Enquiry) -> None:
        workplace, event = turn.workplace, self._event(turn)
        if self._questions(turn) != questions:
            turn.follow_up(self, _("Checking that date"))
        elif not (enquiry.answers and enquiry.answers[0].booking):
            turn.reply(enquiries.answer(workplace, turn.today, event, enquiry))
        else:
            met = bookings.choice_met(event, self.start)
            events.set_choices(
                event, turn.today, [Choice(self.start, None, met.cost if met else None)]
            )
            changes = bookings.take(workplace, turn.today, event, enquiry.answers[0])
            room_changes.fit_snugly(workplace, turn.today, [event])
            room_changes.keep(workplace, turn.today, event, changes[0].old_room_ids)
            _report(turn, changes)
            rebook(turn)  # What it has left may suit another event.


def _enquiry_call(turn: Turn, venue: problem.EventsProblem, asked: problem.Event) -> Call:
    seconds = min(_ENQUIRY_SECONDS, turn.site.settings.solve_seconds)
    function = "solver.events.enquiry:enquire"
    return Call(function, (venue, asked), seconds + _GRACE_SECONDS, {"time_limit": seconds})


def _report(
    turn: Turn, changes: Sequence[bookings.Change], left_out: Sequence[LeftOut] = ()
) -> None:
    """Give the crews that are now booked their shifts, and say what has changed."""
    workplace = turn.workplace
    provision = crew_shifts.provide(turn.session, workplace, turn.today)
    if changes or provision.made or provision.uncovered:
        missing = workplaces.missing(turn.session, workplace)
        turn.reply(view.changes(workplace, turn.today, changes, left_out, provision, missing))


def rebook(turn: Turn) -> None:
    """After any change to rooms or events. Refuses one that leaves no possible plan."""
    venue_checks.refuse_impossible(turn.workplace, turn.today)
    bookings.prepare(turn.workplace, turn.today)
    turn.follow_up(Rebook(), _("Booking rooms"))


def enquire(turn: Turn, text: str) -> None:
    if not text:
        turn.reply(enquiries.ask())
        return
    with explained(E_("/bookings 2 days 11-15 Jan, 300 seats"), keep="bookings ask"):
        name, changes = event_terms.read(turn, f"? {text}")
        name = enquiries.name(turn.workplace, turn.today, name.removeprefix("?").strip())
        event = event_terms.create(turn, name, changes, EventState.ENQUIRY)
    event.state = EventState.ENQUIRY
    turn.start(Enquire(event_id=event.id), _("Looking for dates"))


def show_bookings(turn: Turn, text: str) -> None:
    month = read_month(text, turn.today, months_ahead=11)
    dates, unread = ([month], "") if month else take_coming_days(text, turn.today)
    # With a capital, "Ask" and "Can" begin a name.
    asking = re.match(r"(?:ask|[Ee]nquiry|(?i:can we (?:take|fit|do|host)))\b(.*)", text, re.DOTALL)
    if not turn.workplace.rooms:
        turn.reply(steps.ask_rooms())
    elif asking:
        enquire(turn, asking[1].strip(" ?"))
    elif leftover(unread):
        enquire(turn, text)
    else:
        turn.start(Rebook(shows=True, first=next(iter(dates), None)), _("Booking rooms"))


BOOKINGS = Command(
    "bookings",
    Access.MANAGER,
    N_("Rooms by date, and whether an enquiry fits"),
    show_bookings,
    ("/bookings", E_("/bookings February"), E_("/bookings Wedding 2 days 11-15 Jan, 300 seats")),
)
