"""/whatif."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import ClassVar

from bot.conversation.commands import Access, Command
from bot.conversation.errands import Errand, Work
from bot.conversation.turn import Turn
from bot.handlers.rostering.drafting import solver_call
from bot.handlers.rostering.plan import is_ready
from bot.handlers.scenarios import budget
from bot.locales import E_, N_, _
from bot.messages import Button
from bot.parsing import names
from bot.parsing.keywords import REMOVE, first_word
from bot.parsing.scenarios import Change, bare_key, read_changes
from bot.refusal import Refusal
from bot.services.scenarios import changes, measures, saved, support
from bot.services.support import centre
from bot.views.scenarios import comparison as view
from db.models import Kind
from solver.documents import Result

_SOLVE = "solver.support.advice:solve_promptly"


class Compare(Errand):
    kind: ClassVar[str] = "compare_scenarios"

    scenario_ids: list[int]

    def prepare(self, turn: Turn) -> Work:
        state = turn.session, turn.now, turn.workplace
        start = measures.week_measured(turn.session, turn.workplace, turn.today)
        cases, effects, stale = [measures.case(*state, start)], {}, {}
        for key in self.scenario_ids:
            asked = saved.changes_of(saved.find(turn.workplace, f"#{key}"))
            try:
                with changes.tried(*state, asked) as effect:
                    cases.append(measures.case(*state, start))
                effects[key] = effect
            except Refusal as refusal:
                stale[key] = refusal.sentence
        to_solve = [problem for case in cases for problem in case.problems]
        call = solver_call(turn, _SOLVE, to_solve, effort=-(-len(cases) // 2))
        return Work(call, partial(self._show, cases, effects, stale))

    def _show(
        self,
        cases: Sequence[measures.Case],
        effects: Mapping[int, changes.Effects],
        stale: Mapping[int, str],
        turn: Turn,
        results: list[Result],
    ) -> None:
        answers, workplace = iter(results), turn.workplace
        now, *others = (measures.measure(c, [next(answers) for _p in c.problems]) for c in cases)
        tried = [
            view.Tried(saved.find(workplace, f"#{key}"), effect, measure)
            for (key, effect), measure in zip(effects.items(), others, strict=True)
        ]
        left_out = [(saved.find(workplace, f"#{key}"), why) for key, why in stale.items()]
        turn.reply(view.compared(workplace, now, tried, left_out))


def what_if(turn: Turn, text: str) -> None:
    workplace, (word, rest) = turn.workplace, first_word(text)
    kept = [names.Label(each.id, each.name or "") for each in workplace.scenarios]
    if word not in REMOVE and not _has_something_to_measure(turn):
        return
    if not text:
        turn.reply(view.menu(workplace))
    elif word == "budget":
        budget.spend(turn, rest)
    elif word == "save":
        _save(turn, rest)
    elif word == "adopt":
        _adopt(turn, rest)
    elif word in REMOVE and not rest and workplace.scenarios:
        turn.reply(view.ask_which_to_remove(workplace))
    elif word in REMOVE:
        workplace.scenarios.remove(saved.find(workplace, rest))
        turn.reply(view.menu(workplace))
    elif word == "compare":
        _compare(turn, [saved.find(workplace, name).id for name in names.split_list(rest)])
    elif text.startswith("#") or any(names.is_exactly(text, label) for label in kept):
        _compare(turn, [saved.find(workplace, text).id])
    elif key := bare_key(text):
        turn.reply(view.ask(key))
    else:
        _try(turn, read_changes(text))


def _has_something_to_measure(turn: Turn) -> bool:
    workplace = turn.workplace
    if workplace.kind == Kind.VENUE and not measures.days_open(turn.session, workplace, turn.today):
        text = _("No event from next week on has a date and a crew, so there is no week to try.")
        raise Refusal(text, Button(_("Events"), "event"), Button(_("Bookings"), "bookings"))
    return (support.is_centre(workplace) and centre.of(workplace).has_equipment) or is_ready(turn)


def _try(turn: Turn, asked: Sequence[Change]) -> None:
    scenario = saved.add(turn.session, turn.workplace, asked)
    with changes.tried(turn.session, turn.now, turn.workplace, saved.changes_of(scenario)):
        pass  # What cannot be changed is refused now, while it can be typed again.
    _compare(turn, [scenario.id])


def _compare(turn: Turn, ids: list[int]) -> None:
    ids = (
        ids or [each.id for each in turn.workplace.scenarios] or [saved.find(turn.workplace, "").id]
    )
    turn.start(Compare(scenario_ids=ids), _("Working it out"))


def _save(turn: Turn, text: str) -> None:
    key, name = first_word(text) if text.startswith("#") else ("", text)
    scenario = saved.find(turn.workplace, key)
    if not name:
        turn.reply(view.ask_name(scenario))
        return
    saved.save(turn.workplace, scenario, name)
    turn.reply(view.menu(turn.workplace, just_saved=scenario))


def _adopt(turn: Turn, text: str) -> None:
    """It is used up, because its changes are relative and would apply again."""
    workplace = turn.workplace
    scenario = saved.find(workplace, text)
    asked = saved.changes_of(scenario)
    if any(change.key == "staff" and change.amount < 0 for change in asked):
        raise Refusal(
            _("I will not choose who leaves: name them."), example=E_("/whatif without Ana")
        )
    effects = changes.make(turn.session, turn.now, workplace, asked)
    message = view.adopted(workplace, scenario, effects)
    workplace.scenarios.remove(scenario)
    turn.reply(message)


ERRANDS = (Compare, budget.Afford)
WHAT_IF = Command(
    "whatif",
    Access.MANAGER,
    N_("Try a change before you make it"),
    what_if,
    (
        E_("/whatif wages +5% demand +20%"),
        E_("/whatif staff +2"),
        E_("/whatif without Ana"),
        E_("/whatif shift 6"),
        E_("/whatif service 90%"),
        E_("/whatif failures +20% service times -10%"),
        E_("/whatif save Busy summer"),
        E_("/whatif compare"),
        E_("/whatif adopt Busy summer"),
        E_("/whatif budget 5000 a week"),
    ),
)
