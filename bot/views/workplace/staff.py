"""The staff list, and one person's details."""

from collections.abc import Sequence
from datetime import date, time

from bot.locales import _, ngettext
from bot.messages import Button, Message, bold, join, rows
from bot.services.calendar import DAY
from bot.services.workplace import employment, staff
from bot.services.workplace.workplaces import Missing
from bot.views import formats, general, steps
from bot.views.workplace import contracts, rules
from db.models import Leave, Person, Unavailability, Workplace

PAGE_SIZE = 18
_MOST_CHANGES_SHOWN = 8


def page_of(
    people: Sequence[Person], page: int, line: str
) -> tuple[Sequence[Person], list[Button]]:
    """One page by name, and the buttons that turn to its neighbours."""
    pages = max(1, -(-len(people) // PAGE_SIZE))
    page = min(page, pages)
    ordered = staff.by_name(people)
    turns = general.page_turns(page, pages, line)
    return ordered[(page - 1) * PAGE_SIZE : page * PAGE_SIZE], turns


def overview(
    workplace: Workplace, today: date, missing: Missing, page: int = 1, note: str = ""
) -> Message:
    people, turns = page_of(workplace.staff, page, "staff")
    lines = [
        note,
        join(
            general.title(_("Staff"), workplace),
            formats.people(len(workplace.staff)),
            separator=" · ",
        ),
        *(_summary(workplace, person, today) for person in people),
    ]
    buttons = [
        *rows((Button(person.name, f"staff #{person.id}") for person in people), 3),
        turns,
        [
            Button(_("Add people"), "staff add"),
            Button(_("Contracts"), "contract"),
            Button(_("Invite"), "invite"),
        ],
        [steps.plan_button() if missing is Missing.STAFF else steps.next_step(missing)],
    ]
    return Message(lines, buttons, is_panel=True)


def added(
    workplace: Workplace,
    people: Sequence[Person],
    today: date,
    named: int,
    missing: Missing,
    has_draft: bool,
) -> Message:
    """`named` of them took the place of placeholders."""
    lines: list[str] = [
        general.done(
            _("Added {names}.").format(names=formats.listing([p.name for p in people], 30))
        )
    ]
    if len(people) <= PAGE_SIZE:
        summaries = ((p, _summary(workplace, p, today, in_full=True)) for p in people)
        lines += [line for person, line in summaries if line != bold(person.name)]
    notes, buttons = _empty_contracts(people)
    lines += notes
    buttons.append(Button(_("Wages and roles"), "staff"))
    if not named:
        return steps.then(missing, lines, [buttons])
    lines.append(_("They take over the placeholders' shifts."))
    if left := len(staff.placeholders(workplace)):
        lines.append(
            ngettext("{count} still has no name.", "{count} still have no name.", left).format(
                count=left
            )
        )
        buttons = [
            Button(_("Name more"), "staff add"),
            Button(_("Remove the rest"), "staff remove placeholders"),
        ]
    show = (
        Button(_("Show the draft"), "roster draft") if has_draft else Button(_("Roster"), "roster")
    )
    return Message(lines, [buttons, [show]])


def card(workplace: Workplace, person: Person, today: date, changed: bool = False) -> Message:
    line = f"staff #{person.id}"
    leave = [
        leave_dates(entry)
        for entry in employment.leave_of(person)
        if entry.end.date() > today or entry.start.date() >= today
    ]
    lines = [
        general.done(bold(person.name)) if changed else bold(person.name),
        *([_("Contract: {name}").format(name=person.contract.name)] if person.contract else []),
        *(
            [_("Roles: {roles}").format(roles=", ".join(map(formats.role, person.roles)))]
            if person.roles
            else []
        ),
        *(
            [_("Under 18"), *rules.statements(workplace, workplace.rules_for_minors)]
            if person.is_minor
            else []
        ),
        *_inherited_wage(workplace, person),
        *contracts.terms(workplace, person),
        *_first_and_last_day(person, today),
        *(_("On leave {when}").format(when=when) for when in leave),
        *_never(person),
        _("Gets their shifts on Telegram.") if person.account_id else _("Not on Telegram yet."),
    ]
    buttons = [
        Button(_("Wage"), f"{line} wage"),
        Button(_("Roles"), f"{line} role"),
        Button(_("Contract"), f"{line} contract"),
        Button(_("Leave"), f"{line} away"),
        Button(_("Can't work"), f"{line} unavailable"),
        Button(_("Limits"), f"{line} limits"),
        *([Button(_("Cancel leave"), f"{line} back")] if leave else []),
        *([Button(_("Can work again"), f"{line} available")] if person.unavailable else []),
        Button(_("Days"), f"{line} days"),
        Button(_("Counts as"), f"{line} counts"),
        *([Button(_("Under 18"), f"{line} minor")] if workplace.rules_for_minors else []),
        Button(_("Rename"), f"{line} name"),
        Button(_("Disconnect"), f"{line} disconnect")
        if person.account_id
        else Button(_("Invite"), f"invite #{person.id}"),
        Button(_("Last day"), f"{line} leaves"),
        Button(_("Remove"), f"{line} remove?"),
        Button(_("« Staff"), "staff"),
    ]
    notes, terms = _empty_contracts([person])
    keyboard = [terms, *rows(buttons, 3), [steps.plan_button()]]
    return Message([*lines, *notes], keyboard, is_panel=True)


def changed(
    workplace: Workplace, people: Sequence[Person], today: date, missing: Missing
) -> Message:
    lines: list[str] = [
        general.done(_summary(workplace, person, today, in_full=True)) for person in people
    ]
    if len(lines) > _MOST_CHANGES_SHOWN:
        others = len(lines) - 1
        lines = [lines[0], _("And the same change for {count} more.").format(count=others)]
    return Message(lines, [[Button(_("Staff"), "staff"), steps.next_step(missing)]])


def ask_contract(workplace: Workplace, person: Person) -> Message:
    line = f"staff #{person.id} contract"
    buttons = [Button(c.name, f"{line} #{c.id}") for c in workplace.contracts] or [
        Button(name, f"{line} {name}") for name in (_("full-time"), _("part-time"))
    ]
    text = _("Which contract is {name} on? Tap one or name a new one.").format(name=person.name)
    return general.question(text, line, buttons=[*buttons, Button(_("None"), f"{line} none")])


def ask_who_i_am(workplace: Workplace) -> Message:
    free = [person for person in workplace.staff if person.account_id is None][:PAGE_SIZE]
    buttons = [Button(person.name, f"staff me #{person.id}") for person in free]
    text = _("Which of the staff are you? Tap your name or type it.")
    return general.question(text, "staff me", buttons=buttons)


def confirm_removal(person: Person) -> Message:
    line = f"staff #{person.id}"
    text = _("Remove {name} from the staff?").format(name=person.name)
    return general.confirmation(text, Button(_("Yes, remove"), f"{line} remove"), line)


def _summary(workplace: Workplace, person: Person, today: date, in_full: bool = False) -> str:
    wage = staff.wage(person)
    facts = [
        person.contract.name if person.contract else "",
        ", ".join(map(formats.role, person.roles)),
    ]
    if in_full:
        facts += [*contracts.terms(workplace, person), *_never(person)]
    elif wage is not None:
        facts.append(formats.money(wage, workplace))
    return join(bold(person.name), *facts, *_first_and_last_day(person, today), separator=" · ")


def _first_and_last_day(person: Person, today: date) -> list[str]:
    first = employment.first_day(person)
    days = {
        _("First day {day}"): first if first and first >= today else None,
        _("Last day {day}"): employment.last_day(person),
    }
    return [text.format(day=formats.day(day)) for text, day in days.items() if day]


def _empty_contracts(people: Sequence[Person]) -> tuple[list[str], list[Button]]:
    """Calling someone part-time limits nothing by itself, which a manager would not expect."""
    held = dict.fromkeys(person.contract for person in people if not person.rules)
    empty = [c for c in held if c and not (c.rules or c.days or c.wage or c.min_share)]
    text = _("The contract {name} sets no hours yet, so the usual limits hold.")
    return [text.format(name=c.name) for c in empty], [
        Button(_("Hours for {name}").format(name=c.name), f"contract #{c.id} hours") for c in empty
    ]


def _never(person: Person) -> list[str]:
    return [_("Never works {when}").format(when=weekly_hours(each)) for each in person.unavailable]


def _inherited_wage(workplace: Workplace, person: Person) -> list[str]:
    if person.wage is not None:
        return []
    if (wage := staff.wage(person)) is not None:
        by_contract = person.contract and person.contract.wage is not None
        text = (
            _("{wage} an hour, by contract") if by_contract else _("{wage} an hour, from /support")
        )
        return [text.format(wage=formats.money(wage, workplace))]
    if (wage := staff.average_wage(workplace.staff)) is not None:
        return [_("No wage: I use the average, {wage}").format(wage=formats.money(wage, workplace))]
    return []


def leave_dates(leave: Leave) -> str:
    first, last = formats.day(leave.start.date()), formats.day(leave.end.date())
    if leave.start.time() == leave.end.time() == time():
        last = formats.day(leave.end.date() - DAY)
        return first if first == last else f"{first} – {last}"
    start, end = formats.clock(leave.start.time()), formats.clock(leave.end.time())
    return f"{first} {start}–{end}" if first == last else f"{first} {start} – {last} {end}"


def weekly_hours(limit: Unavailability) -> str:
    hours = f"{formats.clock(limit.start)}–{formats.clock(limit.end)}"
    days = formats.weekday_codes(limit.days)
    return days if limit.start == limit.end else f"{days} {hours}"
