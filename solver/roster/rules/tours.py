"""Days on in one block that may wrap round the week, as in Choi's restaurant tours."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from solver.roster.paths import WORKS, Move, Paths, Track
from solver.roster.person import Schedule
from solver.roster.result import Violation
from solver.roster.rules.base import MINUTES_PER_MISSED_DAY, Plan, Rule, Unmet


class Block(NamedTuple):
    days: frozenset[int]
    # Its days that are not excused.
    to_work: frozenset[int]


# For each block: whether the day lies in it, and whether it must be worked.
_BlockDay = tuple[tuple[bool, bool], ...]


def _step_within(
    state: tuple[tuple[int, ...], bool], works: bool, terms: tuple[_BlockDay, bool]
) -> Move:
    """The state is the blocks that still fit, and whether anything is planned."""
    (blocks, is_planned), (day, is_open) = state, terms
    blocks = tuple(block for block in blocks if (day[block][0] if works else not day[block][1]))
    is_planned |= works and is_open
    return None if is_planned and not blocks else ((blocks, is_planned), 0)


class DaysOn(Rule):
    """Leave, and days outside the plan that nothing is known of, count as part of a block."""

    name = "days_on"
    mendable = True

    @cached_property
    def size(self) -> int:
        return self.person.rules.days_on or 0

    @cached_property
    def weeks(self) -> list[tuple[range, list[Block]]]:
        """Each week with the blocks that are still possible in it, longest first."""
        open_days = self.person.open_days
        return [
            (week, self._blocks(week, set()) or self._blocks(week, set(week) - open_days))
            for week in self.person.horizon.weeks
            if not self.waived(week) and not open_days.isdisjoint(week)
        ]

    def _blocks(self, week: range, forgiven: set[int]) -> list[Block]:
        fixed = self.person.fixed.keys() & week
        excused = forgiven | set(filter(self._is_excused, week))
        rings = dict.fromkeys(
            frozenset(week[(first + step) % 7] for step in range(size))
            for size in range(self.size, 0, -1)
            for first in range(7)
        )
        return [
            Block(days, days - excused)
            for days in rings
            if fixed <= days and days - excused - fixed <= self.person.open_days
        ]

    def _is_excused(self, day: int) -> bool:
        person, horizon = self.person, self.person.horizon
        if day not in horizon.days or day not in person.known_days:
            return True
        shifts = horizon.shifts.values()
        offered = [s for s in shifts if horizon.weekday(day) in s.days] or list(shifts)
        return all(person.on_leave(horizon.duty(day, shift.name)) for shift in offered)

    def _block_length(self, schedule: Schedule, week: range, blocks: list[Block]) -> int:
        worked = {day for day in week if schedule.works(day)}
        return next((len(b.days) for b in blocks if b.to_work <= worked <= b.days), 0)

    def check(self, schedule: Schedule) -> Iterator[Violation]:
        for week, blocks in self.weeks:
            planned = [day for day in week if day in self.person.open_days and schedule.works(day)]
            if planned and not self._block_length(schedule, week, blocks):
                worked = sum(map(schedule.works, week))
                yield self.person.violation(self.name, planned[0], self.size, worked)

    def unmet(self, schedule: Schedule) -> Iterator[Unmet]:
        for week, blocks in self.weeks:
            if blocks and (length := self._block_length(schedule, week, blocks)) < self.size:
                violation = self.person.violation(self.name, week.start, self.size, length)
                yield Unmet((self.size - length) * MINUTES_PER_MISSED_DAY, violation)

    def constrain(self, plan: Plan) -> None:
        for week, blocks in self.weeks:
            chosen = {block: plan.model.binary() for block in blocks}
            plan.model.at_most(plan.total(chosen.values()), 1)
            for day in sorted(self.person.open_days.intersection(week)):
                inside = plan.total(chosen[block] for block in blocks if day in block.days)
                if any(day in block.to_work for block in blocks):
                    plan.model.equal(plan.works(day), inside)
                else:
                    plan.model.at_most(plan.works(day), inside)
            if blocks:
                length = plan.total(len(block.days) * chosen[block] for block in blocks)
                plan.misses(MINUTES_PER_MISSED_DAY * (self.size - length))

    def trace(self, paths: Paths) -> None:
        for week, blocks in self.weeks:
            paths.follow(self._track(week, blocks))

    def _track(self, week: range, blocks: list[Block]) -> Track:
        def terms(day: int) -> tuple[_BlockDay, bool]:
            places = tuple((day in block.days, day in block.to_work) for block in blocks)
            return places, day in self.person.open_days

        def missed(state: tuple[tuple[int, ...], bool]) -> int:
            length = next((len(blocks[block].days) for block in state[0]), 0)
            return MINUTES_PER_MISSED_DAY * (self.size - length) if blocks else 0

        start = tuple(range(len(blocks))), False
        return Track(week, start, WORKS, _step_within, terms, settle=missed)
