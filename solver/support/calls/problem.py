"""The call-centre problem: a week's calls, the service wanted, the shifts and the pay."""

from decimal import Decimal
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from solver.support.calls.places import Hourly, Night, Region, Site, Volumes
from solver.support.calls.workload import agent_work, expert_work
from solver.support.queues.problem import (
    MAX_SIMULATED_CALLS,
    MIN_REPLICATIONS,
    Portion,
    Quantity,
    Seconds,
    Target,
)
from solver.values import HOURS_PER_WEEK, Count, Document, Week, Weekday, ZoneName, refuse_repeats

MAX_ON_DUTY = 50_000
MAX_PLACES = 20

_Days = Annotated[int, Field(ge=1, le=100_000)]
_StartHour = Annotated[int, Field(ge=0, lt=HOURS_PER_WEEK)]


class Limits(Document):
    """What one person may work, under the roster's names. They decide the payroll."""

    max_hours_per_week: Quantity | None = None
    max_hours_per_day: Quantity | None = None
    max_days_per_week: _Days | None = None
    max_days_in_a_row: _Days | None = None
    min_rest_hours: Annotated[Quantity, Field(le=168)] | None = None


class OwnShift(Document):
    day: Weekday
    start_hour: Annotated[int, Field(ge=0, le=23)]
    hours: Annotated[int, Field(ge=1, le=24)]


class Trial(Document):
    """Asks for a simulation of the finished plan."""

    seed: Annotated[int, Field(ge=0, lt=2**63)] = 0
    # Simulated weeks. When absent, more for a small centre than for a large one.
    replications: Annotated[int, Field(ge=MIN_REPLICATIONS, le=1000)] | None = None
    # What the hours are judged by: when absent the problem's, or else 80% within 20 seconds.
    target: Target | None = None
    # Raise the hours that miss, and give that plan.
    staff_up: bool = False


