"""The roster problem: people, dates and shifts, with demand and rules."""

import datetime as dt
from decimal import Decimal
from typing import Annotated, Literal

from pydantic import Field, NaiveDatetime

from solver.values import (
    WEEKDAYS,
    Amount,
    Clock,
    Count,
    Document,
    Name,
    Number,
    Share,
    Shift,
    TimeRange,
    Week,
    Weekday,
    WorkingTime,
)

Priority = Literal["cost", "balanced", "fair", "penalty"]


class WeekendsOff(Document):
    """At least `off` whole weekends free in any `of` weekends running."""

    off: Count
    of: Count


class Rules(Document):
    """Limits on one person's schedule. In a person's own rules, null lifts a common one."""

    min_rest_hours: Amount | None = None
    min_weekly_rest_hours: Amount | None = None
    max_days_in_a_row: Count | None = None
    min_days_in_a_row: Count | None = None
    min_days_off_in_a_row: Count | None = None
    # Each week is one block of this many days, which may wrap round the week (Choi's tours).
    days_on: Annotated[int, Field(ge=1, le=7)] | None = None
    max_days_per_week: Count | None = None
    max_hours_per_week: Amount | None = None
    min_hours_per_week: Amount | None = None
    # These three count over the whole horizon.
    max_days: Count | None = None
    max_hours: Amount | None = None
    min_hours: Amount | None = None
    max_average_hours_per_week: Amount | None = None
    max_average_days_per_week: Amount | None = None
    # The weeks that averages run over; the horizon when absent.
    average_weeks: Annotated[int, Field(ge=1, le=53)] | None = None
    max_shifts: dict[Name, Count] | None = None
    max_shifts_per_week: dict[Name, Count] | None = None
    forbidden_successions: tuple[tuple[Name, Name], ...] | None = None
    max_weekends: Count | None = None
    weekends_off: WeekendsOff | None = None


class CommonRules(Rules):
    # Each contract's least share of those on duty, at every moment of demand.
    min_share: dict[Name, Share] = {}


class Demand(Document):
    """People wanted in a time range or on a shift: a week from Monday, or one number on a date.

    Each entry is a minimum, so overlapping entries do not add up. One without a role counts
    everybody on duty, whatever their role.
    """

    start: Clock | None = None
    end: Clock | None = None
    shift: Name | None = None
    date: dt.date | None = None
    need: Week[Count] | Count
    role: Name | None = None
    # Only the priority `penalty` reads these.
    under_weight: Amount = Decimal(1)
    over_weight: Amount = Decimal(0)


class Away(Document):
    """Leave, between two local times."""

    start: NaiveDatetime = Field(alias="from")
    end: NaiveDatetime = Field(alias="to")


class Unavailable(TimeRange):
    """Hours that someone can never work, starting on each of these weekdays."""

    days: tuple[Weekday, ...] = WEEKDAYS


class Wish(Document):
    """To work, or not, on a date: that shift, or any."""

    date: dt.date
    work: bool
    shift: Name | None = None
    weight: Amount = Decimal(1)


class Worked(Document):
    """A shift outside the plan. `times` stands in where the shift has changed or gone since."""

    date: dt.date
    shift: Name
    times: WorkingTime | None = None


class Employee(Document):
    name: Name
    contract: Name | None = None
    # The average of the others when absent.
    wage: Amount | None = None
    roles: tuple[Name, ...] = ()
    days: tuple[Weekday, ...] = WEEKDAYS
    # What the person counts for towards demand: 0.5 for a trainee.
    productivity: Annotated[Number, Field(gt=0, le=10)] = Decimal(1)
    rules: Rules = Rules()
    away: tuple[Away, ...] = ()
    unavailable: tuple[Unavailable, ...] = ()
    wishes: tuple[Wish, ...] = ()
    # Worked before the plan, and already published after it.
    history: tuple[Worked, ...] = ()
    later: tuple[Worked, ...] = ()
    # The first day that `history` speaks for, so that a newcomer owes no weekends.
    since: dt.date | None = None


class Assignment(Document):
    employee: Name
    date: dt.date
    shift: Name
    role: Name | None = None


class Pin(Document):
    """A shift that someone must work, or with no shift, a day that they must have off."""

    employee: Name
    date: dt.date
    shift: Name | None = None
    role: Name | None = None


class Waiver(Document):
    """Lifts one rule for one person, wherever a breach would involve one of these dates."""

    employee: Name
    rule: Name
    dates: tuple[dt.date, ...]


class RosterProblem(Document):
    model: Literal["roster"] = "roster"
    start: dt.date
    days: Annotated[int, Field(ge=1, le=371)] = 7
    timezone: str = "UTC"
    priority: Priority = "cost"
    shifts: tuple[Shift, ...]
    demand: tuple[Demand, ...]
    rules: CommonRules = CommonRules()
    staff: tuple[Employee, ...]
    pins: tuple[Pin, ...] = ()
    waivers: tuple[Waiver, ...] = ()
    # The roster being re-planned, which changes as little as it can.
    previous: tuple[Assignment, ...] | None = None
    # For a week under way: nothing that starts before this local time is planned or demanded,
    # and `history` may reach up to it.
    plan_from: NaiveDatetime | None = None
