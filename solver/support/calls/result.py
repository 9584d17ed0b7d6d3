"""What solving or checking a call-centre problem gives. Costs are a week's unless named yearly."""

from decimal import Decimal
from typing import Literal

from solver.support.queues.result import Overload, Simulation
from solver.values import Document, Number, Status, Weekday

WEEKS_PER_YEAR = 52

# Seven days from Monday, of 24 hours each.
ByHour = tuple[tuple[int, ...], ...]
ShiftChange = Literal["max_overtime_hours", "shift_hours", "first_shift"]


class PlannedShift(Document):
    day: Weekday
    start_hour: int
    people: int
    # How many of these people stay on for the first hour after it, the second, and so on.
    overtime: tuple[int, ...] = ()
    # Given where shifts overlap, since they then differ in length.
    hours: int | None = None


class Payroll(Document):
    """No fewer people can work the shifts, week after week."""

    people: int
    # The limit that asks for the most.
    set_by: Literal[
        "one_shift_a_day",
        "min_rest_hours",
        "max_days_per_week",
        "max_days_in_a_row",
        "max_hours_per_week",
    ]


class ExpertPlan(Document):
    """Everyone on the payroll draws the salary."""

    cost: Number
    yearly_cost: Number
    first_shift: int | None
    cost_by_first_shift: tuple[Number, ...]
    shifts: tuple[PlannedShift, ...]
    people_a_day: int
    payroll: Payroll


class Team(Document):
    """The best plan at one place, in brief. `first_shift` is on its own clock."""

    # None for the central team.
    name: str | None
    cost: Number
    yearly_cost: Number
    agent_cost: Number
    expert_cost: Number
    first_shift: int | None
    # On the payroll.
    agents: int
    experts: int


class Pooling(Document):
    """One central team against a team in each region, experts included."""

    central: Team
    regional: tuple[Team, ...]
    regional_cost: Number
    # Negative where the regions' own wages make them cheaper.
    saving: Number


class OverloadedHour(Overload):
    day: Weekday
    hour: int


class StaffUp(Document):
    """What it took to lift the hours that missed the target in simulation."""

    # As the problem's `min_on_duty`, this gives the same plan again.
    min_on_duty: ByHour
    extra_cost: Number
    hours_missed_before: int
    rounds: int
    # False when time or rounds ran out with hours still missing.
    passed: bool


class CallCentreResult(Document):
    model: Literal["call_centre"] = "call_centre"
    status: Status
    # The agents' wages, and the least that they could be.
    cost: Number = Decimal(0)
    bound: Number | None = None
    ordinary_cost: Number = Decimal(0)
    overtime_cost: Number = Decimal(0)
    yearly_cost: Number = Decimal(0)
    first_shift: int | None = None
    cost_by_first_shift: tuple[Number, ...] = ()
    # Every shift of the week in order. Unless they overlap, empty ones too.
    shifts: tuple[PlannedShift, ...] = ()
    # The people whom each hour's calls would keep busy without a pause.
    load: tuple[tuple[float, ...], ...] = ()
    need: ByHour = ()
    on_duty: ByHour = ()
    overloads: tuple[OverloadedHour, ...] = ()
    payroll: Payroll | None = None
    experts: ExpertPlan | None = None
    pooling: Pooling | None = None
    # Cheapest first.
    sites: tuple[Team, ...] = ()
    simulation: Simulation | None = None
    staff_up: StaffUp | None = None
    # Why there is no plan, or what the time limit left out of it.
    reason: str | None = None


class Violation(Document):
    """Something wrong with a week of shifts, at that hour."""

    rule: Literal["shifts", "overtime", "need", "same_every_day"]
    day: Weekday
    hour: int


class Saving(Document):
    """What one change to the shifts would take off the agents' wages."""

    change: ShiftChange
    hours: int
    yearly: Number
    # On the payroll after it.
    people: int


class ServiceCost(Document):
    """The agents' wages at one `service_level`, or one share of a target."""

    level: Number
    cost: Number
    yearly_cost: Number
