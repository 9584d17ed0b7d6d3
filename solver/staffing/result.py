"""What solving or checking a staffing problem gives."""

from decimal import Decimal
from typing import Literal

from pydantic import Field

from solver.values import Document, Number, Status, TimeRange, Week, Weekday

# No shift is on duty then; no contract may work one that is; or a contract's `max_people` or
# `min_share` stands in the way.
Cause = Literal["no_shift", "no_tour", "limits"]


class Crew(Document):
    """People who work the same shift on the same days every week."""

    contract: str
    shift: str
    # A block that wraps round the week is listed from its first day.
    days: tuple[Weekday, ...]
    count: int
    role: str | None = None


class Gap(TimeRange):
    """Need that is left open, from `start` on `day`, and why."""

    day: Weekday
    role: str | None = None
    need: int
    missing: Number
    cause: Cause


class Step(Document):
    """A stretch of one calendar day in which nothing changes, over all roles."""

    day: Weekday
    # Minutes from that day's midnight, up to 1,440.
    start_minute: int
    end_minute: int
    need: int
    planned: int
    current: int | None = None


class Comparison(Document):
    """Today's schedule, over the zones that give `current`. A zone counts once each weekday."""

    current_hours: Number
    zones: int
    zones_short: int
    # An estimate: `current_hours` at `average_wage`. Null unless every zone gives `current`.
    average_wage: Number | None = None
    current_cost: Number | None = None
    # Negative where covering the need costs more than today's schedule.
    saving: Number | None = None


class StaffingResult(Document):
    model: Literal["staffing"] = "staffing"
    status: Status
    # A week's wages.
    cost: Number = Decimal(0)
    headcount: int = 0
    # The least that the problem's objective could be.
    bound: Number | None = None
    crews: tuple[Crew, ...] = ()
    # A week for each zone. People on duty are counted at the zone's thinnest moment.
    need: tuple[Week[int], ...] = ()
    on_duty: tuple[Week[int], ...] = ()
    on_duty_by_contract: dict[str, tuple[Week[int], ...]] = Field(default_factory=dict)
    # The same week moment by moment, for a chart.
    steps: tuple[Step, ...] = ()
    # Staff-hours a week. Planned hours are hours on duty, breaks included.
    needed_hours: Number = Decimal(0)
    planned_hours: Number = Decimal(0)
    shortfall_hours: Number = Decimal(0)
    gaps: tuple[Gap, ...] = ()
    comparison: Comparison | None = None
    # Why there is no plan.
    reason: str | None = None


class Violation(Document):
    """Something wrong with a set of crews."""

    rule: Literal["tour", "need", "shift_minimums", "min_share", "min_people", "max_people"]
    contract: str | None = None
    # An index into the problem's demand.
    zone: int | None = None
    day: Weekday | None = None


class Relaxation(Document):
    """What lifting one rule altogether would change. A negative figure is a rise."""

    # A field of `Rules`, or a contract's `days_on`, `days`, `min_share`, `min_people`
    # or `max_people`.
    rule: str
    # None for a common rule.
    contract: str | None = None
    cost_saved: Number
    people_saved: int
    shortfall_hours_saved: Number
    # The most paid hours that anyone would then work in a week.
    longest_week_hours: Number
