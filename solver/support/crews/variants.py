"""A problem, or a variant of it to compare with, as one search for each group of linked regions."""

import time
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction

from solver.support.crews.draft import Draft, joined
from solver.support.crews.problem import FieldCrewsProblem
from solver.support.crews.search import Search

_NEAR = Decimal("0.03")
# In seconds. A shorter turn would be spent on building the model.
_SHORTEST_TURN = 0.3


class Variant:
    def __init__(self, problem: FieldCrewsProblem, start: Draft, threads: int) -> None:
        self.searches = [Search(part, start, threads) for part in linked_groups(problem)]

    @property
    def best(self) -> Draft:
        return joined(search.best for search in self.searches)

    @property
    def cost(self) -> Decimal:
        return self.best.cost

    @property
    def proved(self) -> bool:
        return all(search.proved for search in self.searches)

    @property
    def is_near_best(self) -> bool:
        """A variant that time cut short says nothing about what a rule costs or saves."""
        least = sum(search.least_cost for search in self.searches)
        return self.cost <= least * Fraction(1 + _NEAR) or all(s.settled for s in self.searches)

    def learn_from(self, stricter: "Variant") -> None:
        """Its plans are plans for this variant too."""
        draft = stricter.best
        for search in self.searches:
            search.offer(draft)

    def share_with(self, other: "Variant") -> None:
        """Search only once for a group that is the same in both."""
        known = {search.problem: search for search in other.searches}
        self.searches = [known.get(search.problem, search) for search in self.searches]


def linked_groups(problem: FieldCrewsProblem) -> Iterator[FieldCrewsProblem]:
    """The problem's parts between which no help can pass, even by way of others."""
    groups = {region.name: frozenset([region.name]) for region in problem.regions}
    for first, second in (pair.regions for pair in problem.neighbours):
        merged = groups[first] | groups[second]
        groups |= dict.fromkeys(merged, merged)
    for names in dict.fromkeys(groups.values()):
        regions = tuple(region for region in problem.regions if region.name in names)
        pairs = tuple(pair for pair in problem.neighbours if pair.regions[0] in names)
        yield problem.model_copy(update={"regions": regions, "neighbours": pairs})


def take_turns(
    step: Callable[[Search, float], None], searches: Sequence[Search], share: float, deadline: float
) -> None:
    """Divide a share of the time left by regions. What one search leaves goes to the later ones."""
    now = time.monotonic()
    end = now + share * (deadline - now)
    waiting = sum(len(search.problem.regions) for search in searches)
    for search in sorted(searches, key=lambda search: len(search.problem.regions)):
        now, size = time.monotonic(), len(search.problem.regions)
        step(search, min(end, now + max(_SHORTEST_TURN, (end - now) * size / waiting)))
        waiting -= size
