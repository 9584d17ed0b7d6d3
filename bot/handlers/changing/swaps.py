"""/swap."""

from functools import partial

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers.changing import requests as deciding
from bot.handlers.changing.subjects import asks_whom, is_bare_weekday, take_name, take_other
from bot.locales import E_, N_, _
from bot.parsing.dates import take_coming_days
from bot.parsing.keywords import first_word, leftover
from bot.refusal import Refusal
from bot.services.changing import cover, requests, swaps
from bot.services.changing.requests import Swap
from bot.services.rostering.records import Record
from bot.services.workplace import staff
from bot.views import formats
from bot.views.changing import requests as requests_view
from bot.views.changing import swaps as view
from bot.views.rostering import gaps
from db.models import Asking, Person


def swap(turn: Turn, text: str) -> None:
    """A button gives `*shift`, then `#colleague`, then `*their shift` or "give"."""
    word, rest = first_word(text)
    if word.startswith("*"):
        _go_on(turn, cover.find(turn.session, turn.now, turn.workplace, word[1:]), rest)
        return
    if asks_whom(turn, "swap", text, may_be_own=True):
        return
    named, rest = take_other(turn, text)
    person = named or turn.own_job()
    coming = cover.coming(turn.session, turn.now, turn.workplace, person)
    (days, rest), typed = take_coming_days(rest, turn.today), rest
    name = leftover(rest).removeprefix("with ").removeprefix("to ")
    if not days:
        colleague = take_name(turn, name, turn.workplace.staff)[0]
        turn.reply(view.choose_shift(person, coming, colleague))
        return
    # A bare "sun" is their next Sunday at work.
    same_weekday = (each for each in coming if each.date.weekday() == days[0].weekday())
    is_bare = is_bare_weekday(turn, typed)
    shift = next((each for each in same_weekday if is_bare or each.date == days[0]), None)
    if shift is None:
        raise Refusal(
            _("{name} has no shift to come on {date}.").format(
                name=person.name, date=formats.day(days[0])
            )
        )
    _go_on(turn, shift, name and f"#{staff.find(turn.workplace, name).id}")


def _go_on(turn: Turn, shift: Record, text: str) -> None:
    workplace, (reference, choice) = turn.workplace, first_word(text)
    holder = next((person for person in workplace.staff if person.id == shift.person_id), None)
    if holder is None or not (holder is turn.job or turn.may(Access.MANAGER)):
        raise Refusal(_("That shift has gone to somebody else since."), example="")
    if choice:
        colleague = staff.find(workplace, reference)
        theirs = (
            None if choice == "give" else cover.find(turn.session, turn.now, workplace, choice[1:])
        )
        if colleague is holder or (theirs and theirs.person_id != colleague.id):
            raise Refusal(_("A shift in that swap has gone to somebody else since."), example="")
        _ask(turn, holder, colleague, Swap(mine=shift, colleague_id=colleague.id, theirs=theirs))
        return
    week = cover.week_of(turn.session, turn.now, workplace, shift.date)
    trades = week.trades(shift)
    if not reference:
        turn.reply(view.choose_colleague(shift, trades))
        return
    colleague = staff.find(workplace, reference)
    if own := [theirs for person, theirs in trades if person is colleague]:
        turn.reply(view.choose_trade(shift, colleague, own))
    else:
        _refuse_if_unlawful(turn, Swap(mine=shift, colleague_id=colleague.id, theirs=None))
        raise Refusal(_("{name} cannot take that shift.").format(name=colleague.name), example="")


def _refuse_if_unlawful(turn: Turn, asked: Swap) -> cover.Week:
    week, broken = swaps.examine(turn.session, turn.now, turn.workplace, asked)
    if broken:
        viewer = None if turn.may(Access.MANAGER) else turn.job
        reason = gaps.breaches(turn.workplace, broken, viewer=viewer)
        raise Refusal(_("That would break a rule: {reason}").format(reason=reason), example="")
    return week


def _ask(turn: Turn, holder: Person, colleague: Person, asked: Swap) -> None:
    if (colleague, asked.theirs) not in _refuse_if_unlawful(turn, asked).trades(asked.mine):
        raise Refusal(_("That swap can no longer be made: /swap shows those that can."), example="")
    last_day = min(edit.either.date for edit in asked.edits)
    request = requests.add(turn.session, turn.today, holder, Asking.SWAP, asked, last_day)
    if holder is not turn.job:  # The manager is acting for them.
        deciding.accept_swap(turn, request)
        return
    turn.reply(requests_view.sent(turn.workplace, request))
    question = partial(requests_view.ask_about_swap, turn.workplace, request)
    if colleague.account_id:
        turn.tell(colleague.account_id, question)
    else:
        turn.tell_managers(question)


SWAP = Command(
    "swap",
    Access.MEMBER,
    N_("Trade a shift, or give it away"),
    swap,
    (E_("/swap fri"), E_("/swap fri Ben")),
)
