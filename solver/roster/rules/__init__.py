"""Every rule on one person's schedule. `share` holds the one rule on the whole team."""

from collections.abc import Iterator

from solver.roster.horizon import Duty
from solver.roster.paths import Paths
from solver.roster.person import Person, Schedule
from solver.roster.result import Violation
from solver.roster.rules import (
    availability,
    minimums,
    rest,
    rotation,
    runs,
    successions,
    totals,
    tours,
    weekly_rest,
    working_day,
)
from solver.roster.rules.base import Plan, Rule, Unmet

# In the order that best explains why somebody cannot work.
RULES: tuple[type[Rule], ...] = (
    availability.Role,
    availability.Leave,
    availability.WorkingDays,
    availability.UnavailableHours,
    availability.NoNights,
    availability.NoHolidays,
    availability.ShiftDays,
    availability.Pins,
    rotation.Rotation,
    rest.OneShiftADay,
    working_day.MostHoursADay,
    working_day.Breaks,
    rest.DailyRest,
    successions.ForbiddenSuccessions,
    totals.MostHoursAWeek,
    totals.MostDaysAWeek,
    runs.MostDaysInARow,
    runs.MostNightsInARow,
    weekly_rest.WeeklyRest,
    totals.MostHours,
    totals.MostDays,
    totals.MostHoursOnAverage,
    totals.MostDaysOnAverage,
    totals.MostOfAShiftAWeek,
    totals.MostOfAShift,
    totals.MostWeekends,
    totals.WeekendsOff,
    tours.DaysOn,
    runs.FewestDaysInARow,
    runs.FewestDaysOffInARow,
    minimums.FewestHoursAWeek,
    minimums.FewestHours,
)
MENDABLE = frozenset(rule.name for rule in RULES if rule.mendable)


class Rulebook:
    """The rules that bind one person."""

    def __init__(self, person: Person) -> None:
        self.rules = [rule(person) for rule in RULES if rule.binds(person)]
        self._on_duties = [rule for rule in self.rules if isinstance(rule, availability.DutyRule)]
        self.rotation = next((r for r in self.rules if isinstance(r, rotation.Rotation)), None)

    @property
    def bars_only_roles(self) -> bool:
        return all(isinstance(rule, availability.Role) for rule in self._on_duties)

    def offers(self, duty: Duty) -> bool:
        return not any(rule.bars(duty) for rule in self._on_duties)

    def violations(self, schedule: Schedule) -> Iterator[Violation]:
        for rule in self.rules:
            yield from rule.check(schedule)

    def allows(self, schedule: Schedule) -> bool:
        return next(self.violations(schedule), None) is None

    def unmet(self, schedule: Schedule) -> list[Unmet]:
        return [unmet for rule in self.rules for unmet in rule.unmet(schedule)]

    def missed_minutes(self, schedule: Schedule) -> int:
        return sum(unmet.minutes for unmet in self.unmet(schedule))

    def constrain(self, plan: Plan) -> None:
        for rule in self.rules:
            rule.constrain(plan)

    def trace(self, paths: Paths) -> None:
        for rule in self.rules:
            rule.trace(paths)
