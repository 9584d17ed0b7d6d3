"""/requests: what is waiting for an answer, and the answers."""

from functools import partial

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers.changing import telling
from bot.handlers.rostering import plan
from bot.locales import N_, _
from bot.parsing.keywords import first_word
from bot.refusal import Refusal
from bot.services.changing import absences, cover, requests, swaps
from bot.services.changing.absences import Absence
from bot.services.changing.requests import Swap
from bot.views.changing import requests as view
from bot.views.rostering import gaps
from db.models import Act, Asking, Request, RequestState


def manage_requests(turn: Turn, text: str) -> None:
    reference, answer = first_word(text)
    if not text:
        waiting = requests.waiting(turn.session, turn.workplace, turn.today)
        own = [each for each in waiting if _concerns(turn, each)]
        turn.reply(
            view.overview(turn.workplace, own, [each for each in own if _may_answer(turn, each)])
        )
        return
    request = requests.find(turn.session, turn.workplace, reference)
    if not _concerns(turn, request):
        raise Refusal(_("There is no such request."), example="")
    requests.refuse_unless_open(request, turn.today)
    if answer == "withdraw" and (request.person is turn.job or turn.may(Access.MANAGER)):
        requests.close(request, RequestState.WITHDRAWN, turn.name)
        _tell_outcome(turn, request)
    elif not _may_answer(turn, request):
        raise Refusal(_("That is waiting for somebody else's answer."), example="")
    elif answer == "no":
        requests.close(request, RequestState.DECLINED, turn.name)
        _tell_outcome(turn, request)
    elif answer != "yes":
        turn.reply(_question(turn, request)())
    elif request.asking == Asking.SWAP:
        accept_swap(turn, request)
    else:
        _grant(turn, request)


def put_to_managers(turn: Turn, request: Request) -> None:
    if not turn.may(Access.MANAGER):
        turn.reply(view.sent(turn.workplace, request))
    turn.tell_managers(_question(turn, request))


def accept_swap(turn: Turn, request: Request) -> None:
    """The rules are checked at each yes, because the roster may have changed in between."""
    workplace, swap = turn.workplace, Swap.model_validate(request.terms)
    try:
        week, broken = swaps.examine(turn.session, turn.now, workplace, swap)
        if broken:
            viewer = None if turn.may(Access.MANAGER) else turn.job
            reason = gaps.breaches(workplace, broken, viewer=viewer)
            raise Refusal(_("That swap would now break a rule: {reason}").format(reason=reason))
    except Refusal as refusal:
        requests.close(request, RequestState.WITHDRAWN, turn.name)
        turn.reply(view.lapsed(refusal.sentence))
        _tell_those_in(turn, request)
        return
    if workplace.approves_swaps and not turn.may(Access.MANAGER):
        request.state = RequestState.WITH_MANAGER
        turn.tell(request.person.account_id, partial(view.sent, workplace, request))
        put_to_managers(turn, request)
        return
    requests.close(request, RequestState.GRANTED, turn.name)
    revision = cover.settle(turn.session, turn.now, week, turn.name, Act.SWAP, swap.edits)
    unreached = telling.tell_affected(turn, swap.edits)
    turn.reply(
        view.swapped(workplace, swap, revision if turn.may(Access.MANAGER) else None, unreached)
    )
    turn.tell_managers(partial(view.swapped, workplace, swap, revision, unreached), but_me=True)


def _grant(turn: Turn, request: Request) -> None:
    """Shifts that it hits become open at once, so that nobody is down to work on their leave."""
    absence = Absence.model_validate(request.terms)
    requests.close(request, RequestState.GRANTED, turn.name)
    state = turn.session, turn.now, request.person, absence
    _revision, edits = absences.release(*state, turn.name, Act.LEAVE)
    _tell_outcome(turn, request)
    telling.tell_affected(turn, edits)
    plan.repair(turn, [edit.either.date for edit in edits])
    plan.redraft(turn, absence.dates)


def _question(turn: Turn, request: Request) -> view.Writer:
    if request.asking == Asking.SWAP:
        return partial(view.ask_about_swap, turn.workplace, request)
    absence = Absence.model_validate(request.terms)
    effect = absences.effect(turn.session, turn.now, request.person, absence)
    return partial(view.ask_about_absence, turn.workplace, request, effect)


def _tell_outcome(turn: Turn, request: Request) -> None:
    turn.reply(view.closed(turn.workplace, request))
    _tell_those_in(turn, request)


def _tell_those_in(turn: Turn, request: Request) -> None:
    for person in (request.person, requests.colleague(request)):
        if person and person.account_id != turn.account.id:
            turn.tell(person.account_id, partial(view.closed, turn.workplace, request))


def _concerns(turn: Turn, request: Request) -> bool:
    is_in_it = turn.job is not None and turn.job in (request.person, requests.colleague(request))
    return is_in_it or turn.may(Access.MANAGER)


def _may_answer(turn: Turn, request: Request) -> bool:
    if request.state == RequestState.WITH_COLLEAGUE:
        colleague = requests.colleague(request)
        # For a colleague who has not joined, the manager asks in person.
        stands_in = turn.may(Access.MANAGER) and not (colleague and colleague.account_id)
        return stands_in or (turn.job is not None and turn.job is colleague)
    return turn.may(Access.MANAGER)


REQUESTS = Command(
    "requests", Access.MEMBER, N_("Leave and swaps that are waiting"), manage_requests
)
