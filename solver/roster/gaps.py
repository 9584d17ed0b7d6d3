"""The demand that a roster leaves open, and what keeps each qualified person from it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from solver.roster.attendance import Attendance
from solver.roster.demand import Post, Segment
from solver.roster.horizon import Duty
from solver.roster.person import Person, Roster
from solver.roster.result import Gap, GapCause, Violation
from solver.roster.rules import RULES
from solver.roster.team import Team

# Once this many weeks of schedules have been checked, later gaps name no blockers.
_MOST_WEEKS_CHECKED = 50_000
_RANK = {rule.name: rank for rank, rule in enumerate(RULES)}


def nearest_miss(violations: Iterable[Violation]) -> Violation:
    """Of several tries, the one that gets furthest down the rules comes nearest to working."""
    return max(violations, key=lambda violation: _RANK.get(violation.rule, len(_RANK)))


@dataclass
class _Stretch:
    post: Post
    missing: Decimal
    cause: GapCause
    segments: list[Segment] = field(default_factory=list)


class GapFinder:
    def __init__(self, team: Team, roster: Roster) -> None:
        self._team, self._roster = team, roster
        self._attendance = Attendance(team, roster)
        self._tried: dict[tuple[Person, Duty], Violation | None] = {}
        self._covering: dict[Segment, list[Duty]] = {s: [] for s in team.cover.segments}
        horizon = team.horizon
        for duty in team.cover.duties:
            if horizon.weekday(duty.day) in horizon.shifts[duty.shift].days:
                for segment in team.cover.within(duty.parts):
                    self._covering[segment].append(duty)

    def gaps(self, most: int | None = None) -> tuple[Gap, ...]:
        stretches: list[_Stretch] = []
        latest: dict[tuple[object, ...], _Stretch] = {}
        for segment in self._team.cover.segments:
            for post, missing in self._attendance.missing(segment).items():
                cause = self._cause(segment, post)
                # A new day's demand starts a new gap, since other things stop people then.
                alike = post, segment.needs[post], missing, cause, post.shift or segment.day
                if alike not in latest or latest[alike].segments[-1].end != segment.start:
                    latest[alike] = _Stretch(post, missing, cause)
                    stretches.append(latest[alike])
                latest[alike].segments.append(segment)
        return tuple(map(self._gap, stretches[:most]))

    def _qualified(self, post: Post) -> list[Person]:
        return [one for one in self._team.people if post.role in (None, *one.employee.roles)]

    def _duties(self, segment: Segment, post: Post) -> list[Duty]:
        duties = (duty._replace(role=post.role) for duty in self._covering[segment])
        return [duty for duty in duties if post.counts(duty)]

    def _cause(self, segment: Segment, post: Post) -> GapCause:
        if not self._duties(segment, post):
            return "no_shift"
        return "staff_blocked" if self._qualified(post) else "nobody_qualified"

    def _gap(self, stretch: _Stretch) -> Gap:
        post, segments, local = stretch.post, stretch.segments, self._team.horizon.local
        blockers: dict[Person, Violation] = {}
        explain = len(self._tried) * len(self._team.horizon.weeks) < _MOST_WEEKS_CHECKED
        for segment in segments if explain and stretch.cause == "staff_blocked" else ():
            for person, blocker in self._blockers(segment, post):
                blockers.setdefault(person, blocker)
        return Gap(
            start=local(segments[0].start),
            end=local(segments[-1].end),
            role=post.role,
            shift=post.shift[1] if post.shift else None,
            need=segments[0].needs[post],
            missing=stretch.missing,
            cause=stretch.cause,
            qualified=len(self._qualified(post)),
            blockers=tuple(blockers[one] for one in self._team.people if one in blockers),
        )

    def _blockers(self, segment: Segment, post: Post) -> Iterator[tuple[Person, Violation]]:
        crew, duties = self._attendance.crew[segment], self._duties(segment, post)
        on_duty = {person for person, duty in crew if Post(post.shift).counts(duty)}
        for person in self._qualified(post):
            if person not in on_duty:
                tries = [self._try(person, duty) for duty in duties]
                if found := [violation for violation in tries if violation]:
                    yield person, nearest_miss(found)

    def _try(self, person: Person, duty: Duty) -> Violation | None:
        if (person, duty) not in self._tried:
            self._tried[person, duty] = next(self._breaches(person, duty), None)
        return self._tried[person, duty]

    def _breaches(self, person: Person, duty: Duty) -> Iterator[Violation]:
        team = self._team
        yield from team.rules[person].violations(self._roster[person].plus(duty))
        for segment in team.cover.within(duty.parts):
            crew = [*self._attendance.crew[segment], (person, duty)]
            for violation in team.share.check(segment, crew):
                yield violation.model_copy(update={"employee": person.name})
