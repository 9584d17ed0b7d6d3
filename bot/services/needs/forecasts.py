"""What a workplace should expect on each date: its forecast, and the manager's word on top."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from functools import lru_cache

from sqlalchemy.orm import Session

from bot.services.needs import figures, history
from bot.services.needs.figures import Day, Entry
from bot.services.needs.history import Measure
from bot.services.paying import public_holidays
from bot.services.uploads import records
from db.models import FigureKind, Kind, Workplace
from solver.demand.forecast import METHODS, Forecast, forecast

_FRESH_FOR = timedelta(weeks=2)
# A busy week until a back-test can measure one, and the bounds on what it measures.
_USUAL_BUSY, _LEAST_BUSY, _MOST_BUSY = 1.2, 1.05, 1.5
_WEEKS_TO_MEASURE_BUSY = 2


@dataclass(frozen=True)
class Outlook:
    workplace: Workplace
    measure: Measure
    forecast: Forecast
    is_money: bool

    @property
    def busy_factor(self) -> Decimal:
        tried = self.forecast.accuracy
        busy = tried.busy if tried and tried.weeks >= _WEEKS_TO_MEASURE_BUSY else _USUAL_BUSY
        return Decimal(f"{min(max(busy, _LEAST_BUSY), _MOST_BUSY):.2f}")

    def is_stale(self, today: date) -> bool:
        return today - self.forecast.last > _FRESH_FOR

    def adjustment(self, day: Day) -> Decimal | None:
        """A date's own, or else its weekday's. Zero closes the day, and any other opens it."""
        if _needs_nobody(self.workplace, day):
            return Decimal(0)
        own = figures.typed(self.workplace, FigureKind.ADJUSTMENT, day)
        if own or not isinstance(day, date):
            return own[0].value if own else None
        return None if self.forecast.shuts_for_holiday(day) else self.adjustment(day.weekday())

    def has_own_adjustment(self, day: Day) -> bool:
        own = figures.typed(self.workplace, FigureKind.ADJUSTMENT, day)
        return bool(own) or _needs_nobody(self.workplace, day)

    def is_open(self, day: Day) -> bool:
        if (adjustment := self.adjustment(day)) is not None:
            return bool(adjustment)
        if isinstance(day, date):
            return self.forecast.is_open(day)
        return day in self.forecast.open_weekdays

    def is_called_off(self, day: date) -> bool:
        """Closed by the manager or for a holiday, which also sets aside the weekday's figures."""
        adjustment = self.adjustment(day)
        return self.forecast.shuts_for_holiday(day) if adjustment is None else not adjustment

    def expected(self, day: Day) -> list[Decimal]:
        """By slot of the trading day."""
        known, share = self.forecast, self._asked_for(day) * self.is_open(day)
        slots = known.if_open(day) if isinstance(day, date) else known.usual(day)
        return [amount * share for amount in slots]

    def against_usual(self, day: Day) -> Decimal:
        """The factor on anything that is known only for the day's usual weekday."""
        if not isinstance(day, date):
            return self._asked_for(day)
        return (
            Decimal(0)
            if self.is_called_off(day)
            else self._asked_for(day) * self.forecast.lift(day)
        )

    def _asked_for(self, day: Day) -> Decimal:
        adjustment = self.adjustment(day)
        busy = self.busy_factor if self.workplace.plans_for_busy else Decimal(1)
        adopted = self.workplace.sales_factor if self.measure == "sales" else 1
        return busy * adopted * (1 if adjustment is None else adjustment)


def of(session: Session, workplace: Workplace, measure: Measure | None = None) -> Outlook | None:
    """None without history. A support centre goes by its calls, and any other place by sales."""
    if workplace.history_stamp is None:
        return None
    measure = measure or ("calls" if workplace.kind == Kind.SUPPORT else "sales")
    country = workplace.holiday_country or public_holidays.country_of_zone(workplace)
    holidays = _Holidays(country, frozenset(workplace.own_holidays))
    method = next((name for name in METHODS if name == workplace.forecast_method), None)
    kept = _kept(workplace.history_stamp, measure, holidays, method)
    if not kept:
        hourly = history.recent(session, workplace, measure)
        is_money = measure == "sales" and records.sales_are_money(session, workplace)
        kept.append((forecast(hourly, holidays, method), is_money) if hourly else None)
    return Outlook(workplace, measure, *kept[0]) if kept[0] else None


def adjust(workplace: Workplace, days: Iterable[Day], factor: Decimal | None) -> None:
    """With no factor, those days go back to their forecast."""
    for day in days:
        figures.clear(workplace, FigureKind.ADJUSTMENT, [day])
        if _needs_nobody(workplace, day):
            figures.clear(workplace, FigureKind.NEED, [day])
        if factor is not None:
            figures.enter(workplace, FigureKind.ADJUSTMENT, day, [Entry(factor)])


def clear_adjustments(workplace: Workplace) -> None:
    figures.clear(workplace, FigureKind.ADJUSTMENT)


def _needs_nobody(workplace: Workplace, day: Day) -> bool:
    """Closed with /need."""
    return figures.typed(workplace, FigureKind.NEED, day) == [Entry(Decimal(0))]


@lru_cache(maxsize=256)
def _kept(*_made_from: object) -> list[tuple[Forecast, bool] | None]:
    """A place for one forecast and its unit, because nearly every message asks for the need."""
    return []


@dataclass(frozen=True)
class _Holidays:
    country: str | None
    own: frozenset[str]

    def __call__(self, day: date) -> str | None:
        if self.own and day.isoformat() in self.own:
            return f"{day:%m-%d}"
        return public_holidays.of(self.country, day.year).get(day) if self.country else None
