"""What a budget buys."""

import math
from decimal import Decimal
from typing import TYPE_CHECKING

from bot.locales import _, ngettext
from bot.messages import Button, Message
from bot.services.support import centre
from bot.views import formats
from bot.views.scenarios.comparison import money
from bot.views.support import words
from db.models import Workplace
from solver.support.calls.result import ServiceCost

if TYPE_CHECKING:
    from solver.budget import Affordable


def daily_budget(workplace: Workplace, days: int, weekly: Decimal) -> Message:
    text = ngettext(
        "You are open on {count} day, so that is {amount} a week.",
        "You are open on {count} days, so that is {amount} a week.",
        days,
    )
    return Message([text.format(count=days, amount=money(workplace, weekly))])


def service_bought(workplace: Workplace, budget: Decimal, found: ServiceCost | Decimal) -> Message:
    if isinstance(found, Decimal):
        return _overloaded(workplace, budget, Decimal(math.ceil(found)))
    text = _("{budget} a week for agents buys {service}. That plan costs {cost}.").format(
        budget=money(workplace, budget),
        service=words.service(centre.of(workplace), found.level),
        cost=money(workplace, found.cost),
    )
    # Levels are typed in whole per cent.
    percent = max(1, int(found.level * 100))
    return Message([text], [[Button(_("Try it"), f"whatif service {percent}%")]])


def need_bought(workplace: Workplace, budget: Decimal, found: "Affordable | None") -> Message:
    if found is None:
        return _nothing_bought(workplace, budget)
    text = _(
        "{budget} a week pays for {share} of the staff-hours that you ask for."
        " That takes {people}, and costs {cost}."
    ).format(
        budget=money(workplace, budget),
        share=formats.percent(found.share),
        people=formats.people(found.people),
        cost=money(workplace, found.cost),
    )
    change = f"whatif demand {round(found.share * 100) - 100:+}%"
    return Message([text], [[Button(_("Try it"), change)]] * (found.share != 1))


def _overloaded(workplace: Workplace, budget: Decimal, least: Decimal) -> Message:
    figures = centre.of(workplace)
    if figures.max_abandoned or figures.max_occupancy < 1:
        text = _(
            "With {budget} a week the queue would be overloaded, or break your limits on time in"
            " calls or hanging up. It takes at least {least} a week to keep up."
        )
    else:
        text = _(
            "With {budget} a week the queue would be overloaded: calls would come faster than they"
            " are answered. It takes at least {least} a week to keep up."
        )
    amount = money(workplace, least)
    buttons = [
        Button(_("What {amount} buys").format(amount=amount), f"whatif budget {least}"),
        Button(_("Another budget"), "whatif budget"),
    ]
    return Message([text.format(budget=money(workplace, budget), least=amount)], [buttons])


def _nothing_bought(workplace: Workplace, budget: Decimal) -> Message:
    text = _("{budget} a week does not keep even one person on duty whenever one is needed.")
    return Message(
        [text.format(budget=money(workplace, budget))],
        [[Button(_("Another budget"), "whatif budget")]],
    )
