"""Erasing somebody's details, and handing over a workplace's."""

from collections.abc import Sequence
from datetime import date

from bot.locales import _
from bot.messages import Button, File, Message
from bot.services import calendar
from bot.services.rostering.records import Record
from bot.views import formats, general
from db.models import Person, Workplace


def confirm_own(workplaces: Sequence[Workplace], line: str) -> Message:
    text = (
        _(
            "Leave {names}, and erase your details? Your name, wage, leave and wishes go for good,"
            " and your coming shifts go back to your manager."
        )
        if workplaces
        else _(
            "You are in no workplace. Erase your Telegram name and your settings?"
            " If you have left one, ask its manager to erase what it holds."
        )
    ).format(names=formats.listing([workplace.name for workplace in workplaces]))
    return general.confirmation(text, Button(_("Yes, erase"), line), "start")


def confirm_other(person: Person) -> Message:
    text = _(
        "Erase {name}? Their name, wage, leave and wishes go for good, and their past shifts stay"
        " under no name. Export any payroll that you must keep first."
    )
    yes = Button(_("Yes, erase"), f"erase #{person.id} yes")
    name = person.name
    if person.removed_at:
        left = calendar.local_time(person.workplace, person.removed_at).date()
        name = _("{name}, who left on {date}").format(name=name, date=formats.full_date(left))
    return general.confirmation(text.format(name=name), yes, "staff")


def has_left(workplace: Workplace, name: str, now_called: str, opened: Sequence[Record]) -> Message:
    text = _("{name} has left {workplace} and erased their details. Past rosters say {other}.")
    lines = [text.format(name=name, workplace=workplace.name, other=now_called)]
    if not opened:
        return Message(lines)
    lines.append(_("Shifts now open: {count}.").format(count=len(opened)))
    return Message(
        lines,
        [[Button(_("Draft a repair"), f"plan {opened[0].date}"), Button(_("Open shifts"), "open")]],
    )


def erased() -> Message:
    return Message(
        [general.done(_("Erased. Messages already in Telegram stay until you delete them."))]
    )


def archive(workplace: Workplace, today: date, content: bytes) -> Message:
    text = _("All that I hold of {name}, with wages and leave: keep it private.")
    return Message([text.format(name=workplace.name)], file=File(f"workplace-{today}.zip", content))
