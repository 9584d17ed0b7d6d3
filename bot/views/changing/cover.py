"""Open shifts, and who can take them."""

from collections.abc import Callable, Sequence

from bot.locales import _
from bot.messages import Button, Message, bold, join, rows
from bot.services.changing.cover import Candidate, could_be_allowed
from bot.services.rostering.records import Record
from bot.views import formats, general
from bot.views.changing import changes
from bot.views.rostering import gaps
from db.models import Person, Revision, Workplace
from solver.roster.result import Violation

# Writes the first line once its reader's language is known.
Headline = Callable[[], str]

_MOST_CANDIDATES = 5
_MOST_NEAR_MISSES = 3
_MOST_OFFERS = 20


def is_open() -> str:
    return _("An open shift")


def is_unclaimed() -> str:
    return _("⚠ Nobody has taken this shift yet")


def candidates(
    workplace: Workplace, shift: Record, found: Sequence[Candidate], headline: str
) -> Message:
    lawful, line = [each for each in found if not each.violations], f"open *{shift.key}"
    if lawful:
        why = [_("These can take it within every rule, best first by cost and fairness:")]
        picks = [
            Button(_priced(each.person.name, each, workplace), f"{line} #{each.person.id}")
            for each in lawful[:_MOST_CANDIDATES]
        ]
        can_be_reached = any(each.person.account_id for each in lawful)
        others = [Button(_("Offer it to all"), f"{line} offer")] if can_be_reached else []
    else:
        nearest = [each for each in found if could_be_allowed(each.violations)][:_MOST_NEAR_MISSES]
        blockers = [each.violations[0] for each in nearest or found]
        why = [_("Nobody can take it within the rules, unless other shifts move.")]
        why += [gaps.breaches(workplace, blockers)] if blockers else []
        picks = [
            Button(
                _priced(_("{name} anyway").format(name=each.person.name), each, workplace),
                f"{line} #{each.person.id} warn",
            )
            for each in nearest
        ]
        others = [Button(_("Draft a repair"), f"plan {shift.date}")]
    return Message(
        [general.title(headline, workplace), changes.shift(shift), *why],
        [*rows(picks, 2), [*others, Button(_("Do without"), f"{line} drop")]],
    )


def _priced(label: str, candidate: Candidate, workplace: Workplace) -> str:
    cost = candidate.added_cost
    return f"{label} {formats.difference(cost, workplace)}" if cost else label


def on_offer(workplace: Workplace, shifts: Sequence[Record]) -> Message:
    shifts = shifts[:_MOST_OFFERS]
    lines = [
        general.title(_("Can you work an extra shift?"), workplace),
        *map(changes.shift, shifts),
    ]
    return Message([*lines, _("The first to take it gets it.")], rows(map(_take, shifts), 1))


def offered(shift: Record, reached: Sequence[Person]) -> Message:
    if not reached:
        text = _("Nobody who could take it is on Telegram. It is listed under /open.")
        return Message([text], [[Button(_("Pick somebody"), f"open *{shift.key}")]])
    text = _("I have offered {shift} to {names}. If nobody takes it, I will come back to you.")
    names = formats.listing([person.name for person in reached])
    return Message([general.done(text.format(shift=changes.brief(shift), names=names))])


def unfilled(workplace: Workplace, shifts: Sequence[Record]) -> Message:
    lines = [general.title(_("Open shifts"), workplace), *map(changes.shift, shifts)]
    buttons = [Button(changes.brief(shift), f"open *{shift.key}") for shift in shifts]
    return Message(
        [*lines, _("Tap one to fill it.") if shifts else _("There are none.")], rows(buttons, 1)
    )


def claimable(
    workplace: Workplace, person: Person, shifts: Sequence[tuple[Record, Sequence[Violation]]]
) -> Message:
    lines: list[str] = [general.title(_("Open shifts"), workplace)]
    for shift, broken in shifts:
        lines.append(changes.shift(shift))
        lines += [gaps.breaches(workplace, broken, viewer=person)] if broken else []
    buttons = [_take(shift) for shift, broken in shifts if not broken]
    return Message(lines if shifts else [*lines, _("There are none.")], rows(buttons, 1))


def filled(
    shift: Record, person: Person, revision: Revision, unreached: Sequence[Person]
) -> Message:
    text = _("{name} takes {shift}.").format(name=person.name, shift=changes.brief(shift))
    return Message(
        [general.done(text), *changes.not_reached(unreached)], [changes.undo_button(revision)]
    )


def yours(shift: Record) -> Message:
    lines = [general.done(join(bold(_("It is yours:")), changes.shift(shift)))]
    return Message(lines, [[Button(_("My shifts"), "myschedule")]])


def dropped(shift: Record, revision: Revision) -> Message:
    text = _("{shift} stays unfilled, and is no longer on offer.").format(
        shift=changes.brief(shift)
    )
    note = _("A later repair fills it if it can, unless you lower that day's need.")
    need = Button(_("Change the need"), "need")
    return Message([general.done(text), note], [[*changes.undo_button(revision), need]])


def _take(shift: Record) -> Button:
    return Button(_("Take {shift}").format(shift=changes.brief(shift)), f"open *{shift.key} take")
