"""One aim after another: bound it with the dates model, then find rooms that reach the bound."""

import math
import random
import time
from collections.abc import Iterator
from itertools import islice

from solver.events.drafts import completed, nudged, tidied
from solver.events.five_steps import assign_rooms
from solver.events.model import ExactModel
from solver.events.negotiation import Negotiation, weights_near
from solver.events.neighbourhoods import Neighbourhoods
from solver.events.options import Aim, Calendar, Choices, Option, size
from solver.events.relaxation import Relaxation
from solver.events.standing import Standing

# Sizes of the exact model: solved at once, and worth trying at all.
TINY = 400
SMALL = 12_000
# How many neighbourhoods in a row may gain nothing.
PATIENCE = 60
# The most that each aim may take of the time that is left when its turn comes.
_TIME_SHARES = {
    Aim.LOST_VALUE: 0.4,
    Aim.COST: 0.92,
    Aim.DATE_CHANGES: 0.4,
    Aim.ROOM_CHANGES: 0.6,
}
# Switches are only a tie-break. They get a fixed amount of work, so that the answer does not
# depend on the machine's speed, and at most this share of the whole time.
_SWITCH_SHARE = 0.2
_SWITCH_TRIES = 25
_SWITCH_NODES = 20
_SWITCH_EXACT_SIZE = 1500


