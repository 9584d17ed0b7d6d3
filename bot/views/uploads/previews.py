"""What was understood of a file, and what importing it would do."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from babel.numbers import format_decimal

from bot.imports import readings
from bot.imports.choices import KIND_NAMES
from bot.imports.opening import hours_text
from bot.imports.readings import Reading
from bot.locales import _, current_locale, ngettext
from bot.messages import Button, Message, join
from bot.services.uploads.effects import Effects
from bot.views import formats, general
from bot.views.uploads.questions import TOPIC_NAMES
from db.models import Workplace

_MOST_SHOWN = 3
# The others show in the rows and totals themselves.
_SHOWN_DECISIONS = ("sheet", "timestamp", "date_order")


def preview(workplace: Workplace, key: int, reading: Reading, effects: Effects) -> Message:
    label = _("Import")
    if isinstance(reading, readings.Schedule):
        label = _("Add them and check") if effects.people or effects.shifts else _("Check it")
    lines = [*understood(workplace, reading), "", *_effects(reading, effects)]
    others = [_change(key), Button(_("Cancel"), f"import cancel #{key}")]
    return Message(lines, [[Button(label, f"import yes #{key}")], others])


def refused(workplace: Workplace, key: int, reading: Reading, refusal: Message) -> Message:
    lines = [*understood(workplace, reading), "", *refusal.lines]
    return Message(lines, [*refusal.buttons, [_change(key)]])


def understood(workplace: Workplace, reading: Reading) -> list[str]:
    count = ngettext("{count} row", "{count} rows", reading.rows)
    size = count.format(count=formats.number(reading.rows))
    if reading.first and reading.last:
        size = _("{rows}, {first} to {last}").format(
            rows=size, first=formats.full_date(reading.first), last=formats.full_date(reading.last)
        )
    lines = [
        general.title(_(KIND_NAMES[reading.kind]), workplace),
        size,
        *_contents(workplace, reading),
    ]
    lines += [
        f"{_(TOPIC_NAMES[decision.topic])}: {decision.chosen.label}"
        for decision in reading.decisions
        if decision.chosen and decision.topic in _SHOWN_DECISIONS
    ]
    lines += [join(_("Left out:"), each.text) for each in reading.skipped]
    if reading.unused:
        lines.append(
            _("Columns not used: {names}.").format(names=formats.listing(reading.unused, 6))
        )
    return lines


def imported(reading: Reading) -> str:
    text = ngettext("Imported {count} row.", "Imported {count} rows.", reading.rows)
    return general.done(text.format(count=formats.number(reading.rows)))


def _change(key: int) -> Button:
    return Button(_("Read it differently"), f"import change #{key}")


def _contents(workplace: Workplace, reading: Reading) -> list[str]:
    match reading:
        case readings.Trade():
            return _trade(reading)
        case readings.Staff():
            return _some([_employee(workplace, entry) for entry in reading.entries])
        case readings.Availability():
            text = _("{people}. These hours cannot be worked:")
            people = formats.people(len({entry.name for entry in reading.entries}))
            blocked = [_blocked(entry) for entry in reading.entries if entry.blocked]
            return [text.format(people=people), *_some(blocked)] if blocked else [people]
        case readings.Need():
            return _some([_needed(entry) for entry in reading.entries if entry.people])
        case readings.Schedule():
            text = ngettext(
                "{count} shift for {people}", "{count} shifts for {people}", len(reading.entries)
            )
            people = formats.people(len({entry.name for entry in reading.entries} - {""}))
            count = text.format(count=formats.number(len(reading.entries)), people=people)
            return [count, *_some([_duty(entry) for entry in reading.entries])]
        case readings.Events():
            return _some([f"{e.name} · {formats.day(e.choices[0][0])}" for e in reading.entries])
        case readings.Surveys():
            text = _("Scores from “{score}”, and waits from “{wait}”.")
            return [text.format(score=reading.score_column, wait=reading.wait_column)]
    return []


def _trade(reading: readings.Trade) -> list[str]:
    text = _("Total: {total} ({column})")
    pattern = "#,##0.00" if reading.total % 1 else "#,##0"
    total = format_decimal(reading.total, pattern, locale=current_locale())
    lines = [text.format(total=total, column=reading.column)]
    if reading.receipts:
        lines.append(_("Receipts: {count}").format(count=formats.number(reading.receipts)))
    if reading.hours:
        text = (
            _("Each day is spread over {hours}.") if reading.is_daily else _("Open about {hours}.")
        )
        lines.append(text.format(hours=hours_text(reading.hours)))
    if reading.handle_seconds:
        text = _("An answered call takes {seconds} s on average.")
        lines.append(text.format(seconds=formats.number(round(reading.handle_seconds))))
    return lines


def _effects(reading: Reading, effects: Effects) -> list[str]:
    named = (
        (_("New people: {names}."), effects.people),
        (_("New shifts: {names}."), effects.shifts),
        (
            _("New rooms: {names}.") if reading.kind == "events" else _("New regions: {names}."),
            effects.places,
        ),
        (_("Added: {names}."), effects.added),
        (_("Changed: {names}."), effects.changed),
    )
    lines = [text.format(names=formats.listing(names, 8)) for text, names in named if names]
    if not (lines or effects.gone) and reading.kind in ("staff", "events", "equipment"):
        lines.append(_("I have all of this already, so nothing changes."))
    if effects.gone:
        text = _("Not added, because they have left: {names}.")
        lines.append(text.format(names=formats.listing(effects.gone, 8)))
    if effects.is_same_roster:
        lines.append(_("This is the roster that you have already, so nothing changes."))
    if effects.is_usual_week:
        lines.append(_("These dates are past, so I take their last week as your usual one."))
    if effects.placed_from:
        text = _("It has no dates, so I take it for the week from {date}.")
        lines.append(text.format(date=formats.day(effects.placed_from)))
    if effects.replaces_all:
        lines.append(_("Money and counts do not mix, so this replaces all your earlier sales."))
    elif count := effects.days_replaced:
        text = ngettext(
            "I have {count} of these days already. Nothing is counted twice.",
            "I have {count} of these days already. Nothing in them is counted twice.",
            count,
        )
        lines.append(text.format(count=formats.number(count)))
    if reading.kind == "need":
        lines.append(_("This replaces the need of the days that it has."))
    if reading.kind == "surveys":
        lines.append(_("This replaces any earlier file of scores."))
    return [*lines, _("Is that right?")]


def _some(lines: Sequence[str]) -> list[str]:
    rest = len(lines) - _MOST_SHOWN
    more = [_("And {count} more.").format(count=formats.number(rest))] if rest > 0 else []
    return [*(f"• {line[:120]}" for line in lines[:_MOST_SHOWN]), *more]


def _day(day: readings.Day) -> str:
    return formats.day(day) if isinstance(day, date) else formats.weekday(day)


def _line(*parts: str | Decimal | None) -> str:
    return " · ".join(str(part) for part in parts if part)


def _employee(workplace: Workplace, entry: readings.Employee) -> str:
    wage = entry.wage and _("{amount} an hour").format(amount=formats.money(entry.wage, workplace))
    hours = entry.max_hours and _("up to {hours}").format(hours=formats.hours(entry.max_hours))
    days = formats.weekdays(entry.weekdays)
    dates = {_("First day {day}"): entry.first_day, _("Last day {day}"): entry.last_day}
    employed = [text.format(day=formats.full_date(day)) for text, day in dates.items() if day]
    return _line(entry.name, wage, ", ".join(entry.roles), entry.contract, hours, days, *employed)


def _blocked(entry: readings.DayOfPerson) -> str:
    hours = [_("all day") if b - a >= 24 * 60 else formats.span((a, b)) for a, b in entry.blocked]
    return _line(entry.name, _day(entry.day), ", ".join(hours))


def _needed(entry: readings.Needed) -> str:
    when = formats.span(entry.hours) if entry.hours else entry.shift
    return _line(_day(entry.day), when, formats.people(entry.people), entry.role)


def _duty(entry: readings.Duty) -> str:
    hours = " + ".join(formats.span(part.span) for part in entry.parts)
    return _line(entry.name, _day(entry.day), hours or entry.shift)
