"""One aim after another: bound it with the dates model, then find rooms that reach the bound."""

import math
import random
import time
from collections.abc import Iterator
from itertools import islice

from solver.events.dates_model import Bottleneck, Dates, DatesModel
from solver.events.drafts import completed, tidied
from solver.events.five_steps import assign_rooms
from solver.events.model import ExactModel
from solver.events.negotiation import Negotiation, weights_near
from solver.events.neighbourhoods import Neighbourhoods
from solver.events.options import Aim, Calendar, Choices, Option, size
from solver.events.standing import Standing, whole
from solver.mip import total

# Sizes of the exact model: solved at once, and worth trying at all.
TINY = 400
SMALL = 12_000
# How many neighbourhoods in a row may gain nothing.
PATIENCE = 60
# The most that each aim may take of the time that is left when its turn comes.
_TIME_SHARES = {
    Aim.LOST_VALUE: 0.35,
    Aim.COST: 0.92,
    Aim.DATE_CHANGES: 0.4,
    Aim.ROOM_CHANGES: 0.6,
    Aim.SWITCHES: 1.0,
}
_SWITCH_SHARE_OF_ALL = 0.1
_SECONDS_TO_BUILD_AN_OPTION = 1e-4


class Search:
    def __init__(self, standing: Standing, deadline: float, threads: int) -> None:
        self._standing = standing
        self._venue = standing.venue
        self._deadline = deadline
        self._switch_seconds = max(2.0, _SWITCH_SHARE_OF_ALL * (deadline - time.monotonic()))
        self._threads = threads
        self._draw = random.Random(0)
        self._neighbourhoods = Neighbourhoods(standing, self._draw, threads)
        self._bottlenecks: set[Bottleneck] = set()
        self._hints: dict[Option, float] = {}
        # From `_open`: cost + price * lost value is at least the bound, in every plan.
        self._price, self._opening = 0, Dates()

    def run(self) -> None:
        standing = self._standing
        for _ in self._open():
            if standing.proved(Aim.LOST_VALUE) and standing.proved(Aim.COST):
                break
        for aim in Aim:
            deadline = _part(self._deadline, _TIME_SHARES[aim])
            if aim == Aim.SWITCHES:
                deadline = min(deadline, time.monotonic() + self._switch_seconds)
            for _ in self._stage(aim, deadline):
                if standing.proved(aim) or time.monotonic() > deadline:
                    break

    def _open(self) -> Iterator[None]:
        """Value and cost together, so that booking the most events does not scatter them."""
        yield
        choices = self._venue.choices
        if size(choices) <= TINY or (model := self._dates_model(choices, self._deadline)) is None:
            return
        self._price = _price_of_value(choices)
        objective = model.aim(Aim.COST) + self._price * model.aim(Aim.LOST_VALUE)
        self._opening = model.relax(objective, _part(self._deadline, 0.2))
        self._find_rooms(self._opening, Aim.COST, choices, _part(self._deadline, 0.3))
        self._prove_opening()
        yield
        self._count_scarce_losses(model)
        deadline = _part(self._deadline, 0.25)
        dates = model.minimise(objective, self._standing.plan, deadline, rounds=4, nodes=200)
        self._opening = Dates(max(dates.bound, self._opening.bound), dates.shares)
        self._find_rooms(dates, Aim.COST, choices, _part(self._deadline, 0.15))
        self._prove_opening()

    def _count_scarce_losses(self, model: DatesModel) -> None:
        """Events with few rooms to choose from often prove, alone, that some must be left out."""
        standing, few = self._standing, len(self._venue.problem.rooms) // 6
        if standing.proved(Aim.LOST_VALUE):
            return
        scarce = [each for each in model.choices if max(o.rooms.bit_count() for o in each) <= few]
        exact = ExactModel(scarce, Calendar(self._venue.periods), threads=self._threads)
        outcome = exact.mip.minimise(
            exact.aim(Aim.LOST_VALUE),
            deadline=_part(self._deadline, 0.08),
            start=exact.setting(standing.plan),
            max_nodes=100,
        )
        standing.prove((), outcome.bound)
        if outcome.bound:
            left_out = (o for options in scarce for o in options if not o.count)
            lost = total(o.marks[Aim.LOST_VALUE] * model.chosen[o] for o in left_out)
            model.mip.at_least(lost, whole(outcome.bound))

    def _prove_opening(self) -> None:
        standing = self._standing
        lost = standing.score[Aim.LOST_VALUE]
        standing.bound(Aim.COST)
        standing.prove((lost,), self._opening.bound - self._price * lost)

    def _stage(self, aim: Aim, deadline: float) -> Iterator[None]:
        """Ever dearer steps, with a pause after each to see whether the aim is proved."""
        standing = self._standing
        if aim == Aim.COST:
            self._prove_opening()
        if aim == Aim.SWITCHES:
            standing.offer(tidied(self._venue, standing.plan))
        yield
        choices, earlier = standing.choices(aim), standing.score[:aim]
        if size(choices) > TINY:
            if not (aim == Aim.COST and self._opening_loses(earlier[0])):
                choices = self._relax(aim, choices, _part(deadline, 0.4))
                yield
            small = size(choices) <= SMALL
            for events, patience in (
                [(25, PATIENCE // 6)] if small else [(40, PATIENCE), (60, PATIENCE // 2)]
            ):
                if not (small and aim == Aim.SWITCHES):
                    stop = _part(deadline, 0.4 if small else 1)
                    self._neighbourhoods.improve(
                        aim, self._hints, stop, events=events, patience=patience
                    )
                yield
        if standing.score[:aim] != earlier:
            choices = standing.choices(aim)
        if size(choices) <= SMALL:
            self._solve_exactly(aim, choices, deadline)

    def _opening_loses(self, lost: int) -> bool:
        shares = self._opening.shares
        return bool(shares) and lost == sum(o.marks[Aim.LOST_VALUE] * shares[o] for o in shares)

    def _relax(self, aim: Aim, choices: Choices, deadline: float) -> Choices:
        """Bound the aim, and try the dates that give the bound. Returns the options still open."""
        standing, earlier = self._standing, self._standing.score[:aim]
        if (model := self._dates_model(choices, deadline)) is None:
            return choices
        model.hold(earlier)
        listable = aim == Aim.SWITCHES and len(choices) <= 300
        if listable and (viable := _viable(model, _part(deadline, 0.7))):
            choices = [[option for option in options if option in viable] for options in choices]
            model = DatesModel(choices, self._bottlenecks, threads=self._threads)
            model.hold(earlier)
        objective = model.aim(aim)
        standing.prove(earlier, model.relax(objective, deadline).bound)
        if not standing.proved(aim):
            dates = model.minimise(objective, standing.plan, deadline, rounds=4, nodes=200)
            standing.prove(earlier, dates.bound)
            self._find_rooms(dates, aim, choices, deadline)
        return choices

    def _dates_model(self, choices: Choices, deadline: float) -> DatesModel | None:
        if time.monotonic() + _SECONDS_TO_BUILD_AN_OPTION * sum(map(len, choices)) > deadline:
            return None
        scarce = len(self._venue.problem.rooms) // 10
        return DatesModel(choices, self._bottlenecks, scarce=scarce, threads=self._threads)

    def _find_rooms(self, dates: Dates, aim: Aim, choices: Choices, deadline: float) -> None:
        """Rooms for a relaxation's dates, straying from those as little as possible."""
        standing, venue, shares = self._standing, self._venue, dates.shares
        goal: tuple[float, ...] = (-math.inf,)
        if shares and all(share == 1 for share in shares.values()):
            if placements := assign_rooms(shares):
                standing.offer(completed(venue, placements))
            goal = tuple(sum(o.marks[each] for o in shares) for each in range(min(aim + 1, 4)))
        if aim == Aim.SWITCHES:
            standing.offer(tidied(venue, standing.plan))
        if aim == Aim.SWITCHES or standing.score[: len(goal)] <= goal:
            return
        self._hints = shares
        shape = venue.periods, len(venue.problem.rooms)
        talks = Negotiation(
            choices, weights_near(choices, shares), standing.plan, shape, self._draw
        )
        rounds = min(len(choices), 1000)
        for proposal in islice(talks.proposals(rounds, deadline), 8):
            standing.offer(completed(venue, proposal))
            if standing.score[: len(goal)] <= goal:
                break

    def _solve_exactly(self, aim: Aim, choices: Choices, deadline: float) -> None:
        standing, earlier = self._standing, self._standing.score[:aim]
        empty = Calendar(self._venue.periods)
        model = ExactModel(choices, empty, threads=self._threads)
        model.hold(earlier)
        outcome = model.mip.minimise(
            model.aim(aim),
            deadline=deadline,
            start=model.setting(standing.plan),
            max_nodes=None if aim <= Aim.COST else 1000,
        )
        standing.prove(earlier, outcome.bound)
        if outcome.found:
            standing.offer(sorted(model.placements(outcome), key=lambda each: each.option.event))


def _part(deadline: float, share: float) -> float:
    now = time.monotonic()
    return now + share * (deadline - now)


def _price_of_value(choices: Choices) -> int:
    """Enough that leaving an event out hardly ever pays. Any price gives a valid bound."""
    costs = [[o.marks[Aim.COST] for o in options if o.count] or [0] for options in choices]
    dearest = max(max(*each, 0) + 7 * (max(each) - min(each)) for each in costs)
    values = [o.marks[Aim.LOST_VALUE] for options in choices for o in options if not o.count]
    return dearest // min(values, default=1) + 1


def _viable(model: DatesModel, deadline: float) -> set[Option] | None:
    """Every option that some solution takes, unless there prove to be too many to list."""
    seen: set[Option] = set()
    for _ in range(10):
        unseen = total(chosen for option, chosen in model.chosen.items() if option not in seen)
        outcome = model.mip.minimise(-unseen, deadline=deadline, max_nodes=200)
        if outcome.status != "optimal" or len(seen) > 2 * len(model.choices):
            return None
        if not outcome.count(unseen):
            return seen
        seen |= {option for option, chosen in model.chosen.items() if outcome.count(chosen)}
    return None
