"""The integer programme: how many people take each arc of a network, so that need is covered."""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from solver.days_off import lines
from solver.days_off.networks import Network, walks
from solver.days_off.problem import DaysOffProblem
from solver.days_off.programme import Programme
from solver.days_off.steps import Step
from solver.mip import Linear, Model, Outcome, Term, Variable, total


@dataclass(frozen=True)
class Task:
    """Lines to choose for `people`, leaving need open if it must be; or for as many as cover it."""

    problem: DaysOffProblem
    people: int | None = None
    # Other people's lines, which help with cover and stay as they are.
    pinned: tuple[str, ...] = ()
    # The periods off that a person may work in a week.
    overtime: int = 0


@dataclass(frozen=True)
class Plan:
    lines: tuple[str, ...]
    # The same with overtime.
    worked: tuple[str, ...]
    part_timers: tuple[str, ...] = ()

    @classmethod
    def without_overtime(cls, rotation: tuple[str, ...]) -> Self:
        return cls(rotation, rotation)


class RotationModel:
    """Figures have a row for each week, or in a relaxed network one row for all `span` weeks."""

    def __init__(self, task: Task, network: Network, threads: int) -> None:
        self.task, self.problem, self.network = task, task.problem, network
        self.mip, self.threads = Model(threads=threads), threads
        self.programme = Programme(self.mip, box_first=network.relaxed)
        self.span = self.problem.weeks if network.relaxed else 1
        self.rows = range(self.problem.weeks // self.span)
        self.people = self.count_people()
        self.flow = [self.programme.people() for _ in network.arcs]
        self._everybody_flows_round()
        # For each row, the people who work each kind of week.
        self.working = self._kinds_of_week()
        self.on_duty = [self._on_duty(row) for row in self.rows]
        self.off = [self._off(row) for row in self.rows]
        self.add_others()
        self.shortage = self._cover()

    def count_people(self) -> Term:
        """The people who flow through the network."""
        return self.mip.integer() if self.task.people is None else self.task.people

    def add_others(self) -> None:
        """Add to `on_duty` and `off` the people who are not in the network."""
        duty = lines.on_duty(self.problem, self.task.pinned)
        for week, off in enumerate(lines.off_by_weekend(self.problem, self.task.pinned)):
            row = week // self.span
            self.off[row] += off
            for period, people in enumerate(duty[week]):
                self.on_duty[row][period] += people

    @cached_property
    def spare_squares(self) -> Linear:
        """The sum of each period's spare staff, squared."""
        return total(
            self.programme.square(there - self.span * need, self.span)
            for row in self.on_duty
            for there, need in zip(row, self.problem.need, strict=True)
        )

    def spare(self, outcome: Outcome) -> list[int]:
        pairs = zip(self.on_duty[0], self.problem.need, strict=True)
        return [outcome.count(there) // self.span - need for there, need in pairs]

    def steps_taken(self, outcome: Outcome) -> set[Step]:
        pairs = zip(self.network.arcs, self.flow, strict=True)
        return {arc.step for arc, people in pairs if outcome.count(people)}

    def plan(self, outcome: Outcome, deadline: float) -> Plan:
        found = sorted(
            ("".join(step.worked for step in walk), "".join(step.ordinary for step in walk))
            for walk in walks(self.network, [outcome.count(people) for people in self.flow])
        )
        return Plan(tuple(line for _, line in found), tuple(worked for worked, _ in found))

    def _everybody_flows_round(self) -> None:
        entering: dict[Hashable, list[Variable]] = defaultdict(list)
        leaving: dict[Hashable, list[Variable]] = defaultdict(list)
        for arc, people in zip(self.network.arcs, self.flow, strict=True):
            entering[arc.head].append(people)
            leaving[arc.tail].append(people)
        for node in entering | leaving:
            self.mip.equal(total(entering[node]), total(leaving[node]))

    def _kinds_of_week(self) -> list[dict[str, Variable]]:
        taking: list[dict[str, list[Variable]]] = [defaultdict(list) for _ in self.rows]
        for arc, people in zip(self.network.arcs, self.flow, strict=True):
            taking[arc.week // self.span][arc.step.worked].append(people)
        working = [{week: self.programme.people() for week in row} for row in taking]
        for row, kinds in zip(taking, working, strict=True):
            for week, people in kinds.items():
                self.mip.equal(people, total(row[week]))
            self.mip.equal(total(kinds.values()), self.span * self.people)
        return working

    def _on_duty(self, row: int) -> list[Linear]:
        return [
            total(people for week, people in self.working[row].items() if week[period] == "1")
            for period in range(self.problem.periods)
        ]

    def _off(self, row: int) -> Linear:
        kinds = self.working[row].items()
        off = total(people for week, people in kinds if lines.has_weekend_off(self.problem, week))
        if self.network.relaxed:
            self.mip.at_least(off, self.problem.weekends_owed * self.people)
        return off

    def _cover(self) -> Linear:
        missing: list[Term] = []
        for row in self.on_duty:
            for there, need in zip(row, self.problem.need, strict=True):
                missing.append(
                    0 if self.task.people is None else self.mip.integer(0, self.span * need)
                )
                self.mip.at_least(there + missing[-1], self.span * need)
        return total(missing)
