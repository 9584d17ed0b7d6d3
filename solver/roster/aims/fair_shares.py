"""Each person's fair share of hours, weekends, nights and holidays, and the cost of straying.

Shares come from the demand, not from a roster, so that one person's schedule can be priced alone.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction
from itertools import accumulate, groupby
from math import ceil, gcd
from statistics import fmean
from typing import TYPE_CHECKING

from solver.roster.demand import Segment
from solver.roster.horizon import Duty
from solver.roster.person import Person, Schedule
from solver.roster.rules.base import Plan
from solver.roster.team import Team

if TYPE_CHECKING:
    from solver.mip import Term

MEMORY_DAYS = 8 * 7
# For being one shift, weekend or night from a fair share. Two cost four times as much.
HOURS_POINTS = 40
WEEKEND_POINTS = 20
NIGHT_POINTS = 20
HOLIDAY_POINTS = 20
# The past moves a share by at most this many shifts, weekends or nights a week, so that an old
# imbalance is worked off gradually.
MOST_CATCH_UP = 2

_FULL_TIME_HOURS = 40


class Curve:
    """The squared distance from a target, in straight pieces of whole points, lowest at zero."""

    def __init__(self, target: float, points: float, most: float, step: int = 1) -> None:
        self._step = step
        pieces = range(max(1, ceil(most / step)))
        self._slopes = [round(points * step * ((2 * k + 1) * step - 2 * target)) for k in pieces]
        heights = list(accumulate(self._slopes, initial=0))
        lowest = min(heights)
        self._heights = [height - lowest for height in heights]

    def at(self, amount: int) -> Fraction | int:
        piece = min(amount // self._step, len(self._slopes) - 1)
        rise = self._slopes[piece] * (amount - piece * self._step)
        whole, rest = divmod(rise, self._step)
        return self._heights[piece] + (Fraction(rise, self._step) if rest else whole)

    def term(self, plan: Plan, amount: Term) -> Term:
        lengths = {slope: len(list(same)) for slope, same in groupby(self._slopes)}
        pieces = {slope: plan.model.continuous(0, length) for slope, length in lengths.items()}
        plan.model.equal(self._step * plan.total(pieces.values()), amount)
        return self._heights[0] + plan.total(slope * piece for slope, piece in pieces.items())


class FairShares:
    """A curve for each person who can take any of the hours, weekends, nights or holidays."""

    def __init__(self, team: Team) -> None:
        self._team = team
        horizon = team.horizon
        self._remembered = range(-MEMORY_DAYS, horizon.days.stop)
        self._shift_minutes = fmean(
            [shift.paid_minutes for shift in horizon.shifts.values()] or [1]
        )
        past = range(-MEMORY_DAYS, min(horizon.open_days, default=0))
        self._weeks_past = {one: float(one.weeks_present(past)) for one in team.people}
        self._weeks_ahead = {
            one: float(one.weeks_present(horizon.open_days)) for one in team.people
        }
        self.weekends = horizon.weekends(horizon.days)
        self.night_shifts = {duty[:4] for duty in team.duties if duty.is_night}
        self.holidays = sorted(horizon.holidays.intersection(horizon.days))
        self.of_hours, self.of_nights = self._hours(), self._nights()
        weekends_past = [w for w in horizon.weekends(range(1 - MEMORY_DAYS, 0)) if w.start < -1]
        self.of_weekends = self._occasions(self.weekends, weekends_past, WEEKEND_POINTS)
        self.of_holidays = self._occasions(
            [range(day, day + 1) for day in self.holidays],
            [range(day, day + 1) for day in horizon.holidays if -MEMORY_DAYS <= day < 0],
            HOLIDAY_POINTS,
        )

    def _hours(self) -> dict[Person, Curve]:
        horizon = self._team.horizon
        step = max(gcd(*(s.paid_minutes for s in horizon.shifts.values())), 60 * len(horizon.weeks))
        return self._share_out(
            sum(_crew_size(segment) * segment.minutes for segment in self._team.cover.segments),
            had=lambda person: sum(duty.paid for duty in self._history(person)),
            most=lambda person: self._daily_most(person, lambda duty: duty.paid),
            points=HOURS_POINTS,
            unit=self._shift_minutes,
            step=step,
            by_days=True,
        )

    def _occasions(self, ahead: list[range], past: list[range], points: int) -> dict[Person, Curve]:
        """For weekends or holidays, each of which is worked by any shift on its days."""
        segments = self._team.cover.segments

        def most(person: Person) -> int:
            days = {duty.day for duty in self._team.options(person)} | person.fixed.keys()
            return sum(not days.isdisjoint(occasion) for occasion in ahead)

        return self._share_out(
            sum(_peak(s for s in segments if s.day in occasion) for occasion in ahead),
            had=lambda person: sum(not person.fixed.keys().isdisjoint(days) for days in past),
            most=most,
            points=points,
        )

    def _nights(self) -> dict[Person, Curve]:
        cover = self._team.cover
        nights = [duty for duty in cover.duties if duty[:4] in self.night_shifts]
        # The quietest part of a night is the part that no other shift shares.
        crews = (
            max(min(map(_crew_size, cover.within(duty.parts)), default=0) for duty in duties)
            for _, duties in groupby(nights, lambda duty: duty.day)
        )
        return self._share_out(
            sum(crews),
            had=lambda person: sum(duty.is_night for duty in self._history(person)),
            most=lambda person: self._daily_most(person, lambda d: d[:4] in self.night_shifts),
            points=NIGHT_POINTS,
        )

    def _share_out(
        self,
        wanted: float,
        *,
        had: Callable[[Person], int],
        most: Callable[[Person], int],
        points: float,
        unit: float = 1,
        step: int = 1,
        by_days: bool = False,
    ) -> dict[Person, Curve]:
        """A share of what is wanted, put right for what was worked. `unit` is one shift's worth."""
        room = {person: limit for person in self._team.people if (limit := most(person))}
        sizes = {person: self._contract_hours(person, by_days) for person in room}
        worked = {person: had(person) for person in room}
        due = _divide(wanted, {one: sizes[one] * self._weeks_ahead[one] for one in room})
        was_due = _divide(
            sum(worked.values()), {one: sizes[one] * self._weeks_past[one] for one in room}
        )
        catch_up = MOST_CATCH_UP * unit * len(self._team.horizon.weeks)
        usual, curves = fmean(sizes.values() or [1]), {}
        for person, limit in room.items():
            owed = max(-catch_up, min(catch_up, was_due[person] - worked[person]))
            # An hour means more on a small contract, which keeps any surplus in proportion too.
            steepness = points / unit**2 * usual / sizes[person]
            curves[person] = Curve(due[person] + owed, steepness, limit, step)
        return curves

    def _contract_hours(self, person: Person, by_days: bool) -> float:
        """Halfway between the fewest and the most hours of their week."""
        rules, weeks = person.rules, len(person.horizon.weeks)
        caps = [rules.max_hours_per_week, rules.max_average_hours_per_week]
        caps.append(None if rules.max_hours is None else rules.max_hours / weeks)
        most = min((float(cap) for cap in caps if cap is not None), default=_FULL_TIME_HOURS)
        days = [rules.max_days_per_week, rules.days_on, len(person.employee.days) if by_days else 7]
        most = min(most, min(n for n in days if n is not None) * self._shift_minutes / 60)
        fewest = float(rules.min_hours_per_week or (rules.min_hours or 0) / weeks)
        if rules.days_on:
            fewest = max(fewest, most)
        return max(1, (fewest + max(fewest, most)) / 2)

    def _history(self, person: Person) -> Iterable[Duty]:
        return Schedule(person).during(self._remembered)

    def _daily_most(self, person: Person, amount: Callable[[Duty], int]) -> int:
        days = groupby(self._team.options(person), lambda duty: duty.day)
        return sum(
            (sum if person.waives("one_shift_a_day", [day]) else max)(map(amount, duties))
            for day, duties in days
        )


def _crew_size(segment: Segment) -> float:
    return float(sum(segment.missing({}).values()))


def _peak(segments: Iterable[Segment]) -> float:
    return max(map(_crew_size, segments), default=0)


def _divide(amount: float, claims: dict[Person, float]) -> dict[Person, float]:
    whole = sum(claims.values()) or 1
    return {person: amount * claim / whole for person, claim in claims.items()}
