"""People needed: from sales, then what was typed for the weekday and the date, plus any crews."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache

from sqlalchemy.orm import Session

from bot.services import calendar
from bot.services.needs import figures, forecasts, sales
from bot.services.needs.figures import Entry
from bot.services.support import expected
from bot.services.venues import crews
from db.models import FigureKind, Kind, Workplace
from solver.values import MINUTES_PER_DAY, WEEKDAYS, WorkingTime


@dataclass(frozen=True)
class Need:
    workplace: Workplace
    week: list[list[Entry]]
    calls: Mapping[date, Sequence[crews.Call]]
    # Where there is a forecast, a date has a need of its own before anything is typed for it.
    forecast: Callable[[date], list[Entry]] | None = None

    @property
    def special_dates(self) -> list[date]:
        own = (figure for figure in self.workplace.figures if figure.kind == FigureKind.NEED)
        return sorted({*self.calls, *(figure.date for figure in own if figure.date)})

    @property
    def is_set(self) -> bool:
        return any(self.week) or any(map(self.on, self.special_dates))

    @property
    def unmentioned(self) -> list[int]:
        """Weekdays that need nobody, although nobody has said that they are closed."""
        return [
            day
            for day in calendar.week_order(self.workplace)
            if not (self.week[day] or figures.typed(self.workplace, FigureKind.NEED, day))
        ]

    def on(self, day: date) -> list[Entry]:
        base = self.forecast(day) if self.forecast else self.week[day.weekday()]
        usual = _resolve(self.workplace, FigureKind.NEED, day, base)
        called = self.calls.get(day)
        return crews.added_to(self.workplace, usual, called) if called else usual

    def wants_anybody(self, day: date, work: WorkingTime) -> bool:
        """Whether somebody is needed at any moment of that work."""
        return any(
            first < ends + step * MINUTES_PER_DAY and begins + step * MINUTES_PER_DAY < last
            for step in (0, 1, -1)
            for entry in self.on(day + calendar.DAY * step)
            for begins, ends in figures.spans_of(self.workplace, entry)
            for first, last in work.parts
        )


def of(session: Session, workplace: Workplace) -> Need:
    sold, outlook = sales.as_need(session, workplace), in_force(session, workplace)
    week = [_resolve(workplace, FigureKind.NEED, d, sold.on(d) if sold else []) for d in range(7)]

    def forecast(day: date) -> list[Entry]:
        assert outlook
        if outlook.measure == "calls":
            return expected.crews(workplace, week[day.weekday()], outlook.against_usual(day))
        base = sold.on(day) if sold else []
        is_off = outlook.is_called_off(day)
        return base if is_off else _resolve(workplace, FigureKind.NEED, day.weekday(), base)

    return Need(workplace, week, crews.calls(workplace), cache(forecast) if outlook else None)


def in_force(session: Session, workplace: Workplace) -> forecasts.Outlook | None:
    """The forecast that need follows. Sales set none until the people at the peak are known."""
    is_used = workplace.kind == Kind.SUPPORT or workplace.peak_staff is not None
    return forecasts.of(session, workplace) if is_used else None


def current_staffing(workplace: Workplace) -> list[list[Entry]]:
    return [_resolve(workplace, FigureKind.CURRENT, day, []) for day in range(7)]


def _resolve(
    workplace: Workplace, kind: FigureKind, day: figures.Day, base: list[Entry]
) -> list[Entry]:
    weekday = WEEKDAYS[day.weekday() if isinstance(day, date) else day]
    idle = {s.id for s in workplace.shifts if weekday not in calendar.allowed_days(s.days)}
    entries = figures.overlay(workplace, base, figures.typed(workplace, kind, day))
    return sorted(
        (entry for entry in entries if entry.value and entry.shift_id not in idle),
        key=lambda entry: (entry.role or "", figures.spans_of(workplace, entry)),
    )
