"""The ways to forecast a day on which the workplace is open."""

import datetime as dt
import math
from statistics import fmean
from typing import Literal, get_args

from solver.demand.forecast.days import Days, Slots, by_weekday, latest_weeks
from solver.demand.forecast.occasions import Holidays
from solver.demand.forecast.shapes import shapes
from solver.demand.forecast.totals import totals

# The first is used until a back-test shows that another is better.
Method = Literal["balanced", "steady", "recent", "seasonal", "four_weeks"]
METHODS: tuple[Method, ...] = get_args(Method)

_QUICKNESS = {"balanced": 0.75, "steady": 0.25, "recent": 0.95, "seasonal": 0.75}
# One earlier year is thin evidence, so only this much of its movement is expected again.
_SEASON_WEIGHT = 0.7


class Fit:
    """All that the methods learn from some days. It sees no others."""

    def __init__(self, days: Days, holidays: Holidays) -> None:
        self._holidays = holidays
        self._totals = totals(days, holidays)
        self._levels = {name: self._totals.level(share) for name, share in _QUICKNESS.items()}
        self._shapes = shapes(days)
        self._means = _four_week_means(days)

    def knows(self, weekday: int) -> bool:
        return weekday in self._shapes

    def usual(self, method: Method, weekday: int) -> Slots:
        """With nothing special about the date. A weekday never seen is like the others."""
        if not self.knows(weekday):
            return _mean([self.usual(method, other) for other in self._shapes])
        if method == "four_weeks":
            return self._means[weekday]
        total = math.exp(self._levels[method] + self._totals.weekdays[weekday])
        return [total * share for share in self._shapes[weekday]]

    def lift(self, method: Method, day: dt.date) -> float:
        """The date against its usual weekday."""
        if method == "four_weeks":
            return 1
        season = self._totals.season(day, _QUICKNESS[method]) if method == "seasonal" else 0
        return math.exp(self._totals.occasion(day, self._holidays) + _SEASON_WEIGHT * season)

    def on(self, method: Method, day: dt.date) -> Slots:
        lift = self.lift(method, day)
        return [amount * lift for amount in self.usual(method, day.weekday())]


def _four_week_means(days: Days) -> dict[int, Slots]:
    """Choi's. A closed day is left out, so that one holiday does not thin its weekday's crew."""
    groups = by_weekday(days) | by_weekday(latest_weeks(days, 4))
    return {weekday: _mean([days[d] for d in dates[-4:]]) for weekday, dates in groups.items()}


def _mean(days: list[Slots]) -> Slots:
    return [fmean(column) for column in zip(*days, strict=True)]
