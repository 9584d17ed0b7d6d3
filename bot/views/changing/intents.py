"""The buttons that plain words are answered with, where they ask for a change."""

from bot.locales import _
from bot.messages import Button, Message, rows
from bot.parsing.intents import Intent
from bot.views import formats
from solver.values import WEEKDAYS


def offer(intent: Intent) -> Message | None:
    """None where the words are only a question."""
    if intent.command == "sick" and not intent.person:
        when, typed = _days(intent)
        label = _("I am sick {when}").format(when=when) if when else _("Call in sick")
        return Message(
            [_("Sorry to hear that. Shall I tell your manager?")],
            [[Button(label, f"sick {typed}")]],
        )
    buttons = _about(intent, intent.person.name) if intent.person else _own(intent)
    return Message([_("What would you like to do?")], rows(buttons, 1)) if buttons else None


def _own(intent: Intent) -> list[Button]:
    (when, typed), hours = _days(intent), _hours(intent)
    if intent.command == "need":
        codes = " ".join(WEEKDAYS[day] for day in intent.weekdays)
        weekly = _("Close every {days}").format(days=formats.weekdays(intent.weekdays))
        ways = (weekly, codes), (_("Close on {when}").format(when=when), typed)
        return [Button(label, f"need {days} closed") for label, days in ways if days]
    if intent.command != "away":
        return []
    label = _("Ask for {when} off").format(when=when + hours) if when else _("Ask for leave")
    buttons = [Button(label, f"away {typed}{hours}")]
    if len(intent.days) == 1:
        weekday = intent.days[0].weekday()
        never = _("I can never work on a {day}").format(day=formats.weekday(weekday, wide=True))
        buttons += [
            Button(_("Swap that shift"), f"swap {typed}"),
            Button(never + hours, f"available not {WEEKDAYS[weekday]}{hours}"),
        ]
    return buttons


def _about(intent: Intent, name: str) -> list[Button]:
    (when, typed), hours, whom = _days(intent), _hours(intent), intent.subject
    if intent.command in ("assign", "staff"):
        # Words that are too long for a button leave the other, which asks for them.
        line = f"{intent.command} {whom}"
        return [
            Button(f"{name}: {intent.words}", line + intent.words),
            Button(_("Another change for {name}").format(name=name), line),
        ]
    if intent.command == "sick":
        label = _("{name} is sick {when}.").format(name=name, when=when)
        return [Button(label.rstrip(" ."), f"sick {whom}{typed}")]
    if intent.command != "absent":
        return []
    label = _("{name} is away {when}.").format(name=name, when=when + hours)
    buttons = [Button(label.rstrip(" ."), f"absent {whom}{typed}{hours}")]
    if len(intent.days) == 1:
        weekday = intent.days[0].weekday()
        never = _("{name} can never work on a {day}").format(
            name=name, day=formats.weekday(weekday, wide=True)
        )
        buttons.append(Button(never + hours, f"staff {whom}unavailable {WEEKDAYS[weekday]}{hours}"))
    return buttons


def _days(intent: Intent) -> tuple[str, str]:
    """As they are shown, and as a button gives them."""
    days = intent.days[:3] if _is_scattered(intent) else intent.days
    is_a_run = len(days) > 1 and not _is_scattered(intent)
    return formats.date_runs(days), f"{days[0]}..{days[-1]}" if is_a_run else " ".join(
        map(str, days)
    )


def _hours(intent: Intent) -> str:
    return f" {formats.span(intent.hours.span)}" if intent.hours else ""


def _is_scattered(intent: Intent) -> bool:
    return bool(intent.days) and (intent.days[-1] - intent.days[0]).days >= len(intent.days)
