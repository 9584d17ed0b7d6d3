"""The search for one group of linked regions: a brief one first, and a proof if time allows."""

import time
from decimal import Decimal
from fractions import Fraction
from itertools import product

from solver.mip import Outcome, total
from solver.support.crews.draft import Draft, even_draft, joined
from solver.support.crews.floors import Floor, quarter_floors
from solver.support.crews.model import CrewModel
from solver.support.crews.prices import Prices
from solver.support.crews.problem import QUARTERS, FieldCrewsProblem

_NODES = 200
_WINDOW_NODES = 20
_QUARTER_NODES = 100
_PROOF_NODES = 5000
_ROUNDS = 3
_ROUGH_GAP = Decimal("0.01")
# An unpaid person's hour a day outweighs any help that it would save.
_UNPAID_WEIGHT = 1000


class Search:
    """Always holds a plan that keeps every rule, and a bound on the price of any."""

    def __init__(self, problem: FieldCrewsProblem, start: Draft, threads: int) -> None:
        self.problem, self._threads = problem, threads
        self._prices = Prices(problem)
        self._floors: list[Floor] = []
        self._deadline = 0.0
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
        for step in (self._unhelped, self._by_quarters, self._in_fractions, self._by_windows):
            if self._is_open():
                step()

    def prove(self, deadline: float) -> None:
        self._deadline = deadline
        if self._is_open() and self.problem.neighbours:
            self._by_quarters(_PROOF_NODES)
        if self._is_open():
            self._improve(Draft(), None)

    def tidy(self, deadline: float) -> None:
        """At the same cost, drop the unpaid people and the help that nothing needs."""
        weight = self._prices.weight
        unpaid = {post for post in self.best.people if not weight(post.contract)}
        # Moving people and moving work are each quick with the other held.
        for people_move in (True, False):
            if time.monotonic() >= deadline or not (unpaid or any(self.best.hours.values())):
                return
            paid = {post: n for post, n in self.best.people.items() if post not in unpaid}
            model = self._model(Draft(units=self.best.units) if people_move else Draft(paid))
            model.mip.at_most(model.price(), self._prices.scaled(self._prices.of(self.best)))
            aim = total(model.hours.values()) + total(
                _UNPAID_WEIGHT * float(post.contract.hours_per_day) * people
                for post, people in model.people.items()
                if post in unpaid
            )
            start = model.setting(self.best)
            outcome = model.mip.minimise(
                aim, deadline=deadline, start=start, max_nodes=_WINDOW_NODES
            )
            if outcome.found and (tidier := model.draft(outcome)).cost <= self.best.cost:
                self.best = tidier

    def _is_open(self) -> bool:
        return not self.settled and time.monotonic() < self._deadline

    def _unhelped(self) -> None:
        """Regions alone are quick to plan roughly, and give linked ones a plan to beat."""
        if not self.problem.neighbours:
            return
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
        """Plan two neighbours' quarter again with the rest held, for as long as that helps."""
        for _ in range(_ROUNDS):
            before = self.best
            for pair, months in product(self.problem.neighbours, QUARTERS):
                if not self._is_open():
                    return
                self._improve(self.best.outside(pair.regions, months), _WINDOW_NODES)
            if self.best is before:
                return

    def _improve(self, held: Draft, nodes: int | None) -> None:
        model = self._model(held)
        whole = held == Draft()
        if whole:
            model.mip.at_least(model.price(), self._prices.scaled(self.bound))
        start = model.setting(self.best) if held.agrees_with(self.best) else None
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
