"""Fit one more event into a plan by moving the fewest others, and dropping none.

Only the events known to be in the way get all their options. Any other either stays, or steps
aside to nowhere at the least that a move could cost it. That flatters the plan, so a solution in
which nobody steps aside is the best, and no solution at all proves that there is no way.
"""

import time
from collections.abc import Sequence
from dataclasses import replace

from solver.events.model import ExactModel
from solver.events.obstacles import Diary
from solver.events.options import Aim, Calendar, Choices, Option, Placement, Plan
from solver.events.venue import Venue

# The models here give the first four places among an option's marks to other aims: events moved,
# how many of those change their dates, added cost, and events that step aside.
_RANKS = list(Aim)[:4]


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

    def fit(self, options: Sequence[Option], deadline: float) -> Plan | None:
        """With their event at one of `options`: None if impossible, TimeoutError if undecided."""
        free = {event: self._all_options(event) for event in self._unsettled}
        free[options[0].event] = [self._ranked(option) for option in options]
        while True:
            holders = {
                event
                for each in free.values()
                for option in each
                for event in self._diary.holders(option)
                if event not in free and self._can_move(event)
            }
            choices = [*free.values(), *map(self._stay_or_step_aside, sorted(holders))]
            placements = self._solve(choices, deadline)
            if placements is None:
                return None
            aside = [option.event for option, rooms in placements if not rooms]
            if not aside:
                plan = list(self._plan)
                for option, rooms in placements:
                    placement = Placement(self._originals[option], rooms)
                    plan[option.event] = self._venue.recognised(placement)
                return plan
            free |= {event: self._all_options(event) for event in aside}

    def _solve(self, choices: Choices, deadline: float) -> list[Placement] | None:
        if time.monotonic() > deadline:
            raise TimeoutError
        others = Calendar(self._venue.periods, self._plan)
        for options in choices:
            others.remove(self._plan[options[0].event])
        model = ExactModel(choices, others, threads=self._threads)
        ranks = _RANKS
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

    def _can_move(self, event: int) -> bool:
        return bool(self._elsewhere(event))

    def _stay_or_step_aside(self, event: int) -> list[Option]:
        present, rooms = self._plan[event]
        stay = replace(present, rooms=rooms, marks=self._rank(present))
        self._originals[stay] = present
        *least, _ = min(option.marks for option in self._elsewhere(event))
        return [stay, Option(event, (*least, 1))]
