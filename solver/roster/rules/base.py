"""What a rule is, and the little that it may ask of the model or the engine."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, ClassVar, NamedTuple, Protocol

from solver.roster.horizon import Duty
from solver.roster.paths import Paths
from solver.roster.person import Person, Schedule
from solver.roster.result import Violation

if TYPE_CHECKING:
    from solver.mip import Model, Term

# What a missed day weighs against missed hours.
MINUTES_PER_MISSED_DAY = 8 * 60


class Plan(Protocol):
    """One person's undecided schedule. Fixed duties appear in it as the constant 1."""

    model: Model

    def during(self, days: Iterable[int]) -> list[Duty]:
        """The duties that they may be given on these days, and their fixed ones."""

    def count(self, duties: Iterable[Duty]) -> Term: ...

    def paid(self, duties: Iterable[Duty]) -> Term: ...

    def any_of(self, duties: Iterable[Duty]) -> Term:
        """Exactly 1 if one of these is worked, else 0."""

    def works(self, day: int) -> Term: ...

    def total(self, terms: Iterable[Term]) -> Term: ...

    def misses(self, minutes: Term) -> None:
        """Add to the minimums missed, which the first stage minimises."""


class Unmet(NamedTuple):
    minutes: int
    violation: Violation


class Rule(ABC):
    """One rule as it applies to one person, so that what is constant is worked out once.

    With nothing planned, only pins and hard minimum hours can be broken: what is fixed never
    breaks a rule by itself.
    """

    name: ClassVar[str]
    # Whether planning more can put a breach right.
    mendable: ClassVar[bool] = False

    def __init__(self, person: Person) -> None:
        self.person = person

    @classmethod
    def binds(cls, person: Person) -> bool:
        return getattr(person.rules, cls.name) is not None

    @abstractmethod
    def check(self, schedule: Schedule) -> Iterator[Violation]: ...

    @abstractmethod
    def constrain(self, plan: Plan) -> None: ...

    @abstractmethod
    def trace(self, paths: Paths) -> None:
        """Tell the engine what `check` forbids and `unmet` charges."""

    def unmet(self, schedule: Schedule) -> Iterator[Unmet]:
        """The minimums that a lawful schedule may still miss."""
        return iter(())

    def waived(self, days: Iterable[int]) -> bool:
        return self.person.waives(self.name, days)
