"""Improving a roster one aim at a time, while the earlier aims are held."""

import time
from fractions import Fraction

from solver.mip import Model, Term
from solver.roster.aims import Aim
from solver.roster.model import PersonPlan, RosterModel
from solver.roster.person import Roster
from solver.roster.team import Team

TOLERANCE = 1e-4


class Search:
    def __init__(self, team: Team, threads: int, deadline: float) -> None:
        model, plans = Model(threads=threads), {}
        for person in team.people:
            if time.monotonic() > deadline:
                raise TimeoutError
            plans[person] = PersonPlan(model, team, person)
        self._built, self._model = RosterModel(team, plans, model), model
        self._terms: dict[Aim, Term] = {}

    def any_roster(self, deadline: float) -> Roster | None:
        outcome = self._model.minimise(0, deadline=deadline)
        if outcome.status == "timeout":
            raise TimeoutError
        return self._built.roster(outcome) if outcome.found else None

    def hold(self, aim: Aim, limit: Fraction) -> None:
        self._model.at_most(self._term(aim), float(limit) + TOLERANCE)

    def improve(self, aim: Aim, roster: Roster, deadline: float) -> tuple[Roster, float]:
        """A roster at least as good, and a bound on the aim."""
        term, model = self._term(aim), self._model
        start = model.minimise(term, deadline=deadline, fixed=self._built.setting(roster))
        outcome = model.minimise(term, deadline=deadline, start=start)
        return self._built.roster(outcome) if outcome.found else roster, outcome.bound or 0

    def _term(self, aim: Aim) -> Term:
        if aim not in self._terms:
            self._terms[aim] = aim.term(self._built)
        return self._terms[aim]
