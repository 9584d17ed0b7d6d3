"""Each contract's least share of those on duty, at every moment of demand.

Pinned and fixed people cannot be sent home. Where they alone spoil a share, the people lacking
are a missed minimum, and nobody else from outside the contract may join them.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction
from math import ceil
from typing import TYPE_CHECKING, NamedTuple

from solver.roster.demand import Post, Segment
from solver.roster.figures import rounded
from solver.roster.horizon import Duty, Horizon
from solver.roster.paths import Account, Quota
from solver.roster.person import Person
from solver.roster.result import Violation
from solver.roster.rules.base import Unmet

if TYPE_CHECKING:
    from solver.mip import Model, Term

NAME = "min_share"


class Share(NamedTuple):
    contract: str
    least: Fraction

    def side(self, person: Person, duty: Duty) -> str:
        if person.employee.contract == self.contract:
            return "member"
        if person.waives(NAME, [duty.day]):
            return "uncounted"
        return "forced" if duty.fixed or person.is_pinned(duty) else "chosen"

    def spare(self, person: Person, duty: Duty) -> float:
        """What somebody adds to a sum that is below zero when the share is spoiled."""
        side = self.side(person, duty)
        return 0 if side == "uncounted" else (side == "member") - float(self.least)

    def spare_members(self, person: Person, duty: Duty) -> float:
        return self.spare(person, duty) / float(1 - self.least or 1)

    def chosen(self, person: Person, duty: Duty) -> int:
        return self.side(person, duty) == "chosen"

    def lacking(self, members: int, others: int) -> int:
        """How many more members would keep the share; all the others, if no number would."""
        if self.least == 1:
            return others
        return max(0, ceil(self.least * others / (1 - self.least)) - members)


def _held(sides: list[str]) -> Fraction:
    counted = len(sides) - sides.count("uncounted")
    return Fraction(sides.count("member"), counted) if counted else Fraction(1)


class MinimumShare:
    def __init__(self, horizon: Horizon) -> None:
        self._horizon = horizon
        shares = horizon.problem.rules.min_share
        self.shares = [Share(name, Fraction(least)) for name, least in shares.items() if least]

    def check(self, segment: Segment, crew: Iterable[tuple[Person, Duty]]) -> Iterator[Violation]:
        return (unmet.violation for chosen, unmet in self._breaches(segment, crew) if chosen)

    def unmet(self, segment: Segment, crew: Iterable[tuple[Person, Duty]]) -> Iterator[Unmet]:
        return (unmet for chosen, unmet in self._breaches(segment, crew) if not chosen)

    def blame(
        self, segment: Segment, before: list[tuple[Person, Duty]], after: list[tuple[Person, Duty]]
    ) -> Iterator[Violation]:
        """Names people, from the last, until without them each share is kept or is no worse."""
        for share in self.shares if segment.needs else ():
            old, new = ([share.side(*pair) for pair in crew] for crew in (before, after))
            if (actual := _held(new)) >= share.least:
                continue
            # A share that was broken already may stay so, but no more outsiders may join it.
            was_broken = "chosen" in old and _held(old) < share.least
            floor, others = _held(old) if was_broken else share.least, old.count("chosen")
            for place, (person, duty) in reversed(list(enumerate(after))):
                is_worse = _held(new) < (share.least if new.count("chosen") > others else floor)
                if new[place] == "chosen" and is_worse:
                    new[place] = "uncounted"
                    figures = rounded(share.least), rounded(actual)
                    yield person.violation(NAME, duty.day, *figures, share.contract)

    def _breaches(
        self, segment: Segment, crew: Iterable[tuple[Person, Duty]]
    ) -> Iterator[tuple[int, Unmet]]:
        for share in self.shares if segment.needs else ():
            sides = [share.side(person, duty) for person, duty in crew]
            members, chosen = sides.count("member"), sides.count("chosen")
            others = chosen + sides.count("forced")
            if lacking := share.lacking(members, others):
                violation = Violation(
                    rule=NAME,
                    date=self._horizon.date(segment.day),
                    limit=rounded(share.least),
                    actual=rounded(Fraction(members, members + others)),
                    subject=share.contract,
                )
                yield chosen, Unmet(lacking * segment.minutes, violation)

    def constrain(
        self, model: Model, segment: Segment, crew: list[tuple[Person, Duty, Term]]
    ) -> Iterator[Term]:
        """Yields the minutes of minimum missed."""
        for share in self.shares if segment.needs else ():
            sides: dict[str, list[Term]] = {"member": [], "chosen": [], "uncounted": []}
            forced = set()
            for person, duty, takes in crew:
                if (side := share.side(person, duty)) == "forced":
                    forced.add((person, duty.slot))
                else:
                    sides[side].append(takes)
            members, chosen = model.total(sides["member"]), model.total(sides["chosen"])
            per_other, whole = share.least.as_integer_ratio()
            per_member = whole - per_other
            spare = per_member * members - per_other * (chosen + len(forced))
            if not forced:
                model.at_least(spare, 0)
                continue
            most = share.lacking(0, len(forced))
            lacking, spoiled = model.integer(0, most), model.binary()
            model.at_least(spare + (per_member or per_other) * lacking, 0)
            model.at_most(lacking, most * spoiled)
            model.at_most(chosen, len(sides["chosen"]) * (1 - spoiled))
            yield segment.minutes * lacking

    def quotas(
        self, segment: Segment, forced: list[tuple[Person, Duty]]
    ) -> Iterator[tuple[Account, Quota]]:
        """`forced` are those on duty whatever is planned."""
        for share in self.shares if segment.needs else ():
            kept = Quota(segment, {Post(): 0}, 1, size=share.spare)
            if any(share.side(*pair) == "forced" for pair in forced):
                lacking = kept._replace(under=segment.minutes, size=share.spare_members)
                yield "minimum_hours", lacking._replace(rounds_up=True)
                kept = kept._replace(only_with=share.chosen)
            yield "breach", kept
