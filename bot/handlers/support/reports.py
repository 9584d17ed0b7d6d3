"""The solves behind a support centre's reports."""

from collections.abc import Sequence
from functools import partial
from typing import Any, ClassVar

from bot import limits
from bot.conversation.errands import Errand, Work
from bot.conversation.turn import Turn
from bot.handlers.rostering.drafting import solver_call
from bot.locales import _
from bot.refusal import Refusal
from bot.services.support import centre as centres
from bot.services.support import problems
from bot.views.support import agents, crews, overview, satisfaction, simulation
from solver.support.calls.problem import Trial
from solver.support.calls.result import CallCentreResult, Saving

_SOLVE = "solver.support.advice:solve_promptly"
_SOLVE_CALLS = "solver.support.calls.solve:solve"


class Report(Errand):
    kind: ClassVar[str] = "support_report"

    topic: str

    def prepare(self, turn: Turn) -> Work:
        workplace = turn.workplace
        centre = centres.of(workplace)
        if self.topic == "overview":
            asked = problems.every(workplace, centre)
            return Work(solver_call(turn, "solver.support.advice:overview", asked), _show_overview)
        if self.topic == "crews":
            asked = [problems.field_crews(workplace, centre)]
        elif self.topic == "simulate":
            asked = [problems.calls(workplace, centre, simulation=Trial())]
        elif self.topic == "starts":
            asked = [problems.in_a_ring(problems.calls(workplace, centre), first_shift=None)]
        else:
            asked = [problems.calls(workplace, centre, sites=problems.sites(centre))]
        return Work(solver_call(turn, _SOLVE, asked), self._show)

    def _show(self, turn: Turn, results: Sequence[Any]) -> None:
        _refuse_without_plans(results)
        views: dict[str, Any] = {
            "crews": crews.report,
            "simulate": simulation.report,
            "starts": agents.by_start_hour,
            "pooling": agents.places,
        }
        turn.reply(views[self.topic](turn.workplace, centres.of(turn.workplace), *results))


def _show_overview(turn: Turn, found: tuple[Sequence[Any], Sequence[Saving]]) -> None:
    results, savings = found
    _refuse_without_plans(results)
    turn.reply(overview.report(turn.workplace, centres.of(turn.workplace), results, savings))


def _refuse_without_plans(results: Sequence[Any]) -> None:
    if any(result.status not in ("optimal", "feasible") for result in results):
        raise Refusal(_("I found no plan in the time allowed: try less overtime."), example="")


class PriceService(Errand):
    kind: ClassVar[str] = "price_service"

    def prepare(self, turn: Turn) -> Work:
        centre = centres.of(turn.workplace)
        problem = problems.calls(turn.workplace, centre.model_copy(update={"min_on_duty": None}))
        return Work(
            solver_call(
                turn, "solver.support.calls.advice:cost_by_service_level", problem, effort=2
            ),
            lambda turn, costs: turn.reply(agents.by_service_level(turn.workplace, centre, costs)),
        )


class StaffUp(Errand):
    kind: ClassVar[str] = "staff_up"

    def prepare(self, turn: Turn) -> Work:
        centre = centres.of(turn.workplace)
        problem = problems.calls(turn.workplace, centre, simulation=Trial(staff_up=True))
        call = solver_call(turn, _SOLVE_CALLS, problem, effort=3)
        return Work(call, partial(self._keep, problems.queue_digest(centre)))

    def _keep(self, digest: str, turn: Turn, result: CallCentreResult) -> None:
        if result.staff_up is None:
            raise Refusal(_("The simulation did not finish in the time allowed."), example="")
        with centres.editing(turn.workplace) as centre:
            centre.min_on_duty = list(map(list, result.staff_up.min_on_duty))
            centre.min_on_duty_digest = digest
        turn.reply(simulation.report(turn.workplace, centre, result))


class Discover(Errand):
    kind: ClassVar[str] = "discover"

    def prepare(self, turn: Turn) -> Work:
        workplace = turn.workplace
        centre, stored = centres.of(workplace), centres.stored(workplace)
        records = [*stored.surveys, *stored.typed_surveys][-limits.SURVEYS :]
        problem = problems.calls(workplace, centre) if centre.has_calls else None
        return Work(
            solver_call(turn, "solver.support.advice:priced_discovery", records, problem),
            lambda turn, found: turn.reply(satisfaction.report(turn.workplace, centre, *found)),
        )


ERRANDS = (Report, PriceService, StaffUp, Discover)
BY_WORD: dict[str, Errand] = {
    **{t: Report(topic=t) for t in ("overview", "crews", "simulate", "starts", "pooling")},
    "levels": PriceService(),
    "staff up": StaffUp(),
    "satisfaction": Discover(),
}


def start(turn: Turn, word: str) -> None:
    stored = centres.stored(turn.workplace)
    if word == "satisfaction" and not (stored.surveys or stored.typed_surveys):
        turn.reply(satisfaction.ask(can_forget=False))
        return
    is_trial = word in ("simulate", "staff up")
    turn.start(BY_WORD[word], _("Simulating your queue") if is_trial else _("Working it out"))
