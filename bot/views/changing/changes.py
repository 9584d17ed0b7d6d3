"""A shift in a line, and changes to shifts: for their holder, and for a manager."""

from collections.abc import Mapping, Sequence
from datetime import date
from itertools import groupby

from bot.locales import _, ngettext
from bot.messages import Button, Html, Message, bold, join
from bot.services.calendar import DAY, WEEK
from bot.services.rostering.records import Edit, Record
from bot.views import formats, general
from bot.views.rostering import gaps
from db.models import Person, Receipt, Revision, Workplace
from solver.roster.result import Violation
from solver.values import MINUTES_PER_DAY

_MOST_LISTED = 10
_MOST_WEEKS_NAMED = 4


def shift(record: Record) -> Html:
    return join(formats.day(record.date), "·", bold(formats.times(record.work)), _details(record))


def brief(record: Record) -> str:
    """Tue 5 Jan 09:00–17:00"""
    return f"{formats.day(record.date)} {formats.times(record.work)}"


def for_holder(
    workplace: Workplace, edits: Sequence[Edit], receipt: Receipt, has_new_line: bool = False
) -> Message:
    lines: list[str] = [general.title(_("Your shifts have changed"), workplace)]
    for day, group in groupby(sorted(edits, key=lambda e: e.either.date), lambda e: e.either.date):
        own = list(group)
        now = [shift(edit.new) for edit in own if edit.new]
        was = [f"{formats.times(e.old.work)} {_details(e.old)}".strip() for e in own if e.old]
        lines += ["", *(now or [join(formats.day(day), "·", bold(_("day off")))])]
        lines.append(_("It was {before}.").format(before="; ".join(was) or _("a day off")))
    return to_acknowledge(lines, receipt, has_new_line, Button(_("My shifts"), "myschedule"))


def to_acknowledge(
    lines: Sequence[str], receipt: Receipt, has_new_line: bool, other: Button
) -> Message:
    buttons = [[Button(_("Got it"), f"seen #{receipt.id}"), other]]
    if has_new_line:
        lines = [*lines, bold(_("Your days off in later weeks have changed too."))]
        buttons.append([Button(_("Days off"), "daysoff")])
    return Message(lines, buttons)


def in_draft(workplace: Workplace, edits: Sequence[Edit]) -> list[str]:
    count = len({key for edit in edits for key in edit.person_ids})
    if not edits:
        return [_("It is the same as the published roster.")]
    text = ngettext(
        "It changes the published roster for {count} person.",
        "It changes the published roster for {count} people.",
        count,
    )
    return [text.format(count=count), *listed(workplace, edits)]


def listed(workplace: Workplace, edits: Sequence[Edit], most: int = _MOST_LISTED) -> list[str]:
    names: dict[int | None, str] = {person.id: person.name for person in workplace.people}
    names[None] = _("open")
    edits = sorted(_by_shift(edits), key=_is_slight)
    lines = [f"• {_edit(edit, names)}" for edit in edits[:most]]
    return lines + [_("And {count} more.").format(count=len(edits) - most)] * (len(edits) > most)


def now_unlawful(workplace: Workplace, broken: Mapping[date, Sequence[Violation]]) -> Message:
    text, lines, buttons = (
        _("⚠ The published roster for {period} now breaks a rule: {reason}"),
        [],
        [],
    )
    for start, violations in list(broken.items())[:_MOST_WEEKS_NAMED]:
        period = formats.period(start, start + WEEK)
        lines.append(text.format(period=period, reason=gaps.breaches(workplace, violations)))
        buttons.append([Button(_("Repair {period}").format(period=period), f"plan {start}")])
    return Message(lines, buttons)


def not_reached(people: Sequence[Person]) -> list[str]:
    text = _("Tell {names} yourself: not on Telegram yet.")
    return [text.format(names=formats.listing([person.name for person in people]))] * bool(people)


def undo_button(revision: Revision | None) -> list[Button]:
    return [Button(_("Undo"), f"undo #{revision.id}")] if revision else []


def _by_shift(edits: Sequence[Edit]) -> list[Edit]:
    """Where one person leaves a shift that another joins, that is one hand-over."""
    found = [edit for edit in edits if _are_alike(edit.old, edit.new)]
    others = [edit for edit in edits if edit not in found]
    left, joined = [e.old for e in others if e.old], [e.new for e in others if e.new]
    for is_a_pair in (_are_alike, lambda old, new: old.uid == new.uid):
        for new in list(joined):
            if old := next((each for each in left if is_a_pair(each, new)), None):
                left.remove(old)
                joined.remove(new)
                found.append(Edit(old=old, new=new))
    found += [*(Edit(old=old) for old in left), *(Edit(new=new) for new in joined)]
    return sorted(found, key=lambda edit: (edit.either.date, edit.either.work.start))


def _are_alike(old: Record | None, new: Record | None) -> bool:
    return bool(old and new and (old.date, old.work.parts) == (new.date, new.work.parts))


def _is_slight(edit: Edit) -> bool:
    """The same person still comes at the same times."""
    old, new = edit.old, edit.new
    return bool(old and new and (old.person_id, old.work.parts) == (new.person_id, new.work.parts))


def _edit(edit: Edit, names: dict[int | None, str]) -> str:
    old, new = edit.old, edit.new
    if old is None or new is None:
        text = _("{shift}: added for {name}") if new else _("{shift}: taken from {name}")
        if edit.either.person_id is None:
            text = _("{shift}: open") if new else _("{shift}: no longer open")
        return text.format(shift=brief(edit.either), name=names[edit.either.person_id])
    if old.person_id != new.person_id:
        return f"{brief(new)}: {names[old.person_id]} → {names[new.person_id]}"
    after = _details(new) if old.work.parts == new.work.parts else formats.times(new.work)
    return f"{brief(old)}, {names[old.person_id]} → {after}"


def _details(record: Record) -> str:
    name = "" if record.is_one_off else record.shift_name
    facts = [
        name,
        _("half-day") if record.half is not None else "",
        formats.role(record.role),
        record.note,
    ]
    if record.work.break_minutes:
        facts.append(_("{minutes} min break").format(minutes=record.work.break_minutes))
    if record.work.span[1] > MINUTES_PER_DAY:
        facts.append(_("ends {day}").format(day=formats.weekday((record.date + DAY).weekday())))
    return ", ".join(fact for fact in facts if fact)
