"""/whatif budget."""

import re
from decimal import Decimal
from typing import ClassVar

from bot.conversation.errands import Errand, Work
from bot.conversation.turn import Turn
from bot.handlers.rostering.drafting import solver_call
from bot.locales import E_, _
from bot.parsing.numbers import read_amount
from bot.refusal import Refusal, explained
from bot.services.scenarios import measures, support
from bot.services.support import centre, problems
from bot.services.workplace import staff
from bot.views.scenarios import budget as view
from bot.views.scenarios import comparison
from solver.support.calls.result import WEEKS_PER_YEAR

_PERIOD = re.compile(
    r"\s*(?:a |per |each |/)?(day|dai(?=ly)|week|month|year)(?:ly)?$", re.IGNORECASE
)
_WEEKS_IN = {
    "week": Decimal(1),
    "month": Decimal(WEEKS_PER_YEAR) / 12,
    "year": Decimal(WEEKS_PER_YEAR),
}


class Afford(Errand):
    kind: ClassVar[str] = "afford"

    weekly_budget: Decimal

    def prepare(self, turn: Turn) -> Work:
        workplace, budget = turn.workplace, self.weekly_budget
        if support.is_centre(workplace):
            figures = centre.of(workplace).model_copy(update={"min_on_duty": None})
            best = "solver.support.advice:service_within_budget"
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


def spend(turn: Turn, text: str) -> None:
    workplace = turn.workplace
    if support.is_centre(workplace):
        support.refuse_without_calls(centre.of(workplace))
    wages = [staff.average_wage(workplace.staff), centre.of(workplace).wage]
    if not any([*wages, *(contract.wage for contract in workplace.contracts)]):
        raise Refusal(_("Nobody has a wage yet, so give one."), example=E_("/staff all wage 14"))
    if not text:
        turn.reply(comparison.ask("budget"))
        return
    period = _PERIOD.search(text)
    with explained(E_("/whatif budget 5000 a week"), keep="whatif budget"):
        amount = read_amount(_PERIOD.sub("", text), _("A budget"))
    if weeks := _WEEKS_IN.get(period[1].lower() if period else "week"):
        weekly = round(amount / weeks, 2)
    else:
        days = measures.days_open(turn.session, workplace, turn.today)
        weekly = amount * days
        turn.reply(view.daily_budget(workplace, days, weekly))
    turn.start(Afford(weekly_budget=weekly), _("Working it out"))
