"""Demand, cut into segments of time within which neither it nor anybody's presence changes."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from solver.roster.horizon import Duty, Horizon
from solver.roster.problem import Demand
from solver.values import Span, TimeRange

ZERO = Decimal(0)


class Post(NamedTuple):
    """Whom a need counts: those on one day's shift, in one role, both, or everybody."""

    shift: tuple[int, str] | None = None
    role: str | None = None

    def counts(self, duty: Duty) -> bool:
        return self.role in (None, duty.role) and self.shift in (None, (duty.day, duty.shift))

    @staticmethod
    def counting(duty: Duty) -> "tuple[Post, ...]":
        """Every post that counts the duty."""
        shift = duty.day, duty.shift
        whatever_role = Post(), Post(shift)
        return (
            (*whatever_role, Post(None, duty.role), Post(shift, duty.role))
            if duty.role
            else whatever_role
        )


class Need(NamedTuple):
    """One entry of demand on one day."""

    day: int
    parts: tuple[Span, ...]
    post: Post
    people: int
    entry: Demand


@dataclass(eq=False)
class Segment:
    start: int
    end: int
    day: int
    needs: dict[Post, int] = field(default_factory=dict)

    @property
    def minutes(self) -> int:
        return self.end - self.start

    def missing(self, supply: Mapping[Post, Decimal]) -> dict[Post, Decimal]:
        """The fewest people to add, each under the most exact post that lacks them.

        A missing cook on the late shift is also one of the missing cooks, one of those missing
        from that shift and one of those missing in all, and must be counted once.
        """
        short = {post: need - supply.get(post, ZERO) for post, need in self.needs.items()}
        missing = {p: n for p, n in short.items() if p.shift and p.role and n > 0}
        exact = dict(missing)
        spare = ZERO
        for post, people in short.items():
            if post.role and not post.shift:
                people -= sum(n for other, n in exact.items() if other.role == post.role)
                if people > 0:
                    missing[post] = people
                    spare += people
        for post, people in short.items():
            if post.shift and not post.role:
                people -= sum(n for other, n in exact.items() if other.shift == post.shift)
                if people > spare:
                    missing[post] = people - spare
                spare = max(ZERO, spare - max(ZERO, people))
        if (people := short.get(Post(), ZERO) - sum(missing.values())) > 0:
            missing[Post()] = people
        return missing


class Cover:
    """All that is demanded, and which duties count towards it."""

    def __init__(self, horizon: Horizon, others: Iterable[Duty]) -> None:
        self._horizon = horizon
        self.duties = [
            duty
            for day in horizon.open_days
            for shift in horizon.shifts
            if not (duty := horizon.duty(day, shift)).fixed
        ]
        self.needs = [need for entry in horizon.problem.demand for need in self._needs(entry)]
        spans = [part for duty in (*self.duties, *others) for part in duty.parts]
        spans += [part for need in self.needs for part in need.parts]
        self._cuts = sorted({minute for span in spans for minute in span})
        self._pieces: list[Segment | None] = [None] * len(self._cuts)
        self._within: dict[tuple[Span, ...], list[Segment]] = {}
        for need in sorted(self.needs, key=lambda need: need.day):
            self._add(need)
        self.segments = [piece for piece in self._pieces if piece]

    def within(self, parts: tuple[Span, ...]) -> list[Segment]:
        if parts not in self._within:
            pieces = (self._pieces[index] for index in self._indices(parts))
            self._within[parts] = [piece for piece in pieces if piece]
        return self._within[parts]

    def _indices(self, parts: tuple[Span, ...]) -> Iterator[int]:
        for start, end in parts:
            yield from range(bisect_left(self._cuts, start), bisect_left(self._cuts, end))

    def _add(self, need: Need) -> None:
        for index in self._indices(need.parts):
            start, end = self._cuts[index : index + 2]
            segment = self._pieces[index] = self._pieces[index] or Segment(start, end, need.day)
            if need.people > segment.needs.get(need.post, 0):
                segment.needs[need.post] = need.people

    def _needs(self, entry: Demand) -> Iterator[Need]:
        horizon = self._horizon
        # The last night's shifts run into the morning after, and can meet demand dated then.
        reaches_on = entry.date is not None and entry.shift is None
        days = range(len(horizon.days) + reaches_on)
        for day in (
            days if entry.date is None else filter(days.__contains__, [horizon.day(entry.date)])
        ):
            weekly = entry.need
            people = weekly if isinstance(weekly, int) else weekly[horizon.date(day).weekday()]
            if entry.shift is not None:
                duty = horizon.duty(day, entry.shift)
                daily = isinstance(weekly, int) and entry.date is None
                offered = horizon.weekday(day) in horizon.shifts[entry.shift].days
                if not duty.fixed and (offered or not daily):
                    yield Need(day, duty.parts, Post((day, entry.shift), entry.role), people, entry)
            elif entry.start is not None and entry.end is not None:
                start, end = horizon.span(day, TimeRange(start=entry.start, end=entry.end).span)
                if start < horizon.opens:
                    # Of demand that is under way, only what a shift yet to start could meet.
                    start = min((duty.start for duty in self.duties), default=end)
                if day not in horizon.days:
                    end = min(end, max((duty.end for duty in self.duties), default=start))
                if start < end:
                    yield Need(day, ((start, end),), Post(None, entry.role), people, entry)
