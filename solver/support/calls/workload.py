"""The week's work in five-minute slots on the team's clock, whatever form it was given in."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from solver.values import HOURS_PER_WEEK

if TYPE_CHECKING:
    from solver.support.calls.places import Volume, Volumes
    from solver.support.calls.problem import CallCentreProblem

_SLOTS_PER_HOUR = 12
_SLOTS = HOURS_PER_WEEK * _SLOTS_PER_HOUR
# Any year will do; a fixed one gives the same answer whenever the question is asked.
_SEASONS = (datetime(2026, 1, 15), datetime(2026, 7, 15))


@dataclass(frozen=True)
class Workload:
    # Each slot's pace in seconds of work an hour, the unit that keeps every input exact.
    pace: tuple[Decimal, ...] = (Decimal(0),) * _SLOTS

    def __add__(self, other: "Workload") -> "Workload":
        return Workload(tuple(a + b for a, b in zip(self.pace, other.pace, strict=True)))

    @property
    def peak(self) -> float:
        return float(max(self.pace)) / 3600

    def load(self, hour: int) -> Fraction:
        """The people whom that hour's work would keep busy without a pause."""
        return Fraction(sum(self._slots(hour))) / (3600 * _SLOTS_PER_HOUR)

    def loads_within(self, hour: int) -> list[float]:
        return [float(pace) / 3600 for pace in self._slots(hour)]

    def calls(self, handle_seconds: Decimal) -> list[float]:
        return [float(pace / handle_seconds) / _SLOTS_PER_HOUR for pace in self.pace]

    def _slots(self, hour: int) -> tuple[Decimal, ...]:
        first = hour % HOURS_PER_WEEK * _SLOTS_PER_HOUR
        return self.pace[first : first + _SLOTS_PER_HOUR]


def agent_work(problem: "CallCentreProblem") -> Workload:
    work = Workload()
    for source, ahead in _sources(problem):
        work += _spread(source.workload_minutes, Decimal(60), ahead)
        work += _spread(source.calls, problem.handle_seconds or Decimal(0), ahead)
    return work


def expert_work(problem: "CallCentreProblem") -> Workload:
    parts = (_spread(each.expert_minutes, Decimal(60), ahead) for each, ahead in _sources(problem))
    return sum(parts, Workload())


def _sources(problem: "CallCentreProblem") -> Iterator[tuple["Volumes", int]]:
    """Each source of calls, and how many slots its clock is ahead of the team's."""
    if not problem.regions:
        yield problem, 0
    for region in problem.regions:
        ahead = _standard_time(region.timezone or problem.timezone)
        yield region, (ahead - _standard_time(problem.timezone)) // timedelta(minutes=5)


def _standard_time(zone: str) -> timedelta:
    return min(ZoneInfo(zone).utcoffset(season) or timedelta() for season in _SEASONS)


def _spread(volume: "Volume | None", seconds_each: Decimal, ahead: int) -> Workload:
    if volume is None:
        return Workload()
    pace: list[Decimal] = []
    for day in volume:
        per_hour = len(day) // 24
        for value in day:
            pace += [value * seconds_each * per_hour] * (_SLOTS_PER_HOUR // per_hour)
    return Workload((*pace[ahead:], *pace[:ahead]))
