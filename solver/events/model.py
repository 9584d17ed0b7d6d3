"""The exact model, which chooses dates and rooms together: the paper's P and Q in one.

Its Y (an event starts in a period) is `chosen`. Its Z (an event has a room) is a `Claim`, counted
by pool of rooms that nothing tells apart. Given one option for each event, this is model Q.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from solver.events.five_steps import assign_rooms
from solver.events.options import Aim, Calendar, Choices, Option, Placement
from solver.mip import Linear, Model, Outcome, Variable, total

# A blend of aims with more distinct values than this would drown its last aim in rounding.
_EXACT_REACH = 10**8


class Claim(NamedTuple):
    """An option takes `each` of these rooms for every unit of a variable."""

    option: Option
    rooms: int
    variable: Variable
    each: int


class OptionsModel:
    """Every event takes exactly one of its options. What limits them is up to a subclass."""

    def __init__(self, choices: Choices, threads: int) -> None:
        self.mip = Model(threads=threads)
        self.choices = choices
        self.chosen = {option: self.mip.binary() for options in choices for option in options}
        self.claims: list[Claim] = []
        for options in choices:
            self.mip.equal(total(self.chosen[option] for option in options), 1)

    def aim(self, aim: Aim) -> Linear:
        if aim == Aim.SWITCHES:
            return self._switches()
        marked = (option for option in self.chosen if option.marks[aim])
        return total(int(option.marks[aim]) * self.chosen[option] for option in marked)

    def blend(self, aims: Sequence[Aim]) -> tuple[Linear, int]:
        """One objective that ranks by the leading aims in order, and how many of them it takes."""
        objective, reach = self.aim(aims[0]), self._spread(aims[0])
        for taken, aim in enumerate(aims[1:], 1):
            if (spread := self._spread(aim)) > 1:
                if reach > 1 and reach * spread > _EXACT_REACH:
                    return objective, taken
                objective = spread * objective + self.aim(aim) if reach > 1 else self.aim(aim)
                reach *= spread
        return objective, len(aims)

    def hold(self, score: Sequence[int]) -> None:
        """Allow nothing worse than these figures for the first aims."""
        for aim, figure in zip(Aim, score, strict=False):
            marks = ([option.marks[aim] for option in options] for options in self.choices)
            if sum(max(each, default=0) for each in marks) > figure:
                self.mip.at_most(self.aim(aim), figure)

    def setting(self, placements: Iterable[Placement]) -> list[tuple[Variable, float]]:
        rooms = dict(placements)
        values = [(variable, float(option in rooms)) for option, variable in self.chosen.items()]
        return values + [
            (claim.variable, (claim.rooms & rooms.get(claim.option, 0)).bit_count() / claim.each)
            for claim in self.claims
        ]

    def _spread(self, aim: Aim) -> int:
        marks = ([option.marks[aim] for option in options] for options in self.choices)
        return 1 + sum(max(each) - min(each) for each in marks if each)

    def _claim(self, option: Option, pools: Sequence[int]) -> None:
        chosen = self.chosen[option]
        if len(pools) == 1 or sum(pools).bit_count() == option.count:
            for pool in pools:
                self.claims.append(Claim(option, pool, chosen, min(option.count, pool.bit_count())))
            return
        shares = []
        for pool in pools:
            most = min(option.count, pool.bit_count())
            shares.append(share := self.mip.integer(0, most))
            if most < option.count:
                self.mip.at_most(share, most * chosen)
            self.claims.append(Claim(option, pool, share, 1))
        self.mip.equal(total(shares), option.count * chosen)

    def _switches(self) -> Linear:
        raise NotImplementedError

    def _switches_within(self, claims: Iterable[Claim]) -> Linear:
        """Two for each room taken, less two whenever one event can follow straight on another."""
        beginning: dict[int, list[Claim]] = defaultdict(list)
        ending: dict[int, list[Claim]] = defaultdict(list)
        for claim in claims:
            beginning[claim.option.begin].append(claim)
            ending[claim.option.end].append(claim)
        terms = [(2 if period else 1) * rooms_taken(each) for period, each in beginning.items()]
        for period in sorted(beginning.keys() & ending.keys()):
            handed_on = self.mip.integer()
            self.mip.at_most(handed_on, rooms_taken(beginning[period]))
            self.mip.at_most(handed_on, rooms_taken(ending[period]))
            terms.append(-2 * handed_on)
        return total(terms)


class ExactModel(OptionsModel):
    """Places the given events around the `others`, which stay as they are."""

    def __init__(
        self, choices: Choices, others: Calendar, *, switches: bool = False, threads: int = 1
    ) -> None:
        super().__init__([[o for o in each if others.fits(o)] for each in choices], threads)
        self._others = others
        free = {option: others.free(option) for option in self.chosen if option.count}
        distinctions = list(free.values())
        if switches:
            for option, rooms in free.items():
                distinctions += [rooms & taken for taken in self._neighbours(option)]
        pools = split_into_pools(distinctions)
        for option, rooms in free.items():
            self._claim(option, [pool for pool in pools if pool & rooms])
        self._by_pool: dict[int, list[Claim]] = defaultdict(list)
        for claim in self.claims:
            self._by_pool[claim.rooms].append(claim)
        for pool, claims in self._by_pool.items():
            self._limit(claims, pool.bit_count())

    def placements(self, outcome: Outcome) -> list[Placement]:
        rooms = {option: 0 for option, chosen in self.chosen.items() if outcome.count(chosen)}
        by_event = {option.event: option for option in rooms}
        for pool, claims in self._by_pool.items():
            parts = [
                replace(claim.option, rooms=pool, count=count * claim.each)
                for claim in claims
                if claim.option in rooms and (count := outcome.count(claim.variable))
            ]
            # Within a pool the paper's heuristic cannot fail, and gives the fewest switches.
            for part, taken in assign_rooms(parts) or ():
                rooms[by_event[part.event]] |= taken
        return [Placement(*item) for item in rooms.items()]

    def _limit(self, claims: Sequence[Claim], size: int) -> None:
        """A row for each largest group of claims that share a period."""
        waiting = sorted(claims, key=lambda claim: claim.option.begin)
        present: list[Claim] = []
        for claim, following in zip(waiting, [*waiting[1:], None], strict=True):
            present.append(claim)
            staying = [c for c in present if following and c.option.end > following.option.begin]
            if len(staying) < len(present):
                wanted = {each.option.event: min(each.option.count, size) for each in present}
                if sum(wanted.values()) > size:
                    self.mip.at_most(rooms_taken(present), size)
            present = staying

    def _neighbours(self, option: Option) -> tuple[int, int]:
        return self._others.taken[option.begin - 1], self._others.taken[option.end]

    def _switches(self) -> Linear:
        joined = [
            claim
            for claim in self.claims
            for taken in self._neighbours(claim.option)
            if claim.rooms & taken
        ]
        within = total(self._switches_within(claims) for claims in self._by_pool.values())
        return within - 2 * rooms_taken(joined) + self._others.switches()


def rooms_taken(claims: Iterable[Claim]) -> Linear:
    return total(c.variable if c.each == 1 else c.each * c.variable for c in claims)


def split_into_pools(room_sets: Iterable[int]) -> list[int]:
    """The largest groups of rooms that each set either takes whole or leaves alone."""
    pools: list[int] = []
    for rooms in dict.fromkeys(room_sets):
        parts = [part for pool in pools for part in (pool & rooms, pool & ~rooms)]
        pools = [part for part in (*parts, rooms & ~sum(pools)) if part]
    return pools
