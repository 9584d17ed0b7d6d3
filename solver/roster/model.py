"""The roster as an integer programme: a yes or no for each person and duty, and the hard rules."""

import time
from collections.abc import Callable, Iterable, Iterator
from math import lcm

from solver.mip import Model, Outcome, Term, Variable, total
from solver.roster.demand import Post, Segment
from solver.roster.horizon import Duty
from solver.roster.person import Person, Roster, Schedule
from solver.roster.team import Team

_FINEST_PARTS = 20


class PersonPlan:
    """One person's variables, in the form that rules ask for (`rules.base.Plan`)."""

    total = staticmethod(total)

    def __init__(self, model: Model, team: Team, person: Person) -> None:
        self.model, self._person = model, person
        self.takes = {duty: model.binary() for duty in team.options(person)}
        self.missed: list[Term] = []
        self._by_day = Schedule(person, self.takes).by_day
        self._any_of: dict[tuple[Duty, ...], Term] = {}
        team.rules[person].constrain(self)

    def during(self, days: Iterable[int]) -> list[Duty]:
        return [duty for day in days for duty in self._by_day.get(day, ())]

    def count(self, duties: Iterable[Duty]) -> Term:
        return self.weighted((duty, 1) for duty in duties)

    def paid(self, duties: Iterable[Duty]) -> Term:
        return self.weighted((duty, duty.paid) for duty in duties)

    def weighted(self, weights: Iterable[tuple[Duty, float]]) -> Term:
        return total(w if duty.fixed else w * self.takes[duty] for duty, w in weights)

    def works(self, day: int) -> Term:
        return self.any_of(self._by_day.get(day, ()))

    def misses(self, minutes: Term) -> None:
        self.missed.append(minutes)

    def any_of(self, duties: Iterable[Duty]) -> Term:
        if (key := tuple(duties)) not in self._any_of:
            self._any_of[key] = 1 if any(duty.fixed for duty in key) else self._either(key)
        return self._any_of[key]

    def _either(self, duties: tuple[Duty, ...]) -> Term:
        exclusive: dict[object, list[Duty]] = {}
        for duty in duties:
            doubles = self._person.waives("one_shift_a_day", [duty.day])
            exclusive.setdefault(duty.slot if doubles else duty.day, []).append(duty)
        if len(exclusive) <= 1:
            return self.count(duties)
        either = self.model.binary()
        self.model.at_most(either, self.count(duties))
        for group in exclusive.values():
            self.model.at_least(either, self.count(group))
        return either

    def schedule(self, outcome: Outcome) -> Schedule:
        return Schedule(
            self._person, (d for d, takes in self.takes.items() if outcome.count(takes))
        )


class RosterModel:
    def __init__(
        self,
        team: Team,
        threads: int,
        deadline: float,
        should_stop: Callable[[], bool] | None = None,
    ) -> None:
        """Raises TimeoutError if the deadline comes first."""
        self.model = model = Model(threads=threads, should_stop=should_stop)
        self.plans = plans = dict[Person, PersonPlan]()
        for person in team.people:
            if time.monotonic() > deadline or (should_stop and should_stop()):
                raise TimeoutError
            plans[person] = PersonPlan(model, team, person)
        self.size = sum(len(plan.takes) for plan in plans.values())
        self._parts = lcm(*(one.employee.productivity.as_integer_ratio()[1] for one in team.people))
        self._crew: dict[Segment, list[tuple[Person, Duty, Term]]] = {
            segment: [] for segment in team.cover.segments
        }
        for person, plan in plans.items():
            for duty in (*team.neighbours(person), *plan.takes):
                for segment in team.cover.within(duty.parts):
                    self._crew[segment].append(
                        (person, duty, 1 if duty.fixed else plan.takes[duty])
                    )
        self.missed = [minutes for plan in plans.values() for minutes in plan.missed]
        for segment, crew in self._crew.items():
            self.missed += team.share.constrain(model, segment, crew)

    def people(self) -> Term:
        """A number of people, in whole steps where everybody's productivity allows it."""
        if self._parts > _FINEST_PARTS:
            return self.model.continuous()
        return self.model.integer() * (1 / self._parts)

    def supply(self, segment: Segment, post: Post) -> Term:
        return total(
            float(person.employee.productivity) * takes
            for person, duty, takes in self._crew[segment]
            if post.counts(duty)
        )

    def setting(self, roster: Roster) -> Iterator[tuple[Variable, float]]:
        for person, schedule in roster.items():
            planned = set(schedule.planned)
            yield from ((takes, d in planned) for d, takes in self.plans[person].takes.items())

    def roster(self, outcome: Outcome) -> Roster:
        return {person: plan.schedule(outcome) for person, plan in self.plans.items()}
