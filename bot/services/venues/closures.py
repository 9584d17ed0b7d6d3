"""When a room, or the whole venue, is closed: on dates, or on weekdays for good."""

from collections.abc import Collection, Iterable
from datetime import date

from bot.services import calendar
from db.models import Room, Workplace
from solver.values import WEEKDAYS

Place = Room | Workplace


def among(days: Iterable[date], *places: Place) -> set[date]:
    """Those of the days on which any of the places is closed."""
    days, found = list(days), set[date]()
    for place in places:
        closed, opened = set(place.closed), set(place.opened)
        found.update(
            day
            for day in (days if closed or place.closed_weekdays else ())
            if day.isoformat() in closed
            or (WEEKDAYS[day.weekday()] in place.closed_weekdays and day.isoformat() not in opened)
        )
    return found


def weekdays(place: Place) -> set[int]:
    return {number for number, code in enumerate(WEEKDAYS) if code in place.closed_weekdays}


def set_dates(place: Place, dates: Collection[date], is_closed: bool) -> None:
    """A date can be opened although its weekday is closed."""
    days = set(map(date.isoformat, dates))
    despite = {day.isoformat() for day in dates if day.weekday() in weekdays(place)}
    place.closed = sorted({*place.closed, *days} if is_closed else set(place.closed) - days)
    place.opened = sorted(set(place.opened) - days if is_closed else {*place.opened, *despite})


def set_weekdays(place: Place, numbers: Collection[int], is_closed: bool) -> None:
    closed = weekdays(place).union(numbers) if is_closed else weekdays(place).difference(numbers)
    place.closed_weekdays = calendar.day_codes(closed)
    place.opened = [day for day in place.opened if date.fromisoformat(day).weekday() in closed]


def clear(place: Place) -> None:
    place.closed, place.closed_weekdays, place.opened = [], [], []
