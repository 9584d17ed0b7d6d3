"""The roster problem: people, dates and shifts, with demand and rules."""

import datetime as dt
from decimal import Decimal
from typing import Annotated, Literal, Self

from pydantic import (
    Field,
    NaiveDatetime,
    ValidationError,
    ValidatorFunctionWrapHandler,
    field_validator,
    model_validator,
)

from solver.roster.limits import EASABLE, RULE_NAMES, CommonRules, Rules
from solver.roster.pay import Pay, WeeklyHours
from solver.roster.references import faults
from solver.values import (
    WEEKDAYS,
    Amount,
    Clock,
    Count,
    Document,
    Name,
    Number,
    Shift,
    TimeRange,
    Week,
    Weekday,
    WorkingTime,
    ZoneName,
)

Priority = Literal["cost", "balanced", "fair", "penalty"]

MAX_STAFF = 1000
MAX_SHIFTS = 100
MAX_DEMAND = 20_000


class Demand(Document):
    """People wanted in a time range or on a shift: a week from Monday, or one number on a date.

    One number without a date is for every day, or every day that the shift is offered. Each
    entry is a minimum, so overlapping entries do not add up. One without a role counts everybody
    on duty, whatever their role.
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

    @field_validator("need", mode="wrap")
    @classmethod
    def _one_error_for_both_forms(cls, value: object, read: ValidatorFunctionWrapHandler) -> object:
        try:
            return read(value)
        except ValidationError:
            raise ValueError(
                "need must be a whole number from 0 to 100,000, or seven of them from Monday"
            ) from None

    @model_validator(mode="after")
    def _says_when(self) -> Self:
        times = [self.start, self.end]
        if self.shift is not None and times != [None, None]:
            raise ValueError(f"demand gives both the shift {self.shift!r} and times; give one")
        if self.shift is None and None in times:
            raise ValueError("demand needs either a shift, or both a start and an end")
        if self.date is not None and not isinstance(self.need, int):
            raise ValueError(f"demand on {self.date} needs one number, not a week of them")
        return self


class Away(Document):
    """Leave, between two local times."""

    start: NaiveDatetime = Field(alias="from")
    end: NaiveDatetime = Field(alias="to")

    @model_validator(mode="after")
    def _runs_forwards(self) -> Self:
        if self.end <= self.start:
            raise ValueError(f"leave from {self.start:%Y-%m-%d %H:%M} must end after it starts")
        return self


class Unavailable(TimeRange):
    """Hours that someone can never work, starting on each of these weekdays."""

    days: tuple[Weekday, ...] = WEEKDAYS


class Wish(Document):
    """To work, or not, on a date: that shift or any, and at any time in `hours`."""

    date: dt.date
    work: bool
    shift: Name | None = None
    hours: TimeRange | None = None
    weight: Amount = Decimal(1)


class Worked(Document):
    """A shift outside the plan. `times` stands in where the shift has changed or gone since."""

    date: dt.date
    shift: Name
    times: WorkingTime | None = None
    # The person's first role when absent.
    role: Name | None = None


class Tour(Document):
    """One way to spend some days: on each date, one of these shifts, or with none a day off."""

    days: Annotated[dict[dt.date, tuple[Name, ...]], Field(min_length=1)]


class Turn(Document):
    """Some days of a rotation: the usual tour, and others that could stand in to cover a gap."""

    usual: Tour
    others: Annotated[tuple[Tour, ...], Field(max_length=50)] = ()

    @model_validator(mode="after")
    def _cover_the_same_dates(self) -> Self:
        if any(other.days.keys() != self.usual.days.keys() for other in self.others):
            raise ValueError(f"the tours from {min(self.usual.days)} must all have the same dates")
        return self


class Employee(Document):
    name: Name
    contract: Name | None = None
    # The average of the others when absent.
    wage: Amount | None = None
    # Decides the paid weekly holiday, in place of the hours worked.
    contracted_hours: WeeklyHours | None = None
    roles: tuple[Name, ...] = ()
    days: tuple[Weekday, ...] = WEEKDAYS
    # What the person counts for towards demand: 0.5 for a trainee.
    productivity: Annotated[Number, Field(gt=0, le=10)] = Decimal(1)
    rules: Rules = Rules()
    away: tuple[Away, ...] = ()
    unavailable: tuple[Unavailable, ...] = ()
    wishes: tuple[Wish, ...] = ()
    # Over the last eight weeks.
    refused_wishes: Count = 0
    rotation: tuple[Turn, ...] = ()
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
    # One-off times, in place of the shift's own.
    times: WorkingTime | None = None


class Pin(Document):
    """A shift that someone must work, or with no shift, a day that they must have off."""

    employee: Name
    date: dt.date
    shift: Name | None = None
    role: Name | None = None
    # One-off times; the shift's own when absent.
    times: WorkingTime | None = None

    @model_validator(mode="after")
    def _details_need_a_shift(self) -> Self:
        if self.times is not None and self.shift is None:
            raise ValueError(f"{self.employee}'s pin on {self.date} gives times but no shift")
        if self.role is not None and self.shift is None:
            raise ValueError(f"{self.employee}'s pin on {self.date} gives a role but no shift")
        return self


class Waiver(Document):
    """Lifts one rule for one person, wherever a breach would involve one of these dates."""

    employee: Name
    rule: Name
    dates: tuple[dt.date, ...]
    # Eases the rule only to this figure.
    limit: Amount | None = None

    @field_validator("rule")
    @classmethod
    def _is_a_rule(cls, rule: str) -> str:
        if rule not in RULE_NAMES:
            raise ValueError(f"there is no rule called {rule!r} to waive")
        return rule

    @model_validator(mode="after")
    def _limit_suits_the_rule(self) -> Self:
        if self.limit is not None and self.rule not in EASABLE:
            raise ValueError(
                f"a waiver of {self.rule} takes no limit; only {', '.join(EASABLE)} do"
            )
        return self


class RosterProblem(Document):
    model: Literal["roster"] = "roster"
    start: Annotated[dt.date, Field(ge=dt.date(1970, 1, 1), le=dt.date(2999, 12, 31))]
    days: Annotated[int, Field(ge=1, le=371)] = 7
    timezone: ZoneName = "UTC"
    priority: Priority = "cost"
    shifts: Annotated[tuple[Shift, ...], Field(max_length=MAX_SHIFTS)]
    demand: Annotated[tuple[Demand, ...], Field(max_length=MAX_DEMAND)]
    rules: CommonRules = CommonRules()
    pay: Pay | None = None
    holidays: tuple[dt.date, ...] = ()
    staff: Annotated[tuple[Employee, ...], Field(max_length=MAX_STAFF)]
    pins: tuple[Pin, ...] = ()
    waivers: tuple[Waiver, ...] = ()
    # The roster being re-planned, which changes as little as it can.
    previous: tuple[Assignment, ...] | None = None
    # For a week under way: nothing that starts before this local time is planned or demanded,
    # and `history` may reach up to it.
    plan_from: NaiveDatetime | None = None

    @model_validator(mode="after")
    def _parts_agree(self) -> Self:
        if fault := next(faults(self), None):
            raise ValueError(fault)
        return self
