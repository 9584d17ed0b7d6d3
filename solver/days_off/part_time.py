"""Full-timers with part-timers beside them, who work any periods up to a weekly limit."""

from dataclasses import replace
from itertools import cycle
from typing import NamedTuple

from solver.days_off.model import Plan, RotationModel
from solver.days_off.pricing import part_time_limit
from solver.mip import Outcome, Variable, total


class _Group(NamedTuple):
    people: Variable
    # The people at work in each period that is open to the group.
    working: dict[int, Variable]


class PartTimeModel(RotationModel):
    """Each week has two groups of part-timers: those who may work its weekend, and the rest.

    Counts are enough. Dealing a group's periods round it in turn keeps everybody within the
    limit, and dealing the weekends round in turn gives everybody their weekends off.
    """

    def add_others(self) -> None:
        problem, most = self.problem, self.problem.pay.max_part_timers
        self.part_timers = self.mip.integer() if most is None else self.mip.integer(0, most)
        self._groups = [
            (self._group(row, problem.periods), self._group(row, problem.weekend.start))
            for row in self.rows
        ]
        for on_call, free in self._groups:
            self.mip.equal(on_call.people + free.people, self.span * self.part_timers)
        weekends_off = total(free.people for _, free in self._groups)
        self.mip.at_least(weekends_off, problem.weekends_owed * self.part_timers)
        self.part_time = total(
            people for pair in self._groups for group in pair for people in group.working.values()
        )

    def plan(self, outcome: Outcome, deadline: float) -> Plan:
        periods, people = self.problem.periods, outcome.count(self.part_timers)
        marks = [["0"] * (self.problem.weeks * periods) for _ in range(people)]
        queue = marks
        for week, (on_call, free) in enumerate(self._groups):
            called = outcome.count(on_call.people)
            for group, members in ((on_call, queue[:called]), (free, queue[called:])):
                turns = cycle(members)
                for period, working in group.working.items():
                    for _ in range(outcome.count(working)):
                        next(turns)[week * periods + period] = "1"
            queue = queue[called:] + queue[:called]
        dealt = tuple("".join(line) for line in marks if "1" in line)
        return replace(super().plan(outcome, deadline), part_timers=dealt)

    def _group(self, row: int, periods: int) -> _Group:
        group = _Group(
            self.mip.integer(), {period: self.mip.integer() for period in range(periods)}
        )
        for period, working in group.working.items():
            self.mip.at_most(working, group.people)
            self.on_duty[row][period] = self.on_duty[row][period] + working
        limit = part_time_limit(self.problem)
        self.mip.at_most(total(group.working.values()), limit * group.people)
        return group
