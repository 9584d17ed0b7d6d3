"""An aim: the exact value of a roster, beside its term in the model and its engine charges."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from fractions import Fraction
from typing import TYPE_CHECKING, ClassVar

from solver.roster.paths import Account, Paths, Quota
from solver.roster.person import Roster
from solver.roster.result import StageName
from solver.roster.team import Team

if TYPE_CHECKING:
    from solver.mip import Term
    from solver.roster.model import RosterModel


class Aim(ABC):
    name: ClassVar[StageName]

    def __init__(self, team: Team) -> None:
        self.team = team

    @abstractmethod
    def value(self, roster: Roster) -> Fraction:
        """In the units of `term`, and never below zero."""

    @abstractmethod
    def term(self, built: RosterModel) -> Term:
        """At its lowest for a roster, equal to that roster's value."""

    @property
    def account(self) -> Account:
        return self.name

    def trace(self, paths: Paths) -> None:
        """Charge for what depends on one person alone."""
        return

    def quotas(self) -> Iterator[Quota]:
        """Charge for what depends on who else is on duty."""
        return iter(())

    def shown(self, value: Fraction) -> Fraction:
        """In the units of the result."""
        return value
