"""A rotation counts people by the day or half-day. That is a view of the ordinary need."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction

from babel.dates import get_day_names
from sqlalchemy.orm import Session

from bot.locales import _, current_locale
from bot.messages import Button
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.needs import figures, need
from bot.services.needs.figures import Entry
from bot.services.rotations import halves
from db.models import FigureKind, Shift, Workplace
from solver.demand.crews import Stretch, fewest_on_each
from solver.values import MINUTES_PER_DAY, WEEKDAYS, WorkingTime


@dataclass(frozen=True)
class DayNeed:
    # From Monday: seven days, or fourteen half-days.
    people: tuple[int, ...]
    # The usual paid length of one of those periods.
    minutes: Fraction


@dataclass(frozen=True)
class _Post:
    period: int
    weekday: int
    shift: Shift
    work: WorkingTime


def periods(workplace: Workplace) -> int:
    return 14 if workplace.half_days else 7


def of(session: Session, workplace: Workplace) -> DayNeed:
    return _of_week(workplace, need.of(session, workplace).week)


def by_role(session: Session, workplace: Workplace) -> dict[str, tuple[int, ...]]:
    week = need.of(session, workplace).week
    return {
        role: _of_week(workplace, [[e for e in day if e.role == role] for day in week]).people
        for role in sorted({entry.role for day in week for entry in day if entry.role})
    }


def on(workplace: Workplace, needed: need.Need, day: date) -> int:
    """The fewest people who could cover one date."""
    week = [needed.on(day) if weekday == day.weekday() else [] for weekday in range(7)]
    people = _of_week(workplace, week).people
    return max(people) if workplace.half_days else sum(people)


def _of_week(workplace: Workplace, week: list[list[Entry]]) -> DayNeed:
    posts = _posts(workplace)
    if workplace.half_days:
        week = [halves.by_the_hour(workplace, entries) for entries in week]
    counts = fewest_on_each(
        [[_in_week(post.weekday, part) for part in post.work.parts] for post in posts],
        [_asked_for(post.shift, week[post.weekday]) for post in posts],
        [
            Stretch(_in_week(weekday, entry.span), int(entry.value), entry.role)
            for weekday, entries in enumerate(week)
            for entry in entries
            if entry.span
        ],
    )
    people = [0] * periods(workplace)
    for post, count in zip(posts, counts, strict=True):
        people[post.period] += count
    weights = counts if any(counts) else [1] * len(posts)
    paid = sum(post.work.paid_minutes * n for post, n in zip(posts, weights, strict=True))
    return DayNeed(tuple(people), Fraction(paid, sum(weights) or 1))


def enter(workplace: Workplace, people: Sequence[int]) -> None:
    """A figure for each period, from Monday."""
    size = periods(workplace) // 7
    enter_days(workplace, {day: people[day * size : (day + 1) * size] for day in range(7)})


def enter_days(workplace: Workplace, days: Mapping[int, Sequence[int]]) -> None:
    """Each period's figure is shared evenly among the shifts that run then. Need by role stays."""
    posts = _posts(workplace)
    for weekday, counts in days.items():
        entries = []
        for period, count in enumerate(counts, start=weekday * len(counts)):
            own = [post for post in posts if post.period == period]
            if count and not own:
                raise _no_shift(weekday, [post.shift for post in posts if post.weekday == weekday])
            for place, post in enumerate(own):
                share = Decimal(count // len(own) + (place < count % len(own)))
                whole = Entry(share, shift_id=post.shift.id)
                entries.append(Entry(share, post.work.span) if workplace.half_days else whole)
        entries = halves.added_up(entries) if workplace.half_days else entries
        entries += [old for old in figures.typed(workplace, FigureKind.NEED, weekday) if old.role]
        figures.enter(workplace, FigureKind.NEED, weekday, [Entry(Decimal(0)), *entries])


def _no_shift(weekday: int, running: Sequence[Shift]) -> Refusal:
    shifts = Button(_("Shifts"), "shift")
    if not running:
        text = _("No shift runs on {day}: give that day 0, or let a shift run then.")
        return Refusal(text.format(day=get_day_names(locale=current_locale())[weekday]), shifts)
    text = _(
        "The second half of {shift} starts after midnight, on another date, so it cannot be a"
        " half-day: choose a week of whole days, or add a shift whose halves start before midnight."
    )
    return Refusal(
        text.format(shift=running[0].name),
        Button(_("Five days"), "rotation setup 5-day"),
        Button(_("Four days"), "rotation setup 4-day"),
        shifts,
    )


def _posts(workplace: Workplace) -> list[_Post]:
    return [
        _Post(weekday * periods(workplace) // 7 + half, weekday, shift, work)
        for weekday, code in enumerate(WEEKDAYS)
        for shift in workplace.shifts
        if code in calendar.allowed_days(shift.days)
        for half, work in enumerate(
            halves.of(shift) if workplace.half_days else [calendar.working_time(shift)]
        )
    ]


def _asked_for(shift: Shift, entries: Sequence[Entry]) -> int:
    own = [entry for entry in entries if entry.shift_id == shift.id]
    in_roles = sum(entry.value for entry in own if entry.role)
    return int(max([in_roles, *(entry.value for entry in own)]))


def _in_week(weekday: int, span: figures.Span) -> figures.Span:
    return span[0] + weekday * MINUTES_PER_DAY, span[1] + weekday * MINUTES_PER_DAY
