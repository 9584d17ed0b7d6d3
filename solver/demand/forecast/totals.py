"""A day's total as a level, times its weekday, times its occasion. Sums here are of logarithms."""

import datetime as dt
import math
from dataclasses import dataclass
from statistics import fmean, median

from solver.demand.forecast.averages import fading, tamed, weighted
from solver.demand.forecast.days import Days, by_weekday
from solver.demand.forecast.occasions import Holidays, effects, occasions

# By the day's ordinal.
Series = dict[int, float]

_WEEKDAY_DAYS, _WEEKDAY_HALF_LIFE = 16, 8
_QUICK_HALF_LIFE, _SLOW_HALF_LIFE, _LEVEL_DAYS = 2, 28, 84
_NEIGHBOURS = 14  # Days on each side that say what was normal at the time.
# A day is a spike when it stands this many usual deviations from the days round it.
_SPIKE = 4.5
_YEAR = 365.2425


@dataclass(frozen=True)
class Totals:
    weekdays: dict[int, float]
    effects: dict[str, float]
    # Each day's level: its total without weekday, occasion or spike.
    levels: Series

    def level(self, quickness: float, until: float = math.inf) -> float:
        """Between the last few months' level at 0, and the last few days' at 1."""
        seen = [level for day, level in self.levels.items() if day <= until][-_LEVEL_DAYS:]
        quick, slow = (
            weighted(seen, fading(len(seen), half_life))
            for half_life in (_QUICK_HALF_LIFE, _SLOW_HALF_LIFE)
        )
        return slow + quickness * (quick - slow)

    def occasion(self, day: dt.date, holidays: Holidays) -> float:
        return sum(self.effects.get(name, 0) for name in occasions(day, holidays))

    def season(self, day: dt.date, quickness: float) -> float:
        """How trade moved, in an earlier year, from this time of year to that day's."""
        first, last = min(self.levels), max(self.levels)
        years = max(1, math.ceil((day.toordinal() + 3 - last) / _YEAR))
        then = _around(self.levels, day.toordinal() - 7 * round(years * _YEAR / 7), 3)
        if len(then) < 3 or last - first < 364 + 7:
            return 0
        return fmean(then) - self.level(quickness, until=last - 364)


def totals(days: Days, holidays: Holidays) -> Totals:
    logs = {day: math.log(sum(slots)) for day, slots in days.items()}
    weekdays = _weekdays(days, logs, holidays)
    plain = {day.toordinal(): log - weekdays[day.weekday()] for day, log in logs.items()}
    surprises = {
        day: plain[day.toordinal()] - median(_around(plain, day.toordinal(), _NEIGHBOURS))
        for day in days
    }
    fitted = Totals(weekdays, effects(surprises, holidays), {})
    levels = {d.toordinal(): plain[d.toordinal()] - fitted.occasion(d, holidays) for d in days}
    return Totals(weekdays, fitted.effects, _without_spikes(levels))


def _weekdays(days: Days, logs: dict[dt.date, float], holidays: Holidays) -> dict[int, float]:
    """Each day is measured against its own week, so that a trend is not taken for a weekday."""
    groups = {
        weekday: ([day for day in dates if not holidays(day)] or dates)[-_WEEKDAY_DAYS:]
        for weekday, dates in by_weekday(days).items()
    }
    found = {weekday: median(logs[day] for day in dates) for weekday, dates in groups.items()}
    for _round in range(2):
        plain = {d.toordinal(): logs[d] - found[w] for w, dates in groups.items() for d in dates}
        for weekday, dates in groups.items():
            above = [logs[day] - median(_around(plain, day.toordinal(), 3)) for day in dates]
            found[weekday] = weighted(tamed(above), fading(len(above), _WEEKDAY_HALF_LIFE))
    return found


def _without_spikes(levels: Series) -> Series:
    normal = {day: median(_around(levels, day, 4)) for day in levels}
    reach = _SPIKE * median(abs(level - normal[day]) for day, level in levels.items())
    return {d: min(max(level, normal[d] - reach), normal[d] + reach) for d, level in levels.items()}


def _around(series: Series, day: int, reach: int) -> list[float]:
    return [series[near] for near in range(day - reach, day + reach + 1) if near in series]
