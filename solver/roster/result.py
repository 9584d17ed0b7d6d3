"""What solving or checking a roster gives."""

import datetime as dt
from decimal import Decimal
from typing import Literal

from pydantic import NaiveDatetime

from solver.roster.problem import Assignment, Waiver
from solver.values import Document, Number, Status

GapCause = Literal["no_shift", "nobody_qualified", "staff_blocked"]
StageName = Literal[
    "minimum_hours",
    "shortfall",
    "days_off_moved",
    "changes",
    "cost",
    "unattended",
    "unfairness",
    "penalty",
]


class Violation(Document):
    """A broken rule, in figures that any language can put into words.

    `rule` is a field of `CommonRules`, or one of `one_shift_a_day`, `role`, `away`,
    `unavailable`, `days`, `shift_days`, `pin` and `rotation`.
    """

    rule: str
    employee: str | None = None
    date: dt.date | None = None
    limit: Number | None = None
    actual: Number | None = None
    # The shift, role or contract that the rule is about.
    subject: str | None = None


class Gap(Document):
    """Demand that the roster leaves open, in local time, and why."""

    start: NaiveDatetime
    end: NaiveDatetime
    role: str | None = None
    # Set where the demand was for a shift rather than a time.
    shift: str | None = None
    need: int
    missing: Number
    cause: GapCause
    # How many people have the role at all.
    qualified: int
    # For each qualified person not on duty then, the rule that keeps them from it.
    blockers: tuple[Violation, ...] = ()


class Stage(Document):
    """One aim of the solve, with the value reached and the best that could still exist."""

    name: StageName
    value: Number
    bound: Number | None = None


class RosterResult(Document):
    model: Literal["roster"] = "roster"
    status: Status
    start: dt.date
    wage_cost: Number = Decimal(0)
    # The part of `wage_cost` that is above the wage for the hours worked.
    premium_cost: Number = Decimal(0)
    shortfall_hours: Number = Decimal(0)
    assignments: tuple[Assignment, ...] = ()
    gaps: tuple[Gap, ...] = ()
    # Minimum hours, and days of a `days_on` block, that could not be given.
    unmet_minimums: tuple[Violation, ...] = ()
    wishes_met: int = 0
    wishes: int = 0
    stages: tuple[Stage, ...] = ()
    penalty: Number | None = None
    bound: Number | None = None
    # Why there is no roster: a sentence, and the clashes behind it.
    reason: str | None = None
    conflicts: tuple[Violation, ...] = ()


class Candidate(Document):
    """Somebody who might take a shift, what that would newly break, and what it would add."""

    employee: str
    violations: tuple[Violation, ...] = ()
    added_cost: Number
    added_unfairness: Number


class Trade(Document):
    """A colleague who can take a shift, and the one that they give in return, if any."""

    employee: str
    theirs: Assignment | None = None


class Fix(Document):
    """A way to narrow a gap: with these waivers, if any, `employee` takes `shift`."""

    gap: Gap
    waivers: tuple[Waiver, ...]
    employee: str
    shift: Assignment
    added_cost: Number
    hours_covered: Number


class Why(Document):
    """Why somebody works on a date or does not, and what the opposite would take."""

    works: Assignment | None = None
    # On a day off: what stops each shift that is needed.
    blockers: tuple[Violation, ...] = ()
    # On a day worked: who could lawfully take the shift as things stand.
    stand_ins: tuple[str, ...] = ()
    pinned: bool = False
    # The rest is about the opposite, with the fewest changes.
    is_possible: bool = False
    added_cost: Number = Decimal(0)
    added_shortfall_hours: Number = Decimal(0)
    # In hours.
    added_minimums_missed: Number = Decimal(0)
    added_unfairness: Number = Decimal(0)
    # The other people whose shifts would change.
    changed: tuple[str, ...] = ()
