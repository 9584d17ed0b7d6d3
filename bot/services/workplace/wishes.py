"""What people would like, which a plan grants where it can."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from bot import limits
from bot.locales import _
from bot.refusal import Refusal
from bot.services import calendar
from db.models import Assignment, Person, Wish
from solver.roster import problem
from solver.values import WEEKDAYS, TimeRange


def add(
    person: Person,
    to_work: bool,
    first: date,
    weekdays: Sequence[int] = (),
    hours: TimeRange | None = None,
) -> None:
    """It replaces any wish for the same time."""
    days = calendar.day_codes(weekdays) or None
    start, end = (hours.start, hours.end) if hours else (None, None)
    person.wishes = [
        old
        for old in person.wishes
        if (old.days, old.start, old.end) != (days, start, end) or (not days and old.first != first)
    ]
    person.wishes.append(
        Wish(
            workplace_id=person.workplace_id,
            to_work=to_work,
            first=first,
            days=days,
            start=start,
            end=end,
        )
    )


def current(person: Person, today: date) -> list[Wish]:
    return [wish for wish in person.wishes if wish.days or wish.first >= today]


def refuse_too_many(person: Person, today: date) -> None:
    if len(current(person, today)) > limits.WISHES:
        raise Refusal(_("You can have {limit} wishes at once.").format(limit=limits.WISHES))


def hours_of(wish: Wish) -> TimeRange | None:
    if wish.start is None or wish.end is None:
        return None
    return TimeRange(start=wish.start, end=wish.end)


def on(person: Person, days: Iterable[date]) -> Iterator[problem.Wish]:
    for day in days:
        for wish in person.wishes:
            recurs = day >= wish.first and WEEKDAYS[day.weekday()] in (wish.days or ())
            if recurs or (not wish.days and day == wish.first):
                yield problem.Wish(date=day, work=wish.to_work, hours=hours_of(wish))


def refused(person: Person, days: Iterable[date], worked: Sequence[Assignment]) -> int:
    def works(wish: problem.Wish) -> bool:
        first, last = wish.hours.span if wish.hours else (0, float("inf"))
        return any(
            start < last and first < end
            for row in worked
            if row.date == wish.date
            for start, end in calendar.working_time(row).parts
        )

    return sum(works(wish) != wish.work for wish in on(person, days))
