"""Times off as they are typed: `5-9 Jan`, `fri 9-12`, `next week`, `mon morning`."""

import re
from datetime import date, timedelta

from bot.locales import _
from bot.parsing.dates import take_coming_days
from bot.parsing.keywords import expect_nothing_more
from bot.parsing.times import take_part_of_day, take_ranges
from bot.parsing.weekdays import EVERY_DAY, take_weekdays
from bot.refusal import Refusal
from solver.values import TimeRange


def read_days_and_hours(
    text: str, today: date, first_weekday: int
) -> tuple[list[date], TimeRange | None]:
    days, rest = take_coming_days(text, today)
    if not days:
        raise Refusal(_("“{text}” is not a date.").format(text=text))
    if re.fullmatch(r"(?:this|next) week", text, re.IGNORECASE):
        start = days[0] - timedelta(days=(days[0].weekday() - first_weekday) % 7)
        days = [day for step in range(7) if (day := start + timedelta(days=step)) >= today]
    return days, _read_hours(rest, has_days=True)


def read_weekdays_and_hours(text: str) -> tuple[list[int], TimeRange | None]:
    weekdays, rest = take_weekdays(text)
    return weekdays or list(EVERY_DAY), _read_hours(rest, has_days=bool(weekdays))


def _read_hours(text: str, has_days: bool) -> TimeRange | None:
    part_of_day, text = take_part_of_day(text)
    ranges, text = take_ranges(text)
    expect_nothing_more(text)
    hours = [*ranges, *([part_of_day] if part_of_day else [])]
    if len(hours) > 1 or not (hours or has_days):
        raise Refusal(_("Give days, one stretch of hours, or both."))
    return hours[0] if hours else None
