"""/whatif."""

import re
from collections.abc import Sequence
from decimal import Decimal
from functools import partial
from typing import ClassVar

from bot.conversation.commands import Access, Command
from bot.conversation.errands import Errand, Work
from bot.conversation.turn import Turn
from bot.handlers.drafting import solver_call
from bot.handlers.plan import is_ready
from bot.locales import N_, _
from bot.parsing import names
from bot.parsing.keywords import REMOVE, first_word
from bot.parsing.numbers import read_amount
from bot.parsing.scenarios import KEYS, Change, read_changes
from bot.refusal import Refusal, explained
from bot.services import staff
from bot.services.scenarios import changes, measures, saved
from bot.services.support import centre, problems
from bot.views import scenarios as view
from db.models import Kind
from solver.documents import Result
from solver.support.calls.result import WEEKS_PER_YEAR

_PERIOD = re.compile(r"\s*(?:a |per |/)?(week|month|year)(?:ly)?$", re.IGNORECASE)
_WEEKS_IN = {
    "week": Decimal(1),
    "month": Decimal(WEEKS_PER_YEAR) / 12,
    "year": Decimal(WEEKS_PER_YEAR),
}


class Compare(Errand):
    kind: ClassVar[str] = "compare_scenarios"

    scenario_ids: list[int]

    def prepare(self, turn: Turn) -> Work:
        state = turn.session, turn.now, turn.workplace
        start = measures.week_measured(turn.session, turn.workplace, turn.today)
        cases = [measures.case(*state, start)]
        for key in self.scenario_ids:
            with changes.tried(*state, saved.changes_of(saved.find(turn.workplace, f"#{key}"))):
                cases.append(measures.case(*state, start))
        asked = [problem for case in cases for problem in case.problems]
        call = solver_call(turn, "solver.documents:solve_each", asked, effort=-(-len(cases) // 2))
        return Work(call, partial(self._show, cases))

    def _show(self, cases: Sequence[measures.Case], turn: Turn, results: list[Result]) -> None:
        answers = iter(results)
        now, *others = (measures.measure(c, [next(answers) for _p in c.problems]) for c in cases)
        scenarios = [saved.find(turn.workplace, f"#{key}") for key in self.scenario_ids]
        turn.reply(view.compared(turn.workplace, now, list(zip(scenarios, others, strict=True))))


class Afford(Errand):
    kind: ClassVar[str] = "afford"

    weekly_budget: Decimal

    def prepare(self, turn: Turn) -> Work:
        workplace, budget = turn.workplace, self.weekly_budget
        if workplace.kind == Kind.SUPPORT:
            figures = centre.of(workplace).model_copy(update={"min_on_duty": None})
            best = "solver.support.calls.advice:best_within_budget"
            return Work(
                solver_call(turn, best, problems.calls(workplace, figures), budget, effort=2),
                lambda turn, found: turn.reply(view.service_bought(turn.workplace, budget, found)),
            )
        start = measures.week_measured(turn.session, workplace, turn.today)
        problem = measures.sizing_problem(turn.session, workplace, start)
        return Work(
            solver_call(turn, "solver.budget:need_within_budget", problem, budget),
            lambda turn, found: turn.reply(view.need_bought(turn.workplace, budget, found)),
        )


def what_if(turn: Turn, text: str) -> None:
    workplace, (word, rest) = turn.workplace, first_word(text)
    kept = [names.Label(each.id, each.name or "") for each in workplace.scenarios]
    if not is_ready(turn):
        return
    if not text:
        turn.reply(view.menu(workplace))
    elif word == "budget":
        _budget(turn, rest)
    elif word == "save":
        _save(turn, rest)
    elif word == "adopt":
        _adopt(turn, rest)
    elif word in REMOVE:
        workplace.scenarios.remove(saved.find(workplace, rest))
        turn.reply(view.menu(workplace))
    elif word == "compare":
        _compare(turn, [saved.find(workplace, name).id for name in names.split_list(rest)])
    elif text.startswith("#") or any(names.is_exactly(text, label) for label in kept):
        _compare(turn, [saved.find(workplace, text).id])
    elif text in KEYS:
        turn.reply(view.ask(text))
    else:
        _try(turn, read_changes(text))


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


def _budget(turn: Turn, text: str) -> None:
    workplace = turn.workplace
    wages = [staff.average_wage(workplace.staff), centre.of(workplace).wage]
    if not any([*wages, *(contract.wage for contract in workplace.contracts)]):
        raise Refusal(_("Nobody has a wage yet, so give one."), example="/staff all wage 14")
    if not text:
        turn.reply(view.ask("budget"))
        return
    period = _PERIOD.search(text)
    with explained("/whatif budget 5000 a week", keep="whatif budget"):
        amount = read_amount(_PERIOD.sub("", text), _("A budget"))
    weekly = round(amount / _WEEKS_IN[period[1].lower() if period else "week"], 2)
    turn.start(Afford(weekly_budget=weekly), _("Working it out"))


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
        raise Refusal(_("I will not choose who leaves: name them."), example="/whatif without Ana")
    message = view.adopted(workplace, scenario)
    changes.make(turn.session, turn.now, workplace, asked)
    workplace.scenarios.remove(scenario)
    turn.reply(message)


WHAT_IF = Command(
    "whatif",
    Access.MANAGER,
    N_("Try a change before you make it"),
    what_if,
    (
        "/whatif wages +5% demand +20%",
        "/whatif staff +2",
        "/whatif without Ana",
        "/whatif shift 6",
        "/whatif service 90%",
        "/whatif failures +20% service times -10%",
        "/whatif save Busy summer",
        "/whatif compare",
        "/whatif adopt Busy summer",
        "/whatif budget 5000 a week",
    ),
)
