"""Phrases that a support centre's reports share."""

from decimal import Decimal

from bot.locales import _
from bot.messages import Button
from bot.services.support import problems
from bot.services.support.centre import Centre
from bot.views import formats
from db.models import Workplace
from solver.values import Weekday


def price(workplace: Workplace, centre: Centre, amount: Decimal) -> str:
    if problems.wage(workplace, centre) is None and centre.has_calls:
        return _("{hours} of pay").format(hours=formats.hours(round(amount, 0)))
    return formats.money(round(amount, 0), workplace)


def share(value: float) -> str:
    return formats.percent(round(Decimal(value), 3))


def seconds(value: Decimal | float) -> str:
    return _("{count} s").format(count=formats.number(round(Decimal(value), 0)))


def hour(day: Weekday, number: int) -> str:
    return f"{formats.weekday_codes([day])} {number:02}:00"


def service(centre: Centre, level: Decimal | None = None) -> str:
    percent = formats.percent(centre.service_level if level is None else level)
    if centre.within_seconds is None:
        return _("{share} of the work covered").format(share=percent)
    text = _("{share} answered within {time}")
    return text.format(share=percent, time=seconds(centre.within_seconds))


def back() -> Button:
    return Button(_("« Overview"), "support")
