"""A support centre's figures. They are stored in this form, so fields may only be added."""

from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import NamedTuple

from pydantic import BaseModel

from db.models import SupportCentre, Workplace
from solver.support.crews.problem import Equipment, MonthlyShares
from solver.support.queues.problem import Target

# For each weekday from Monday, calls an hour in each half-hour.
Volumes = list[list[Decimal]]

HOURS_A_MONTH = Decimal(40 * 52) / 12
USUAL_SHIFT_HOURS = 8
USUAL_HANDLE_SECONDS = Decimal(180)


class Post(NamedTuple):
    """A figure of need that the plan made."""

    weekday: int
    shift_id: int
    role: str
    people: int


class Site(BaseModel):
    id: int
    name: str
    timezone: str | None = None
    wage: Decimal | None = None


class Region(Site):
    calls: Volumes | None = None
    equipment: list[Equipment] = []
    # By a later region's id: hours on the road for each hour of work there.
    neighbours: dict[int, Decimal] = {}


class Centre(BaseModel):
    calls: Volumes | None = None
    handle_seconds: Decimal | None = None
    patience_seconds: Decimal | None = None
    # Of calls answered within the seconds or, with none, of the work that is covered.
    service_level: Decimal = Decimal("0.8")
    within_seconds: Decimal | None = Decimal(20)
    max_abandoned: Decimal | None = None
    shrinkage: Decimal = Decimal(0)
    max_occupancy: Decimal = Decimal(1)
    # What a simulation showed that each hour takes. It lapses when the queue changes.
    min_on_duty: list[list[int]] | None = None
    min_on_duty_digest: str = ""

    shift_hours: int = USUAL_SHIFT_HOURS
    first_shift: int | None = None
    max_overtime_hours: int = 0
    posts: list[Post] = []
    wage: Decimal | None = None
    overtime_wage: Decimal | None = None
    night_premium: Decimal = Decimal(0)

    # The share of calls that go on to an expert, and the minutes that each then takes.
    expert_share: Decimal = Decimal(0)
    expert_minutes: Decimal = Decimal(15)
    expert_salary: Decimal | None = None

    # A month's pay.
    maintainer_pay: Decimal | None = None
    long_day_pay: Decimal | None = None
    installer_pay: Decimal | None = None
    never_shrink: bool = False
    working_days: list[int] = [21] * 12
    monthly_caps: MonthlyShares = MonthlyShares()

    regions: list[Region] = []
    sites: list[Site] = []
    last_id: int = 0

    @property
    def has_calls(self) -> bool:
        return bool(self.calls) or any(region.calls for region in self.regions)

    @property
    def has_equipment(self) -> bool:
        return any(region.equipment for region in self.regions)

    @property
    def call_seconds(self) -> Decimal:
        return self.handle_seconds or USUAL_HANDLE_SECONDS

    @property
    def target(self) -> Target | None:
        if self.within_seconds is None:
            return None
        return Target(
            share=self.service_level,
            within_seconds=self.within_seconds,
            max_abandoned=self.max_abandoned if self.patience_seconds else None,
        )

    def next_id(self) -> int:
        self.last_id += 1
        return self.last_id


def of(workplace: Workplace) -> Centre:
    return Centre.model_validate(workplace.support.figures) if workplace.support else Centre()


def hourly_pay(workplace: Workplace, is_expert: bool) -> Decimal | None:
    """It is asked for each person, so it does not read the whole document."""
    figures = workplace.support.figures if workplace.support else {}
    if is_expert and (salary := figures.get("expert_salary")):
        return round(Decimal(salary) / HOURS_A_MONTH, 2)
    return Decimal(wage) if (wage := figures.get("wage")) else None


def stored(workplace: Workplace) -> SupportCentre:
    if workplace.support is None:
        figures = Centre().model_dump(mode="json")
        workplace.support = SupportCentre(figures=figures, surveys=[], typed_surveys=[])
    return workplace.support


@contextmanager
def editing(workplace: Workplace) -> Iterator[Centre]:
    centre = of(workplace)
    yield centre
    stored(workplace).figures = centre.model_dump(mode="json")
