"""Fit one more event into a plan by moving the fewest others, and dropping none.

Only the events known to be in the way get all their options. Any other either stays, or steps
aside to nowhere at the least that a move could cost it. That flatters the plan, so a solution in
which nobody steps aside is the best, and no solution at all proves that there is no way.
"""

import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from solver.events.model import ExactModel
from solver.events.obstacles import Diary
from solver.events.options import Aim, Calendar, Choices, Option, Placement, Plan
from solver.events.venue import Venue

# The models here put other aims in an option's four marks.
_MOVES, _NEW_DATES, _ADDED_COST, _STEPS_ASIDE = list(Aim)[:4]
_ANY_FEWEST_MOVES = _MOVES, _STEPS_ASIDE, _NEW_DATES, _ADDED_COST
_BEST_FEWEST_MOVES = _MOVES, _NEW_DATES, _ADDED_COST, _STEPS_ASIDE


class Progress(NamedTuple):
    least_moves: int
    # A plan with that many moves, once one is known.
    plan: Plan | None


class MakingWay:
    def __init__(self, venue: Venue, plan: Plan, threads: int) -> None:
        self._venue = venue
        self._plan = plan
        self._threads = threads
        self._diary = Diary(venue, plan)
        self._originals: dict[Option, Option] = {}
        self._options: dict[int, list[Option]] = {}
        # An event that had to move already might do better to move elsewhere.
        self._unsettled = [o.event for o, rooms in plan if rooms and any(self._rank(o)[:2])]

    def steps(self, options: Sequence[Option], deadline: float) -> Iterator[Progress]:
        """Look for a plan with this event at one of its `options`, pausing after each model.

        The last plan also changes the fewest dates and then adds the least cost. An end without
        any plan proves that there is none. Raises TimeoutError at the deadline.
        """
        free = {event: self._all_options(event) for event in self._unsettled}
        free[options[0].event] = [self._ranked(option) for option in options]
        plan = None
        for ranks in (_ANY_FEWEST_MOVES, _BEST_FEWEST_MOVES):
            while True:
                placements = self._solve(self._choices(free), ranks, deadline)
                if placements is None:
                    return
                aside = [option.event for option, rooms in placements if not rooms]
                free |= {event: self._all_options(event) for event in aside}
                plan = plan if aside else self._with(placements)
                yield Progress(sum(option.marks[_MOVES] for option, _ in placements), plan)
                if not aside:
                    break

    def _choices(self, free: Mapping[int, Sequence[Option]]) -> Choices:
        holders = {e for each in free.values() for o in each for e in self._diary.holders(o)}
        movable = (event for event in sorted(holders - free.keys()) if self._elsewhere(event))
        return [*free.values(), *map(self._stay_or_step_aside, movable)]

    def _with(self, placements: Sequence[Placement]) -> Plan:
        plan = list(self._plan)
        for option, rooms in placements:
            plan[option.event] = self._venue.recognised(Placement(self._originals[option], rooms))
        return plan

    def _solve(
        self, choices: Choices, ranks: Sequence[Aim], deadline: float
    ) -> list[Placement] | None:
        if time.monotonic() > deadline:
            raise TimeoutError
        others = Calendar(self._venue.periods, self._plan)
        for options in choices:
            others.remove(self._plan[options[0].event])
        model = ExactModel(choices, others, threads=self._threads)
        while True:
            objective, taken = model.blend(ranks)
            outcome = model.mip.minimise(objective, deadline=deadline)
            if outcome.status == "infeasible":
                return None
            if outcome.status != "optimal":
                raise TimeoutError
            if not (ranks := ranks[taken:]):
                return model.placements(outcome)
            model.mip.at_most(objective, outcome.count(objective))

    def _rank(self, option: Option) -> tuple[int, ...]:
        dates, rooms = option.marks[Aim.DATE_CHANGES :]
        return dates + rooms, dates, self._venue.added_cost(option), 0

    def _ranked(self, option: Option) -> Option:
        ranked = replace(option, marks=self._rank(option))
        self._originals[ranked] = option
        return ranked

    def _all_options(self, event: int) -> list[Option]:
        if event not in self._options:
            options = self._venue.choices[event]
            self._options[event] = [self._ranked(option) for option in options if option.count]
        return self._options[event]

    def _elsewhere(self, event: int) -> list[Option]:
        present, rooms = self._plan[event]
        options = self._all_options(event)
        return [each for each in options if (each.start, each.rooms) != (present.start, rooms)]

    def _stay_or_step_aside(self, event: int) -> list[Option]:
        present, rooms = self._plan[event]
        stay = replace(present, rooms=rooms, marks=self._rank(present))
        self._originals[stay] = present
        *least, _ = min(option.marks for option in self._elsewhere(event))
        return [stay, Option(event, (*least, 1))]
