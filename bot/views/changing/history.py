"""Who changed what, and when."""

from collections.abc import Sequence

from bot.locales import _
from bot.messages import Button, Message, bold, join
from bot.services import calendar
from bot.services.changing import revisions
from bot.services.changing.absences import Absence
from bot.services.rostering.records import Edit
from bot.views import formats, general
from bot.views.changing import absences, changes
from bot.views.rostering import gaps
from db.models import Act, Person, Revision, Workplace
from solver.roster.result import Violation
from solver.values import WorkingTime

_MOST_EDITS_SHOWN = 4


def page(workplace: Workplace, found: Sequence[Revision], number: int, has_more: bool) -> Message:
    lines: list[str] = [general.title(_("History"), workplace)]
    for revision in found:
        at = calendar.local_time(workplace, revision.at)
        when, undone = (
            f"{formats.day(at.date())} {at:%H:%M}",
            _("undone") if revision.is_undone else "",
        )
        lines += [
            "",
            join(bold(when), revision.by, undone, separator=" · "),
            _act(workplace, revision),
        ]
        lines += changes.listed(workplace, revisions.edits_of(revision), _MOST_EDITS_SHOWN)
    buttons = [Button(_("Undo the latest"), "undo")] if found and number == 1 else []
    buttons += [Button(_("Older"), f"history page {number + 1}")] if has_more else []
    return Message(lines if found else [*lines, _("Nothing has been published yet.")], [buttons])


def undone(
    workplace: Workplace,
    revision: Revision,
    edits: Sequence[Edit],
    broken: Sequence[Violation],
    unreached: Sequence[Person],
) -> Message:
    lines = [general.done(_("Undone: {what}").format(what=_undoing(workplace, revision)))]
    warning = [_("⚠ Now {reason}").format(reason=gaps.breaches(workplace, broken))] * bool(broken)
    rest = [*changes.listed(workplace, edits), *warning, *changes.not_reached(unreached)]
    return Message([*lines, *rest], [[Button(_("History"), "history")]])


def leave_taken_back(person: Person, revision: Revision) -> Message:
    text = _("Your manager has taken back your time off {when}.")
    lines = [
        general.title(_("Your leave"), person.workplace),
        _filled(text, person.workplace, revision),
    ]
    return Message(lines, [[Button(_("My shifts"), "myschedule")]])


def _undoing(workplace: Workplace, revision: Revision) -> str:
    """A statement of fact would read as if it still held."""
    text = {
        Act.SICK: _("{name} is no longer down as sick {when}."),
        Act.LEAVE: _("{name} is no longer away {when}."),
        Act.WORKED: _("the hours recorded for {name} on {period}."),
        Act.ASSIGN: _("the change to {period} for {name}."),
    }.get(revision.act)
    return _filled(text, workplace, revision) if text else _act(workplace, revision)


def _act(workplace: Workplace, revision: Revision) -> str:
    text = {
        Act.PUBLISH: _("Published {period}."),
        Act.ASSIGN: _("Set {period} by hand for {name}."),
        Act.SICK: _("{name} is sick {when}."),
        Act.LEAVE: _("{name} is away {when}."),
        Act.LEFT: _("{name} has left."),
        Act.COVER: _("Settled an open shift."),
        Act.SWAP: _("A swap."),
        Act.WAIVE: _("Waived a rule for {name} on {period}."),
        Act.WORKED: _("{name} worked {hours} on {period}.")
        if revision.details.get("work")
        else _("{name} did not come on {period}."),
        Act.UNDO: _("Undid a change to {period}."),
    }[revision.act]
    return _filled(text, workplace, revision)


def _filled(text: str, workplace: Workplace, revision: Revision) -> str:
    names, details = {person.id: person.name for person in workplace.people}, revision.details
    work = details.get("work")
    return text.format(
        period=formats.period(revision.start, revision.end),
        name=names.get(revision.person_id or 0, ""),
        when=absences.when(Absence.model_validate(details.get("absence", {}))),
        hours=formats.times(WorkingTime.model_validate(work)) if work else "",
    )
