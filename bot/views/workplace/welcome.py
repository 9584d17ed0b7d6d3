"""First words, help, and choosing a workplace."""

from collections.abc import Sequence

from bot.conversation.commands import Access, Command
from bot.locales import E_, _, as_typed
from bot.messages import Button, Message, bold, code, join, rows
from bot.parsing import vocabulary
from bot.services.workplace.workplaces import Missing
from bot.views import formats, general, steps
from bot.views.workplace.settings import KINDS
from db.models import Kind, Workplace

_COMMON_ZONES = ("Europe/London", "Europe/Berlin", "America/New_York", "Asia/Seoul")
_OWN_KIND = {
    "rotation": Kind.ROTATION,
    "support": Kind.SUPPORT,
    **dict.fromkeys(("rooms", "event", "bookings"), Kind.VENUE),
}


def greeting(may_create: bool) -> Message:
    lines = [
        bold(_("Hello, I am Rotabot.")),
        _("I plan shifts, and tell everyone when they work and when they are off."),
    ]
    create = [[Button(_("Set up a workplace"), "new")], [Button(_("Try a demo"), "demo")]]
    join_one = [Button(_("Join by invitation"), "start join")]
    return Message(lines, [*(create if may_create else []), join_one])


def ask_invitation() -> Message:
    text = _("Ask your manager for your invitation link. Then tap it, or paste it here.")
    return Message([text], asks="start")


def owner() -> Message:
    return Message([general.done(_("This bot is now yours."))], greeting(True).buttons[:2])


def home(workplace: Workplace, missing: Missing | None, works: bool, note: str = "") -> Message:
    """`missing` is None for someone who does not manage the workplace."""
    buttons = [Button(_("Roster"), "roster"), Button(_("Today"), "today")]
    if works:
        buttons = [Button(_("My shifts"), "myschedule"), Button(_("Days off"), "daysoff"), *buttons]
    if missing is None:
        buttons += [
            Button(_("Ask for leave"), "away"),
            Button(_("Swap a shift"), "swap"),
            Button(_("I am sick"), "sick"),
            Button(_("Open shifts"), "open"),
        ]
        return Message([note or bold(workplace.name)], rows(buttons, 2))
    buttons += [
        Button(_("Shifts"), "shift"),
        Button(_("People needed"), "need"),
        Button(_("Staff"), "staff"),
        Button(_("Rules"), "rules"),
        _sizing_button(workplace),
        Button(_("What if…"), "whatif"),
        Button(_("Settings"), "settings"),
    ]
    keyboard = [*rows(buttons, 2), [steps.next_step(missing)]]
    return Message([note or bold(workplace.name)], keyboard, is_panel=True)


def ask_name() -> Message:
    return general.question(_("What is your workplace called?"), "new", E_("Blue Door"))


def ask_zone(line: str, name: str) -> Message:
    buttons = [Button(formats.city(zone), f"{line} {zone}") for zone in _COMMON_ZONES]
    text = _("Which city's time does {name} keep? Tap one or type another.").format(name=name)
    return general.question(text, line, E_("Sydney"), E_("America/Chicago"), buttons=buttons)


def created(workplace: Workplace) -> Message:
    text = _("{name} is set up, in {zone}.").format(name=workplace.name, zone=workplace.timezone)
    other_kind = Button(_("Not a restaurant or shop"), "settings kind")
    return steps.then(Missing.SHIFTS, [general.done(text)], [[other_kind]])


def demo(workplace: Workplace) -> Message:
    story = {
        Kind.RESTAURANT: _(
            "It is a real restaurant in Seoul, from a 2007 study by Choi: {count} servers with"
            " made-up names, three shifts and its own sales. Their contracts promise more days"
            " than the sales need: /staffing shows the saving."
        ),
        Kind.ROTATION: _(
            "It is the example from Ki and Kang's study of weekends off: {count} people with"
            " made-up names, who get 3 of every 5 weekends. Their weeks average 40 hours."
        ),
        Kind.VENUE: _(
            "It is the example from Kim and Moon's study of convention centres: eight events that"
            " want three rooms over twelve days. Their crews and the {count} staff are made up."
        ),
        Kind.SUPPORT: _(
            "It has the four kinds of staff in Yu, Kim and Yang's study of a support centre. The"
            " study prints no figures, so its calls, equipment, surveys and {count} people are"
            " made up."
        ),
    }[Kind(workplace.kind)]
    lines = [
        general.done(_("You now manage {name}, a demo.").format(name=workplace.name)),
        story.format(count=len(workplace.staff)),
        _("Change whatever you like."),
    ]
    return Message(lines, [[steps.plan_button()], [_sizing_button(workplace)]])


def kind_chosen(workplace: Workplace, missing: Missing) -> Message:
    text = _("{name} is now planned as a {kind}.")
    done = general.done(text.format(name=workplace.name, kind=_(KINDS[workplace.kind])))
    if missing is Missing.CALLS:
        return steps.then(missing, [done], [[_sizing_button(workplace)]])
    return Message([done], [[_sizing_button(workplace), Button(_("Menu"), "start")]], is_panel=True)


def ask_demo() -> Message:
    buttons = [Button(_(label).capitalize(), f"demo {kind}") for kind, label in KINDS.items()]
    return general.question(_("Which kind of workplace?"), "demo", buttons=buttons)


def _sizing_button(workplace: Workplace) -> Button:
    return {
        Kind.RESTAURANT: Button(_("How many to employ"), "staffing"),
        Kind.ROTATION: Button(_("The rotation"), "rotation"),
        Kind.VENUE: Button(_("Bookings"), "bookings"),
        Kind.SUPPORT: Button(_("The support centre"), "support"),
    }[Kind(workplace.kind)]


def choose_workplace(own: Sequence[Workplace], current: Workplace, may_create: bool) -> Message:
    buttons = [
        [Button(("• " if place is current else "") + place.name, f"switch #{place.id}")]
        for place in own[-50:]
    ]
    if may_create:
        buttons.append([Button(_("New workplace"), "new")])
    text = _("You are in {name}. Where to?").format(name=current.name)
    return Message([text], buttons, is_panel=True)


def help_list(commands: Sequence[Command], workplace: Workplace | None) -> Message:
    """What only other kinds of workplace use shares one line."""
    foreign = [
        command
        for command in commands
        if workplace and _OWN_KIND.get(command.name, workplace.kind) != workplace.kind
    ]
    commands = [command for command in commands if command not in foreign]
    sections = {
        _("Your shifts"): (Access.EMPLOYEE,),
        _("The team"): (Access.MEMBER,),
        _("Managing"): (Access.MANAGER,),
        _("General"): (Access.CREATOR, Access.ANYONE),
    }
    lines: list[str] = []
    for heading, levels in sections.items():
        if own := [command for command in commands if command.access in levels]:
            lines += [bold(heading), *(f"/{c.name} – {_(c.summary)}" for c in own), ""]
    if foreign:
        lines.append(join(_("For other kinds of workplace:"), *(f"/{c.name}" for c in foreign)))
    lines.append(join(_("For examples, add a command's name:"), code(as_typed("/help roster"))))
    return Message(lines)


def help_for(command: Command) -> Message:
    lines = [
        join(bold(f"/{command.name}"), "–", _(command.summary)),
        *(code(vocabulary.shown(example)) for example in command.examples),
    ]
    return Message(lines)
