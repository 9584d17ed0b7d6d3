"""What a roster costs, in money and in paid time."""

from __future__ import annotations

from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from math import gcd
from typing import TYPE_CHECKING

from solver.roster.aims.base import Aim
from solver.roster.aims.premiums import Premiums
from solver.roster.demand import ZERO
from solver.roster.figures import common_step, rounded
from solver.roster.paths import PLANNED_PAID, Account, Paths
from solver.roster.person import Person, Roster, Schedule

if TYPE_CHECKING:
    from solver.mip import Term
    from solver.roster.model import RosterModel


class Cost(Aim):
    """What the payroll would show; everybody is paid alike where nobody has a wage."""

    name = "cost"
    # Rates are whole numbers up to this size, which lets the solver round its bounds.
    _FINEST = 100_000

    @cached_property
    def _unit(self) -> Fraction:
        wages = self.team.wages.values()
        common = common_step(wages)
        return max(common, max(wages, default=common) / self._FINEST)

    @cached_property
    def _step(self) -> int:
        return gcd(*(duty.paid for duty in self.team.duties)) or 1

    @cached_property
    def premiums(self) -> dict[Person, Premiums]:
        pay = self.team.problem.pay
        return {person: Premiums(person, pay) for person in self.team.people} if pay else {}

    def rate(self, person: Person) -> Fraction:
        return (self.team.wages[person] / self._unit if self._unit else Fraction(1)) / self._step

    def value(self, roster: Roster) -> Fraction:
        return sum(map(self.of, roster.values()), Fraction())

    def of(self, schedule: Schedule) -> Fraction:
        premiums = self.premiums.get(schedule.person)
        paid = sum(duty.paid for duty in schedule.planned)
        return self.rate(schedule.person) * (paid + (premiums.minutes(schedule) if premiums else 0))

    def payroll(self, roster: Roster) -> tuple[Decimal, Decimal]:
        """In money, the total and the premiums in it. With `pay`, the payslips add up to them."""
        if not self.premiums:
            return rounded(self.shown(self.value(roster)), 2), ZERO
        wages = self.team.wages
        slips = [self.premiums[one].payroll(roster[one], wages[one]) for one in roster]
        return sum((t for t, _ in slips), ZERO), sum((t - base for t, base in slips), ZERO)

    def term(self, built: RosterModel) -> Term:
        terms = []
        for person, plan in built.plans.items():
            rate = float(self.rate(person) * self._step)
            terms.append(plan.weighted((d, rate * (d.paid // self._step)) for d in plan.takes))
            if premiums := self.premiums.get(person):
                terms.append(float(self.rate(person)) * premiums.term(plan))
        return built.model.total(terms)

    def trace(self, paths: Paths) -> None:
        paths.charge(self.account, PLANNED_PAID, self.rate(paths.person))
        if premiums := self.premiums.get(paths.person):
            premiums.trace(paths, self.rate(paths.person))

    def shown(self, value: Fraction) -> Fraction:
        return value * self._unit * self._step / 60


class PaidTime(Cost):
    """Not a stage: it is held while fairness is sought, so that hours move and none are added."""

    @property
    def account(self) -> Account:
        return "paid_time"

    @cached_property
    def premiums(self) -> dict[Person, Premiums]:
        return {}

    def rate(self, person: Person) -> Fraction:
        return Fraction(1, self._step)
