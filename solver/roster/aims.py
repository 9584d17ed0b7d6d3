"""The aims of a solve: for each, the exact value of a roster beside its term in the model
and its charges in the engine."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, partial
from math import gcd, lcm
from typing import TYPE_CHECKING, ClassVar

from solver.roster.demand import ZERO, Need, Post, Segment
from solver.roster.fairness import Fairness
from solver.roster.figures import rounded
from solver.roster.horizon import Duty, Slot
from solver.roster.paths import PLANNED_PAID, Account, Paths, Quota
from solver.roster.person import Person, Roster, Schedule
from solver.roster.premiums import Premiums
from solver.roster.result import StageName
from solver.roster.rules.base import Unmet
from solver.roster.team import Attendance, Team
from solver.roster.wishes import refused_weight, refused_weight_term, trace_wishes

if TYPE_CHECKING:
    from solver.mip import Term
    from solver.roster.model import RosterModel

# How far above the lowest cost a fairer roster may go.
COST_ALLOWANCE = {"balanced": Fraction(2, 100), "fair": Fraction(10, 100)}


class Aim(ABC):
    name: ClassVar[StageName]

    def __init__(self, team: Team) -> None:
        self.team = team

    @abstractmethod
    def value(self, roster: Roster) -> Fraction:
        """In the units of `term`, and never below zero."""

    @abstractmethod
    def term(self, built: RosterModel) -> Term:
        """At its lowest for a roster, equal to that roster's value."""

    @property
    def account(self) -> Account:
        return self.name

    def trace(self, paths: Paths) -> None:
        """Charge for what depends on one person alone."""
        return

    def quotas(self) -> Iterator[Quota]:
        """Charge for what depends on who else is on duty."""
        return iter(())

    def shown(self, value: Fraction) -> Fraction:
        """In the units of the result."""
        return value


class MinimumsMissed(Aim):
    name = "minimum_hours"

    def unmet(self, roster: Roster) -> Iterator[Unmet]:
        for person, schedule in roster.items():
            yield from self.team.rules[person].unmet(schedule)
        if self.team.share.shares:
            for segment, crew in Attendance(self.team, roster).crew.items():
                yield from self.team.share.unmet(segment, crew)

    def value(self, roster: Roster) -> Fraction:
        return Fraction(sum(unmet.minutes for unmet in self.unmet(roster)))

    def term(self, built: RosterModel) -> Term:
        return built.model.total(built.missed)

    def shown(self, value: Fraction) -> Fraction:
        return value / 60


class Shortfall(Aim):
    name = "shortfall"

    def value(self, roster: Roster) -> Fraction:
        return Fraction(Attendance(self.team, roster).missing_minutes(self.team.cover.segments))

    def term(self, built: RosterModel) -> Term:
        segments = self.team.cover.segments
        return built.model.total(s.minutes * self._missing(built, s) for s in segments if s.needs)

    def quotas(self) -> Iterator[Quota]:
        return (Quota(s, s.needs, s.minutes) for s in self.team.cover.segments if s.needs)

    def _missing(self, built: RosterModel, segment: Segment) -> Term:
        """Enough people for each post, and so for the roles together and the shifts together."""
        model, needs = built.model, segment.needs
        wider = [wide for post in needs for wide in (Post(post.shift), Post(None, post.role))]
        posts = dict.fromkeys([*needs, *wider, Post()])
        missing = {post: built.people() for post in posts}
        for post, people in needs.items():
            model.at_least(built.supply(segment, post) + missing[post], people)
        by_shift: dict[Post, list[Term]] = {}
        by_role: dict[Post, list[Term]] = {}
        for post, people_missing in missing.items():
            if post.shift:
                by_shift.setdefault(Post(None, post.role), []).append(people_missing)
            if post.role:
                by_role.setdefault(Post(post.shift), []).append(people_missing)
        for post, parts in (*by_shift.items(), *by_role.items()):
            model.at_least(missing[post], model.total(parts))
        return missing[Post()]

    def shown(self, value: Fraction) -> Fraction:
        return value / 60


class Departures(Aim):
    """The people, each time, whose days off in a rotation are moved."""

    name = "days_off_moved"

    def value(self, roster: Roster) -> Fraction:
        return Fraction(sum(map(self.of, roster.values())))

    def of(self, schedule: Schedule) -> int:
        rotation = self.team.rules[schedule.person].rotation
        return rotation.departures(schedule) if rotation else 0

    def term(self, built: RosterModel) -> Term:
        return built.model.total(
            rotation.departures_term(plan)
            for person, plan in built.plans.items()
            if (rotation := self.team.rules[person].rotation)
        )

    def trace(self, paths: Paths) -> None:
        if rotation := self.team.rules[paths.person].rotation:
            rotation.trace_departures(paths)


