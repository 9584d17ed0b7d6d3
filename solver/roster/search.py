"""Improving a roster one aim at a time, while the earlier aims are held.

Steps are counted in work rather than seconds, so results repeat unless time cuts one short.
"""

import random
import time
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from math import ceil, inf

from solver.mip import Outcome, Setting, SolverError, Term
from solver.roster import checker
from solver.roster.aims import (
    COST_ALLOWANCE,
    Aim,
    Cost,
    PaidTime,
    Shortfall,
    Unattended,
    Unfairness,
)
from solver.roster.draft import Draft
from solver.roster.model import RosterModel
from solver.roster.person import Roster
from solver.roster.standing import TOLERANCE, Standing
from solver.roster.swaps import Swaps
from solver.roster.watch import Watch

# Sizes count the duties open to each person, added up over the team.
LARGEST_MODEL = 200_000
_MEDIUM_MODEL = 1000
_SMALL_MODEL = 100
_NEIGHBOURHOOD = 100
_NEIGHBOURHOOD_NODES = 5
_PROOF_NODES = 200
# When fairness is to follow, a cost this near its bound is not worth a wait for the proof.
_NEAR_ENOUGH = Fraction(5, 1000)
# Nor is an earlier aim pursued for more processor time than this without progress.
_PATIENCE_SECONDS, _PATIENCE_PER_DUTY = 2.5, 0.002


class Search:
    def __init__(self, standing: Standing, roster: Roster) -> None:
        self.standing, self.team, self.roster = standing, standing.team, roster
        self.held: dict[Aim, Fraction] = {}

    def run(self, threads: int, watch: Watch) -> None:
        team, aims = self.team, list(self.standing.bounds)
        self.take(self.roster, None)
        if team.size > LARGEST_MODEL or watch.is_over:
            return
        try:
            built = RosterModel(team, threads, watch.deadline, watch.should_stop)
        except TimeoutError:
            return
        while aims and not watch.is_over:
            aim = aims.pop(0)
            # An earlier aim matters more, but leaves a third of the time to those after it.
            stage = _Stage(self, built, aim, watch.share(2 / 3) if aims else watch)
            stage.improve()
            self.standing.settle(aim, stage.value, stage.bound)
            if isinstance(aim, Shortfall) and not stage.value:
                aims = [later for later in aims if not isinstance(later, Unattended)]
            if aims:
                stage.hold()

    def take(self, roster: Roster, aim: Aim | None) -> None:
        """`aim` is the one that it improves."""
        self.roster = self.standing.roster = roster
        if self.standing.on_progress:
            known = (a for a in self.standing.bounds if a is aim or not isinstance(a, Unfairness))
            self.standing.tell({one: one.value(roster) for one in known}, {})


