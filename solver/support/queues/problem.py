"""A service target, and the week of a queue that a simulation plays out."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Annotated, Self, cast

from pydantic import AfterValidator, Field, model_validator

from solver.values import Document, Number

MAX_SIMULATED_CALLS = 2_000_000
MIN_REPLICATIONS = 5


def _nine_places(value: Decimal) -> Decimal:
    # Drops a float's noise, and keeps exact fractions small.
    return round(value, 9) if cast(int, value.as_tuple().exponent) < -9 else value


def _is_a_share(value: Decimal) -> Decimal:
    if not 0 <= value <= 1:
        raise ValueError(f"{value} is not a share from 0 to 1; write 80% as 0.8")
    return _nine_places(value)


Quantity = Annotated[Number, Field(ge=0, le=10**12), AfterValidator(_nine_places)]
Portion = Annotated[Number, AfterValidator(_is_a_share)]
Seconds = Annotated[Number, Field(ge=1, le=86_400), AfterValidator(_nine_places)]


class Target(Document):
    """Such as 80% of calls within 20 seconds. A caller who hangs up counts as not answered."""

    share: Portion = Decimal("0.8")
    within_seconds: Annotated[Quantity, Field(le=86_400)] = Decimal(20)
    # The most callers who may hang up, as a share of all.
    max_abandoned: Portion | None = None

    def is_met(self, in_time: float, abandoned: float) -> bool:
        return in_time >= float(self.share) and (
            self.max_abandoned is None or abandoned <= float(self.max_abandoned)
        )

    @model_validator(mode="after")
    def _can_be_met(self) -> Self:
        if self.share == 1:
            raise ValueError(
                "no team can answer every call in time, because calls come at random;"
                " ask for a share below 1, such as 0.99"
            )
        if self.max_abandoned == 0:
            raise ValueError(
                "no team can keep every caller from hanging up; allow a share above 0, such as 0.01"
            )
        return self


@dataclass(frozen=True)
class QueueWeek:
    """Calls and people from Monday's midnight. The week repeats."""

    # Expected calls in equal intervals, a whole number of them to the hour.
    calls: Sequence[float]
    # For each hour. Half a person takes calls for half of it; with 0 the lines are closed.
    on_phones: Sequence[float]
    handle_seconds: float
    # None for callers who never hang up.
    patience_seconds: float | None = None
