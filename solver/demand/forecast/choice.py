"""A forecast: the method that the back-test chose, and the days on which the place is open."""

import datetime as dt
from collections.abc import Mapping
from decimal import Decimal

from solver.demand.forecast.backtest import Accuracy, back_test
from solver.demand.forecast.days import DAY, History, Slots, latest_weeks, trading_days
from solver.demand.forecast.methods import METHODS, Fit, Method
from solver.demand.forecast.occasions import Holidays

# Another method must beat the first by this share of its error, over the number of weeks tried.
_MARGIN = 0.3
_WEEKS_FOR_OPENING_DAYS = 4
# Shut on this many holidays running, a place is taken to shut on all.
_HOLIDAYS_FOR_A_HABIT = 3


class Forecast:
    """Figures are for each slot of a trading day, which begins at `day_starts` o'clock."""

    def __init__(self, history: History, holidays: Holidays, method: Method | None) -> None:
        days = history.days
        self.first, self.last = min(days), max(days)
        self.day_starts, self.slots_an_hour = history.day_starts, history.slots_an_hour
        self.holidays = holidays
        self.scores = back_test(history, holidays)
        self.method = method or _best(self.scores)
        self.open_weekdays = _open_weekdays(history, holidays)
        self._fit = Fit(days, holidays)
        self._holidays_seen = [
            (name, day in days)
            for day in (self.first + DAY * step for step in range((self.last - self.first).days))
            if (name := holidays(day))
            and day.weekday() in self.open_weekdays
            and any(day + DAY * step in days for step in range(-3, 4))  # Else a gap in the files.
        ]

    @property
    def accuracy(self) -> Accuracy | None:
        return self.scores.get(self.method)

    @property
    def unseen_weekdays(self) -> list[int]:
        """Those that less than a week of history says nothing about. They count as closed."""
        span = (self.last - self.first).days
        return [day for day in range(7) if (day - self.first.weekday()) % 7 > span]

    def shuts_for_holiday(self, day: dt.date) -> bool:
        """As it did the last time that this holiday came round or, failing that, for the others."""
        if not self.holidays(day):
            return False
        same = [traded for name, traded in self._holidays_seen if name == self.holidays(day)]
        others = [traded for _name, traded in self._holidays_seen[-_HOLIDAYS_FOR_A_HABIT:]]
        return not same[-1] if same else len(others) == _HOLIDAYS_FOR_A_HABIT and not any(others)

    def is_open(self, day: dt.date) -> bool:
        return day.weekday() in self.open_weekdays and not self.shuts_for_holiday(day)

    def usual(self, weekday: int) -> list[Decimal]:
        """If it opens, and with nothing special about the date."""
        return _exact(self._fit.usual(self.method, weekday))

    def lift(self, day: dt.date) -> Decimal:
        """The date against its usual weekday."""
        return Decimal(f"{self._fit.lift(self.method, day):.4f}")

    def if_open(self, day: dt.date) -> list[Decimal]:
        return _exact(self._fit.on(self.method, day))


def forecast(
    figures: Mapping[dt.datetime, Decimal],
    holidays: Holidays | None = None,
    method: Method | None = None,
) -> Forecast:
    """Keys are local times at the start of an hour or half-hour. An absent one had no trade."""
    return Forecast(trading_days(figures), holidays or (lambda _day: None), method)


def _best(scores: Mapping[Method, Accuracy]) -> Method:
    def handicapped(method: Method) -> float:
        score = scores[method]
        return round(score.hourly_error, 6) * (1 + (method != METHODS[0]) * _MARGIN / score.weeks)

    return min(scores, key=handicapped, default=METHODS[0])


def _open_weekdays(history: History, holidays: Holidays) -> frozenset[int]:
    """Those that traded the last time round, or on half of their latest turns."""
    days = latest_weeks(history.days, _WEEKS_FOR_OPENING_DAYS)
    first, last = min(history.days), max(days)
    ages = sorted({(last - day).days // 7 for day in days})
    found = set()
    for back in range(7):
        turns = [day for age in ages if (day := last - DAY * (7 * age + back)) >= first]
        traded = [day in days for day in [d for d in turns if not holidays(d)] or turns]
        if traded and (traded[0] or 2 * sum(traded) >= len(traded)):
            found.add(turns[0].weekday())
    return frozenset(found)


def _exact(slots: Slots) -> list[Decimal]:
    return [Decimal(f"{amount:.2f}") for amount in slots]
