"""What solving or checking a days-off problem gives.

A line is one person's whole cycle from Monday, a character a period: 1 working, 0 off.
Periods, weeks and people count from 0.
"""

from decimal import Decimal
from typing import Literal

from solver.days_off.problem import Rule, WeekendsOff
from solver.values import Document, Number, Status, Weekday

# A row for each week of the cycle, and in it a figure for each period.
Table = tuple[tuple[int, ...], ...]


class Proof(Document):
    """Why fewer than `people` cannot work.

    The first four kinds are one sum: over `weeks` weeks these `periods` need `need` in all, and
    nobody can work more than `most_each` of them. `rule` and `search` rest on the solver, and
    `rule` adds that `people_without` would do if that rule were lifted.
    """

    kind: Literal["busiest_period", "total_need", "weekends", "periods", "rule", "search"]
    people: int
    periods: tuple[int, ...] = ()
    weeks: int = 1
    need: int | None = None
    most_each: int | None = None
    # `periods_off` is the rule that days off come in one block.
    rule: Rule | None = None
    people_without: int | None = None


class RoleShortage(Document):
    role: str
    short: Table


class DaysOffResult(Document):
    model: Literal["days_off"] = "days_off"
    status: Status
    # The lines in `rotation`.
    headcount: int = 0
    # The fewest people found to cover the need, whatever `staff` is, and the least it could be.
    fewest_people: int | None = None
    bound: int | None = None
    # Kim's method, or Ki and Kang's under a weekend rule. Neither knows the workplace's rules.
    heuristic_headcount: int | None = None
    heuristic_longest_stretch: int | None = None
    rotation: tuple[str, ...] = ()
    # Across the seam. Someone who is never off counts as the length of the cycle.
    longest_stretch: int = 0
    most_days_in_a_row: int | None = None
    # With a weekend rule: the people off on the thinnest weekend, and each person's weekends off.
    off_each_weekend: int | None = None
    weekends_off_by_person: tuple[int, ...] = ()
    on_duty: Table = ()
    idle: Table = ()
    short: Table = ()
    short_roles: tuple[RoleShortage, ...] = ()
    # Person-periods over the whole cycle.
    idle_total: int = 0
    short_total: int = 0
    # Burns and Carter's bounds. One binds if its `people` is the greatest.
    lower_bounds: tuple[Proof, ...] = ()
    proof: Proof | None = None
    # The people of `previous` whose line changes, and all who break a rule on the way to theirs.
    changed: tuple[int, ...] = ()
    broken_joins: tuple[int, ...] = ()
    # Why there is no rotation: these rules cannot hold together, though any fewer of them can.
    at_fault: tuple[Rule, ...] = ()
    reason: str | None = None


class Violation(Document):
    """Something wrong with a rotation, or with a priced option."""

    rule: Rule | Literal["line", "need", "staff", "overtime", "part_time", "cost"]
    person: int | None = None
    # Counted through the whole cycle.
    period: int | None = None


class Relaxation(Document):
    """The fewest people if one rule gave way.

    `weekends_off` gives one weekend fewer and `max_days_in_a_row` one day more. `periods_off`
    lets days off be split. Any other rule is lifted. The weekly cap is also lifted together with
    one day more in a row, because either alone often saves little. With `week_starts_on`, the
    cap stays and its weeks start on that day.
    """

    rule: Rule
    weekends_off: WeekendsOff | None = None
    max_days_in_a_row: int | None = None
    week_starts_on: Weekday | None = None
    fewest_people: int
    # Null where the problem itself has no rotation.
    people_saved: int | None = None


class WeekendChoice(Document):
    """The fewest people under one weekend rule. Null where no rotation was found."""

    weekends_off: WeekendsOff | None
    status: Status
    fewest_people: int | None = None
    bound: int | None = None
    # From `weekend_offers`: the fewest with one more day in a row and no cap on a week's periods.
    fewest_if_relaxed: int | None = None


class Option(Document):
    """The cheapest plan of one kind."""

    kind: Literal["full_time", "part_time", "overtime", "split_days_off"]
    status: Status
    # A week's wages, averaged over the cycle, and the least that they could be.
    cost: Number = Decimal(0)
    bound: Number | None = None
    # Full-timers and part-timers together.
    headcount: int = 0
    # The full-timers' ordinary lines.
    rotation: tuple[str, ...] = ()
    # For each line of `rotation`, 1 where that person works a period off. Empty in other kinds.
    overtime: tuple[str, ...] = ()
    part_timers: tuple[str, ...] = ()
    # The overtime or part-time worked in each period.
    extra: Table = ()
