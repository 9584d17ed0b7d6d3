"""The staffing problem: shifts, contracts and the need in each zone of a repeating week."""

from decimal import Decimal
from functools import cache
from itertools import combinations
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from solver.demand import people_needed
from solver.roster.limits import Rules
from solver.values import (
    WEEKDAYS,
    Amount,
    Count,
    Document,
    Name,
    Number,
    Share,
    Shift,
    TimeRange,
    Week,
    Weekday,
    refuse_repeats,
)

MAX_NEED = 100_000
MAX_TOURS = 50_000

Objective = Literal["cost", "headcount"]
Days = tuple[Weekday, ...]
_PerPerson = Annotated[Number, Field(gt=0, le=10**12)]


class Contract(Document):
    """A kind of employee. With neither `days_on` nor `days`, any days that the rules allow."""

    name: Name
    wage: Amount = Decimal(0)
    # This many days in a row, wrapping round the week.
    days_on: Annotated[int, Field(ge=1, le=7)] | None = None
    # Exactly these days; with `days_on`, the days that the block must lie within.
    days: Days | None = None
    # Lets people work any of `days`, in place of all of them.
    days_optional: bool = False
    # The least share of those on duty, in every zone.
    min_share: Share = Decimal(0)
    # What one person counts for towards need: 0.5 for a trainee.
    productivity: Annotated[Number, Field(gt=0, le=10, decimal_places=4)] = Decimal(1)
    min_people: Count = 0
    max_people: Count | None = None
    # The roles that these people can take; any when absent.
    roles: tuple[Name, ...] | None = None
    # Overrides the common rules; null lifts one.
    rules: Rules = Rules()

    @property
    def patterns(self) -> tuple[Days, ...]:
        """The sets of working days that the contract offers, before any rule."""
        within = tuple(day for day in WEEKDAYS if day in (self.days or WEEKDAYS))
        if self.days_on is None:
            return (within,) if self.days and not self.days_optional else _any_days(within)
        firsts = range(7 if self.days_on < 7 else 1)
        blocks = [(WEEKDAYS * 2)[first : first + self.days_on] for first in firsts]
        return tuple(block for block in blocks if set(block) <= set(within))

    @model_validator(mode="after")
    def _can_be_met(self) -> Self:
        if self.days == ():
            raise ValueError(f'the days of "{self.name}" must name at least one weekday')
        if not self.patterns:
            raise ValueError(f'the days of "{self.name}" do not include {self.days_on} in a row')
        if self.max_people is not None and self.min_people > self.max_people:
            raise ValueError(f'the min_people of "{self.name}" is more than its max_people')
        return self


class Zone(TimeRange):
    """A stretch of the day with a least number of people at every moment, for each weekday.

    Overlapping zones do not add up. One without a role counts everybody on duty.
    """

    need: Week[Count] | None = None
    # The busiest hour's sales; null on a day when it is closed.
    sales: Week[Amount | None] | None = None
    # The people on duty today.
    current: Week[Count] | None = None
    role: Name | None = None
    # These two override the problem's, and apply to `sales` only.
    sales_per_person: _PerPerson | None = None
    min_staff: Count | None = None

    @property
    def label(self) -> str:
        return f"{self.start:%H:%M}-{self.end:%H:%M}"

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if (self.need is None) == (self.sales is None):
            raise ValueError(f"the zone {self.label} must give either need or sales")
        if self.need is not None and (self.sales_per_person or self.min_staff):
            raise ValueError(
                f"the zone {self.label} gives need, so it takes no sales_per_person or min_staff"
            )
        return self


class ShiftMinimum(Document):
    """People who must be on this very shift, however the zones are covered."""

    shift: Name
    need: Week[Count]
    role: Name | None = None


class StaffingProblem(Document):
    model: Literal["staffing"] = "staffing"
    objective: Objective = "cost"
    shifts: Annotated[tuple[Shift, ...], Field(max_length=200)]
    contracts: Annotated[tuple[Contract, ...], Field(max_length=200)]
    demand: Annotated[tuple[Zone, ...], Field(max_length=500)]
    shift_minimums: Annotated[tuple[ShiftMinimum, ...], Field(max_length=500)] = ()
    sales_per_person: _PerPerson | None = None
    min_staff: Count = 0
    rules: Rules = Rules()
    # Leave open what cannot be covered, and list it, instead of giving no plan.
    allow_gaps: bool = False
    # The hourly wage that prices `current`; the plan's own average when absent.
    current_wage: Amount | None = None

    @property
    def need(self) -> tuple[tuple[int, ...], ...]:
        """A week for each zone."""
        return tuple(self._need_in(zone) for zone in self.demand)

    def roles_for(self, contract: Contract) -> tuple[str | None, ...]:
        """The roles worth hiring someone of this contract for. None is no role in particular."""
        asked = dict.fromkeys(zone.role for zone in self.demand)
        asked |= dict.fromkeys(minimum.role for minimum in self.shift_minimums)
        allowed = asked if contract.roles is None else (None, *contract.roles)
        return tuple(role for role in asked if role in allowed) or (None,)

    def _need_in(self, zone: Zone) -> tuple[int, ...]:
        if zone.sales is None:
            return zone.need or ()
        per_person = zone.sales_per_person or self.sales_per_person
        if per_person is None:
            raise ValueError(f"the zone {zone.label} gives sales, so sales_per_person is needed")
        crew = self.min_staff if zone.min_staff is None else zone.min_staff
        return tuple(people_needed(sales, per_person, crew) for sales in zone.sales)

    @model_validator(mode="after")
    def _has_its_parts(self) -> Self:
        for part in ("shifts", "contracts", "demand"):
            if not getattr(self, part):
                raise ValueError(f"{part} must have at least one entry")
        return self

    @model_validator(mode="after")
    def _names_are_clear(self) -> Self:
        refuse_repeats("shifts", (shift.name for shift in self.shifts))
        refuse_repeats("contracts", (contract.name for contract in self.contracts))
        shifts = {shift.name for shift in self.shifts}
        for minimum in self.shift_minimums:
            if minimum.shift not in shifts:
                raise ValueError(
                    f'a minimum names the shift "{minimum.shift}", which does not exist'
                )
        for rules in (self.rules, *(contract.rules for contract in self.contracts)):
            for _, name in rules.shifts_named():
                if name not in shifts:
                    raise ValueError(f'a rule names the shift "{name}", which does not exist')
        return self

    @model_validator(mode="after")
    def _is_within_limits(self) -> Self:
        for zone, week in zip(self.demand, self.need, strict=True):
            if max(week) > MAX_NEED:
                raise ValueError(
                    f"the zone {zone.label} would need more than {MAX_NEED:,} people,"
                    " so sales_per_person is too small"
                )
        tours = len(self.shifts) * sum(
            len(contract.patterns) * len(self.roles_for(contract)) for contract in self.contracts
        )
        if tours > MAX_TOURS:
            raise ValueError(
                f"the shifts, contracts and roles make {tours:,} possible tours and the limit is"
                f" {MAX_TOURS:,}, so use fewer or give the contracts days_on"
            )
        return self


@cache
def _any_days(within: Days) -> tuple[Days, ...]:
    return tuple(days for count in range(1, 8) for days in combinations(within, count))
