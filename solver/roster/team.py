"""A problem made ready to work on: its people, their rules and options, and its demand."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

from solver.roster.demand import ZERO, Cover, Post, Segment
from solver.roster.horizon import Duty, Horizon
from solver.roster.person import Person, Roster, Schedule
from solver.roster.problem import Assignment, RosterProblem
from solver.roster.rules import Rulebook
from solver.roster.rules.share import MinimumShare


class Team:
    def __init__(self, problem: RosterProblem) -> None:
        self.problem = problem
        self.horizon = Horizon(problem)
        self.people = [Person(employee, self.horizon) for employee in problem.staff]
        self.rules = {person: Rulebook(person) for person in self.people}
        self.share = MinimumShare(self.horizon)
        self._named = {person.name: person for person in self.people}
        self._options: dict[Person, list[Duty]] = {}

    @cached_property
    def cover(self) -> Cover:
        return Cover(self.horizon, (d for person in self.people for d in self.neighbours(person)))

    @cached_property
    def wages(self) -> dict[Person, Fraction]:
        given = {p: Fraction(p.employee.wage) for p in self.people if p.employee.wage is not None}
        average = sum(given.values(), Fraction()) / max(1, len(given))
        return {person: given.get(person, average) for person in self.people}

    @cached_property
    def previous(self) -> dict[Person, dict[tuple[int, str], str | None]]:
        """Roles by day and shift, for what the plan could still keep of the previous roster."""
        kept: dict[Person, dict[tuple[int, str], str | None]] = {one: {} for one in self.people}
        for old in self.problem.previous or ():
            day = self.horizon.day(old.date)
            known = old.employee in self._named and old.shift in self.horizon.shifts
            if known and day in self.horizon.days and not self.horizon.duty(day, old.shift).fixed:
                kept[self._named[old.employee]][day, old.shift] = old.role
        return kept

    def person(self, name: str) -> Person:
        if name not in self._named:
            raise ValueError(f"{name!r} is not on the staff")
        return self._named[name]

    def neighbours(self, person: Person) -> list[Duty]:
        """Fixed duties near enough to meet the plan's demand."""
        return list(Schedule(person).during(range(-1, self.horizon.days.stop + 1)))

    def options(self, person: Person) -> list[Duty]:
        """The duties open to somebody, once for each role that they could usefully fill."""
        if person not in self._options:
            self._options[person] = [
                option
                for duty in self.cover.duties
                for role in self._roles(person, duty)
                if self.rules[person].offers(option := duty._replace(role=role) if role else duty)
            ]
        return self._options[person]

    def _roles(self, person: Person, duty: Duty) -> list[str | None]:
        any_role, own = person.waives("role", [duty.day]), person.employee.roles
        roles: list[str | None] = [r for r in self._roles_wanted[duty] if any_role or r in own]
        if not roles:
            roles.append(person.usual_role)
        elif self.problem.priority == "penalty":
            # Too many in a role can be penalised, so there must be a way to fill none.
            roles.append(None)
        return list(dict.fromkeys([*roles, *self._roles_held(person, duty)]))

    def _roles_held(self, person: Person, duty: Duty) -> list[str]:
        pinned = (
            pin.role for day, pin in person.pins if (day, pin.shift) == (duty.day, duty.shift)
        )
        return [
            role for role in (*pinned, self.previous[person].get((duty.day, duty.shift))) if role
        ]

    @cached_property
    def _roles_wanted(self) -> dict[Duty, list[str]]:
        posts: dict[Segment, list[Post]] = {segment: [] for segment in self.cover.segments}
        for need in self.cover.needs:
            for segment in self.cover.within(need.parts) if need.post.role else ():
                posts[segment].append(need.post)
        return {
            duty: sorted(
                {p.role for s in self.cover.within(duty.parts) for p in posts[s] if p.role}
            )
            for duty in self.cover.duties
        }

    def schedule(self, person: Person, assignments: Iterable[Assignment]) -> Schedule:
        duties = []
        for assignment in assignments:
            day = self.horizon.day(assignment.date)
            if assignment.shift not in self.horizon.shifts:
                raise ValueError(f"there is no shift called {assignment.shift!r}")
            if day not in self.horizon.days:
                raise ValueError(f"{assignment.date} is outside the dates being planned")
            if not (duty := self.horizon.duty(day, assignment.shift)).fixed:
                duties.append(duty._replace(role=assignment.role))
        return Schedule(person, duties)

    def roster(self, assignments: Iterable[Assignment]) -> Roster:
        own: dict[Person, list[Assignment]] = {person: [] for person in self.people}
        for assignment in assignments:
            own[self.person(assignment.employee)].append(assignment)
        return {person: self.schedule(person, own[person]) for person in self.people}

    def assignments(self, roster: Roster) -> tuple[Assignment, ...]:
        duties = [(duty, person) for person in self.people for duty in roster[person].planned]
        return tuple(
            Assignment(
                employee=person.name, date=self.horizon.date(d.day), shift=d.shift, role=d.role
            )
            for d, person in sorted(duties, key=lambda pair: pair[0][:4])
        )


class Attendance:
    """Who is on duty in each segment, kept up as duties come and go."""

    def __init__(self, team: Team, roster: Roster) -> None:
        self._cover = team.cover
        self.crew: dict[Segment, list[tuple[Person, Duty]]] = {s: [] for s in team.cover.segments}
        self.supply: dict[Segment, dict[Post, Decimal]] = {s: {} for s in team.cover.segments}
        for person, schedule in roster.items():
            for duty in (*team.neighbours(person), *schedule.planned):
                self.add(person, duty)

    def add(self, person: Person, duty: Duty) -> None:
        for segment in self._count(duty, person.employee.productivity):
            self.crew[segment].append((person, duty))

    def remove(self, person: Person, duty: Duty) -> None:
        for segment in self._count(duty, -person.employee.productivity):
            self.crew[segment].remove((person, duty))

    def missing(self, segment: Segment) -> dict[Post, Decimal]:
        return segment.missing(self.supply[segment])

    def missing_minutes(self, segments: Iterable[Segment]) -> Decimal:
        return sum((s.minutes * n for s in segments for n in self.missing(s).values()), ZERO)

    def unattended_minutes(self, segments: Iterable[Segment]) -> int:
        return sum(s.minutes for s in segments for post in s.needs if not self.supply[s].get(post))

    def _count(self, duty: Duty, people: Decimal) -> list[Segment]:
        shift = duty.day, duty.shift
        posts = {Post(), Post(shift), Post(None, duty.role), Post(shift, duty.role)}
        segments = self._cover.within(duty.parts)
        for segment in segments:
            supply = self.supply[segment]
            for post in posts:
                supply[post] = supply.get(post, ZERO) + people
        return segments
