"""Who is on duty in each segment, kept up as duties come and go."""

from collections.abc import Iterable
from decimal import Decimal

from solver.roster.demand import ZERO, Post, Segment
from solver.roster.horizon import Duty
from solver.roster.person import Person, Roster
from solver.roster.team import Team


class Attendance:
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
        posts, segments = Post.counting(duty), self._cover.within(duty.parts)
        for segment in segments:
            supply = self.supply[segment]
            for post in posts:
                supply[post] = supply.get(post, ZERO) + people
        return segments
