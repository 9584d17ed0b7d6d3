"""An employee's own leave, limits and wishes."""

from collections.abc import Sequence
from datetime import date

from bot.locales import E_, _
from bot.messages import Button, Message, bold, rows
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.changing.absences import Absence
from bot.services.workplace import employment, wishes
from bot.views import formats, general
from bot.views.changing import absences, requests
from bot.views.workplace import staff
from db.models import Person, Request, Wish, Workplace


def leave(person: Person, today: date, waiting: Sequence[Request]) -> Message:
    own = employment.leave_of(person)
    coming = [each for each in own if each.end.date() > today or each.start.date() >= today]
    lines = [
        general.title(_("Your leave"), person.workplace),
        *(_("Approved: {when}").format(when=staff.leave_dates(each)) for each in coming),
        *(_("Waiting: {what}").format(what=requests.summary(person.workplace, r)) for r in waiting),
        "",
        bold(_("When would you like to be away?")),
        general.for_example(E_("5-9 Jan"), E_("fri 9-12")),
    ]
    buttons = [Button(_("Withdraw a request"), "requests")] if waiting else []
    return Message(lines, [buttons], asks="away", is_panel=True)


def is_back(person: Person, absence: Absence) -> Message:
    text = _("{name} can work {when} after all.")
    return Message([text.format(name=person.name, when=absences.when(absence))])


def overview(person: Person, today: date, changed: bool) -> Message:
    title, own = (
        general.title(_("Your availability"), person.workplace),
        wishes.current(person, today),
    )
    facts = [
        _("You cannot work {when}").format(when=staff.weekly_hours(e)) for e in person.unavailable
    ]
    facts += map(_wish, own)
    lines = [general.done(title) if changed else title, *(facts or [_("Any time suits you.")])]
    lines += [_("I grant wishes where I can; they are not promises.")] if own else []
    buttons = [
        Button(_("I cannot work…"), "available not"),
        Button(_("I would like…"), "available prefer"),
        Button(_("I would rather not…"), "available rather not"),
        *([Button(_("I can work any time"), "available always")] if person.unavailable else []),
    ]
    drops = [Button(f"✕ {_wish(wish)}", f"available drop #{wish.id}") for wish in own]
    return Message(lines, [*rows(buttons, 2), *rows(drops, 1)], is_panel=True)


def ask(line: str, is_limit: bool) -> Message:
    if is_limit:
        text = _("When can you never work? Your manager has to agree.")
        return general.question(text, line, E_("mon morning"), E_("tue-thu 18-23"))
    return general.question(
        _("On which days, or dates, and at which hours?"), line, E_("sat"), E_("9 Jan 7-15")
    )


def ask_for_wishes(workplace: Workplace, week: date) -> Message:
    days = calendar.dates(week, week + calendar.WEEK)
    heading = _("Any wishes for {period}?").format(
        period=formats.period(week, week + calendar.WEEK)
    )
    lines = [
        general.title(heading, workplace),
        _("I plan it soon. Tap any day you would like off."),
    ]
    buttons = [Button(formats.day(day), f"available rather not {day}") for day in days]
    others = [Button(_("Other wishes"), "available"), Button(_("Ask for leave"), "away")]
    return Message(lines, [*rows(buttons, 3), others])


def too_late(day: date) -> Refusal:
    return Refusal(
        _("{day} is published already, so a wish comes too late.").format(day=formats.day(day)),
        Button(_("Swap that shift"), f"swap {day}"),
        Button(_("Ask for leave"), f"away {day}"),
    )


def _wish(wish: Wish) -> str:
    days = formats.weekday_codes(wish.days) if wish.days else formats.day(wish.first)
    hours = wishes.hours_of(wish)
    when = f"{days} {formats.span(hours.span)}" if hours else days
    return (_("Would like to work {when}") if wish.to_work else _("Would like {when} off")).format(
        when=when
    )
