"""Choi's integer programme: cover every zone and keep each share, at the least cost."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from solver.mip import Linear, Model, Outcome, total
from solver.roster.figures import common_step
from solver.staffing.hiring import Hiring, hiring
from solver.staffing.problem import Contract, Days, StaffingProblem
from solver.staffing.result import Crew
from solver.staffing.slices import Duty, Slice
from solver.staffing.tours import Tour
from solver.values import WEEKDAYS, Shift

# Past these, whole-number coefficients do a solver more harm than good.
_LARGEST_COEFFICIENT = 10**6
_LARGEST_DENOMINATOR = 1000


class Aim(NamedTuple):
    term: Linear
    # What one of the term is worth.
    unit: Fraction


class _Job(NamedTuple):
    contract: Contract
    shift: Shift
    role: str | None
    hired: Hiring


class _Group(NamedTuple):
    """The people of one contract and role on one duty."""

    contract: Contract
    role: str | None
    people: Linear


class StaffingModel:
    def __init__(
        self, problem: StaffingProblem, tours: Sequence[Tour], slices: Sequence[Slice], threads: int
    ) -> None:
        self.mip = Model(threads=threads)
        self._problem = problem
        self._jobs = self._offer(tours)
        self._groups = self._count_on_duty()
        self._open: list[tuple[int, Linear]] = []
        self._limit_headcounts()
        self._cover_need(slices)
        self._fill_shifts()
        self._keep_shares(slices)

    @property
    def shortfall(self) -> Linear:
        step = math.gcd(*(minutes for minutes, _ in self._open))
        return total(minutes // step * missing for minutes, missing in self._open)

    def aims(self) -> list[Aim]:
        """The problem's objective, then what breaks its ties."""
        worked = [(job, total(job.hired.on_duty.values())) for job in self._jobs]
        cost = _aim(
            (Fraction(job.contract.wage) / 60 * job.shift.paid_minutes, days)
            for job, days in worked
        )
        unpaid = _aim(
            (job.shift.paid_minutes, days) for job, days in worked if not job.contract.wage
        )
        headcount = _aim((1, job.hired.people) for job in self._jobs)
        first, *others = (
            (cost, unpaid, headcount)
            if self._problem.objective == "cost"
            else (headcount, cost, unpaid)
        )
        if {job.role is None for job in self._jobs} == {True, False}:
            # Nobody is called a cook who is there only to make up the numbers.
            others.append(_aim((1, job.hired.people) for job in self._jobs if job.role))
        return [first, *(aim for aim in others if aim.unit)]

    def crews(self, outcome: Outcome) -> tuple[Crew, ...]:
        return tuple(
            Crew(
                contract=job.contract.name,
                shift=job.shift.name,
                days=days,
                count=count,
                role=job.role,
            )
            for job in self._jobs
            for days, count in job.hired.tours(outcome).items()
        )

    def _offer(self, tours: Sequence[Tour]) -> list[_Job]:
        offered: dict[tuple[str, str, str | None], tuple[Tour, list[Days]]] = {}
        for tour in tours:
            key = tour.contract.name, tour.shift.name, tour.role
            offered.setdefault(key, (tour, []))[1].append(tour.days)
        return [
            _Job(tour.contract, tour.shift, tour.role, hiring(self.mip, patterns))
            for tour, patterns in offered.values()
        ]

    def _count_on_duty(self) -> dict[Duty, list[_Group]]:
        groups: dict[Duty, list[_Group]] = {}
        for job in self._jobs:
            for day, people in job.hired.on_duty.items():
                group = _Group(job.contract, job.role, people)
                groups.setdefault(Duty(job.shift.name, day), []).append(group)
        return groups

    def _during(self, duties: Iterable[Duty]) -> list[_Group]:
        return [group for duty in duties for group in self._groups.get(duty, ())]

    def _limit_headcounts(self) -> None:
        for contract in self._problem.contracts:
            employed = total(job.hired.people for job in self._jobs if job.contract is contract)
            if contract.min_people:
                self.mip.at_least(employed, contract.min_people)
            if contract.max_people is not None:
                self.mip.at_most(employed, contract.max_people)

    def _cover_need(self, slices: Sequence[Slice]) -> None:
        alike: Counter[tuple[tuple[Duty, ...], tuple[tuple[str | None, int], ...]]] = Counter()
        for piece in slices:
            alike[tuple(piece.duties), tuple(piece.need.items())] += piece.minutes
        for (duties, needs), minutes in alike.items():
            groups = self._during(duties)
            missing = {role: self._missing(need, minutes) for role, need in needs if need}
            for role, need in needs:
                if need:
                    left_open = missing[role] if role else total(missing.values())
                    self.mip.at_least(_strength(groups, role) + left_open, need)

    def _fill_shifts(self) -> None:
        minutes = {shift.name: shift.paid_minutes for shift in self._problem.shifts}
        for minimum in self._problem.shift_minimums:
            for day, need in zip(WEEKDAYS, minimum.need, strict=True):
                if need:
                    on_shift = _strength(self._during([Duty(minimum.shift, day)]), minimum.role)
                    self.mip.at_least(on_shift + self._missing(need, minutes[minimum.shift]), need)

    def _missing(self, need: int, minutes: int) -> Linear:
        if not self._problem.allow_gaps:
            return total([])
        whole = all(contract.productivity % 1 == 0 for contract in self._problem.contracts)
        missing = self.mip.integer(0, need) if whole else self.mip.continuous(0, need)
        self._open.append((minutes, missing))
        return missing

    def _keep_shares(self, slices: Sequence[Slice]) -> None:
        crews = dict.fromkeys(tuple(piece.duties) for piece in slices if piece.zones)
        for contract in self._problem.contracts:
            if contract.min_share:
                part, whole = _simple_share(contract.min_share).as_integer_ratio()
                for duties in crews:
                    balance = total(
                        (whole * (group.contract is contract) - part) * group.people
                        for group in self._during(duties)
                    )
                    self.mip.at_least(balance, 0)


def _aim(priced: Iterable[tuple[Fraction | int, Linear]]) -> Aim:
    """In whole units where that is practical, which lets the solver round its bound up."""
    terms = [(Fraction(price), term) for price, term in priced if price]
    if not terms:
        return Aim(total([]), Fraction(0))
    prices = {price for price, _ in terms}
    unit = max(common_step(prices), max(prices) / _LARGEST_COEFFICIENT)
    return Aim(total(float(price / unit) * term for price, term in terms), unit)


def _simple_share(share: Decimal) -> Fraction:
    """The same rule for up to 1,000 people on duty, in numbers that no tolerance can blur."""
    exact = Fraction(share)
    if exact.denominator <= _LARGEST_DENOMINATOR:
        return exact
    return min(Fraction(math.ceil(exact * n), n) for n in range(1, _LARGEST_DENOMINATOR + 1))


def _strength(groups: Iterable[_Group], role: str | None) -> Linear:
    return total(
        float(group.contract.productivity) * group.people
        for group in groups
        if role in (None, group.role)
    )
