"""/staffing."""

from typing import ClassVar

from bot.conversation.commands import Access, Command
from bot.conversation.errands import Errand, Work
from bot.conversation.turn import Turn
from bot.handlers.needs import figures
from bot.handlers.rostering.drafting import solver_call
from bot.handlers.rostering.plan import is_ready
from bot.locales import E_, N_, _
from bot.parsing.keywords import REMOVE, expect_nothing_more, first_word
from bot.refusal import explained
from bot.services.needs import need, sizing
from bot.views.needs import staffing as view
from db.models import FigureKind
from solver.staffing.problem import Objective
from solver.staffing.result import Relaxation, StaffingResult


class AdviseOnStaffing(Errand):
    kind: ClassVar[str] = "advise_on_staffing"

    objective: Objective

    def prepare(self, turn: Turn) -> Work:
        needed = need.of(turn.session, turn.workplace).week
        problem = sizing.prepare(turn.workplace, needed, self.objective)
        return Work(solver_call(turn, "solver.staffing.advice:advise", problem), self._finish)

    def _finish(self, turn: Turn, advice: tuple[StaffingResult, tuple[Relaxation, ...]]) -> None:
        result, savings = advice
        sizing.refuse_without_plan(result)
        for message in view.report(turn.workplace, result, savings, self.objective):
            turn.reply(message)


def staffing(turn: Turn, text: str) -> None:
    word, rest = first_word(text)
    if word not in ("today", "current", "now"):
        expect_nothing_more(rest if word in ("cost", "headcount", "people") else text)
    elif not rest:
        turn.reply(view.ask_current(turn.workplace))
        return
    elif first_word(rest)[0] in ("clear", *REMOVE):
        figures.clear(turn, FigureKind.CURRENT, first_word(rest)[1])
    else:
        with explained(E_("/staffing today mon-fri 12-14 5"), keep="staffing today"):
            figures.enter(turn, FigureKind.CURRENT, rest)
    if is_ready(turn):
        objective: Objective = "headcount" if word in ("headcount", "people") else "cost"
        turn.start(AdviseOnStaffing(objective=objective), _("Working out how many to employ"))


STAFFING = Command(
    "staffing",
    Access.MANAGER,
    N_("How many people to employ"),
    staffing,
    (
        E_("/staffing today mon-fri 12-14 5"),
        "/staffing",
        E_("/staffing headcount"),
        E_("/staffing today clear"),
    ),
)
