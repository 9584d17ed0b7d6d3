"""Why somebody works a day or does not. An employee hears no names and no costs."""

from datetime import date

from bot.locales import _
from bot.messages import Button, Message, bold
from bot.services.rostering.records import Record
from bot.views import formats
from bot.views.changing import changes
from bot.views.rostering import gaps
from db.models import Person
from solver.roster.result import Why


def for_manager(
    person: Person, day: date, shift: Record | None, why: Why, is_draft: bool
) -> Message:
    workplace = person.workplace
    names = {str(other.id): other.name for other in workplace.people}
    lines = [_headline(person, day, shift), *([_("That is in the draft.")] if is_draft else [])]
    lines += _reasons(person, shift, why, viewer=None)
    if why.stand_ins:
        others = formats.listing([names[key] for key in why.stand_ins], 5)
        lines.append(_("{names} could take it.").format(names=others))
    effects = _effects(person, why)
    if why.blockers:  # Which that roster gets round.
        effects.append(_("move {name}'s other shifts").format(name=person.name))
    if why.changed:
        others = formats.listing([names[key] for key in why.changed], 5)
        effects.append(_("change the shifts of {names}").format(names=others))
    if why.is_possible:
        text = (
            _("Giving {name} the day off would {effects}.")
            if shift
            else _("Putting {name} on would {effects}.")
        )
        lines.append(
            text.format(name=person.name, effects=formats.listing(effects) or _("cost nothing"))
        )
    elif not why.blockers:
        lines.append(_("I found no lawful roster with it the other way."))
    label, line = (_("Give the day off"), "off") if shift else (_("Give a shift"), "")
    return Message(lines, [[Button(label, f"assign #{person.id} {day} {line}")]])


def for_employee(person: Person, day: date, shift: Record | None, why: Why) -> Message:
    lines = [_headline(person, day, shift), *_reasons(person, shift, why, viewer=person)]
    if shift and why.stand_ins:
        lines.append(_("A colleague could take it, so you can ask for a swap."))
    elif not shift and why.is_possible and not why.blockers:
        lines.append(_("No rule keeps you from it. Any shift that is still open is under /open."))
    wish = Button(_("My wishes"), "available")
    other = (
        Button(_("Swap it"), f"swap *{shift.key}") if shift else Button(_("Open shifts"), "open")
    )
    return Message(lines, [[other, wish]])


def _headline(person: Person, day: date, shift: Record | None) -> str:
    if shift:
        return bold(_("{name} works {shift}.").format(name=person.name, shift=changes.brief(shift)))
    return bold(_("{name} is off on {day}.").format(name=person.name, day=formats.day(day)))


def _reasons(person: Person, shift: Record | None, why: Why, viewer: Person | None) -> list[str]:
    if why.pinned:
        return [_("That was settled by hand, by a swap or as cover.")]
    if why.blockers:
        return [gaps.breaches(person.workplace, why.blockers, viewer=viewer)]
    if why.added_minimums_missed > 0:
        return [_("It keeps the hours or days that people are promised.")]
    if shift and (why.added_shortfall_hours > 0 or not why.is_possible):
        return [_("Nobody else can cover it within the rules.")]
    if why.added_unfairness > 0 and (viewer or why.added_cost <= 0):
        return [_("It shares out hours, weekends and wishes more fairly.")]
    if why.added_cost > 0 and not viewer:
        return [_("It is cheaper this way.")]
    return [_("Somebody is needed then, and it fell this way.")] if shift else []


def _effects(person: Person, why: Why) -> list[str]:
    effects = []
    if why.added_shortfall_hours > 0:
        hours = formats.hours(why.added_shortfall_hours)
        effects.append(_("leave {hours} uncovered").format(hours=hours))
    if why.added_minimums_missed > 0:
        hours = formats.hours(why.added_minimums_missed)
        effects.append(_("miss {hours} of promised work").format(hours=hours))
    if why.added_cost:
        text = _("cost {amount} more") if why.added_cost > 0 else _("save {amount}")
        effects.append(text.format(amount=formats.money(abs(why.added_cost), person.workplace)))
    return effects + [_("be less fair")] * (why.added_unfairness > 0)