class CallCentreProblem(Volumes):
    model: Literal["call_centre"] = "call_centre"
    # The mean time that a call takes, wrap-up included.
    handle_seconds: Seconds | None = None
    # The mean time that a caller will wait: Erlang A with it, Erlang C without.
    patience_seconds: Seconds | None = None
    # Need comes from one of these: the share of the work to cover (1 when absent), or a queue.
    service_level: Portion | None = None
    target: Target | None = None
    # The share of time on duty that is spent off the phones.
    shrinkage: Portion = Decimal(0)
    max_occupancy: Portion = Decimal(1)
    min_on_duty: Week[Hourly[Count]] | None = None

    shift_hours: int = 8
    # The hour at which a shift starts on Monday; the cheapest when absent.
    first_shift: _StartHour | None = None
    # Shifts start at any hour within the opening hours, instead of following each other.
    overlap: bool = False
    # With overlap: the only shifts of each opening that they cover from end to end.
    own_shifts: Annotated[tuple[OwnShift, ...], Field(max_length=HOURS_PER_WEEK)] = ()
    max_overtime_hours: Count = 0
    wage: Quantity
    overtime_wage: Quantity | None = None
    night: Night | None = None
    rules: Limits = Limits()

    # A month's pay.
    expert_salary: Quantity | None = None
    # The agents' length when absent.
    expert_shift_hours: Annotated[int, Field(ge=1, le=24)] | None = None
    expert_first_shift: Annotated[int, Field(ge=0, le=23)] | None = None

    timezone: ZoneName = "UTC"
    # In place of the problem's own volumes: the plan is then for one team that serves them all.
    regions: Annotated[tuple[Region, ...], Field(max_length=MAX_PLACES)] = ()
    sites: Annotated[tuple[Site, ...], Field(max_length=MAX_PLACES)] = ()
    simulation: Trial | None = None

    @property
    def sources(self) -> tuple[Volumes, ...]:
        return self.regions or (self,)

    @property
    def has_experts(self) -> bool:
        return any(source.expert_minutes for source in self.sources)

    @property
    def expert_hours(self) -> int:
        return self.expert_shift_hours or self.shift_hours

    @property
    def longest_duty(self) -> int:
        limits = self.rules.max_hours_per_week, self.rules.max_hours_per_day
        return int(min((each for each in limits if each is not None), default=HOURS_PER_WEEK))

    @property
    def overtime_hours(self) -> int:
        """The longest that anyone can stay on: within the next shift, and their own limits."""
        return min(self.max_overtime_hours, self.shift_hours, self.longest_duty - self.shift_hours)

    @model_validator(mode="after")
    def _shifts_fit_together(self) -> Self:
        hours = self.shift_hours
        if self.overlap and not 1 <= hours <= 24:
            raise ValueError("with overlap, shift_hours must be from 1 to 24")
        if self.overlap and (self.first_shift, self.expert_first_shift) != (None, None):
            raise ValueError("with overlap, shifts start at any hour, so there is no first shift")
        if not self.overlap and self.own_shifts:
            raise ValueError("own_shifts needs overlap")
        if not self.overlap and (hours < 1 or HOURS_PER_WEEK % hours):
            raise ValueError(
                f"shifts of {hours} hours do not divide the week's 168; try 4, 6, 7, 8 or 12"
            )
        return self

    @model_validator(mode="after")
    def _has_its_volumes(self) -> Self:
        if self.regions and (self.workload_minutes or self.calls or self.expert_minutes):
            raise ValueError("with regions, give the calls and minutes of work in each region only")
        if not self.regions and (self.workload_minutes is None) == (self.calls is None):
            raise ValueError("give the agents' work as one of workload_minutes, calls or regions")
        queued = self.target or self.simulation or any(source.calls for source in self.sources)
        if queued and self.handle_seconds is None:
            raise ValueError(
                "calls, a target and a simulation need handle_seconds, the mean length of a call"
            )
        refuse_repeats("regions", (region.name for region in self.regions))
        refuse_repeats("sites", (site.name for site in self.sites))
        return self

    @model_validator(mode="after")
    def _service_is_clear(self) -> Self:
        if self.target and self.service_level is not None:
            raise ValueError("give either service_level, a share of the work, or a target")
        targets = (self.target, self.simulation and self.simulation.target)
        if self.patience_seconds is None and any(each and each.max_abandoned for each in targets):
            raise ValueError("max_abandoned needs patience_seconds, how long callers will wait")
        if self.shrinkage == 1:
            raise ValueError("a shrinkage of 1 leaves nobody on the phones")
        if self.max_occupancy == 0:
            raise ValueError("a max_occupancy of 0 lets nobody take a call")
        return self

    @model_validator(mode="after")
    def _shifts_can_be_worked(self) -> Self:
        if self.max_overtime_hours and self.overtime_wage is None:
            raise ValueError("max_overtime_hours needs an overtime_wage")
        if self.has_experts and self.expert_salary is None:
            raise ValueError("expert_minutes needs expert_salary, a month's pay")
        if self.has_experts and not self.overlap and 24 % self.expert_hours:
            raise ValueError(
                f"experts work the same shifts every day, and {self.expert_hours} hours do not"
                " divide a day; give an expert_shift_hours such as 6, 8 or 12"
            )
        longest = max(self.shift_hours, self.expert_hours * self.has_experts)
        if (weekly := self.rules.max_hours_per_week) is not None and weekly < longest:
            raise ValueError(f"nobody can work a shift of {longest} hours in {weekly} hours a week")
        if (daily := self.rules.max_hours_per_day) is not None and daily < longest:
            raise ValueError(f"nobody can work a shift of {longest} hours in {daily} hours a day")
        return self

    @model_validator(mode="after")
    def _is_within_limits(self) -> Self:
        work = agent_work(self)
        agents = work.peak / float((1 - self.shrinkage) * self.max_occupancy)
        if max(agents, expert_work(self).peak) > MAX_ON_DUTY:
            raise ValueError(
                f"the busiest time would need more than {MAX_ON_DUTY:,} people on duty;"
                " check the volumes and their units"
            )
        calls = sum(work.calls(self.handle_seconds)) if self.handle_seconds else 0
        if self.simulation and round(calls) > MAX_SIMULATED_CALLS:
            raise ValueError(
                f"the week has {calls:,.0f} calls and a simulation takes {MAX_SIMULATED_CALLS:,}"
            )
        return self
