"""Choosing a swap: the shift, the colleague, and what comes back."""

from collections.abc import Sequence

from bot.locales import _
from bot.messages import Button, Message, rows
from bot.services.rostering.records import Record
from bot.views.changing import changes
from db.models import Person

_MOST_SHIFTS = 12
_MOST_COLLEAGUES = 60


def choose_shift(person: Person, coming: Sequence[Record], colleague: Person | None) -> Message:
    if not coming:
        return Message([_("{name} has no published shift to come.").format(name=person.name)])
    whom = f" #{colleague.id}" if colleague else ""
    buttons = [Button(changes.brief(s), f"swap *{s.key}{whom}") for s in coming[:_MOST_SHIFTS]]
    return Message([_("Which shift?")], rows(buttons, 1), is_panel=True)


def choose_colleague(shift: Record, trades: Sequence[tuple[Person, Record | None]]) -> Message:
    people = list(dict.fromkeys(person for person, _theirs in trades))[:_MOST_COLLEAGUES]
    if not people:
        text = _("Nobody can take {shift}, or trade for it that week, without breaking a rule.")
        leave = Button(_("Ask for leave"), f"away {shift.date}")
        return Message([text.format(shift=changes.brief(shift))], [[leave]], is_panel=True)
    buttons = [Button(person.name, f"swap *{shift.key} #{person.id}") for person in people]
    text = _("With whom? These can take {shift} or trade for it.").format(
        shift=changes.brief(shift)
    )
    return Message([text], rows(buttons, 3), is_panel=True)


def choose_trade(shift: Record, colleague: Person, offers: Sequence[Record | None]) -> Message:
    line = f"swap *{shift.key} #{colleague.id}"
    buttons = [
        Button(_("Trade for {shift}").format(shift=changes.brief(theirs)), f"{line} *{theirs.key}")
        if theirs
        else Button(_("Give it away"), f"{line} give")
        for theirs in offers
    ]
    text = (
        _("{name} takes {shift}. And in return?")
        if any(offers)
        else _(
            "{name} can take {shift}, but has no shift that week that could come back in return."
        )
    ).format(name=colleague.name, shift=changes.brief(shift))
    return Message(
        [text], rows([*buttons, Button(_("« Back"), f"swap *{shift.key}")], 1), is_panel=True
    )
