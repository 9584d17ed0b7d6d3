"""Adding and changing events."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from bot import limits
from bot.locales import _, written
from bot.parsing import names
from bot.parsing.events import Choice
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.calendar import DAY
from db.models import DateChoice, Event, EventState, Workplace


def held(event: Event, start: date) -> list[date]:
    """From set-up to clear-down."""
    after = start + DAY * (event.days + event.clear_down_days)
    return calendar.dates(start - DAY * event.set_up_days, after)


def is_fixed(event: Event, today: date) -> bool:
    """Confirmed, or already under way."""
    return event.start is not None and (
        event.state == EventState.CONFIRMED or held(event, event.start)[0] < today
    )


def coming(workplace: Workplace, today: date) -> list[Event]:
    """Those that are not over, without mere enquiries. The earliest first."""

    def last_day(event: Event) -> date:
        if event.start:
            return held(event, event.start)[-1]
        return max(choice.last or choice.first for choice in event.choices)

    real = (event for event in workplace.events if event.state != EventState.ENQUIRY)
    return sorted(
        (event for event in real if last_day(event) >= today),
        key=lambda event: (event.start or event.choices[0].first, event.id),
    )


def find(workplace: Workplace, today: date, text: str) -> Event:
    among = workplace.events if text.startswith("#") else coming(workplace, today)
    return names.find(text, among, _("There is no event called {name}."))


def new(workplace: Workplace, today: date, name: str, state: EventState) -> Event:
    """Only the latest enquiry is kept."""
    workplace.events = [event for event in workplace.events if event.state != EventState.ENQUIRY]
    if len(coming(workplace, today)) >= limits.EVENTS:
        raise Refusal(_("A workplace can have {limit} coming events.").format(limit=limits.EVENTS))
    return Event(
        workplace_id=workplace.id,
        name=names.clean_name(name),
        state=state,
        days=1,
        set_up_days=0,
        clear_down_days=0,
        room_count=1,
        seats=0,
        features=[],
        only_room_ids=[],
        daily_cost=Decimal(0),
        penalties={},
        room_ids=[],
    )


def refuse_namesake(workplace: Workplace, today: date, event: Event) -> None:
    others = (other for other in coming(workplace, today) if other is not event)
    if any(names.is_exactly(event.name, other) for other in others):
        text = _("There is already an event called {name}: add a word to tell them apart.")
        raise Refusal(text.format(name=event.name))


def set_choices(event: Event, today: date, choices: Sequence[Choice]) -> None:
    for choice in choices:
        if (choice.last or choice.first) < today:
            text = _("{date} is in the past, so {name} cannot be held then.")
            raise Refusal(text.format(date=written(choice.first), name=event.name))
    event.choices = [
        DateChoice(workplace_id=event.workplace_id, first=c.first, last=c.last, cost=c.cost)
        for c in choices
    ]
