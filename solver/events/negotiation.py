"""Good plans for venues too large to solve exactly: events bargain over rooms.

Each event in turn takes its cheapest dates and rooms, even if they are taken. Sharing a room
costs more every round that it goes on, so in the end the event with least to lose gives way.
"""

import random
import statistics
import time
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from solver.events.options import Aim, Choices, Option, Placement, Plan, members, room_set

# Weights are scaled so that an event's second choice is typically this much worse than its first.
_TYPICAL_GAP = 4.5
_LEAVING_OUT = 300
_STRAYING = 2
_DISTURBING = 1.5
_FIRST_TOLL = 1.0
_TOLL_STEP = 0.05
_TOLL_GROWTH = 0.03
_TOLL_DECAY = 0.002
_RENT_STEP = 0.1
_NOISE = 1.5

_SETTLING_ROUNDS = 800
_ROUNDS_BETWEEN_REVIEWS = 30
_MOST_OPTIONS = 40


def weights_near(choices: Choices, shares: Mapping[Option, float]) -> dict[Option, float]:
    """Weights that draw each event to its dates in a relaxation, and else to a low cost."""
    costs = [sorted({o.marks[Aim.COST] for o in options if o.count}) for options in choices]
    gaps = [each[1] - each[0] for each in costs if len(each) > 1]
    cost_scale = _TYPICAL_GAP / statistics.mean(gaps) if gaps else 0
    values = [o.marks[Aim.LOST_VALUE] for options in choices for o in options if not o.count]
    value_scale = _LEAVING_OUT / statistics.mean(values) if values else 0
    weights = {}
    for options, own_costs in zip(choices, costs, strict=True):
        taken = {o: shares[o] for o in options if o.count and o in shares}
        usual: float = min(own_costs, default=0)
        if taken:
            usual = statistics.fmean([o.marks[Aim.COST] for o in taken], list(taken.values()))
        wanted = sum(taken.values()) if shares else 1
        for option in options:
            lost, cost, *changes = option.marks
            if option.count:
                weights[option] = cost_scale * max(cost - usual, 0) + _DISTURBING * any(changes)
            else:
                weights[option] = value_scale * lost * wanted
            weights[option] += _STRAYING * (1 - shares.get(option, 0))
    return weights


class _Bidder:
    """An event's options as arrays: the periods that each holds, and its weight by room."""

    def __init__(self, options: Sequence[Option], weights: Mapping[Option, float], rooms: int):
        booked = sorted((option for option in options if option.count), key=weights.__getitem__)
        self.options = booked[:_MOST_OPTIONS]
        self.exit = next((option for option in options if not option.count), None)
        self.exit_weight = weights[self.exit] if self.exit else np.inf
        self.count = max(option.count for option in options)
        self.periods = np.array(sorted({p for each in self.options for p in each.periods}), int)
        self.holds = np.zeros((len(self.options), len(self.periods)))
        self.weights = np.full((len(self.options), rooms), np.inf)
        for row, option in enumerate(self.options):
            self.holds[row] = (self.periods >= option.begin) & (self.periods < option.end)
            self.weights[row, list(members(option.rooms))] = weights[option] / self.count


class Negotiation:
    def __init__(
        self,
        choices: Choices,
        weights: Mapping[Option, float],
        start: Plan,
        shape: tuple[int, int],
        draw: random.Random,
    ) -> None:
        """`shape` is the venue's periods and rooms."""
        self._draw = draw
        self._bidders = [_Bidder(options, weights, shape[1]) for options in choices]
        self._noise = _NOISE * np.random.default_rng(draw.getrandbits(32)).random((997, shape[1]))
        self._bids = 0
        self._users = np.zeros(shape)
        # A toll is paid for each other user of a room. Rent follows demand, and is paid by all.
        self._toll = np.full(shape, _FIRST_TOLL)
        self._rent = np.zeros(shape)
        self._price = np.zeros(shape)
        self._tenants: list[set[int]] = [set() for _ in range(shape[1])]
        self._taken = [(option, list(members(rooms))) for option, rooms in start]
        for number in range(len(choices)):
            self._occupy(number, 1)

    def proposals(self, rounds: int, deadline: float) -> Iterator[Plan]:
        """The plan whenever nobody clashes, and the last one even if some still do."""
        everyone = [number for number, bidder in enumerate(self._bidders) if bidder.options]
        self._round(everyone, _TOLL_DECAY)
        for turn in range(1, rounds + _SETTLING_ROUNDS):
            clashing = self._clashing()
            settling = turn >= rounds
            if time.monotonic() > deadline or (settling and not clashing):
                break
            if not clashing:
                yield self._plan()
            if settling:
                self._round(clashing, 0)
            else:
                review = not clashing or turn % _ROUNDS_BETWEEN_REVIEWS == 0
                self._round(everyone if review else clashing, _TOLL_DECAY)
        yield self._plan()

    def _plan(self) -> Plan:
        return [Placement(option, room_set(rooms)) for option, rooms in self._taken]

    def _round(self, numbers: list[int], decay: float) -> None:
        self._draw.shuffle(numbers)
        for number in numbers:
            self._occupy(number, -1)
            self._taken[number] = self._bid(self._bidders[number])
            self._occupy(number, 1)
        self._rent = np.maximum(0, self._rent + _RENT_STEP * (self._users - 1))
        self._toll -= decay * (self._toll - _FIRST_TOLL)
        self._toll += (self._users > 1) * (_TOLL_STEP + _TOLL_GROWTH * self._toll)
        self._price = self._toll * self._users + self._rent

    def _bid(self, bidder: _Bidder) -> tuple[Option, list[int]]:
        self._bids += 1
        prices = bidder.holds @ self._price.take(bidder.periods, 0)
        prices += bidder.weights
        prices += self._noise[self._bids % len(self._noise)]
        if bidder.count == 1:
            row, room = divmod(int(prices.argmin()), prices.shape[1])
            rooms, price = [room], prices[row, room]
        else:
            totals = np.sort(prices)[:, : bidder.count].sum(1)
            row = int(totals.argmin())
            rooms, price = prices[row].argsort()[: bidder.count].tolist(), totals[row]
        if bidder.exit and bidder.exit_weight < price:
            return bidder.exit, []
        return bidder.options[row], rooms

    def _occupy(self, number: int, sign: int) -> None:
        option, rooms = self._taken[number]
        for room in rooms:
            cells = slice(option.begin, option.end), room
            self._users[cells] += sign
            self._price[cells] += sign * self._toll[cells]
            self._tenants[room] ^= {number}

    def _clashing(self) -> list[int]:
        clashing = set()
        for period, room in np.argwhere(self._users > 1).tolist():
            for number in self._tenants[room]:
                option = self._taken[number][0]
                if option.begin <= period < option.end:
                    clashing.add(number)
        return sorted(clashing)
