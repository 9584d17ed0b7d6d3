"""What differs from place to place in a call-centre problem: volumes, pay and the clock."""

from decimal import Decimal
from typing import Annotated, Self, TypeVar

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from solver.support.queues.problem import Quantity
from solver.values import Document, Name, Week, ZoneName

_Value = TypeVar("_Value")


def _by_hour(day: tuple[_Value, ...]) -> tuple[_Value, ...]:
    if len(day) != 24:
        raise ValueError(f"a day needs 24 values, one for each hour, not {len(day)}")
    return day


def _by_interval(day: tuple[_Value, ...]) -> tuple[_Value, ...]:
    if len(day) not in (24, 48, 96, 288):
        raise ValueError(
            "a day needs 24 values, one for each hour, or 48, 96 or 288 for intervals of"
            f" 30, 15 or 5 minutes, not {len(day)}"
        )
    return day


def _one_day_for_all(given: object) -> object:
    if isinstance(given, list | tuple) and given and not isinstance(given[0], list | tuple):
        return [given] * 7
    return given


Hourly = Annotated[tuple[_Value, ...], AfterValidator(_by_hour)]
_Day = Annotated[tuple[Quantity, ...], AfterValidator(_by_interval)]
Volume = Annotated[
    Week[_Day], BeforeValidator(_one_day_for_all, json_schema_input_type=Week[_Day] | _Day)
]
_Hour = Annotated[int, Field(ge=0, le=24)]


class Volumes(Document):
    """Seven days from Monday on the local clock, or one day that stands for all."""

    # The agents' work is one of these two.
    workload_minutes: Volume | None = None
    calls: Volume | None = None
    expert_minutes: Volume | None = None


class Night(Document):
    """Agents' hours on the local clock that cost more: a `premium` of 0.25 adds a quarter."""

    start_hour: _Hour = 22
    end_hour: _Hour = 6
    premium: Annotated[Quantity, Field(le=10)]

    def factor(self, hour: int) -> Decimal:
        length = (self.end_hour - self.start_hour) % 24
        return 1 + self.premium * ((hour - self.start_hour) % 24 < length)

    @model_validator(mode="after")
    def _has_a_length(self) -> Self:
        if (self.end_hour - self.start_hour) % 24 == 0:
            raise ValueError("the night must start and end at different hours")
        return self


class Site(Document):
    """Where a team could sit. Whatever is absent is as in the problem."""

    name: Name
    timezone: ZoneName | None = None
    wage: Quantity | None = None
    # When absent, the same multiple of `wage` as in the problem.
    overtime_wage: Quantity | None = None
    night: Night | None = None
    expert_salary: Quantity | None = None


class Region(Site, Volumes):
    """Where calls come from, and what a team of its own would be paid there."""

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if (self.workload_minutes is None) == (self.calls is None):
            raise ValueError(f'the region "{self.name}" must give either workload_minutes or calls')
        return self
