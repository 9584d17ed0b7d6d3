"""What solving or checking a field-crews problem gives. Months count from 1."""

from decimal import Decimal
from typing import Literal

from solver.support.crews.problem import Job, Year
from solver.support.crews.quotas import Task
from solver.values import Document, Number, Status


class Visits(Document):
    """One month's work on one kind of equipment."""

    equipment: str
    # In service when the month starts.
    units: int
    installs: int
    quarterly: int
    yearly: int


class Help(Document):
    """Work that a crew does in a neighbouring region."""

    region: str
    hours: Number


class Crew(Document):
    """One kind of crew in one region and month."""

    job: Job
    # By contract, leaving out those with nobody.
    people: dict[str, int]
    helps: tuple[Help, ...] = ()
    cost: Number = Decimal(0)
    paid_hours: Number = Decimal(0)
    # The region's own work, whoever does it.
    work_hours: Number = Decimal(0)
    lent_hours: Number = Decimal(0)
    travel_hours: Number = Decimal(0)
    borrowed_hours: Number = Decimal(0)

    @property
    def headcount(self) -> int:
        return sum(self.people.values())


class RegionMonth(Document):
    region: str
    month: int
    crews: tuple[Crew, ...]
    visits: tuple[Visits, ...]


class Totals(Document):
    """One kind of crew over the year and all regions."""

    job: Job
    cost: Number
    peak_people: int
    people: Year[int]
    paid_hours: Number
    work_hours: Number
    lent_hours: Number
    travel_hours: Number


class NeverShrink(Document):
    """The plan beside the best one whose crews may shrink."""

    cost_without: Number
    price: Number
    # Whether both plans are proved best.
    proved: bool


class HelpSaving(Document):
    """The plan beside the best one in which every region does its own work."""

    cost_without: Number
    saving: Number
    proved: bool


class Apart(Document):
    """Each kind of crew planned alone, on the installation months that suit it."""

    maintenance_cost: Number
    installation_cost: Number
    # How far their sum falls below the plan's cost. Above zero, no calendar serves both.
    understated_by: Number
    proved: bool


class FieldCrewsResult(Document):
    model: Literal["field_crews"] = "field_crews"
    status: Status
    # A year's pay over all regions, and the least that it could be.
    cost: Number = Decimal(0)
    bound: Number | None = None
    totals: tuple[Totals, ...] = ()
    # Region by region, twelve months each.
    plan: tuple[RegionMonth, ...] = ()
    # Each is there when the problem has never_shrink, neighbours, or both jobs, unless time
    # ran out before the plans compared were near their best.
    never_shrink: NeverShrink | None = None
    neighbours: HelpSaving | None = None
    apart: Apart | None = None
    # Why there is no plan.
    reason: str | None = None


class Violation(Document):
    """Something wrong with a monthly plan."""

    rule: Literal["total", "cap", "fixed", "people", "hours", "help", "never_shrink"]
    region: str
    # For a total, the first month of its quarter or year.
    month: int
    job: Job | None = None
    equipment: str | None = None
    task: Task | None = None
