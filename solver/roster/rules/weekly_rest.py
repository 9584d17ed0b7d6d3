"""One unbroken rest inside each week."""

from collections.abc import Iterator
from functools import cached_property
from math import ceil

from solver.roster.figures import hours
from solver.roster.horizon import Duty, overlap
from solver.roster.paths import Move, Paths, Spans, Track, View, spans
from solver.roster.person import Schedule
from solver.roster.result import Violation
from solver.roster.rules.base import Plan, Rule
from solver.values import Span

# Since when they have been free, and whether anything is planned; None once they have rested.
_Unrested = tuple[int, bool] | None


def _step_to_rest(state: _Unrested, today: Spans, terms: tuple[int, int, int]) -> Move:
    midnight, week_length, rest = terms
    for start, end, fixed in today:
        if state and overlap((midnight + start, midnight + end), (0, week_length)):
            free_from, is_planned = state
            has_rested = midnight + start - free_from >= rest
            state = (
                None if has_rested else (max(free_from, midnight + end), is_planned or not fixed)
            )
    return state, 0


class WeeklyRest(Rule):
    name = "min_weekly_rest_hours"

    @cached_property
    def rest(self) -> int:
        return ceil((self.person.rules.min_weekly_rest_hours or 0) * 60)

    @cached_property
    def weeks(self) -> list[tuple[range, Span]]:
        """With the days whose duties can reach into each; a last night reaches the week after."""
        horizon = self.person.horizon
        return [
            (range(day - 1, day + 7), (horizon.minute(day), horizon.minute(day + 7)))
            for day in range(0, horizon.days.stop + 1, 7)
            if not self.waived(range(day, day + 7))
        ]

    def check(self, schedule: Schedule) -> Iterator[Violation]:
        for days, week in self.weeks:
            duties = [duty for duty in schedule.during(days) if overlap(duty[1:3], week)]
            longest, free_from = 0, week[0]
            for start, end in sorted(duty[1:3] for duty in duties):
                longest, free_from = max(longest, start - free_from), max(free_from, end)
            longest = max(longest, week[1] - free_from)
            if longest < self.rest and not all(duty.fixed for duty in duties):
                yield self.person.violation(self.name, days[1], hours(self.rest), hours(longest))

    def constrain(self, plan: Plan) -> None:
        for days, week in self.weeks:
            duties = [duty for duty in plan.during(days) if overlap(duty[1:3], week)]
            # A rest may as well begin with the week or as a duty ends.
            starts = sorted({week[0], *(duty.end for duty in duties)})
            in_the_way = (
                frozenset(d for d in duties if overlap(d[1:3], (start, start + self.rest)))
                for start in starts
                if start + self.rest <= week[1]
            )
            rests = [rest for rest in in_the_way if not any(duty.fixed for duty in rest)]
            if not rests:
                plan.model.equal(plan.count(duty for duty in duties if not duty.fixed), 0)
            elif all(rests):
                self._take_one(plan, duties, rests)

    def trace(self, paths: Paths) -> None:
        for days, week in self.weeks if self.rest else ():
            paths.follow(self._track(days, week))

    def _track(self, days: range, week: Span) -> Track:
        horizon, length, rest = self.person.horizon, week[1] - week[0], self.rest
        return Track(
            days,
            (0, False),
            View(spans, horizon),
            _step_to_rest,
            lambda day: (horizon.minute(day) - week[0], length, rest),
            settle=lambda state: None if state and state[1] and length - state[0] < rest else 0,
        )

    def _take_one(self, plan: Plan, duties: list[Duty], rests: list[frozenset[Duty]]) -> None:
        taken = {
            rest: plan.model.binary()
            for rest in dict.fromkeys(rests)
            if not any(other < rest for other in rests)
        }
        plan.model.equal(plan.total(taken.values()), 1)
        for duty in duties:
            if barring := [chosen for rest, chosen in taken.items() if duty in rest]:
                plan.model.at_most(plan.total([plan.count([duty]), *barring]), 1)
