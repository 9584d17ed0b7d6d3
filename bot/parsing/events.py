"""The values of an event's terms: its dates, time of day, amounts and features."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, time, timedelta
from decimal import Decimal

from bot import limits
from bot.locales import _
from bot.parsing import names
from bot.parsing.date_lists import ISO, WEEKDAY, spell_out
from bot.parsing.dates import MONTH, read_date, read_month, take_dates
from bot.parsing.keywords import expect_nothing_more
from bot.parsing.numbers import read_amount
from bot.parsing.times import take_ranges, take_time
from bot.parsing.weekdays import read_weekdays
from bot.refusal import Refusal

CHOICE = rf"({ISO})(?:\.\.({ISO}))?(?:\s+costs?\s+(\S*[0-9](?:[kKmM]\b|원)?))?"


@dataclass(frozen=True)
class Choice:
    first: date
    last: date | None
    cost: Decimal | None


def read_money(text: str, what: str) -> Decimal:
    """Also `£5k` and `1.2m`."""
    if short := re.fullmatch(r"(\D*)([0-9]+(?:\.[0-9]+)?) ?([km])", text.strip(), re.IGNORECASE):
        amount = Decimal(short[2]) * (1000 if short[3] in "kK" else 1_000_000)
        text = f"{short[1]}{amount:.2f}"
    return read_amount(text, what)


def read_time(text: str) -> tuple[time, time | None]:
    """When it starts and, if that is given, when it ends."""
    ranges, rest = take_ranges(text)
    start, rest = (ranges[0].start, rest) if ranges else take_time(text)
    if start is None or len(ranges) > 1:
        raise Refusal(_("{text} is not a time of day.").format(text=text))
    expect_nothing_more(rest)
    if not ranges and re.match(r"[1-7](?![0-9]|.*a\.?m)", text):  # No event starts at two at night.
        start = start.replace(hour=start.hour % 12 + 12)
    return start, ranges[0].end if ranges else None


def spell_weekdays(text: str, today: date) -> str:
    """`next Saturday` as its date, and `any Saturday in March` as a choice of them."""
    text = re.sub(rf"\b(?:this|next) (?i:{WEEKDAY})\b", lambda m: str(read_date(m[0], today)), text)

    def choices(match: re.Match[str]) -> str:
        return either(days_in_month(match[1], match[2], today), today)

    return re.sub(
        rf"(?:\bon )?(?:\b(?:any|a) )?(?i:({WEEKDAY})s?) in (?i:({MONTH}))",
        choices,
        text,
    )


def either(days: Sequence[date], today: date) -> str:
    """Those that are still to come or, if none is, the last, to be refused as past."""
    return " or ".join(map(str, [day for day in days if day >= today] or days[-1:]))


def days_in_month(weekdays: str, month: str, today: date) -> list[date]:
    """The month is this one or a coming one."""
    first, wanted = read_month(month, today, months_ahead=11), read_weekdays(weekdays)
    assert first
    days = (first + timedelta(days=step) for step in range(31))
    return [day for day in days if day.month == first.month and day.weekday() in wanted]


def read_choices(text: str) -> list[Choice]:
    choices = [
        Choice(
            date.fromisoformat(first),
            date.fromisoformat(last) if last else None,
            read_money(cost, _("A cost")) if cost else None,
        )
        for first, last, cost in re.findall(CHOICE, text)
    ]
    if not choices:
        raise Refusal(_("“{text}” is not a date.").format(text=text))
    if len(choices) > limits.DATE_CHOICES:
        text = _("An event can have {limit} choices of dates.")
        raise Refusal(text.format(limit=limits.DATE_CHOICES))
    return choices


def read_penalty(text: str, today: date) -> tuple[list[date], Decimal]:
    """A negative amount draws events to those dates."""
    dates, rest = take_dates(spell_out(text, today), today)
    if not dates:
        raise Refusal(_("Give the dates, and what each of them costs."))
    amount = re.sub(r"\band\b", "", rest).strip(" ,:")
    sign = -1 if amount.startswith(("-", "−")) else 1
    return dates, sign * read_money(amount.lstrip("-−"), _("A penalty"))


def read_features(text: str) -> list[str]:
    words = re.split(r"[\s,+&/]+", text.lower())
    return list(dict.fromkeys(names.clean_name(w) for w in words if w not in ("", "and", "a")))
