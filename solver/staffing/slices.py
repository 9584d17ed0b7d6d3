"""The week cut wherever a shift, a zone or a day starts or ends, and who is on duty in each cut."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from solver.demand.ring import on_day
from solver.staffing.problem import StaffingProblem
from solver.staffing.result import Crew
from solver.values import MINUTES_PER_DAY, MINUTES_PER_WEEK, WEEKDAYS, Span, Weekday

# People by role; None is the demand that counts everybody.
ByRole = dict[str | None, int]


class Duty(NamedTuple):
    """A shift, on the weekday that it starts."""

    shift: str
    day: Weekday


@dataclass
class Slice:
    """Minutes from Monday's midnight, within which nothing changes."""

    start: int
    end: int
    duties: list[Duty] = field(default_factory=list)
    # Each as an index into the problem's demand, and the weekday that the zone starts on.
    zones: list[tuple[int, int]] = field(default_factory=list)
    need: ByRole = field(default_factory=dict)
    current: ByRole = field(default_factory=dict)

    @property
    def minutes(self) -> int:
        return self.end - self.start

    @property
    def day(self) -> Weekday:
        return WEEKDAYS[self.start // MINUTES_PER_DAY]


def cut_week(problem: StaffingProblem) -> list[Slice]:
    duties = [
        (Duty(shift.name, weekday), on_day(day, part))
        for shift in problem.shifts
        for day, weekday in enumerate(WEEKDAYS)
        if weekday in shift.days
        for part in shift.parts
    ]
    zones = [
        ((index, day), on_day(day, zone.span))
        for index, zone in enumerate(problem.demand)
        for day in range(7)
    ]
    edges = {edge % MINUTES_PER_WEEK for _, span in (*duties, *zones) for edge in span}
    cuts = sorted(edges.union(range(0, MINUTES_PER_WEEK + 1, MINUTES_PER_DAY)))
    slices = [Slice(start, end) for start, end in pairwise(cuts)]

    def within(span: Span) -> Iterator[Slice]:
        index, left = bisect_left(cuts, span[0] % MINUTES_PER_WEEK), span[1] - span[0]
        while left > 0:
            yield (piece := slices[index % len(slices)])
            index, left = index + 1, left - piece.minutes

    for duty, span in duties:
        for piece in within(span):
            piece.duties.append(duty)
    need = problem.need
    for (index, day), span in zones:
        zone = problem.demand[index]
        for piece in within(span):
            piece.zones.append((index, day))
            piece.need[zone.role] = max(piece.need.get(zone.role, 0), need[index][day])
            if zone.current is not None:
                piece.current[zone.role] = max(piece.current.get(zone.role, 0), zone.current[day])
    return slices


def people(by_role: Mapping[str | None, int]) -> int:
    """Roles add up, and count towards the demand that has none."""
    return max(by_role.get(None, 0), sum(count for role, count in by_role.items() if role))


class Presence:
    """Who some crews put on duty. A role of None means everybody."""

    def __init__(self, problem: StaffingProblem, crews: Iterable[Crew]) -> None:
        self._productivity = {each.name: each.productivity for each in problem.contracts}
        self._crews: dict[Duty, list[Crew]] = {}
        for crew in crews:
            for day in crew.days:
                self._crews.setdefault(Duty(crew.shift, day), []).append(crew)

    def by_contract(self, piece: Slice, role: str | None = None) -> Counter[str]:
        heads: Counter[str] = Counter()
        for duty in piece.duties:
            for crew in self._crews.get(duty, ()):
                if role in (None, crew.role):
                    heads[crew.contract] += crew.count
        return heads

    def strength(self, piece: Slice, role: str | None) -> Decimal:
        heads = self.by_contract(piece, role)
        return sum((self._productivity[name] * count for name, count in heads.items()), Decimal(0))

    def missing(self, piece: Slice) -> dict[str | None, Decimal]:
        """By role. Somebody missing from a role is not counted again among everybody."""
        short = {role: need - self.strength(piece, role) for role, need in piece.need.items()}
        if None in short:
            short[None] -= sum(count for role, count in short.items() if role and count > 0)
        return {role: count for role, count in short.items() if count > 0}
