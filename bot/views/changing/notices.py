"""Reminders, and who has seen their shifts."""

from collections.abc import Sequence
from dataclasses import replace

from bot.locales import E_, _, pgettext
from bot.messages import Button, Message, rows
from bot.services.rostering.records import Record
from bot.services.rostering.schedules import Week
from bot.views import formats, general
from bot.views.changing import changes
from bot.views.rostering import schedules
from db.models import Account, Person, Receipt, Workplace


def reminder(workplace: Workplace, shift: Record) -> Message:
    lines = [general.title(_("Your next shift"), workplace), changes.shift(shift)]
    return Message(lines, [[Button(_("I am sick"), "sick"), Button(_("Reminders"), "remind")]])


def stranded(workplace: Workplace, shift: Record) -> Message:
    name = next(person.name for person in workplace.people if person.id == shift.person_id)
    text = _("⚠ {name} cannot come, but is still on the published roster").format(name=name)
    repair = Button(_("Draft a repair"), f"plan {shift.date}")
    return Message([general.title(text, workplace), changes.shift(shift)], [[repair]])


def settings(account: Account, changed: bool) -> Message:
    if account.reminder_minutes:
        text = _("I remind you {time} before each shift.").format(
            time=formats.duration(account.reminder_minutes)
        )
    else:
        text = _("I send you no reminders.")
    lines = [general.done(text) if changed else text]
    if account.reminder_minutes and account.quiet_from != account.quiet_until:
        quiet = _("From {first} to {last} I keep quiet, and remind you beforehand instead.")
        lines.append(
            quiet.format(
                first=formats.clock(account.quiet_from), last=formats.clock(account.quiet_until)
            )
        )
    buttons = [Button(formats.duration(60 * hours), f"remind {hours}h") for hours in (1, 2, 12)]
    buttons += [
        Button(pgettext("switch", "Off"), "remind off"),
        Button(_("Quiet hours"), "remind quiet"),
    ]
    return Message(lines, rows(buttons, 3), is_panel=True)


def ask_quiet() -> Message:
    return general.question(_("When should I keep quiet?"), "remind quiet", "22-7", E_("off"))


def thanks() -> Message:
    return Message([general.done(_("Your manager can see that you have it."))])


def nudge(workplace: Workplace, weeks: Sequence[Week], receipt: Receipt) -> Message:
    message = schedules.shifts([(workplace, weeks)])
    lines = [_("Your manager asks whether you have seen these."), *message.lines]
    return replace(message, lines=lines, buttons=[[Button(_("Got it"), f"seen #{receipt.id}")]])


def unseen(workplace: Workplace, people: Sequence[Person], nudged: bool) -> Message:
    names = formats.listing([person.name for person in people], 60)
    if not people:
        lines = [_("Everyone whom I sent shifts has tapped “Got it”.")]
    elif nudged:
        lines = [general.done(_("I have asked {names} again.").format(names=names))]
    else:
        lines = [_("Not yet tapped “Got it”: {names}.").format(names=names)]
    if away := [person.name for person in workplace.staff if person.account_id is None]:
        lines.append(_("Not on Telegram: {names}.").format(names=formats.listing(away)))
    return Message(
        lines, [[Button(_("Ask them again"), "seen nudge")]] if people and not nudged else []
    )
