"""The limits that a problem can put on people. `rules/` holds what each one means."""

from collections.abc import Iterator
from typing import Annotated, Any, Self

from pydantic import Field, SerializerFunctionWrapHandler, model_serializer, model_validator

from solver.values import Amount, Count, Document, Name, Number, Share

_RestHours = Annotated[Number, Field(ge=0, le=168)]
_ShortestRun = Annotated[int, Field(ge=0, le=28)]


class WeekendsOff(Document):
    """At least `off` whole weekends free in any `of` weekends running."""

    off: Count
    of: Annotated[int, Field(ge=1, le=53)]

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if self.off > self.of:
            raise ValueError(f"nobody can have {self.off} of {self.of} weekends off")
        return self


class Break(Document):
    """A day's paid work of at least `after_hours`, or `strictly` more, needs this time unpaid."""

    after_hours: Annotated[Number, Field(ge=0, le=24)]
    minutes: Annotated[int, Field(ge=0, le=24 * 60)]
    strictly: bool = False


class Rules(Document):
    """Limits on one person's schedule. In a person's own rules, null lifts a common one."""

    min_rest_hours: _RestHours | None = None
    min_weekly_rest_hours: _RestHours | None = None
    max_days_in_a_row: Count | None = None
    max_nights_in_a_row: Count | None = None
    min_days_in_a_row: _ShortestRun | None = None
    min_days_off_in_a_row: _ShortestRun | None = None
    # Each week is one block of this many days, which may wrap round the week (Choi's tours).
    days_on: Annotated[int, Field(ge=1, le=7)] | None = None
    max_days_per_week: Count | None = None
    max_hours_per_week: Amount | None = None
    min_hours_per_week: Amount | None = None
    # These three count over the whole horizon.
    max_days: Count | None = None
    max_hours: Amount | None = None
    min_hours: Amount | None = None
    max_average_hours_per_week: Amount | None = None
    max_average_days_per_week: Amount | None = None
    # The weeks that averages run over; the horizon when absent.
    average_weeks: Annotated[int, Field(ge=1, le=53)] | None = None
    max_shifts: dict[Name, Count] | None = None
    max_shifts_per_week: dict[Name, Count] | None = None
    forbidden_successions: tuple[tuple[Name, Name], ...] | None = None
    max_weekends: Count | None = None
    weekends_off: WeekendsOff | None = None
    max_hours_per_day: Amount | None = None
    breaks: Annotated[tuple[Break, ...], Field(max_length=10)] | None = None
    no_nights: bool | None = None
    no_holidays: bool | None = None

    def overridden_by(self, own: "Rules") -> Self:
        return self.model_copy(update={name: getattr(own, name) for name in own.model_fields_set})

    def shifts_named(self) -> Iterator[tuple[str, str]]:
        """Each rule that names a shift, with that shift."""
        for rule in ("max_shifts", "max_shifts_per_week"):
            yield from ((rule, shift) for shift in getattr(self, rule) or ())
        for pair in self.forbidden_successions or ():
            yield from (("forbidden_successions", shift) for shift in pair)

    @model_serializer(mode="wrap")
    def _only_what_was_given(self, write: SerializerFunctionWrapHandler) -> dict[str, Any]:
        # Written out as null, an absent rule would be read back as a lifted one.
        return {name: value for name, value in write(self).items() if name in self.model_fields_set}


class CommonRules(Rules):
    # Each contract's least share of those on duty, at every moment of demand.
    min_share: dict[Name, Share] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _shares_fit(self) -> Self:
        if sum(self.min_share.values()) > 1:
            raise ValueError("the shares in min_share add up to more than 1")
        return self


RULE_NAMES = frozenset(CommonRules.model_fields) - {"average_weeks"} | {
    "one_shift_a_day",
    "role",
    "away",
    "unavailable",
    "days",
    "shift_days",
    "pin",
    "rotation",
}
# Those that a waiver can ease to a `limit`, rather than lift.
EASABLE = (
    "max_hours_per_week",
    "max_days_per_week",
    "max_days_in_a_row",
    "max_nights_in_a_row",
    "min_rest_hours",
)
# Only a manager's own hand overrides these.
NOT_TO_SUGGEST_WAIVING = frozenset(
    ("away", "unavailable", "days", "role", "no_nights", "no_holidays", "one_shift_a_day", "pin")
)
