"""How a rule or an aim describes itself to the engine. Needs no solver.

The engine sees a schedule as a path with one choice a day: the duties worked that day, fixed ones
included. A `View` says what matters about a choice, a `Track` remembers a little from day to day,
and a `Tally` adds something up. What ties people together is a `Quota`.
"""

from collections.abc import Callable, Hashable, Mapping
from fractions import Fraction
from typing import Any, Literal, NamedTuple, Protocol

from solver.roster.demand import Post, Segment
from solver.roster.horizon import Duty, Horizon
from solver.roster.person import Person
from solver.roster.result import StageName

Choice = tuple[Duty, ...]
# A choice's duties in order: start and end from the day's midnight, and whether fixed.
Spans = tuple[tuple[int, int, bool], ...]
# What a charge counts towards. Nothing may be charged to `breach` in a lawful roster.
Account = StageName | Literal["paid_time", "breach"]
Charge = Fraction | float
# The next state and what the step costs, or None where it breaks the rule.
Move = tuple[Any, Charge] | None


class View:
    """`function(choice, *given)`. Equal views are worked out once for the whole team."""

    def __init__(self, function: Callable[..., Hashable], *given: Hashable) -> None:
        self.key = function, given

    def __call__(self, choice: Choice) -> Any:
        function, given = self.key
        return function(choice, *given)


def _paid(choice: Choice) -> int:
    return sum(duty.paid for duty in choice)


def _planned_paid(choice: Choice) -> int:
    return sum(duty.paid for duty in choice if not duty.fixed)


def spans(choice: Choice, horizon: Horizon) -> Spans:
    midnight = horizon.minute(choice[0].day) if choice else 0
    return tuple(sorted((d.start - midnight, d.end - midnight, d.fixed) for d in choice))


WORKS, PAID, PLANNED_PAID, DUTIES = View(bool), View(_paid), View(_planned_paid), View(tuple)


class Track(NamedTuple):
    """A state that each of these days moves on, by `step(state, view(choice), terms(day))`.

    The step's answers are shared between days and people, so it may read only its arguments.
    """

    days: range
    start: Hashable
    view: View
    step: Callable[[Any, Any, Any], Move]
    terms: Callable[[int], Hashable]
    account: Account = "minimum_hours"
    # What the last state costs, or None where it breaks the rule.
    settle: Callable[[Any], Charge | None] = lambda _: 0


class Tally(NamedTuple):
    """A whole-number total over these days, kept in a range or charged for."""

    days: range
    view: View
    least: int = 0
    most: int | None = None
    price: Callable[[int], Charge] | None = None
    account: Account = "minimum_hours"
    # Counts one for each weekend worked instead; the days start on a Saturday.
    by_weekend: bool = False


class Paths(Protocol):
    """One person's possible schedules. Charges to an account that is not kept are dropped."""

    person: Person

    def allow(self, day: int, test: Callable[[Choice], bool]) -> None: ...

    def charge(self, account: Account, view: View, rate: Charge = 1) -> None:
        """On every day of the plan."""

    def charge_day(self, account: Account, day: int, price: Callable[[Choice], Charge]) -> None: ...

    def follow(self, track: Track) -> None: ...

    def count(self, tally: Tally) -> None: ...


def _productivity(person: Person, duty: Duty) -> float:
    return float(person.employee.productivity)


class Quota(NamedTuple):
    """People wanted in a segment. One who is missing from several posts is charged for once."""

    segment: Segment
    needs: Mapping[Post, float]
    under: Charge
    over: Charge = 0
    # What somebody counts for. It may depend on their productivity and their side in each share.
    size: Callable[[Person, Duty], float] = _productivity
    # If given, nothing is charged unless somebody for whom this is above zero is on duty.
    only_with: Callable[[Person, Duty], float] | None = None
    # Whether part of a person short is charged as a whole one.
    rounds_up: bool = False
