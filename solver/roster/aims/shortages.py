"""What a roster leaves unmet: people's minimums, and demand."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import TYPE_CHECKING

from solver.roster.aims.base import Aim
from solver.roster.attendance import Attendance
from solver.roster.demand import Post, Segment
from solver.roster.paths import Quota
from solver.roster.person import Roster
from solver.roster.rules.base import Unmet

if TYPE_CHECKING:
    from solver.mip import Term
    from solver.roster.model import RosterModel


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
