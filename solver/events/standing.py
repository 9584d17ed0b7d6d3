"""The best plan so far, and what has been proved about each aim."""

import math

from solver.events.options import Aim, Choices, Plan, affordable, floor
from solver.events.venue import Venue


class Standing:
    def __init__(self, venue: Venue, plan: Plan) -> None:
        self.venue = venue
        self.plan = plan
        self.score = venue.score(plan)
        # Each bound, with the figures for the earlier aims under which it was proved.
        self._proofs: list[tuple[tuple[int, ...], int]] = []
        self._floors: dict[tuple[int, ...], int] = {}

    def offer(self, plan: Plan | None, *, ties: bool = False) -> bool:
        """Take the plan if it is better, or with `ties` if it is no worse."""
        if plan is None:
            return False
        plan = [self.venue.recognised(placement) for placement in plan]
        score = self.venue.score(plan)
        better = score < self.score
        if better or (ties and score == self.score):
            self.plan, self.score = plan, score
        return better

    def choices(self, aim: Aim) -> Choices:
        """The options that could still be taken without giving up on an earlier aim."""
        return affordable(self.venue.choices, self.score[:aim])

    def prove(self, earlier: tuple[int, ...], bound: float | None) -> None:
        """No plan that matches `earlier` on the first aims beats `bound` on the next."""
        if bound is not None and math.isfinite(bound):
            self._proofs.append((earlier, whole(bound)))

    def bound(self, aim: Aim) -> int:
        bounds = [
            bound
            for earlier, bound in self._proofs
            if len(earlier) == aim
            and all(now <= then for now, then in zip(self.score, earlier, strict=False))
        ]
        earlier = self.score[:aim]
        if earlier not in self._floors:
            self._floors[earlier] = 0 if aim == Aim.SWITCHES else floor(self.choices(aim), aim)
        return max([*bounds, self._floors[earlier]])

    def proved(self, aim: Aim) -> bool:
        return self.score[aim] <= self.bound(aim)


def whole(bound: float) -> int:
    """A solver's bound on a whole number, rounded up unless that would only round up its error."""
    return math.ceil(bound if bound % 1 == 0 else bound - 1e-4 - 1e-9 * abs(bound))
