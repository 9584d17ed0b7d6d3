"""/shift."""

import re

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.locales import E_, N_, _, as_typed
from bot.parsing import names
from bot.parsing.keywords import (
    ADD,
    REMOVE,
    Setting,
    expect_nothing_more,
    first_word,
    means_nothing,
)
from bot.parsing.numbers import read_minutes
from bot.parsing.shifts import is_only_days, split_shift_line, split_shift_list
from bot.parsing.times import take_ranges
from bot.parsing.weekdays import read_weekdays
from bot.refusal import Refusal, explained
from bot.services import calendar
from bot.services.workplace import rules, shifts, workplaces
from bot.views import general, steps
from bot.views.workplace import shifts as view
from db.models import Shift

_EXAMPLES = {
    "times": E_("/shift Night 22:00-06:00"),
    "break": E_("/shift Night break 30"),
    "days": E_("/shift Night days fri-sat"),
    "name": E_("/shift Night name Late"),
}


def shift(turn: Turn, text: str) -> None:
    word, rest = first_word(text)
    if word in ADD:
        _add(turn, rest)
    elif word in REMOVE and rest:
        _remove(turn, rest, ask_first=False)
    elif text and word not in REMOVE:
        _change(turn, text)
    elif turn.workplace.shifts:
        turn.reply(view.overview(turn.workplace, workplaces.missing(turn.session, turn.workplace)))
    else:
        turn.reply(steps.ask_shifts())


def _add(turn: Turn, text: str) -> None:
    lines = split_shift_list(text)
    if not lines:
        turn.reply(steps.ask_shifts())
    elif len(lines) == 1 and not re.search("[0-9]|noon|midnight", text):
        turn.reply(view.ask_times(names.clean_name(text), f"shift add {text}"))
    else:
        added = turn.each(lines, lambda line: _add_one(turn, line))
        turn.reply(view.added(added, workplaces.missing(turn.session, turn.workplace)))


def _add_one(turn: Turn, line: str) -> Shift:
    name, changes = split_shift_line(line)
    example = as_typed("/shift add {name} 22:00-06:00").format(name=name or as_typed("Night"))
    with explained(example, keep=f"shift add {name}"):
        times = next((change.value for change in changes if change.key == "times"), "")
        parts, rest = take_ranges(times)
        if not parts:
            raise Refusal(_("A shift needs a start and an end."))
        rest = re.sub(r"^(?:and|then)\b|\b(?:and|then)$", "", rest.strip(" ,+&")).strip()
        if not name and not is_only_days(rest):
            name, rest = rest, ""
        elif is_only_days(name) and not rest:  # "Saturday" is a name too, unlike "mon-fri".
            name, rest = name if name.istitle() and name.isalpha() else "", name
        added = shifts.add(turn.session, turn.workplace, name, parts)
        if shifts.take_over(turn.workplace, added):
            added.days = None
        for change in [Setting("days", rest), *changes]:
            if change.key != "times" and change.value:
                _apply(turn, added, change)
    return added


def _change(turn: Turn, text: str) -> None:
    text = re.sub(r"(?i)^(?:change|move|make|set) (.+?)(?: to)? (?=[0-9])", r"\1 ", text)
    known = names.split_subject(text, turn.workplace.shifts)
    name, changes = split_shift_line(known[1] if known else text, has_name=not known)
    if known:
        expect_nothing_more(name)
        name = known[0]
    elif changes and changes[0].key == "times" and not names.matches(name, turn.workplace.shifts):
        _add(turn, text)
        return
    chosen = shifts.find(turn.workplace, name)
    for change in changes:
        if change.key in ("remove", "remove?"):
            _remove(turn, name, ask_first=change.key == "remove?")
            return
        if not change.value:
            turn.reply(view.ask(chosen, change.key))
            return
        with explained(_EXAMPLES[change.key], keep=f"shift #{chosen.id} {change.key}"):
            _apply(turn, chosen, change)
    turn.reply(view.card(chosen, changed=bool(changes)))


def _apply(turn: Turn, chosen: Shift, change: Setting) -> None:
    match change.key:
        case "times":
            parts, rest = take_ranges(change.value)
            if not parts:
                raise Refusal(_("A shift needs a start and an end."))
            expect_nothing_more(rest)
            shifts.set_times(chosen, parts)
            shifts.take_over(turn.workplace, chosen)
            rules.give_breaks(turn.workplace)
        case "break":
            minutes = 0 if means_nothing(change.value) else read_minutes(change.value, _("A break"))
            shifts.set_break(chosen, minutes)
            if rules.give_breaks(turn.workplace):
                text = _("Your rules give {name} a break of {minutes} minutes at least.")
                raise Refusal(text.format(name=chosen.name, minutes=chosen.break_minutes))
        case "days":
            days = read_weekdays(change.value)
            chosen.days = calendar.day_codes(days) if len(days) < 7 else None
        case "name":
            shifts.rename(turn.workplace, chosen, change.value)


def _remove(turn: Turn, name: str, ask_first: bool) -> None:
    chosen = shifts.find(turn.workplace, name)
    if ask_first or not names.is_exactly(name, chosen):
        turn.reply(view.confirm_removal(chosen))
        return
    shifts.remove(turn.session, turn.workplace, chosen)
    note = general.done(_("Removed {name}.").format(name=chosen.name))
    turn.reply(
        view.overview(turn.workplace, workplaces.missing(turn.session, turn.workplace), note)
    )


SHIFT = Command(
    "shift",
    Access.MANAGER,
    N_("Add, change and remove shifts"),
    shift,
    (
        E_("/shift add Night 22:00-06:00"),
        E_("/shift add Split 11-14 18-22"),
        *_EXAMPLES.values(),
        E_("/shift remove Night"),
    ),
)
