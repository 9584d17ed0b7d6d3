"""Requests for leave, limits and swaps: the questions, and the answers."""

from collections.abc import Callable, Sequence

from bot.locales import _
from bot.messages import Button, Message, bold
from bot.services.changing import requests
from bot.services.changing.absences import Absence, Effect
from bot.services.changing.requests import Swap
from bot.views import formats, general
from bot.views.changing import absences, changes
from db.models import Asking, Person, Request, RequestState, Revision, Workplace

# Writes a message once its reader's language is known.
Writer = Callable[[], Message]

_MOST_NAMED = 3


def summary(workplace: Workplace, request: Request) -> str:
    name = request.person.name
    if request.asking == Asking.SWAP:
        return _swap(workplace, Swap.model_validate(request.terms))
    text = (
        _("leave for {name} {when}")
        if request.asking == Asking.LEAVE
        else _("no work for {name} {when}")
    )
    return text.format(name=name, when=absences.when(Absence.model_validate(request.terms)))


def overview(workplace: Workplace, own: Sequence[Request], to_answer: Sequence[Request]) -> Message:
    own = own[:30]
    lines = [general.title(_("Requests"), workplace)]
    summaries = (summary(workplace, each) + _awaited(each, to_answer) for each in own)
    numbered = [f"{n}. {text[:1].upper()}{text[1:]}" for n, text in enumerate(summaries, start=1)]
    buttons = [
        [Button(_("Answer {number}").format(number=number), f"requests #{each.id}")]
        if each in to_answer
        else [Button(_("Withdraw {number}").format(number=number), f"requests #{each.id} withdraw")]
        for number, each in enumerate(own, start=1)
    ]
    return Message([*lines, *(numbered or [_("Nothing is waiting.")])], buttons)


def sent(workplace: Workplace, request: Request) -> Message:
    colleague = requests.colleague(request)
    if request.state == RequestState.WITH_COLLEAGUE and colleague and colleague.account_id:
        text = _("I have asked {name}: {what}.")
    elif request.state == RequestState.WITH_MANAGER and request.asking == Asking.SWAP:
        text = _(
            "You both agree, so I have asked your manager: {what}. Until then nothing changes."
        )
    else:
        text = _("I have asked your manager: {what}.")
    text = text.format(name=colleague and colleague.name, what=summary(workplace, request))
    return Message([text], [[Button(_("Requests"), "requests")]])


def ask_about_swap(workplace: Workplace, request: Request) -> Message:
    swap = Swap.model_validate(request.terms)
    colleague = next(person for person in workplace.people if person.id == swap.colleague_id)
    if request.state == RequestState.WITH_MANAGER:
        text, note = (
            _("{name} and {colleague} agree on a swap"),
            _("It kept every rule when they agreed, and I check again as you approve."),
        )
    elif colleague.account_id:
        text, note = _("{name} asks you for a swap"), ""
    else:
        text, note = (
            _("{name} asks {colleague} for a swap"),
            _("{colleague} is not on Telegram, so ask them first."),
        )
    names = {"name": request.person.name, "colleague": colleague.name}
    lines = [
        general.title(text.format(**names), workplace),
        f"{_swap(workplace, swap)}.",
        note.format(**names),
    ]
    is_approval = request.state == RequestState.WITH_MANAGER or not colleague.account_id
    return Message(lines, [_answers(request, _("Approve") if is_approval else _("Accept"))])


def ask_about_absence(workplace: Workplace, request: Request, effect: Effect) -> Message:
    text = (
        _("{name} asks for leave {when}")
        if request.asking == Asking.LEAVE
        else _("{name} asks never to work {when}")
    )
    absence, lines = Absence.model_validate(request.terms), list[str]()
    heading = text.format(name=request.person.name, when=absences.when(absence))
    for shift, people in effect.shifts:
        text = (
            _("{shift}: {names} could take it.")
            if people
            else _("⚠ {shift}: nobody can take it as things stand.")
        )
        names = formats.listing([person.name for person in people], _MOST_NAMED)
        lines.append(text.format(shift=changes.brief(shift), names=names))
    needed = [(day, wanted, able) for day, wanted, able in effect.days if wanted]
    for day, wanted, able in [d for d in needed if d[2] < d[1]] or sorted(
        needed, key=lambda d: d[2] - d[1]
    )[:1]:
        text = _("{day} needs {people}, and {able} others could come.")
        lines.append(
            ("⚠ " if able < wanted else "")
            + text.format(day=formats.day(day), people=formats.people(wanted), able=able)
        )
    reason = [f"“{absence.reason}”"] if absence.reason else []
    lines = lines or [_("It changes nothing in the cover.")]
    return Message(
        [general.title(heading, workplace), *reason, *lines], [_answers(request, _("Approve"))]
    )


def closed(workplace: Workplace, request: Request) -> Message:
    text = {
        RequestState.GRANTED: _("✓ Approved by {name}: {what}."),
        RequestState.DECLINED: _("Declined by {name}: {what}."),
    }.get(request.state, _("This is off, and nothing changes: {what}."))
    return Message([text.format(name=request.decided_by, what=summary(workplace, request))])


def lapsed(reason: str) -> Message:
    return Message(
        [reason, _("The swap is off, and nothing changes.")], [[Button(_("Swap"), "swap")]]
    )


def swapped(
    workplace: Workplace, swap: Swap, revision: Revision | None, unreached: Sequence[Person]
) -> Message:
    lines = [general.done(bold(_("Swapped"))), f"{_swap(workplace, swap)}."]
    return Message([*lines, *changes.not_reached(unreached)], [changes.undo_button(revision)])


def _awaited(request: Request, to_answer: Sequence[Request]) -> str:
    colleague = requests.colleague(request)
    if request in to_answer or request.state != RequestState.WITH_COLLEAGUE or colleague is None:
        return ""
    return " · " + _("waiting for {name}").format(name=colleague.name)


def _answers(request: Request, yes: str) -> list[Button]:
    line = f"requests #{request.id}"
    return [Button(yes, f"{line} yes"), Button(_("Decline"), f"{line} no")]


def _swap(workplace: Workplace, swap: Swap) -> str:
    names = {person.id: person.name for person in workplace.people}
    if swap.theirs:
        text = _("{colleague} takes {mine}, and {name} takes {theirs}")
    else:
        text = _("{colleague} takes {mine} from {name}")
    return text.format(
        name=names[swap.mine.person_id or 0],
        colleague=names[swap.colleague_id],
        mine=changes.brief(swap.mine),
        theirs=changes.brief(swap.theirs) if swap.theirs else "",
    )
