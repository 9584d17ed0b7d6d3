"""Improve a large plan by solving the exact model for a few rooms and weeks at a time."""

import math
import random
import time
from collections.abc import Mapping, Sequence

from solver.events.model import ExactModel
from solver.events.options import (
    Aim,
    Calendar,
    Choices,
    Option,
    affordable,
    members,
    room_set,
    size,
)
from solver.events.standing import Standing

_NODES = 10
_MOST_OPTIONS = 8
_MOST_COLUMNS = 1500


class Neighbourhoods:
    def __init__(self, standing: Standing, draw: random.Random, threads: int) -> None:
        self._standing = standing
        self._draw = draw
        self._threads = threads
        self._favoured: dict[Option, float] = {}

    def favour(self, shares: Mapping[Option, float]) -> None:
        """Try most often the options that a relaxation took."""
        self._favoured = dict(shares)

    def improve(
        self, aim: Aim, deadline: float, *, events: int, patience: int, tries: float
    ) -> None:
        """Free about this many events at a time, until `patience` tries in a row gain nothing."""
        standing, misses = self._standing, 0
        if standing.proved(aim):
            return
        choices = standing.choices(aim)
        while tries and misses < patience and not standing.proved(aim):
            if time.monotonic() > deadline:
                return
            tries -= 1
            before = standing.score[: aim + 1]
            target = self._target(choices, aim)
            if target is None:
                return
            self._solve(self._around(target, events), target, choices, aim, deadline)
            misses = 0 if standing.score[: aim + 1] < before else misses + 1
            if standing.score[:aim] != before[:aim]:
                choices = standing.choices(aim)

    def _target(self, choices: Choices, aim: Aim) -> Option | None:
        """An option that some event would rather have."""
        plan = self._standing.plan
        if aim == Aim.SWITCHES:
            return self._draw.choice([option for option, rooms in plan if rooms])
        wishes = [
            option
            for options, (present, _) in zip(choices, plan, strict=True)
            for option in options
            if option.count and option.marks[aim] < present.marks[aim]
        ]
        if not wishes:
            return None
        odds = [self._favoured.get(option, 0) + 0.02 for option in wishes]
        return self._draw.choices(wishes, odds)[0]

    def _around(self, target: Option, events: int) -> list[int]:
        """The events nearest in time, in some of the target's rooms and a few others."""
        draw, venue = self._draw, self._standing.venue
        count = max(round(events * 0.3), 2 * target.count)
        own = list(members(target.rooms))
        rooms = room_set(draw.sample(own, min(len(own), count * 2 // 3)))
        rest = list(members(venue.all_rooms & ~rooms))
        rooms |= room_set(draw.sample(rest, min(len(rest), count - rooms.bit_count())))
        middle = (target.begin + target.end) / 2
        distance = {
            option.event: max(option.begin - middle, middle - option.end) + draw.random()
            for option, taken in self._standing.plan
            if taken & rooms
        }
        # An event that is left out may find its place here too.
        for option, taken in self._standing.plan:
            if not taken:
                options = [each for each in venue.choices[option.event] if each.rooms & rooms]
                gaps = [max(each.begin - middle, middle - each.end) for each in options]
                if gaps:
                    distance[option.event] = min(gaps) + draw.uniform(0, len(target.periods) + 4)
        return sorted({target.event, *sorted(distance, key=distance.__getitem__)[:events]})

    def _solve(
        self, free: Sequence[int], target: Option, choices: Choices, aim: Aim, deadline: float
    ) -> None:
        standing = self._standing
        plan = list(standing.plan)
        present = [plan[event] for event in free]
        others = Calendar(standing.venue.periods, plan)
        for placement in present:
            others.remove(placement)
        earlier = [sum(option.marks[each] for option, _ in present) for each in range(aim)]
        local = [
            [each for each in choices[option.event] if each is option or others.fits(each)]
            for option, _ in present
        ]
        local = self._worth_trying(affordable(local, earlier), target, aim)
        model = ExactModel(local, others, switches=aim == Aim.SWITCHES, threads=self._threads)
        model.hold(earlier)
        if aim == Aim.SWITCHES:
            objective = model.aim(aim)
        else:
            objective, _ = model.blend(list(Aim)[aim : Aim.SWITCHES])
        start = model.setting(present)
        outcome = model.mip.minimise(objective, deadline=deadline, start=start, max_nodes=_NODES)
        if outcome.found:
            for placement in model.placements(outcome):
                plan[placement.option.event] = placement
            standing.offer(plan, ties=True)

    def _worth_trying(self, choices: Choices, target: Option, aim: Aim) -> list[list[Option]]:
        """Each event's present option, and few enough of its cheapest others to solve quickly."""
        plan, gain = self._standing.plan, math.inf
        if aim == Aim.COST:
            gain = plan[target.event].option.marks[aim] - target.marks[aim]
        ranked = []
        for options in choices:
            present = plan[options[0].event].option
            limit = present.marks[Aim.COST] + gain if present.count else math.inf
            rest = [o for o in options if o is not present and o.marks[Aim.COST] <= limit]
            self._draw.shuffle(rest)
            rest.sort(key=lambda o: (o is not target, o.count > 0, o.marks))
            ranked.append([present, *rest])
        most = 4 if aim == Aim.SWITCHES else _MOST_OPTIONS
        while most > 4 and size([options[:most] for options in ranked]) > _MOST_COLUMNS:
            most -= 1
        return [options[:most] for options in ranked]