class Changes(Aim):
    """Shifts taken away, shifts added, and roles changed."""

    name = "changes"

    def value(self, roster: Roster) -> Fraction:
        return Fraction(sum(map(self.of, roster.values())))

    def of(self, schedule: Schedule) -> int:
        if self.team.problem.previous is None:
            return 0
        return self._between(self.team.previous[schedule.person], schedule.planned)

    @staticmethod
    def _between(old: dict[Slot, str | None], duties: Iterable[Duty]) -> int:
        new = {duty.slot: duty.role for duty in duties if not duty.fixed}
        recast = sum(old.get(shift) not in (None, role) for shift, role in new.items())
        return len(old.keys() ^ new.keys()) + recast

    def trace(self, paths: Paths) -> None:
        by_day: dict[int, dict[Slot, str | None]] = {day: {} for day in self.team.horizon.days}
        for slot, role in self.team.previous[paths.person].items():
            by_day[slot[0]][slot] = role
        for day, old in by_day.items():
            paths.charge_day(self.account, day, partial(self._between, old))

    def term(self, built: RosterModel) -> Term:
        terms: list[Term] = []
        for person, plan in built.plans.items():
            old = self.team.previous[person]
            added = [duty for duty in plan.takes if duty.slot not in old]
            kept = [d for d in plan.takes if old.get(d.slot, "") in (None, d.role)]
            terms.append(len(old) - plan.count(kept) + plan.count(added))
        return built.model.total(terms)


class Cost(Aim):
    """What the payroll would show; everybody is paid alike where nobody has a wage."""

    name = "cost"
    # Rates are whole numbers up to this size, which lets the solver round its bounds.
    _FINEST = 100_000

    @cached_property
    def _unit(self) -> Fraction:
        wages = self.team.wages.values()
        common = Fraction(gcd(*(w.numerator for w in wages)), lcm(*(w.denominator for w in wages)))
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


class Unattended(Aim):
    """Demand with nobody at all on duty: two days one short are better than one day shut."""

    name = "unattended"

    def value(self, roster: Roster) -> Fraction:
        return Fraction(Attendance(self.team, roster).unattended_minutes(self.team.cover.segments))

    def term(self, built: RosterModel) -> Term:
        least = min((one.employee.productivity for one in self.team.people), default=1)
        terms = []
        for segment in self.team.cover.segments:
            for post in segment.needs:
                empty = built.model.binary()
                built.model.at_least(built.supply(segment, post) * float(1 / least) + empty, 1)
                terms.append(segment.minutes * empty)
        return built.model.total(terms)

    def quotas(self) -> Iterator[Quota]:
        for segment in self.team.cover.segments:
            for post in segment.needs:
                yield Quota(segment, {post: 1}, segment.minutes, size=lambda person, duty: 1)

    def shown(self, value: Fraction) -> Fraction:
        return value / 60


class Unfairness(Aim):
    name = "unfairness"

    @cached_property
    def fairness(self) -> Fairness:
        return Fairness(self.team)

    def value(self, roster: Roster) -> Fraction:
        return Fraction(sum(map(self.fairness.price, roster.values())))

    def term(self, built: RosterModel) -> Term:
        return built.model.total(self.fairness.term(*pair) for pair in built.plans.items())

    def trace(self, paths: Paths) -> None:
        self.fairness.trace(paths)


class Penalty(Aim):
    """Weights count a person on a shift, or a person-hour of a time range."""

    name = "penalty"

    def _pieces(self) -> Iterator[tuple[Need, Segment, Fraction]]:
        retimed = {(duty.day, duty.shift) for _, duty in self.team.horizon.one_offs}
        for need in self.team.cover.needs:
            segments = self.team.cover.within(need.parts)
            if need.post.shift in retimed:
                whole = sum(segment.minutes for segment in segments)
                yield from ((need, s, Fraction(s.minutes, whole)) for s in segments)
            elif need.post.shift:
                yield from ((need, segment, Fraction(1)) for segment in segments[:1])
            else:
                yield from ((need, segment, Fraction(segment.minutes, 60)) for segment in segments)

    def value(self, roster: Roster) -> Fraction:
        supply = Attendance(self.team, roster).supply
        penalty = Fraction(sum(map(refused_weight, roster.values())))
        for need, segment, size in self._pieces():
            over = supply[segment].get(need.post, ZERO) - need.people
            weight = need.entry.over_weight if over > 0 else need.entry.under_weight
            penalty += size * Fraction(weight * abs(over))
        return penalty

    def term(self, built: RosterModel) -> Term:
        model = built.model
        terms = [refused_weight_term(*pair) for pair in built.plans.items()]
        for need, segment, size in self._pieces():
            under, over = built.people(), built.people()
            model.equal(built.supply(segment, need.post) + under - over, need.people)
            terms.append(float(size * Fraction(need.entry.under_weight)) * under)
            terms.append(float(size * Fraction(need.entry.over_weight)) * over)
        return model.total(terms)

    def trace(self, paths: Paths) -> None:
        trace_wishes(paths, self.account)

    def quotas(self) -> Iterator[Quota]:
        for need, segment, size in self._pieces():
            under, over = float(need.entry.under_weight), float(need.entry.over_weight)
            yield Quota(segment, {need.post: need.people}, size * under, size * over)


def aims_in_order(team: Team) -> list[Aim]:
    problem = team.problem
    if problem.priority == "penalty":
        return [Penalty(team)]
    may_move = any(turn.others for one in problem.staff for turn in one.rotation)
    moves = [Departures] if may_move else []
    changes = [] if problem.previous is None else [Changes]
    fairness = [Unfairness] if problem.priority in COST_ALLOWANCE else []
    stages: list[type[Aim]] = [
        MinimumsMissed,
        Shortfall,
        *moves,
        *changes,
        Cost,
        Unattended,
        *fairness,
    ]
    return [stage(team) for stage in stages]
