"""The buttons that plain words are answered with, where they ask for a change."""

from bot.locales import _
from bot.messages import Button, Message, rows
from bot.parsing.intents import Intent
from bot.views import formats
from solver.values import WEEKDAYS


def offer(intent: Intent) -> Message | None:
    days = intent.days[:4] if _is_scattered(intent) else intent.days
    is_a_run = len(days) > 1 and not _is_scattered(intent)
    typed = f"{days[0]}..{days[-1]}" if is_a_run else " ".join(map(str, days))
    when = formats.date_runs(days)
    if intent.command == "sick":
        label = _("I am sick {when}").format(when=when) if days else _("Call in sick")
        return Message(
            [_("Sorry to hear that. Shall I tell your manager?")],
            [[Button(label, f"sick {typed}")]],
        )
    if intent.command != "away":
        return None
    hours = f" {formats.span(intent.hours.span)}" if intent.hours else ""
    when += hours
    label = _("Ask for {when} off").format(when=when) if days else _("Ask for leave")
    buttons = [Button(label, f"away {typed}{hours}")]
    if len(days) == 1:
        weekday = days[0].weekday()
        never = _("I can never work on a {day}").format(day=formats.weekday(weekday, wide=True))
        buttons += [
            Button(_("Swap that shift"), f"swap {typed}"),
            Button(never + hours, f"available not {WEEKDAYS[weekday]}{hours}"),
        ]
    return Message([_("What would you like to do?")], rows(buttons, 1))


def _is_scattered(intent: Intent) -> bool:
    return bool(intent.days) and (intent.days[-1] - intent.days[0]).days >= len(intent.days)
