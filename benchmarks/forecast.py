"""Back-tests the forecast against three baselines: python benchmarks/forecast.py FOLDER.

Every Monday after eight weeks of history, each method sees the days before that Monday and
forecasts the week's hourly values. The error is the sum of absolute errors over the sum of what
happened, on trading days. Every method is told which days traded, and nothing else about them.
"""

import argparse
import csv
import time
from collections import Counter, defaultdict
from collections.abc import Callable
from datetime import date, datetime, timedelta
from decimal import Decimal
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from holidays import country_holidays

from solver.demand.forecast import forecast

WEEK = timedelta(weeks=1)


class Series(NamedTuple):
    file: str
    country: str
    read: Callable[[list[str]], tuple[datetime, Decimal]]
    has_header: bool = True


SERIES = {
    "Bakery revenue": Series(
        "pos_bakery_hourly.csv", "FR", lambda r: (datetime.fromisoformat(r[0]), Decimal(r[3]))
    ),
    "Bank calls": Series(
        "calls_bank_5min.csv", "US", lambda r: (datetime.fromisoformat(r[1][:-1]), Decimal(r[2]))
    ),
    "Bakery items": Series(
        "pos_bakery_no_header.csv",
        "GB",
        lambda r: (datetime.fromisoformat(f"{r[0]} {r[1]}"), Decimal(1)),
        has_header=False,
    ),
    "Takeaway revenue": Series(
        "pos_takeaway_ddmmyy.csv",
        "GB",
        lambda r: (datetime.strptime(r[1], "%d/%m/%y %H:%M"), Decimal(r[3]) * Decimal(r[4])),
    ),
}


def read(folder: Path, series: Series) -> dict[datetime, Decimal]:
    hourly: dict[datetime, Decimal] = defaultdict(Decimal)
    with (folder / series.file).open(newline="", encoding="utf-8-sig") as file:
        for moment, amount in map(series.read, list(csv.reader(file))[series.has_header :]):
            hourly[moment.replace(minute=0, second=0)] += amount
    return hourly


def trading_days(hourly: dict[datetime, Decimal]) -> dict[date, list[float]]:
    days: dict[date, list[float]] = defaultdict(lambda: [0.0] * 24)
    for hour, amount in sorted(hourly.items()):
        days[hour.date()][hour.hour] = float(amount)
    return {day: hours for day, hours in days.items() if sum(hours) > 0}


def baselines(known: dict[date, list[float]], day: date) -> dict[str, list[float]]:
    """A closed day is skipped for the latest of its weekday that traded."""
    weekdays = {n: [known[d] for d in known if d.weekday() == n][-6:] for n in range(7)}
    own, usual = weekdays[day.weekday()], {n: fmean(map(sum, w)) for n, w in weekdays.items() if w}
    level = 1.0
    for earlier, hours in known.items():
        level += 0.2 * (sum(hours) / usual[earlier.weekday()] - level)
    shape = mean([[amount / sum(hours) for amount in hours] for hours in own])
    return {
        "Same day last week": own[-1],
        "Four-week mean": mean(own[-4:]),
        "Level x weekday x shape": [level * usual[day.weekday()] * share for share in shape],
    }


def mean(days: list[list[float]]) -> list[float]:
    return [fmean(column) for column in zip(*days, strict=True)]


def measure(name: str, folder: Path, series: Series, weeks_to_learn: int) -> None:
    hourly = read(folder, series)
    days, errors, total, slowest = trading_days(hourly), defaultdict[str, float](float), 0.0, 0.0
    holidays = dict(
        country_holidays(series.country, years=range(min(days).year, max(days).year + 2))
    )
    monday, chosen = min(days) + WEEK * weeks_to_learn, Counter[str]()
    monday += timedelta(days=-monday.weekday() % 7)
    while monday <= max(days):
        before = {hour: amount for hour, amount in hourly.items() if hour.date() < monday}
        known, began = trading_days(before), time.process_time()
        ours = {"Rotabot": forecast(before, holidays.get)}
        slowest = max(slowest, time.process_time() - began)
        ours["Rotabot, without holidays"] = forecast(before)
        chosen[ours["Rotabot"].method] += 1
        for day in (day for day in days if monday <= day < monday + WEEK):
            if not any(earlier.weekday() == day.weekday() for earlier in known):
                continue  # The baselines have nothing to go by.
            expected = baselines(known, day)
            for label, made in ours.items():
                slots, shift = [float(amount) for amount in made.if_open(day)], made.day_starts
                last_night = [float(amount) for amount in made.if_open(day - timedelta(days=1))]
                expected[label] = last_night[24 - shift :] + slots[: 24 - shift]
            total += sum(days[day])
            for label, hours in expected.items():
                errors[label] += sum(abs(a - b) for a, b in zip(days[day], hours, strict=True))
        monday += WEEK
    print(f"{name}: {chosen.total()} weeks, {dict(chosen)}, at most {slowest:.2f} s of CPU each")
    for label, error in errors.items():
        print(f"  {label:28}{error / total:7.2%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds the files, itself or in files/")
    parser.add_argument("--learn", type=int, default=8, help="weeks before the first forecast")
    options = parser.parse_args()
    folder = options.folder / "files" if (options.folder / "files").is_dir() else options.folder
    found = {name: series for name, series in SERIES.items() if (folder / series.file).exists()}
    if not found:
        parser.error(f"{folder} has none of {', '.join(s.file for s in SERIES.values())}")
    for name, series in found.items():
        measure(name, folder, series, max(1, options.learn))


if __name__ == "__main__":
    main()
