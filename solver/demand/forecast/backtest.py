"""How each method would have done, knowing only the days before each week that it forecasts."""

from collections import defaultdict
from dataclasses import dataclass
from statistics import quantiles

from solver.demand.forecast.days import WEEK, History, Slots
from solver.demand.forecast.methods import METHODS, Fit, Method
from solver.demand.forecast.occasions import Holidays

_MOST_WEEKS = 16


@dataclass(frozen=True)
class Accuracy:
    """Errors are the sum of absolute errors over the sum of what happened."""

    weeks: int
    hourly_error: float
    daily_error: float
    # Nine days in ten came to no more than their forecast times this.
    busy: float


def back_test(history: History, holidays: Holidays) -> dict[Method, Accuracy]:
    """Empty until there is a week to learn from and some days after it."""
    days, weeks = history.days, 0
    first, last = min(days), max(days)
    trials: dict[Method, list[tuple[Slots, Slots]]] = defaultdict(list)
    for age in sorted({(last - day) // WEEK for day in days})[:_MOST_WEEKS]:
        known = {day: slots for day, slots in days.items() if (last - day) // WEEK > age}
        if not known or (last - first).days - 7 * age < 11:  # Under five days to learn from.
            break
        fit = Fit(known, holidays)
        tried = [day for day in days if (last - day) // WEEK == age and fit.knows(day.weekday())]
        weeks += bool(tried)
        for day in tried:
            for method in METHODS:
                trials[method].append((days[day], fit.on(method, day)))
    return {method: _score(own, weeks, history.slots_an_hour) for method, own in trials.items()}


def _score(trials: list[tuple[Slots, Slots]], weeks: int, slots_an_hour: int) -> Accuracy:
    total = sum(sum(real) for real, _expected in trials)
    misses = [[a - b for a, b in zip(*trial, strict=True)] for trial in trials]
    by_hour = (
        sum(day[slot : slot + slots_an_hour])
        for day in misses
        for slot in range(0, len(day), slots_an_hour)
    )
    ratios = [sum(real) / sum(expected) for real, expected in trials]
    return Accuracy(
        weeks,
        hourly_error=sum(map(abs, by_hour)) / total,
        daily_error=sum(abs(sum(day)) for day in misses) / total,
        busy=quantiles(ratios, n=10, method="inclusive")[-1] if len(ratios) > 1 else ratios[0],
    )
