"""A year of field work: the equipment in each region, and the contracts to hire people on."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Annotated, Literal, Self, TypeVar

from pydantic import Field, model_validator

from solver.support.crews.quotas import Quota, QuotaError, Task
from solver.values import Count, Document, Name, Number, Share, refuse_repeats

Job = Literal["maintenance", "installation"]

MONTHS = range(12)
QUARTERS = tuple(MONTHS[first : first + 3] for first in MONTHS[::3])
# Over all regions.
MAX_EQUIPMENT = 500

_Item = TypeVar("_Item")
Year = Annotated[tuple[_Item, ...], Field(min_length=12, max_length=12)]
_Hours = Annotated[Number, Field(ge=0, le=1000)]
_FREE = (None,) * 12


class Contract(Document):
    name: Name
    hours_per_day: Annotated[Number, Field(ge=1, le=24)] = Decimal(8)
    monthly_pay: Annotated[Number, Field(ge=0, le=10**10)] = Decimal(0)
    # The one kind of crew that is hired on it; either kind when absent.
    job: Job | None = None


class ServiceHours(Document):
    """Person-hours for one service of one unit. Zero means that there is no such service."""

    monthly: _Hours = Decimal(0)
    quarterly: _Hours = Decimal(0)
    yearly: _Hours = Decimal(0)


class FixedMonths(Document):
    """Units settled in advance for each month; null leaves a month free."""

    installs: Year[Count | None] = _FREE
    quarterly: Year[Count | None] = _FREE
    yearly: Year[Count | None] = _FREE


class Equipment(Document):
    name: Name = "unit"
    # In service when the year starts.
    installed: Count = 0
    installs_per_quarter: Annotated[tuple[Count, ...], Field(min_length=4, max_length=4)] = (0,) * 4
    # One installation takes this many people for this many hours each.
    install_crew: Annotated[int, Field(ge=1, le=100)] = 1
    install_hours: _Hours = Decimal(0)
    service_hours: ServiceHours = ServiceHours()
    repair_hours: _Hours = Decimal(0)
    # Expected repairs are the sum of these two. The second grows with the units in service.
    failures_per_month: Year[Annotated[Number, Field(ge=0, le=10**6)]] = (Decimal(0),) * 12
    failures_per_unit_year: Annotated[Number, Field(ge=0, le=365)] = Decimal(0)
    fixed: FixedMonths = FixedMonths()


class Region(Document):
    name: Name
    equipment: tuple[Equipment, ...] = ()


class Neighbours(Document):
    """Two regions whose crews may take each other's work."""

    regions: tuple[Name, Name]
    # Hours on the road for each hour of work done in the other region.
    travel_per_hour: Annotated[Number, Field(ge=0, le=10)] = Decimal("0.25")


class MonthlyShares(Document):
    """The most of a quarter's or the year's total that may fall in one month."""

    installs: Share = Decimal("0.5")
    quarterly: Share = Decimal("0.5")
    yearly: Share = Decimal("0.3")


class FieldCrewsProblem(Document):
    model: Literal["field_crews"] = "field_crews"
    job: Job | Literal["both"] = "both"
    # No region's headcount of either kind falls from one month to the next.
    never_shrink: bool = False
    working_days: Year[Annotated[int, Field(ge=1, le=31)]] = (21,) * 12
    max_monthly_share: MonthlyShares = MonthlyShares()
    contracts: Annotated[tuple[Contract, ...], Field(max_length=20)] = (Contract(name="8h"),)
    regions: Annotated[tuple[Region, ...], Field(max_length=100)]
    neighbours: Annotated[tuple[Neighbours, ...], Field(max_length=300)] = ()
    # Stop once the cost is known to be within this share of the least possible.
    accept_gap: Share = Decimal(0)

    @property
    def jobs(self) -> tuple[Job, ...]:
        return ("maintenance", "installation") if self.job == "both" else (self.job,)

    def contracts_for(self, job: Job) -> tuple[Contract, ...]:
        return tuple(contract for contract in self.contracts if contract.job in (None, job))

    def travel_from(self, region: str) -> dict[str, Decimal]:
        """The travel for each hour of work, by neighbour."""
        pairs = (pair for pair in self.neighbours if region in pair.regions)
        return {pair.regions[pair.regions[0] == region]: pair.travel_per_hour for pair in pairs}

    def quotas(self, region: Region, kind: Equipment) -> Iterator[Quota]:
        """Services cover the units that are there when their quarter or year starts."""

        def quota(task: Task, months: range, total: int) -> Quota:
            share, fixed = getattr(self.max_monthly_share, task), getattr(kind.fixed, task)
            return Quota(region.name, kind.name, task, months, total, share, fixed)

        serviced, units = "maintenance" in self.jobs, kind.installed
        for months, installs in zip(QUARTERS, kind.installs_per_quarter, strict=True):
            yield quota("installs", months, installs)
            if serviced and kind.service_hours.quarterly:
                yield quota("quarterly", months, units)
            units += installs
        if serviced and kind.service_hours.yearly:
            yield quota("yearly", MONTHS, kind.installed)

    @model_validator(mode="after")
    def _has_its_parts(self) -> Self:
        if not self.regions:
            raise ValueError("regions must have at least one entry")
        for job in self.jobs:
            if not self.contracts_for(job):
                raise ValueError(f"contracts must have at least one entry for {job}")
        if (kinds := sum(len(region.equipment) for region in self.regions)) > MAX_EQUIPMENT:
            raise ValueError(
                f"the regions list {kinds:,} kinds of equipment and the limit is {MAX_EQUIPMENT}"
            )
        return self

    @model_validator(mode="after")
    def _names_are_clear(self) -> Self:
        refuse_repeats("regions", (region.name for region in self.regions))
        for job in self.jobs:
            refuse_repeats("contracts", (each.name for each in self.contracts_for(job)))
        for region in self.regions:
            kinds = (kind.name for kind in region.equipment)
            refuse_repeats(f'kinds of equipment in "{region.name}"', kinds)
        known, linked = {region.name for region in self.regions}, set()
        for first, second in (pair.regions for pair in self.neighbours):
            if unknown := sorted({first, second} - known):
                raise ValueError(f'neighbours name the region "{unknown[0]}", which does not exist')
            if first == second:
                raise ValueError(f'the region "{first}" cannot be its own neighbour')
            if (first, second) in linked:
                raise ValueError(f'"{first}" and "{second}" are given as neighbours twice')
            linked |= {(first, second), (second, first)}
        return self

    @model_validator(mode="after")
    def _work_fits_its_months(self) -> Self:
        for region in self.regions:
            for kind in region.equipment:
                for quota in self.quotas(region, kind):
                    if fault := quota.fault():
                        raise QuotaError(fault)
        return self
