"""Survey records: how satisfied each customer was, how long they waited, and what else is known."""

from decimal import Decimal
from typing import Annotated, Literal, Self

from pydantic import Field, PlainValidator, model_validator

from solver.values import Document, Name, Number

MIN_RECORDS = 50
MAX_RECORDS = 100_000
MAX_FACTORS = 30
_LARGEST = 10**12

FactorValue = float | str | bool | None


def _read_factor(value: object) -> FactorValue:
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, str) and len(value) <= 200:
        return value.strip() or None
    # Not a number is not equal to itself.
    if (
        isinstance(value, int | float | Decimal)
        and value == value
        and -_LARGEST <= value <= _LARGEST
    ):
        return float(value)
    raise ValueError(
        "a factor must be a number up to a trillion, a text of up to 200 characters, true, false"
        " or null"
    )


class SurveyRecord(Document):
    """One without a score or a response time is counted, and otherwise left out."""

    # On any scale, with higher meaning more satisfied.
    score: Annotated[float, Field(ge=-1000, le=1000, allow_inf_nan=False)] | None = None
    response_seconds: Annotated[float, Field(ge=0, le=10**8, allow_inf_nan=False)] | None = None
    # Numbers are amounts; texts, true and false are categories; null or absent is not known.
    factors: dict[Name, Annotated[FactorValue, PlainValidator(_read_factor)]] = Field(
        default_factory=dict
    )


class SatisfactionProblem(Document):
    model: Literal["satisfaction"] = "satisfaction"
    records: Annotated[tuple[SurveyRecord, ...], Field(max_length=MAX_RECORDS)]
    # The chance of reporting anything at all in pure noise.
    false_alarm_rate: Annotated[float, Field(ge=0.002, le=0.2)] = 0.01
    # The share to answer in time. When absent, the next usual one above today's.
    target_share: Annotated[Number, Field(gt=0, lt=1)] | None = None
    seed: Annotated[int, Field(ge=0, lt=2**64)] = 0

    @property
    def factor_names(self) -> list[str]:
        return sorted({name for record in self.records for name in record.factors})

    @model_validator(mode="after")
    def _is_within_limits(self) -> Self:
        if (count := len(self.factor_names)) > MAX_FACTORS:
            raise ValueError(f"the records name {count:,} factors and the limit is {MAX_FACTORS}")
        return self
