"""Quick lawful steps without a solver: fill a roster greedily, and take out what nobody needs."""

import time
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal

from solver.roster.attendance import Attendance
from solver.roster.demand import ZERO, Segment
from solver.roster.horizon import Duty
from solver.roster.person import Person, Roster, Schedule
from solver.roster.rules import MENDABLE
from solver.roster.team import Team


class Draft:
    """A roster that stays lawful through every change."""

    def __init__(self, team: Team, roster: Roster) -> None:
        self.roster = dict(roster)
        self._team = team
        self._attendance = Attendance(team, roster)
        self._uses: dict[int, dict[Duty, tuple[float, Decimal]]] = {}
        # Only where somebody cannot be sent home can a share be missed without being broken.
        self._forced = {
            segment
            for segment, crew in self._attendance.crew.items()
            if any(duty.fixed or person.is_pinned(duty) for person, duty in crew)
        }

    def keep_previous(self) -> None:
        team = self._team
        for person in self._members_first():
            old, current = team.previous[person], self.roster[person]
            taken = {duty.slot for duty in current.planned}
            kept = {
                duty.slot: duty
                for duty in reversed(team.options(person))
                if old.get(duty.slot, "") in (None, duty.role)
            }
            duties = [duty for shift, duty in reversed(kept.items()) if shift not in taken]
            if not self._change(current.plus(*duties)):
                for duty in duties:
                    self._change(self.roster[person].plus(duty))

    def fill(self, deadline: float) -> None:
        """Deal duties out in turn: first towards minimums, then towards open demand."""
        for for_minimums in (True, False):
            waiting = self._members_first()
            options = {person: dict.fromkeys(self._usual_options(person)) for person in waiting}
            while waiting:
                waiting = [
                    person
                    for person in waiting
                    if time.monotonic() < deadline
                    and self._give_one(person, options[person], for_minimums)
                ]

    def trim(self) -> None:
        """Drop every duty that serves no demand, minimum, rule or previous roster."""
        if self._team.problem.priority == "penalty":
            return
        dearest_first = sorted(self._team.people, key=self._team.wages.__getitem__, reverse=True)
        while sum(self._drop(one, d) for one in dearest_first for d in self.roster[one].planned):
            pass

    def exchange(self, schedules: list[Schedule]) -> bool:
        """Take these schedules, each lawful for its person, if cover and shares are no worse."""
        olds = [self.roster[schedule.person] for schedule in schedules]
        if self._makeup(olds) == self._makeup(schedules):
            for schedule in schedules:
                self._replace(schedule)
            return True
        changed = (set(a.planned) ^ set(b.planned) for a, b in zip(olds, schedules, strict=True))
        within = self._team.cover.within
        segments = list({s for duties in changed for duty in duties for s in within(duty.parts)})
        before = self._losses(segments)
        for schedule in schedules:
            self._replace(schedule)
        after = self._losses(segments)
        is_no_worse = after[0] <= before[0] and after[1] <= before[1] and after[2] <= before[2]
        if is_no_worse and self._keeps_shares(segments):
            return True
        for old in olds:
            self._replace(old)
        return False

    def _usual_options(self, person: Person) -> list[Duty]:
        """Moving somebody's days off is for the solver to decide."""
        rotation, options = self._team.rules[person].rotation, self._team.options(person)
        stays = rotation and not rotation.departures(self.roster[person])
        return (
            [duty for duty in options if rotation.is_usual(duty)] if rotation and stays else options
        )

    def _makeup(self, schedules: list[Schedule]) -> Counter[object]:
        """All that cover and shares can tell of who works each duty."""
        shares = self._team.share.shares
        return Counter(
            (duty, person.employee.productivity, *(share.side(person, duty) for share in shares))
            for schedule in schedules
            for person in [schedule.person]
            for duty in schedule.planned
        )

    def _keeps_shares(self, segments: list[Segment]) -> bool:
        share, crew = self._team.share, self._attendance.crew
        return not any(next(share.check(segment, crew[segment]), None) for segment in segments)

    def _members_first(self) -> list[Person]:
        shares, wages = self._team.problem.rules.min_share, self._team.wages
        return sorted(
            self._team.people, key=lambda p: (p.employee.contract not in shares, wages[p])
        )

    def _give_one(self, person: Person, options: dict[Duty, None], for_minimums: bool) -> bool:
        """Strikes out of `options` those that can never fit again."""
        rules, current = self._team.rules[person], self.roster[person]
        missed = rules.missed_minutes(current) if for_minimums else 0
        if for_minimums and not missed:
            return False
        for duty in sorted(options, key=self._use, reverse=True):
            if not for_minimums and not self._use(duty)[0]:
                break
            alone = current.plus(duty)
            broken = next(rules.violations(alone), None)
            if broken and broken.rule not in MENDABLE:
                del options[duty]
                continue
            for longer in self._runs_with(current, duty) if broken else [alone]:
                helps = not for_minimums or rules.missed_minutes(longer) < missed
                if helps and self._change(longer):
                    del options[duty]
                    return True
        return False

    def _runs_with(self, schedule: Schedule, duty: Duty) -> Iterator[Schedule]:
        """The duty as part of the shortest run of days that is allowed."""
        if (size := schedule.person.rules.min_days_in_a_row or 0) > 1:
            options = self._team.options(schedule.person)
            same = {
                d.day: d for d in options if d.shift == duty.shift and not schedule.works(d.day)
            }
            for first in range(duty.day, duty.day - size, -1):
                others = [day for day in range(first, first + size) if day != duty.day]
                yield schedule.plus(duty, *(same[day] for day in others if day in same))

    def _use(self, duty: Duty) -> tuple[float, Decimal]:
        """How much of the duty meets open demand, then how deep that demand is."""
        known = self._uses.setdefault(duty.day, {})
        if duty in known:
            return known[duty]
        minutes, depth = 0, ZERO
        for segment in self._team.cover.within(duty.parts):
            if missing := self._attendance.missing(segment):
                people = sum(n for post, n in missing.items() if post.counts(duty))
                minutes += segment.minutes if people else 0
                depth += segment.minutes * people
        known[duty] = minutes / (duty.end - duty.start or 1), depth
        return known[duty]

    def _drop(self, person: Person, duty: Duty) -> bool:
        if duty.slot in self._team.previous[person]:
            return False
        attendance, segments = self._attendance, self._team.cover.within(duty.parts)
        before = self._losses(segments)
        attendance.remove(person, duty)
        after = self._losses(segments)
        attendance.add(person, duty)
        if after != before:
            return False
        rules, current = self._team.rules[person], self.roster[person]
        shorter = current.without(duty)
        misses_no_more = rules.missed_minutes(shorter) <= rules.missed_minutes(current)
        return misses_no_more and self._change(shorter)

    def _losses(self, segments: list[Segment]) -> tuple[Decimal, int, int]:
        attendance, share = self._attendance, self._team.share
        forced = self._forced.intersection(segments)
        lacking = sum(u.minutes for s in forced for u in share.unmet(s, attendance.crew[s]))
        return (
            attendance.missing_minutes(segments),
            lacking,
            attendance.unattended_minutes(segments),
        )

    def _change(self, schedule: Schedule) -> bool:
        """Take this schedule if it is lawful."""
        team, old = self._team, self.roster[schedule.person]
        if not team.rules[schedule.person].allows(schedule):
            return False
        segments = self._replace(schedule)
        if not self._keeps_shares(segments):
            self._replace(old)
            return False
        return True

    def _replace(self, schedule: Schedule) -> list[Segment]:
        person, segments = schedule.person, []
        old, new = set(self.roster[person].planned), set(schedule.planned)
        for duty in old ^ new:
            (self._attendance.add if duty in new else self._attendance.remove)(person, duty)
            segments += self._team.cover.within(duty.parts)
            for day in range(duty.day - 1, duty.day + 2):
                self._uses.pop(day, None)
        self.roster[person] = schedule
        return segments
