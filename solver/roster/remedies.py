"""The smallest fixes for a roster's gaps: found with the checker, and proved with the solver."""

import time
from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

from solver.roster.aims import Cost, Shortfall
from solver.roster.attendance import Attendance
from solver.roster.breaches import Baseline, waivers_for
from solver.roster.demand import Segment
from solver.roster.figures import hours
from solver.roster.gaps import GapFinder
from solver.roster.horizon import Duty, overlap
from solver.roster.limits import NOT_TO_SUGGEST_WAIVING
from solver.roster.person import Person
from solver.roster.problem import Assignment, Pin, RosterProblem, Waiver
from solver.roster.result import Fix, Gap
from solver.roster.solve import require_time, solve
from solver.roster.team import Team

MOST_GAPS, MOST_A_GAP = 3, 3
# Gaps that nothing can fix do not count towards `MOST_GAPS`, up to this many in all.
_MOST_GAPS_TRIED = 20


class _Idea(NamedTuple):
    shift: Assignment
    waivers: tuple[Waiver, ...]

    @property
    def size(self) -> int:
        return len({waiver.rule for waiver in self.waivers})


def fixes(
    problem: RosterProblem, assignments: Iterable[Assignment], *, time_limit: float = 5
) -> tuple[Fix, ...]:
    """By gap, then cheapest first. Their figures compare the re-planned roster with this one."""
    require_time(time_limit)
    deadline, given = time.monotonic() + time_limit, tuple(assignments)
    team = Team(problem.model_copy(update={"previous": given}))
    finder = _Finder(Baseline(team, team.roster(given)))
    ideas: dict[Gap, list[_Idea]] = {}
    for gap in GapFinder(team, finder.roster).gaps(most=_MOST_GAPS_TRIED):
        if len(ideas) < MOST_GAPS and (smallest := finder.ideas(gap)):
            ideas[gap] = smallest
    # Every gap's best idea is tried before any gap's second, in case time runs out.
    turns = [(gap, own[n]) for n in range(MOST_A_GAP) for gap, own in ideas.items() if own[n:]]
    proved = []
    for done, (gap, idea) in enumerate(turns):
        if (left := deadline - time.monotonic()) <= 0:
            break
        # One share is kept back, since checking and reporting come on top of a solve's limit.
        if fix := finder.prove(gap, idea, left / (len(turns) - done + 1)):
            proved.append(fix)
    return tuple(sorted(proved, key=lambda fix: (list(ideas).index(fix.gap), fix.added_cost)))


class _Finder:
    def __init__(self, baseline: Baseline) -> None:
        self._baseline, self._team, self.roster = baseline, baseline.team, baseline.roster
        self._cost = Cost(self._team)
        self._solved: dict[_Idea, tuple[Assignment, ...]] = {}

    def ideas(self, gap: Gap) -> list[_Idea]:
        """Of those that waive the fewest rules, each person's best; the most cover, then cost."""
        ranked = sorted(self._ideas(gap), key=lambda pair: (pair[0].size, pair[1]))
        best: dict[str, _Idea] = {}
        for idea, _ in ranked:
            if idea.size == ranked[0][0].size:
                best.setdefault(idea.shift.employee, idea)
        return list(best.values())[:MOST_A_GAP]

    def prove(self, gap: Gap, idea: _Idea, seconds: float) -> Fix | None:
        team, shift = self._team, idea.shift
        if idea not in self._solved:
            self._solved[idea] = solve(self._trial(idea), time_limit=seconds).assignments
        roster, shortfall = team.roster(self._solved[idea]), Shortfall(team)
        taken = team.duty(shift).slot
        if all(duty.slot != taken for duty in roster[team.person(shift.employee)].planned):
            return None
        covered, segments = shortfall.value(self.roster) - shortfall.value(roster), self._in(gap)
        left_open = Attendance(team, roster).missing_minutes(segments)
        if covered <= 0 or left_open >= self._baseline.attendance.missing_minutes(segments):
            return None
        return Fix(
            gap=gap,
            waivers=idea.waivers,
            employee=shift.employee,
            shift=shift,
            added_cost=self._cost.payroll(roster)[0] - self._cost.payroll(self.roster)[0],
            hours_covered=hours(covered),
        )

    def _trial(self, idea: _Idea) -> RosterProblem:
        problem, pin = self._team.problem, Pin.model_validate(idea.shift, from_attributes=True)
        return problem.model_copy(
            update={"waivers": (*problem.waivers, *idea.waivers), "pins": (*problem.pins, pin)}
        )

    def _in(self, gap: Gap) -> list[Segment]:
        span = self._team.horizon.moment(gap.start), self._team.horizon.moment(gap.end)
        return [s for s in self._team.cover.segments if overlap((s.start, s.end), span)]

    def _ideas(self, gap: Gap) -> Iterator[tuple[_Idea, tuple[Fraction, Fraction]]]:
        team, segments = self._team, self._in(gap)
        for plain in (duty for duty in team.cover.duties if gap.shift in (None, duty.shift)):
            shared = [s for s in team.cover.within(plain.parts) if s in segments]
            for person in team.people if shared else ():
                duty = plain._replace(role=gap.role or person.usual_role)
                broken = self._baseline.taking(person, duty)
                if NOT_TO_SUGGEST_WAIVING.isdisjoint(violation.rule for violation in broken) and (
                    covered := self._covered(person, duty, shared)
                ):
                    old = self.roster[person]
                    price = self._cost.of(old.plus(duty)) - self._cost.of(old)
                    yield (
                        _Idea(team.assignment(person, duty), waivers_for(broken)),
                        (-covered, price),
                    )

    def _covered(self, person: Person, duty: Duty, segments: list[Segment]) -> Fraction:
        attendance = self._baseline.attendance
        before = attendance.missing_minutes(segments)
        attendance.add(person, duty)
        after = attendance.missing_minutes(segments)
        attendance.remove(person, duty)
        return Fraction(before - after)
