"""A problem made ready to work on: its people, their rules and options, and its demand."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property

from solver.roster.demand import Cover, Post, Segment
from solver.roster.horizon import Duty, Horizon, Slot
from solver.roster.person import Person, Roster, Schedule
from solver.roster.problem import Assignment, RosterProblem
from solver.roster.rules import Rulebook
from solver.roster.rules.share import MinimumShare


class Team:
    def __init__(self, problem: RosterProblem, also: Iterable[Assignment] = ()) -> None:
        """Cover can count one-off times only if they are in the problem, or among `also`."""
        self.problem = problem
        self.horizon = Horizon(problem, also)
        self.people = [Person(employee, self.horizon) for employee in problem.staff]
        self.rules = {person: Rulebook(person) for person in self.people}
        self.share = MinimumShare(self.horizon)
        self._named = {person.name: person for person in self.people}
        self._options: dict[Person, list[Duty]] = {}
        self._in_roles: dict[Person | tuple[str, ...], list[Duty]] = {}

    @cached_property
    def cover(self) -> Cover:
        fixed = (duty for person in self.people for duty in self.neighbours(person))
        return Cover(self.horizon, (*fixed, *(duty for _, duty in self.horizon.one_offs)))

    @cached_property
    def duties(self) -> list[Duty]:
        """All that anybody could be given, whatever the role."""
        return [*self.cover.duties, *(duty for _, duty in self.horizon.one_offs)]

    @cached_property
    def size(self) -> int:
        """The duties open to each person, added up."""
        return sum(len(self.options(person)) for person in self.people)

    @cached_property
    def wages(self) -> dict[Person, Fraction]:
        given = {p: Fraction(p.employee.wage) for p in self.people if p.employee.wage is not None}
        average = sum(given.values(), Fraction()) / max(1, len(given))
        return {person: given.get(person, average) for person in self.people}

    @cached_property
    def previous(self) -> dict[Person, dict[Slot, str | None]]:
        """Roles by slot, for what the plan could still keep of the previous roster."""
        kept: dict[Person, dict[Slot, str | None]] = {one: {} for one in self.people}
        for old in self.problem.previous or ():
            if old.employee in self._named and (duty := self.horizon.still_to_plan(old)):
                kept[self._named[old.employee]][duty.slot] = old.role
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
            rules, is_usual = self.rules[person], self._has_usual_duties(person)
            alike = person.employee.roles if is_usual else person
            if alike not in self._in_roles:
                self._in_roles[alike] = self._duties_in_roles(person)
            duties = self._in_roles[alike]
            takes_all = is_usual and rules.bars_only_roles
            self._options[person] = duties if takes_all else list(filter(rules.offers, duties))
        return self._options[person]

    def _has_usual_duties(self, person: Person) -> bool:
        """Whether their own roles alone decide which duties might be theirs."""
        return not (
            self.previous[person]
            or any(pin.role or pin.times for _, pin in person.pins)
            or any(name == person.name for name, _ in self.horizon.one_offs)
            or person.waives("role", self.horizon.days)
        )

    def _duties_in_roles(self, person: Person) -> list[Duty]:
        own = dict.fromkeys(duty for name, duty in self.horizon.one_offs if name == person.name)
        return [
            duty._replace(role=role) if role else duty
            for duty in sorted([*self.cover.duties, *own], key=lambda duty: duty.day)
            for role in self._roles(person, duty)
        ]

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
        pinned = (pin.role for day, pin in person.pins if (day, pin.shift, pin.times) == duty.slot)
        return [role for role in (*pinned, self.previous[person].get(duty.slot)) if role]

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
            for duty in self.duties
        }

    def schedule(self, person: Person, assignments: Iterable[Assignment]) -> Schedule:
        return Schedule(person, (duty for duty in map(self.duty, assignments) if not duty.fixed))

    def duty(self, assignment: Assignment) -> Duty:
        day = self.horizon.day(assignment.date)
        if assignment.shift not in self.horizon.shifts:
            raise ValueError(f"there is no shift called {assignment.shift!r}")
        if day not in self.horizon.days:
            raise ValueError(f"{assignment.date} is outside the dates being planned")
        duty = self.horizon.duty(day, assignment.shift, assignment.times)
        return duty._replace(role=assignment.role)

    def roster(self, assignments: Iterable[Assignment]) -> Roster:
        own: dict[Person, list[Assignment]] = {person: [] for person in self.people}
        for assignment in assignments:
            own[self.person(assignment.employee)].append(assignment)
        return {person: self.schedule(person, own[person]) for person in self.people}

    def assignments(self, roster: Roster) -> tuple[Assignment, ...]:
        duties = [(duty, person) for person in self.people for duty in roster[person].planned]
        in_order = sorted(duties, key=lambda pair: pair[0][:4])
        return tuple(self.assignment(person, duty) for duty, person in in_order)

    def assignment(self, person: Person, duty: Duty) -> Assignment:
        date = self.horizon.date(duty.day)
        return Assignment(
            employee=person.name, date=date, shift=duty.shift, role=duty.role, times=duty.times
        )
