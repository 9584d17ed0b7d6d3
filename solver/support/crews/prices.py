"""What the solver minimises: pay, or paid hours where no contract has any pay."""

import math
from fractions import Fraction

from solver.roster.figures import common_step
from solver.support.crews.draft import Draft, best_value
from solver.support.crews.problem import Contract, FieldCrewsProblem, Job
from solver.support.crews.workload import least_hours

_FINEST = 10**6


class Prices:
    """Prices in their largest common step, so that a bound can be rounded up to a whole one."""

    def __init__(self, problem: FieldCrewsProblem) -> None:
        self._problem = problem
        contracts = {each for job in problem.jobs for each in problem.contracts_for(job)}
        self.are_pay = any(each.monthly_pay for each in contracts)
        self._exact = {
            each: Fraction(each.monthly_pay if self.are_pay else each.hours_per_day)
            for each in contracts
        }
        self._step = common_step(self._exact.values())
        self._unit = max(self._step, max(self._exact.values()) / _FINEST)

    def weight(self, contract: Contract) -> float:
        return self.scaled(self._exact[contract])

    def scaled(self, price: Fraction) -> float:
        return float(price / self._unit)

    def of(self, draft: Draft) -> Fraction:
        return sum((self._exact[post.contract] * n for post, n in draft.people.items()), Fraction())

    def of_bare_work(self) -> Fraction:
        """A bound that needs no solver: the least work, at the year's cheapest hour."""
        problem, price = self._problem, Fraction()
        for job in problem.jobs:
            cheapest = best_value(problem.contracts_for(job))
            hours = Fraction(cheapest.hours_per_day) * max(problem.working_days)
            kinds = (kind for region in problem.regions for kind in region.equipment)
            price += sum(least_hours(kind, job) for kind in kinds) * self._exact[cheapest] / hours
        return math.ceil(price / self._step) * self._step

    def bound(self, proved: float | None) -> Fraction:
        """The least price that a solver's bound allows."""
        lowest = Fraction(max((proved or 0) - 1e-3, 0)) * self._unit
        return math.ceil(lowest / self._step) * self._step

    def most_people(self, job: Job, contract: Contract) -> float:
        """How many of one crew an optimum needs on this contract.

        Two dearer 12-hour people are never better than three 8-hour ones, which give the same
        hours. That fails under never-shrink, where a small headcount is itself worth having.
        """
        best = best_value(self._problem.contracts_for(job))
        if contract == best or self._problem.never_shrink:
            return math.inf
        return (Fraction(contract.hours_per_day) / Fraction(best.hours_per_day)).denominator - 1
