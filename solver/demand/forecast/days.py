"""Hourly figures as trading days. They are floats here, because only estimates are made of them."""

import datetime as dt
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

DAY, WEEK = dt.timedelta(days=1), dt.timedelta(weeks=1)

# A figure for each slot of one trading day, from the hour at which it starts.
Slots = list[float]
# In order of date. A day without trade is absent.
Days = dict[dt.date, Slots]

# A first or last day that misses this many of its weekday's trading hours was cut by the export.
_CUT_SHORT_HOURS = 2
# A place whose quietest hour has this share of an average one never shuts.
_NEVER_SHUT = 0.02


@dataclass(frozen=True)
class History:
    days: Days
    slots_an_hour: int
    # Trade before this hour belongs to the evening before.
    day_starts: int


def trading_days(figures: Mapping[dt.datetime, Decimal]) -> History:
    """Keys are local times at the start of an hour or of a half-hour."""
    traded = {start: float(amount) for start, amount in figures.items() if amount > 0}
    if not traded:
        raise ValueError("there is no hour with sales or calls")
    in_halves = {start.date() for start in figures if start.minute}
    each, day_starts = 2 if in_halves else 1, _quietest_early_hour(traded)
    days: Days = defaultdict(lambda: [0.0] * 24 * each)
    for start, amount in traded.items():
        slots = days[start.date() - DAY * (start.hour < day_starts)]
        first = (start.hour - day_starts) % 24 * each + start.minute * each // 60
        spread = 1 if start.date() in in_halves else each
        for slot in range(first, first + spread):
            slots[slot] += amount / spread
    whole = _without_cut_ends(dict(sorted(days.items())), _CUT_SHORT_HOURS * each)
    return History(whole, each, day_starts)


def open_span(slots: Slots) -> range:
    traded = [slot for slot, amount in enumerate(slots) if amount]
    return range(traded[0], traded[-1] + 1)


def latest_weeks(days: Days, weeks: int) -> Days:
    """Weeks count back from the last day, and skip a closure of a week or more."""
    last = max(days)
    oldest = sorted({(last - day).days // 7 for day in days})[:weeks][-1]
    return {day: slots for day, slots in days.items() if (last - day).days // 7 <= oldest}


def by_weekday(days: Days) -> dict[int, list[dt.date]]:
    found = defaultdict(list)
    for day in days:
        found[day.weekday()].append(day)
    return dict(found)


def _quietest_early_hour(traded: Mapping[dt.datetime, float]) -> int:
    by_hour = [0.0] * 24
    for start, amount in traded.items():
        by_hour[start.hour] += amount
    quietest = min(range(12), key=by_hour.__getitem__)
    return 0 if by_hour[quietest] >= _NEVER_SHUT * sum(by_hour) / 24 else quietest


def _without_cut_ends(days: Days, margin: int) -> Days:
    """An export made at noon must not read as an afternoon without customers."""

    def peers(day: dt.date) -> list[range]:
        others = (day.toordinal() + 7 * step for step in range(-4, 5) if step)
        return [open_span(by_number[other]) for other in others if other in by_number]

    by_number = {day.toordinal(): slots for day, slots in days.items()}
    first, last, cut = min(days), max(days), set()
    if peers(last) and open_span(days[last]).stop + margin <= min(p.stop for p in peers(last)):
        cut.add(last)
    if peers(first) and open_span(days[first]).start - margin >= max(p.start for p in peers(first)):
        cut.add(first)
    # Two cut days may be all that is known of their weekday.
    known = {day.weekday() for day in days if day not in cut}
    return {day: s for day, s in days.items() if day not in cut or day.weekday() not in known}
