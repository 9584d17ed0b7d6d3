"""Dates, times, hours and money as the reader writes them."""

from collections.abc import Iterable, Sequence
from datetime import date, time, timedelta
from decimal import Decimal
from itertools import groupby
from typing import TypeVar

from babel import dates, lists, numbers

from bot.locales import _, current_locale, date_like, ngettext, pgettext, written
from bot.parsing.times import clock_at
from db.models import Workplace
from solver.values import WEEKDAYS, WorkingTime

_Item = TypeVar("_Item")


def day(value: date) -> str:
    return written(value)


def short_day(value: date) -> str:
    skeleton = pgettext("Babel's skeleton for a day in a chart", "MMMEd")
    return date_like(skeleton, value).replace(",", "")


def full_date(value: date) -> str:
    return date_like("yMMMd", value)


def period(start: date, end: date) -> str:
    """28 Dec – 3 Jan, given the day after the last."""
    first, last = date_like("MMMd", start), date_like("MMMd", end - timedelta(days=1))
    return first if first == last else f"{first} – {last}"


def period_and_year(first: date, last: date) -> str:
    text = _("{period} {year}")
    return text.format(period=period(first, last + timedelta(days=1)), year=last.year)


def city(zone: str) -> str:
    return dates.get_timezone_location(zone, current_locale(), return_city=True)


def weekday(number: int, *, wide: bool = False) -> str:
    return str(current_locale().days["format"]["wide" if wide else "abbreviated"][number])


def month(number: int) -> str:
    return str(current_locale().months["format"]["abbreviated"][number])


def weekdays(numbers: Iterable[int]) -> str:
    """Mon–Wed, Sat. A run may wrap round the week."""
    chosen = set(numbers)
    if len(chosen) == 7:
        return _("Every day")
    runs = []
    for first in sorted(number for number in chosen if (number - 1) % 7 not in chosen):
        length = next(step for step in range(1, 8) if (first + step) % 7 not in chosen)
        last = weekday((first + length - 1) % 7)
        runs.append(weekday(first) if length == 1 else f"{weekday(first)}–{last}")
    return ", ".join(runs)


def weekday_codes(codes: Iterable[str]) -> str:
    return weekdays(number for number, code in enumerate(WEEKDAYS) if code in set(codes))


def date_runs(days: Sequence[date]) -> str:
    """Mon 28 Dec – Wed 30 Dec, Sat 2 Jan"""
    runs = []
    for _offset, pairs in groupby(enumerate(days), lambda pair: pair[1].toordinal() - pair[0]):
        run = [value for _index, value in pairs]
        runs.append(day(run[0]) if len(run) == 1 else f"{day(run[0])} – {day(run[-1])}")
    return ", ".join(runs)


def clock(value: time) -> str:
    return f"{value:%H:%M}"


def span(minutes: tuple[int, int]) -> str:
    return "–".join(clock(clock_at(minute)) for minute in minutes)


def times(work: WorkingTime) -> str:
    return " + ".join(span(part) for part in work.parts)


def number(value: Decimal | int) -> str:
    return numbers.format_decimal(value, "#,##0.##", locale=current_locale())


def estimate(amount: Decimal) -> Decimal:
    """Three figures are as many as an estimate can promise."""
    return round(amount, min(0, 2 - amount.adjusted()))


def roughly(amount: Decimal) -> str:
    return number(estimate(amount))


def percent(share: Decimal) -> str:
    return numbers.format_percent(share, "#,##0.#%", locale=current_locale())


def hours(value: Decimal) -> str:
    return _("{hours} h").format(hours=number(value))


def duration(minutes: int) -> str:
    return hours(Decimal(minutes) / 60)


def short_duration(minutes: int) -> str:
    text = pgettext("in a narrow column", "{hours} h")
    return text.format(hours=number(Decimal(minutes) / 60))


def money(amount: Decimal, workplace: Workplace) -> str:
    text = numbers.format_currency(amount, workplace.currency, locale=current_locale())
    return text.removesuffix(".00")


def trade(amount: Decimal, workplace: Workplace, is_money: bool) -> str:
    """Takings, or a count of receipts, items or calls."""
    return money(amount, workplace) if is_money else number(amount)


def difference(amount: Decimal, workplace: Workplace) -> str:
    return ("−" if amount < 0 else "+") + money(abs(amount), workplace)


def people(count: Decimal | int) -> str:
    text = ngettext("{count} person", "{count} people", int(count) if count == int(count) else 2)
    return text.format(count=number(count))


def role(name: str | None) -> str:
    """A support centre's two roles are the bot's own words. Any other is the manager's."""
    own = {"agent": pgettext("role", "agent"), "expert": pgettext("role", "expert")}
    return own.get(name or "", name or "")


def in_role(figure: str, name: str | None) -> str:
    return _("{figure} {role}").format(figure=figure, role=role(name)) if name else figure


def listing(items: Sequence[str], most: int = 12) -> str:
    if len(items) > most + 1:
        items = [*items[:most], _("{count} more").format(count=len(items) - most)]
    return lists.format_list(items, locale=current_locale())


def even_pages(items: Sequence[_Item], most: int) -> list[list[_Item]]:
    """At least one page, and none much shorter than the others."""
    size, count = len(items), max(1, -(-len(items) // most))
    return [list(items[size * page // count : size * (page + 1) // count]) for page in range(count)]
