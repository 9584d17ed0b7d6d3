"""A workplace's settings, its group and its weekly job."""

from dataclasses import replace

from bot.locales import E_, N_, _
from bot.messages import Button, Message, rows
from bot.services import calendar
from bot.views import formats, general
from db.models import Kind, Workplace

PRIORITIES = {
    "cost": N_("the lowest cost"),
    "balanced": N_("the fairest within 2% of the lowest cost"),
    "fair": N_("the fairest within 10% of the lowest cost"),
}
KINDS: dict[str, str] = {
    Kind.RESTAURANT: N_("restaurant, café or shop"),
    Kind.ROTATION: N_("seven-day rotation"),
    Kind.VENUE: N_("venue for events"),
    Kind.SUPPORT: N_("support centre"),
}


def overview(workplace: Workplace, note: str = "") -> Message:
    lines = [
        note,
        general.title(_("Settings"), workplace),
        _("Kind: {kind}").format(kind=_(KINDS[workplace.kind])),
        _("Time zone: {zone}").format(zone=workplace.timezone),
        _("Currency: {currency}").format(currency=workplace.currency),
        _("Weeks start on {day}").format(day=formats.weekday(workplace.first_weekday, wide=True)),
        _("Priority: {priority}").format(priority=_(PRIORITIES[workplace.priority])),
        _("Swaps wait for a manager") if workplace.approves_swaps else _("Swaps need no manager"),
        _("Group: {title}").format(title=workplace.group_title or _("none")),
        _("Weekly plan: {when}").format(when=_weekly_time(workplace) or _("off")),
    ]
    buttons = [
        Button(_("Name"), "settings name"),
        Button(_("Kind"), "settings kind"),
        Button(_("Time zone"), "settings timezone"),
        Button(_("Currency"), "settings currency"),
        Button(_("Week start"), "settings week"),
        Button(_("Priority"), "settings priority"),
        Button(_("Let swaps through"), "settings swaps auto")
        if workplace.approves_swaps
        else Button(_("Approve swaps"), "settings swaps ask"),
        Button(_("Managers"), "managers"),
        Button(_("Group"), "link"),
        Button(_("Weekly plan"), "weekly"),
        Button(_("Delete workplace"), "settings delete"),
        Button(_("« Back"), "start"),
    ]
    return Message(lines, rows(buttons, 2), is_panel=True)


def ask(key: str) -> Message:
    line = f"settings {key}"
    if key == "week":
        days = [
            Button(formats.weekday(n, wide=True), f"{line} {calendar.day_codes([n])[0]}")
            for n in (0, 5, 6)
        ]
        return general.question(_("On which day does your week start?"), line, buttons=days)
    if key == "kind":
        kinds = [Button(_(label).capitalize(), f"{line} {kind}") for kind, label in KINDS.items()]
        return general.question(_("What kind of workplace is it?"), line, buttons=kinds)
    if key == "priority":
        labels = {"cost": _("Cost"), "balanced": _("Balanced"), "fair": _("Fair")}
        lines = [f"{labels[name]}: {_(meaning)}" for name, meaning in PRIORITIES.items()]
        buttons = [Button(label, f"{line} {name}") for name, label in labels.items()]
        return Message(
            [_("Which roster should I pick?"), *lines], [buttons], asks=line, is_panel=True
        )
    text, example = {
        "name": (_("What should the workplace be called?"), E_("Blue Door")),
        "timezone": (_("Which city's time do you keep?"), E_("Europe/London")),
        "swaps": (_("Do swaps wait for a manager, or go through by themselves?"), E_("auto")),
        "currency": (_("Which currency do you pay in?"), E_("EUR")),
    }[key]
    return general.question(text, line, example)


def confirm_deletion(workplace: Workplace) -> Message:
    text = _("Delete {name}, with all its staff and rosters? This cannot be undone.")
    yes = Button(_("Yes, delete it"), f"settings delete #{workplace.id}")
    question = general.confirmation(text.format(name=workplace.name), yes, "settings")
    export = Button(_("Export everything first"), "export all")
    return replace(question, buttons=[*question.buttons, [export]])


def group(workplace: Workplace, add_url: str, note: str = "") -> Message:
    buttons = [[Button(_("Add me to a group"), url=add_url)]]
    if workplace.group_chat_id is None:
        text = _("To have rosters posted in your team's group, add me to it and send /link there.")
    else:
        text = _("Rosters are posted in {title}. To move them, send /link in another group.")
        buttons.append([Button(_("Stop posting there"), "link off")])
    return Message([note, text.format(title=workplace.group_title)], buttons, is_panel=True)


def linked(workplace: Workplace) -> Message:
    text = _("Rosters for {name} will be posted here. Anyone here can ask for /roster or /today.")
    return Message([general.done(text.format(name=workplace.name))])


def weekly(workplace: Workplace, note: str = "") -> Message:
    if workplace.weekly_due_at is None:
        return ask_weekly_time()
    lines = [note, general.title(_("Weekly plan"), workplace)]
    first_run = calendar.local_time(workplace, workplace.weekly_due_at).date()
    if workplace.weekly_publishes:
        text = _("Every {when} I plan the next week, and publish it if nothing is short.")
        other_way = Button(_("Ask me first"), "weekly ask")
    else:
        text = _("Every {when} I plan the next week, and ask you before publishing.")
        other_way = Button(_("Publish by itself"), "weekly auto")
    lines += [
        text.format(when=_weekly_time(workplace)),
        _("Next time: {day}.").format(day=formats.day(first_run)),
    ]
    buttons = [
        [other_way],
        [Button(_("Change the time"), "weekly change"), Button(_("Switch off"), "weekly off")],
    ]
    return Message(lines, buttons, is_panel=True)


def ask_weekly_time() -> Message:
    text = _(
        "When should I plan the next week? Send a day and a time."
        " With “auto” I also publish it, if nothing is short."
    )
    usual = Button(_("Thursday 17:00"), "weekly thu 17:00")
    return general.question(text, "weekly", E_("thu 17:00"), E_("fri 9am auto"), buttons=[usual])


def weekly_off() -> Message:
    text = general.done(_("The weekly plan is off. I will plan when you send /plan."))
    return Message([text], [[Button(_("Switch it on"), "weekly")]], is_panel=True)


def _weekly_time(workplace: Workplace) -> str:
    if workplace.weekly_weekday is None or workplace.weekly_time is None:
        return ""
    return _("{day} at {time}").format(
        day=formats.weekday(workplace.weekly_weekday, wide=True),
        time=formats.clock(workplace.weekly_time),
    )