class _Stage:
    def __init__(self, search: Search, built: RosterModel, aim: Aim, watch: Watch) -> None:
        self._search, self._built, self._aim, self._watch = search, built, aim, watch
        self._progressed = time.process_time()
        self._team, self._model, self._term = search.team, built.model, aim.term(built)
        self._allowance = COST_ALLOWANCE.get(self._team.problem.priority)
        self._is_brief = bool(self._allowance) or isinstance(aim, Unattended)
        self.value, self.bound = aim.value(search.roster), search.standing.bounds[aim]

    @property
    def proved(self) -> bool:
        return self.value - self.bound <= TOLERANCE

    @property
    def _patience(self) -> float:
        if not self._is_brief or isinstance(self._aim, Unfairness):
            return inf
        return _PATIENCE_SECONDS + _PATIENCE_PER_DUTY * self._built.size

    @property
    def _deadline(self) -> float:
        """For the next step, with room for a busy machine."""
        return min(self._watch.deadline, time.monotonic() + 2 * self._patience)

    @property
    def _done(self) -> bool:
        hurry = self._allowance and isinstance(self._aim, Cost) and self._built.size > _SMALL_MODEL
        near = self.value <= self.bound * (1 + _NEAR_ENOUGH)
        stalled = time.process_time() - self._progressed > self._patience
        return self.proved or bool(hurry and near) or stalled or self._watch.is_over

    def improve(self) -> None:
        steps: list[Callable[[], object]]
        if isinstance(self._aim, Unfairness):
            steps = [self._relax, self._swap, self._prove_if_small]
        else:
            steps = [self._round_relaxation, self._replan_parts, self._solve_whole]
        for step in steps:
            if not self._done:
                # A numerical failure costs a proof or an improvement, never the roster.
                with suppress(SolverError):
                    step()

    def hold(self) -> None:
        limit = self.value
        if self._allowance and isinstance(self._aim, Cost):
            paid = PaidTime(self._team)
            self._hold(paid, paid.term(self._built), paid.value(self._search.roster))
            # Measured from the bound, the allowance holds against the true lowest cost too.
            limit = max(limit, (limit if self.proved else self.bound) * (1 + self._allowance))
        self._hold(self._aim, self._term, limit)

    def _hold(self, aim: Aim, term: Term, limit: Fraction) -> None:
        self._search.held[aim] = limit
        self._model.at_most(term, float(limit) + 1e-7)

    def _relax(self) -> Outcome:
        halfway = (time.monotonic() + self._deadline) / 2
        relaxed = self._model.relax(self._term, deadline=halfway)
        self.bound = max(self.bound, Fraction(relaxed.bound or 0))
        return relaxed

    def _round_relaxation(self) -> None:
        """Keep the duties that the relaxation is sure of, and solve for the rest."""
        if (relaxed := self._relax()).found and not self._done:
            takes = (takes for plan in self._built.plans.values() for takes in plan.takes.values())
            sure = [(variable, 1) for variable in takes if relaxed.value(variable) > 0.9999]
            self._solve(sure, _NEIGHBOURHOOD_NODES, warm=False)

    def _replan_parts(self) -> None:
        """Free a few people for a week at a time, until that stops helping."""
        if not self._is_brief and self._built.size <= _MEDIUM_MODEL:
            return
        draw, people, weeks = random.Random(0), self._team.people, self._team.horizon.weeks
        parts = ceil(self._built.size / _NEIGHBOURHOOD)
        crew = min(len(people), max(4, ceil(len(people) * len(weeks) / max(1, parts))))
        failures = 0
        while parts > 1 and failures < parts and not self._done:
            freed, week = draw.sample(people, crew), draw.choice(weeks)
            free = {
                takes.name
                for person in freed
                for duty, takes in self._built.plans[person].takes.items()
                if duty.day in week
            }
            setting = self._built.setting(self._search.roster)
            before = self.value
            self._solve(
                [pair for pair in setting if pair[0].name not in free], _NEIGHBOURHOOD_NODES
            )
            failures = 0 if self.value < before else failures + 1

    def _solve_whole(self) -> None:
        if self._is_brief and self._built.size > _MEDIUM_MODEL:
            return
        outcome = self._solve((), _PROOF_NODES if self._is_brief else None)
        self.bound = max(self.bound, Fraction(outcome.bound or 0))

    def _prove_if_small(self) -> None:
        if self._built.size <= _SMALL_MODEL:
            self._solve_whole()

    def _swap(self) -> None:
        search = self._search
        assert isinstance(self._aim, Unfairness)
        cost = next(aim for aim in search.held if type(aim) is Cost)
        spare = search.held[cost] - cost.value(search.roster)
        swaps = Swaps(self._team, self._aim, search.roster, spare)
        self._offer(swaps.anneal(self._watch, float(self.value - self.bound - TOLERANCE)))

    def _solve(self, fixed: Setting, max_nodes: int | None, *, warm: bool = True) -> Outcome:
        start = self._built.setting(self._search.roster) if warm else None
        outcome = self._model.minimise(
            self._term, deadline=self._deadline, start=start, fixed=fixed, max_nodes=max_nodes
        )
        if outcome.objective is not None and outcome.objective < self.value - TOLERANCE:
            self._offer(self._built.roster(outcome))
        return outcome

    def _offer(self, roster: Roster) -> None:
        """Take a roster if, trimmed and worked out exactly, it is lawful and better."""
        if checker.violations(self._team, roster):
            return
        draft = Draft(self._team, roster)
        draft.trim()
        value, held = self._aim.value(draft.roster), self._search.held
        if value < self.value and all(aim.value(draft.roster) <= held[aim] for aim in held):
            self._search.take(draft.roster, self._aim)
            self.value = value
            self._progressed = time.process_time()
