"""Contracts, and the terms that they share with people."""

from bot.locales import E_, _
from bot.messages import Button, Message, bold, join, rows
from bot.views import formats, general
from bot.views.workplace import rules
from db.models import Contract, Person, Workplace


def terms(workplace: Workplace, holder: Contract | Person) -> list[str]:
    lines = []
    if holder.wage is not None:
        lines.append(_("{wage} an hour").format(wage=formats.money(holder.wage, workplace)))
    if holder.days:
        lines.append(_("Can work {days}").format(days=formats.weekday_codes(holder.days)))
    if holder.productivity not in (None, 1):
        lines.append(
            _("Counts as {people}").format(people=formats.people(holder.productivity or 1))
        )
    return lines + rules.statements(workplace, holder.rules)


def ask_term(holder: Contract | Person, line: str, key: str) -> Message:
    text, *examples = {
        "name": (_("What should {name} be called?"), E_("Ana Silva")),
        "wage": (_("What is the hourly wage for {name}?"), E_("12.50"), E_("none")),
        "days": (_("On which days can {name} work?"), E_("sat-sun"), E_("every day")),
        "counts": (_("What does {name} count as? A trainee might be half a person."), "0.5", "1"),
        "share": (
            _("What share of those on duty must be {name}, at the least?"),
            "60%",
            E_("none"),
        ),
        "minor": (_("Is {name} under 18? The rules for minors then apply."), E_("yes"), E_("no")),
        "role": (_("Which roles can {name} fill?"), E_("cook, bar"), E_("none")),
        "starts": (_("When is the first day of {name}?"), E_("5 Jan"), E_("none")),
        "leaves": (_("When is the last day of {name}?"), E_("5 Jan"), E_("none")),
        "away": (_("When is {name} on leave?"), E_("5-9 Jan"), E_("tomorrow 9-12")),
        "back": (_("Which leave of {name} is cancelled?"), E_("5-9 Jan"), E_("all")),
        "unavailable": (_("When can {name} never work?"), E_("mon morning"), E_("tue-thu 18-23")),
        "available": (
            _("On which days can {name} work at any hour again?"),
            E_("mon"),
            E_("every day"),
        ),
    }[key]
    return general.question(text.format(name=holder.name), f"{line} {key}", *examples)


def overview(workplace: Workplace, note: str = "") -> Message:
    lines = [note, general.title(_("Contracts"), workplace)]
    lines += [
        join(bold(contract.name), "; ".join(_facts(workplace, contract)), separator=" · ")
        for contract in workplace.contracts
    ] or [_("None yet. A contract gives several people the same wage, days and limits.")]
    buttons = [Button(c.name, f"contract #{c.id}") for c in workplace.contracts]
    last_row = [Button(_("Add a contract"), "contract add"), Button(_("« Staff"), "staff")]
    return Message(lines, [*rows(buttons, 3), last_row], is_panel=True)


def ask_name() -> Message:
    buttons = [Button(name, f"contract add {name}") for name in (_("full-time"), _("part-time"))]
    return general.question(_("What is the contract called?"), "contract add", buttons=buttons)


def card(workplace: Workplace, contract: Contract, changed: bool = False) -> Message:
    line = f"contract #{contract.id}"
    heading = bold(_("Contract: {name}").format(name=contract.name))
    in_a_row = (
        Button(_("Any days"), f"{line} block default")
        if contract.rules.get("days_on")
        else Button(_("5 days in a row"), f"{line} block 5")
    )
    buttons = [
        Button(_("Wage"), f"{line} wage"),
        Button(_("Days"), f"{line} days"),
        Button(_("Limits"), f"{line} limits"),
        in_a_row,
        Button(_("Share on duty"), f"{line} share"),
        Button(_("Counts as"), f"{line} counts"),
        Button(_("Rename"), f"{line} name"),
        Button(_("Remove"), f"{line} remove?"),
        Button(_("« Contracts"), "contract"),
    ]
    lines = [general.done(heading) if changed else heading, *_facts(workplace, contract)]
    return Message(lines, rows(buttons, 2), is_panel=True)


def confirm_removal(contract: Contract) -> Message:
    text = _("Remove the contract {name}? Its people stay, without its terms.")
    line = f"contract #{contract.id}"
    yes = Button(_("Yes, remove"), f"{line} remove")
    return general.confirmation(text.format(name=contract.name), yes, line)


def _facts(workplace: Workplace, contract: Contract) -> list[str]:
    facts = [formats.people(sum(person.contract is contract for person in workplace.staff))]
    facts += terms(workplace, contract)
    if contract.min_share:
        share = formats.percent(contract.min_share)
        facts.append(_("At least {share} of those on duty").format(share=share))
    return facts
