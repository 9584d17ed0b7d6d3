"""One weighted sum of cover and wishes, in place of every other aim."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import TYPE_CHECKING

from solver.roster.aims.base import Aim
from solver.roster.aims.wishes import refused_weight, refused_weight_term, trace_wishes
from solver.roster.attendance import Attendance
from solver.roster.demand import ZERO, Need, Segment
from solver.roster.paths import Paths, Quota
from solver.roster.person import Roster

if TYPE_CHECKING:
    from solver.mip import Term
    from solver.roster.model import RosterModel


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
