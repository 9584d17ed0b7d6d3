"""How far a roster strays from the rotation, and from the roster before it."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING

from solver.roster.aims.base import Aim
from solver.roster.horizon import Duty, Slot
from solver.roster.paths import Paths
from solver.roster.person import Roster, Schedule

if TYPE_CHECKING:
    from solver.mip import Term
    from solver.roster.model import RosterModel


class Departures(Aim):
    """The people, each time, whose days off in a rotation are moved."""

    name = "days_off_moved"

    def value(self, roster: Roster) -> Fraction:
        return Fraction(sum(map(self.of, roster.values())))

    def of(self, schedule: Schedule) -> int:
        rotation = self.team.rules[schedule.person].rotation
        return rotation.departures(schedule) if rotation else 0

    def term(self, built: RosterModel) -> Term:
        return built.model.total(
            rotation.departures_term(plan)
            for person, plan in built.plans.items()
            if (rotation := self.team.rules[person].rotation)
        )

    def trace(self, paths: Paths) -> None:
        if rotation := self.team.rules[paths.person].rotation:
            rotation.trace_departures(paths)


class Changes(Aim):
    """Shifts taken away, shifts added, and roles changed."""

    name = "changes"

    def value(self, roster: Roster) -> Fraction:
        return Fraction(sum(map(self.of, roster.values())))

    def of(self, schedule: Schedule) -> int:
        if self.team.problem.previous is None:
            return 0
        return self._between(self.team.previous[schedule.person], schedule.planned)

    @staticmethod
    def _between(old: dict[Slot, str | None], duties: Iterable[Duty]) -> int:
        new = {duty.slot: duty.role for duty in duties if not duty.fixed}
        recast = sum(old.get(shift) not in (None, role) for shift, role in new.items())
        return len(old.keys() ^ new.keys()) + recast

    def trace(self, paths: Paths) -> None:
        by_day: dict[int, dict[Slot, str | None]] = {day: {} for day in self.team.horizon.days}
        for slot, role in self.team.previous[paths.person].items():
            by_day[slot[0]][slot] = role
        for day, old in by_day.items():
            paths.charge_day(self.account, day, partial(self._between, old))

    def term(self, built: RosterModel) -> Term:
        terms: list[Term] = []
        for person, plan in built.plans.items():
            old = self.team.previous[person]
            added = [duty for duty in plan.takes if duty.slot not in old]
            kept = [d for d in plan.takes if old.get(d.slot, "") in (None, d.role)]
            terms.append(len(old) - plan.count(kept) + plan.count(added))
        return built.model.total(terms)
