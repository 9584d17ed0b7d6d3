"""The search for one group of linked regions: a brief one first, and a proof if time allows."""

import time
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from itertools import product

from solver.mip import Outcome
from solver.support.crews.draft import Draft, even_draft, joined
from solver.support.crews.floors import Floor, quarter_floors
from solver.support.crews.model import CrewModel
from solver.support.crews.prices import Prices
from solver.support.crews.problem import QUARTERS, FieldCrewsProblem
from solver.support.crews.tidy import tidied

_NODES = 200
_WINDOW_NODES = 20
_QUARTER_NODES = 100
_PROOF_NODES = 5000
_ROUNDS = 3
_ROUGH_GAP = Decimal("0.01")


class Search:
    """Always holds a plan that keeps every rule, and a bound on the price of any."""

    def __init__(self, problem: FieldCrewsProblem, start: Draft, threads: int) -> None:
        self.problem, self._threads = problem, threads
        self._prices = Prices(problem)
        self._floors: list[Floor] = []
        self._deadline, self._tried_afresh = 0.0, False
        self.best = start.within(problem)
        self.bound = self._prices.of_bare_work()

    @property
    def proved(self) -> bool:
        return self._prices.of(self.best) <= self.bound

    @property
    def settled(self) -> bool:
        return self.is_within(self.problem.accept_gap)

    @property
    def least_cost(self) -> Fraction:
        return self.bound if self._prices.are_pay else Fraction()

    def is_within(self, gap: Decimal) -> bool:
        return self._prices.of(self.best) <= self.bound * Fraction(1 + gap)

    def offer(self, draft: Draft) -> None:
        """Keep this group's part of a plan that obeys its rules, if that is cheaper."""
        draft = draft.within(self.problem)
        if self._prices.of(draft) < self._prices.of(self.best):
            self.best = draft

    def explore(self, deadline: float) -> None:
        """Every step ends at a count of nodes, and so at the same plan on any machine."""
        self._deadline = deadline
        if self.problem.neighbours and self._is_open():
            self._unhelped()
            # Even a plan within the accepted gap must not pass for one that help cannot better.
            if not any(self.best.hours.values()):
                self._each_window(until=lambda: self.proved)
        for step in (self._by_quarters, self._in_fractions, self._by_windows):
            if self._is_open():
                step()

    def prove(self, deadline: float) -> None:
        self._deadline = deadline
        if self._is_open() and self.problem.neighbours:
            self._by_quarters(_PROOF_NODES)
        if self._is_open():
            # Told nothing, HiGHS proves one region's one crew several times sooner.
            simple = len(self.problem.regions) == len(self.problem.jobs) == 1
            self._improve(Draft(), None, afresh=simple and not self._tried_afresh)
            self._tried_afresh = True

    def tidy(self, deadline: float) -> None:
        self.best = tidied(self.best, self._prices, self._model, deadline)

    def _is_open(self) -> bool:
        return not self.settled and time.monotonic() < self._deadline

    def _unhelped(self) -> None:
        """Regions alone are quick to plan roughly, and give linked ones a plan to beat."""
        model = self._model(Draft())
        self._raise_bound(model.mip.relax(model.price(), deadline=self._deadline))
        drafts, rough = [], {"neighbours": (), "accept_gap": _ROUGH_GAP}
        for region in self.problem.regions:
            if not self._is_open():
                return
            alone = self.problem.model_copy(update=rough | {"regions": (region,)})
            search = Search(alone, even_draft(alone), self._threads)
            search.explore(self._deadline)
            drafts.append(search.best)
        self.offer(joined(drafts))

    def _by_quarters(self, nodes: int = _QUARTER_NODES) -> None:
        problem, now = self.problem, time.monotonic()
        if problem.never_shrink or not (problem.job == "both" or problem.neighbours):
            return
        deadline = now + (self._deadline - now) / 2
        floors, installs = quarter_floors(problem, self._prices, nodes, deadline, self._threads)
        self._floors += floors
        model = self._model(Draft())
        self._raise_bound(model.mip.relax(model.price(), deadline=self._deadline))
        if installs and self._is_open():
            self._improve(Draft(units=installs), _WINDOW_NODES)

    def _in_fractions(self) -> None:
        """Fractions of a service prove a bound far sooner, and whole ones nearly always meet it."""
        model = self._model(Draft(), fractions=True)
        start = model.setting(self.best)
        outcome = model.mip.minimise(
            model.price(), deadline=self._deadline, start=start, max_nodes=_NODES
        )
        self._raise_bound(outcome)
        if not (outcome.found and self._is_open()):
            return
        people = model.draft(outcome).people
        self._improve(Draft(people), _WINDOW_NODES)
        if self._is_open():
            installers = {post: n for post, n in people.items() if post.job == "installation"}
            self._improve(Draft(installers), _NODES)

    def _by_windows(self) -> None:
        for _ in range(_ROUNDS):
            before = self.best
            self._each_window(until=lambda: self.settled)
            if self.best is before:
                return

    def _each_window(self, until: Callable[[], bool]) -> None:
        """Plan two neighbours' quarter again, with the rest held."""
        for pair, months in product(self.problem.neighbours, QUARTERS):
            if until() or time.monotonic() >= self._deadline:
                return
            self._improve(self.best.outside(pair.regions, months), _WINDOW_NODES)

    def _improve(self, held: Draft, nodes: int | None, *, afresh: bool = False) -> None:
        model = self._model(held)
        whole = held == Draft()
        if whole and not afresh:
            model.mip.at_least(model.price(), self._prices.scaled(self.bound))
        start = model.setting(self.best) if held.agrees_with(self.best) and not afresh else None
        outcome = model.mip.minimise(
            model.price(), deadline=self._deadline, start=start, max_nodes=nodes
        )
        if outcome.found:
            self.offer(model.draft(outcome))
        if whole and outcome.status == "optimal":
            self.bound = self._prices.of(self.best)
        elif whole:
            self._raise_bound(outcome)

    def _raise_bound(self, outcome: Outcome) -> None:
        self.bound = max(self.bound, self._prices.bound(outcome.bound))

    def _model(self, held: Draft, *, fractions: bool = False) -> CrewModel:
        model = CrewModel(
            self.problem, self._prices, held=held, fractions=fractions, threads=self._threads
        )
        for floor in self._floors:
            floor.impose(model)
        return model
