"""The natural next step. During set-up it is a question, so the manager can simply answer."""

from collections.abc import Sequence

from bot.locales import _, as_typed
from bot.messages import Button, Message, bold, code, join
from bot.services.workplace.workplaces import Missing

Buttons = Sequence[Sequence[Button]]


def plan_button() -> Button:
    return Button(_("Plan next week"), "plan")


def next_step(missing: Missing) -> Button:
    return {
        Missing.CALLS: Button(_("Next: call volumes"), "support calls"),
        Missing.ROOMS: Button(_("Next: add rooms"), "rooms add"),
        Missing.EVENTS: Button(_("Next: add an event"), "event add"),
        Missing.SHIFTS: Button(_("Next: add shifts"), "shift add"),
        Missing.NEED: Button(_("Next: people needed"), "need set"),
        Missing.PEAK_STAFF: Button(_("Next: people at the peak"), "sales peak"),
        Missing.STAFF: Button(_("Next: add staff"), "staff add"),
        Missing.NOTHING: plan_button(),
    }[missing]


def then(missing: Missing, lines: Sequence[str], buttons: Buttons = ()) -> Message:
    """What has just been done, and what comes next."""
    if missing is Missing.NOTHING:
        return Message(lines, [*buttons, [plan_button()]])
    step = {
        Missing.CALLS: ask_calls,
        Missing.ROOMS: ask_rooms,
        Missing.EVENTS: ask_event,
        Missing.SHIFTS: ask_shifts,
        Missing.NEED: ask_need,
        Missing.PEAK_STAFF: _ask_peak_staff,
        Missing.STAFF: ask_staff,
    }[missing]()
    return Message([*lines, "", *step.lines], [*step.buttons, *buttons], asks=step.asks)


def ask_shifts() -> Message:
    lines = [
        bold(_("Which shifts do you run?")),
        join(_("A name and times for each, such as"), code(_("Early 7-15, Late 14-22"))),
    ]
    return Message(lines, asks="shift add", is_panel=True)


def ask_calls(line: str = "support calls") -> Message:
    lines = [
        bold(_("How many calls do you get?")),
        _("Attach a file of calls with their times, or type the calls an hour:"),
        code(as_typed("mon-fri 8-18 40")),
        code(as_typed("sat 9-13 15")),
    ]
    return Message(lines, asks=line, is_panel=True)


def ask_rooms() -> Message:
    lines = [
        bold(_("Which rooms do you have?")),
        _("Send their names, and if you like their size and features:"),
        code(_("Hall 400 seats with stage, Studio 60 seats")),
    ]
    return Message(lines, asks="rooms add", is_panel=True)


def ask_event() -> Message:
    lines = [
        bold(_("Which event would you like to book?")),
        _("Send its name, its length, its dates in order of choice, and the crew to run it:"),
        code(_("Book Fair 2 days 11-15 Jan or 8-12 Feb, crew 3")),
    ]
    return Message(lines, asks="event add", is_panel=True)


def ask_need() -> Message:
    lines = [
        bold(_("How many people do you need on each shift?")),
        _("Send one number, or a line for each part of the week:"),
        code(as_typed("mon-fri 2")),
        code(as_typed("sat-sun 3")),
    ]
    counts = [Button(str(count), f"need set {count}") for count in (1, 2, 3, 4)]
    from_sales = Button(_("Work it out from sales"), "sales")
    return Message(lines, [counts, [from_sales]], asks="need set", is_panel=True)


def _ask_peak_staff() -> Message:
    return Message([bold(_("How many people work your busiest hour?"))], asks="sales peak")


def ask_staff(can_skip: bool = True) -> Message:
    lines = [
        bold(_("Who works here?")),
        join(_("Send their names, such as"), code(as_typed("Ana, Ben, Cho"))),
        _("Or attach your staff list, or an old schedule."),
    ]
    buttons = [[Button(_("Plan without names"), "plan")]] if can_skip else []
    return Message(lines, buttons, asks="staff add", is_panel=True)
