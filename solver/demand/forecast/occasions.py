"""What sets a date apart from others of its weekday."""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable, Mapping
from statistics import fmean

from solver.demand.forecast.averages import tamed
from solver.demand.forecast.days import DAY

# Gives a holiday's name, which is the same from year to year, and None for any other date.
Holidays = Callable[[dt.date], str | None]

# For each layer of `occasions`: an effect is averaged with this many days that had none.
_PRIOR_DAYS = (5, 0.3, 0.3)
_TWO_MONTHS = 59 * DAY


def occasions(day: dt.date, holidays: Holidays) -> tuple[str, str, str]:
    """From the general to the particular; empty where there is nothing to say."""
    # Pay and bills fall at the turn of the month.
    month = "turn" if day.day <= 3 or (day + 3 * DAY).day <= 3 else f"part {(day.day - 4) // 6}"
    if name := holidays(day):
        return month, "weekend holiday" if day.weekday() >= 5 else "holiday", f"on {name}"
    if name := holidays(day - DAY):
        return month, "after a holiday", f"after {name}"
    if name := holidays(day + DAY):
        return month, "before a holiday", f"before {name}"
    return month, "", ""


def effects(surprises: Mapping[dt.date, float], holidays: Holidays) -> dict[str, float]:
    """What each occasion has added, on a log scale. One that may be chance counts for little."""
    left, found = dict(surprises), {}
    noise = fmean(surprise**2 for surprise in left.values())
    kinds = {day: occasions(day, holidays) for day in left}
    for layer, prior in enumerate(_PRIOR_DAYS):
        if layer == 0 and max(left) - min(left) < _TWO_MONTHS:
            continue  # Any drift would pass for a habit of that part of the month.
        groups = defaultdict(list)
        for day, names in kinds.items():
            groups[names[layer]].append(day)
        groups.pop("", None)
        for name, days in groups.items():
            mean = fmean(tamed([left[day] for day in days]))
            trust = mean**2 / (mean**2 + noise / len(days) / 2) if mean else 0
            found[name] = mean * trust * len(days) / (len(days) + prior)
            for day in days:
                left[day] -= found[name]
    return found