class Search:
    """The steps for an aim grow dearer, with a pause after each to see whether it is proved."""

    def __init__(self, standing: Standing, deadline: float, threads: int) -> None:
        self._standing = standing
        self._venue = standing.venue
        self._deadline = deadline
        self._threads = threads
        self._draw = random.Random(0)
        self._relaxation = Relaxation(standing, threads)
        self._neighbourhoods = Neighbourhoods(standing, self._draw, threads)

    def run(self) -> None:
        standing = self._standing
        switch_seconds = _SWITCH_SHARE * (self._deadline - time.monotonic())
        for _ in self._opening(self._deadline):
            if standing.proved(Aim.LOST_VALUE) and standing.proved(Aim.COST):
                break
        for aim, share in _TIME_SHARES.items():
            deadline = _part(self._deadline, share)
            self._pursue(aim, self._stage(aim, deadline), deadline)
        deadline = min(self._deadline, time.monotonic() + switch_seconds)
        self._pursue(Aim.SWITCHES, self._switches(deadline), deadline)

    def _pursue(self, aim: Aim, steps: Iterator[None], deadline: float) -> None:
        for _ in steps:
            if self._standing.proved(aim) or time.monotonic() > deadline:
                break

    def _opening(self, deadline: float) -> Iterator[None]:
        """Value and cost together, so that booking the most events does not scatter them."""
        yield
        choices, relaxation = self._venue.choices, self._relaxation
        if size(choices) <= TINY:
            return
        shares = relaxation.open_with_fractions(_part(deadline, 0.2))
        self._find_rooms(shares, Aim.COST, choices, _part(deadline, 0.3))
        relaxation.bound_cost()
        yield
        relaxation.bound_value_by_scarce_rooms(_part(deadline, 0.08))
        self._improve(Aim.LOST_VALUE, _part(deadline, 0.1), events=40, patience=1 / 3)
        relaxation.bound_cost()
        yield
        shares = relaxation.open_with_whole_numbers(_part(deadline, 0.25))
        self._find_rooms(shares, Aim.COST, choices, _part(deadline, 0.2))
        relaxation.bound_cost()

    def _stage(self, aim: Aim, deadline: float) -> Iterator[None]:
        standing = self._standing
        relaxed = aim == Aim.COST and self._relaxation.bound_cost()
        yield
        if size(standing.choices(aim)) > TINY and not relaxed:
            self._relax(aim, standing.choices(aim), _part(deadline, 0.4))
            yield
        if size(standing.choices(aim)) > SMALL:
            self._improve(aim, deadline, events=40, patience=1)
            yield
            if scarce := len(self._venue.problem.rooms) // 10:
                self._relax(aim, standing.choices(aim), _part(deadline, 0.6), scarce)
                yield
            self._improve(aim, deadline, events=60, patience=1 / 2)
            return
        for events in (25, 45) if size(standing.choices(aim)) > TINY else ():
            self._improve(aim, _part(deadline, 0.3), events=events, patience=1 / 4)
            yield
        self._solve_exactly(aim, standing.choices(aim), deadline, None if aim <= Aim.COST else 1000)

    def _switches(self, deadline: float) -> Iterator[None]:
        standing, aim = self._standing, Aim.SWITCHES
        while standing.offer(nudged(self._venue, tidied(self._venue, standing.plan))):
            if time.monotonic() > deadline:
                break
        yield
        choices, earlier = standing.choices(aim), standing.score[:aim]
        if size(choices) > TINY:
            choices = self._relaxation.viable(choices, _part(deadline, 0.4))
            shares = self._relaxation.dates(aim, choices, _part(deadline, 0.4), nodes=_SWITCH_NODES)
            self._find_rooms(shares, aim, choices, deadline)
            yield
        if size(choices) > min(_SWITCH_EXACT_SIZE, SMALL):
            self._improve(aim, deadline, events=25, patience=1 / 4, tries=_SWITCH_TRIES)
        elif standing.score[:aim] == earlier:
            self._solve_exactly(aim, choices, deadline, 10 * _SWITCH_NODES)

    def _relax(self, aim: Aim, choices: Choices, deadline: float, scarce: int = 0) -> None:
        if shares := self._relaxation.dates(aim, choices, _part(deadline, 0.7), scarce=scarce):
            self._find_rooms(shares, aim, choices, deadline)

    def _improve(
        self, aim: Aim, deadline: float, *, events: int, patience: float, tries: float = math.inf
    ) -> None:
        misses = math.ceil(patience * PATIENCE)
        self._neighbourhoods.improve(aim, deadline, events=events, patience=misses, tries=tries)

    def _find_rooms(
        self, shares: dict[Option, float], aim: Aim, choices: Choices, deadline: float
    ) -> None:
        """Rooms for a relaxation's dates, straying from those as little as possible."""
        standing, venue = self._standing, self._venue
        goal: tuple[float, ...] = (-math.inf,)
        if shares and all(share == 1 for share in shares.values()):
            if (placements := assign_rooms(shares)) and (plan := completed(venue, placements)):
                standing.offer(tidied(venue, plan))
            goal = tuple(
                map(sum, zip(*(option.marks[: aim + 1] for option in shares), strict=True))
            )
        if aim == Aim.SWITCHES or standing.score[: len(goal)] <= goal:
            return
        self._neighbourhoods.favour(shares)
        if time.monotonic() > deadline:
            return
        shape = venue.periods, len(venue.problem.rooms)
        weights = weights_near(choices, shares)
        talks = Negotiation(choices, weights, standing.plan, shape, self._draw)
        for proposal in islice(talks.proposals(min(3 * len(choices), 1000), deadline), 8):
            standing.offer(completed(venue, proposal))
            if standing.score[: len(goal)] <= goal:
                break

    def _solve_exactly(
        self, aim: Aim, choices: Choices, deadline: float, nodes: int | None
    ) -> None:
        standing, earlier = self._standing, self._standing.score[:aim]
        model = ExactModel(choices, Calendar(self._venue.periods), threads=self._threads)
        model.hold(earlier)
        outcome = model.mip.minimise(
            model.aim(aim),
            deadline=deadline,
            start=model.setting(standing.plan),
            max_nodes=nodes,
        )
        standing.prove(earlier, outcome.bound)
        if outcome.found:
            standing.offer(sorted(model.placements(outcome), key=lambda each: each.option.event))


def _part(deadline: float, share: float) -> float:
    now = time.monotonic()
    return now + share * (deadline - now)
