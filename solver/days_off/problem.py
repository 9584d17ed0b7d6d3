"""The days-off problem: the need in each period of a repeating week, and what staff are owed."""

from decimal import Decimal
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from solver.values import WEEKDAYS, Document, Number, Weekday

MAX_PERIODS = 168
MAX_WEEKS = 13
MAX_PEOPLE = 10_000
MAX_ROLES = 100

Objective = Literal["weekends_off", "even_spare"]
Rule = Literal[
    "periods_off",
    "weekends_off",
    "max_days_in_a_row",
    "min_days_in_a_row",
    "max_periods_per_week",
    "max_days_per_week",
]
LIMITS: tuple[Rule, ...] = (
    "max_days_in_a_row",
    "min_days_in_a_row",
    "max_periods_per_week",
    "max_days_per_week",
)

_Whole = Annotated[int, Field(ge=0, le=MAX_PEOPLE, strict=True)]
_Days = Annotated[int, Field(ge=0, le=28, strict=True)]
_Wage = Annotated[Number, Field(gt=0, le=10**9, decimal_places=4)]


class WeekendsOff(Document):
    """Everybody has `at_least` weekends off in any `of` running. The cycle is `of` weeks long."""

    at_least: _Whole
    of: Annotated[int, Field(ge=1, le=MAX_WEEKS, strict=True)]

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if self.at_least > self.of:
            raise ValueError(
                f"at_least is more than of: nobody can have {self.at_least} of {self.of}"
                " weekends off"
            )
        return self


class Rules(Document):
    """The workplace's limits on one person. A day with a half worked is a working day."""

    max_days_in_a_row: _Days | None = None
    min_days_in_a_row: _Days | None = None
    # These two count in each calendar week, from `week_starts_on`.
    max_periods_per_week: _Whole | None = None
    max_days_per_week: _Whole | None = None
    week_starts_on: Weekday = "mon"


class Pay(Document):
    """What prices the comparisons. At the default wage, a cost is in hours of ordinary pay."""

    wage: _Wage = Decimal(1)
    # Eight hours a day when absent.
    hours_per_period: Annotated[Number, Field(gt=0, le=24)] | None = None
    # The same as `wage` when absent.
    part_time_wage: _Wage | None = None
    # The most that one part-timer works in a week; half of full time when absent.
    part_time_periods: Annotated[int, Field(ge=1, le=14, strict=True)] | None = None
    max_part_timers: _Whole | None = None
    # On top of the wage: 0.5 is +50%.
    overtime_premium: Annotated[Number, Field(ge=0, le=10, decimal_places=4)] = Decimal("0.5")
    # The most periods off that one person works in a week; one day when absent.
    overtime_periods: Annotated[int, Field(ge=0, le=14, strict=True)] | None = None


class RoleNeed(Document):
    """How many of the people in each period must hold this role."""

    role: str
    need: tuple[_Whole, ...]


class Member(Document):
    """What sets one person apart when lines are dealt."""

    roles: tuple[str, ...] = ()
    # What they worked, from some Monday until the new lines take over.
    history: Annotated[str, Field(pattern="^[01]*$", max_length=14 * (MAX_WEEKS + 1))] = ""


class DaysOffProblem(Document):
    model: Literal["days_off"] = "days_off"
    # From Monday: 7 days, 14 half-days, or a ring of any other length.
    need: Annotated[tuple[_Whole, ...], Field(min_length=1, max_length=MAX_PERIODS)]
    # The block of periods off in a row that starts in each week.
    periods_off: _Whole
    # Also lets a week's days off lie apart.
    split_days_off: bool = False
    weekends_off: WeekendsOff | None = None
    # Without a weekend rule, spare staff are always evened out.
    objective: Objective = "weekends_off"
    rules: Rules = Rules()
    # The people there are. When absent: those in `previous`, or else the fewest that will do.
    staff: _Whole | None = None
    # The current lines of the people who stay. Line i of the answer is for the person of line i.
    previous: Annotated[tuple[str, ...], Field(max_length=MAX_PEOPLE)] = ()
    # The week of the cycle, from 0, on whose Monday the new lines take over from `previous`.
    change_week: _Whole = 0
    # Everybody, in the order of the answer's lines.
    team: Annotated[tuple[Member, ...], Field(max_length=MAX_PEOPLE)] = ()
    role_need: Annotated[tuple[RoleNeed, ...], Field(max_length=MAX_ROLES)] = ()
    pay: Pay = Pay()

    @property
    def periods(self) -> int:
        return len(self.need)

    @property
    def periods_worked(self) -> int:
        return self.periods - self.periods_off

    @property
    def weeks(self) -> int:
        return self.weekends_off.of if self.weekends_off else 1

    @property
    def people(self) -> int | None:
        """The headcount, where it is given."""
        return (len(self.previous) or None) if self.staff is None else self.staff

    @property
    def weekends_owed(self) -> int:
        return self.weekends_off.at_least if self.weekends_off else 0

    @property
    def has_days(self) -> bool:
        """Whether the ring is a week of days or half-days."""
        return self.periods in (7, 14)

    @property
    def periods_per_day(self) -> int:
        return self.periods // 7 if self.has_days else 1

    @property
    def weekend(self) -> range:
        """Saturday and Sunday; in a 44-hour week, Saturday afternoon and Sunday."""
        if (self.periods, self.periods_off) == (14, 3):
            return range(11, 14)
        return range(5 * self.periods_per_day, self.periods) if self.has_days else range(0)

    @property
    def weekend_need(self) -> int:
        return max((self.need[period] for period in self.weekend), default=0)

    @property
    def week_start(self) -> int:
        """The period on which a calendar week starts."""
        return WEEKDAYS.index(self.rules.week_starts_on) * self.periods_per_day

    @property
    def limits(self) -> tuple[Rule, ...]:
        """The workplace's rules that are in force."""
        return tuple(rule for rule in LIMITS if getattr(self.rules, rule) is not None)

    @property
    def cap_across_weekend(self) -> Rule | None:
        """A weekly cap that counts Saturday in one week and Sunday in the next."""
        caps = (rule for rule in self.limits if rule.endswith("per_week"))
        return next(caps, None) if self.rules.week_starts_on == "sun" else None

    @model_validator(mode="after")
    def _fits_the_ring(self) -> Self:
        if self.periods_off > self.periods:
            raise ValueError(
                f"periods_off is {self.periods_off}, longer than the {self.periods} periods of need"
            )
        by_day = [n for n in ("weekends_off", "split_days_off", "team") if getattr(self, n)]
        if not self.has_days and (names := [*by_day, *self.limits]):
            raise ValueError(
                f"with {names[0]}, need must list 7 days or 14 half-days, not {self.periods}"
            )
        if self.weekends_owed == self.weeks and self.weekend_need:
            raise ValueError(
                "weekends_off gives everybody every weekend, but the weekend needs people,"
                " so at_least must be below of"
            )
        return self

    @model_validator(mode="after")
    def _previous_fits(self) -> Self:
        length = self.weeks * self.periods
        for index, line in enumerate(self.previous):
            if len(line) != length or line.strip("01"):
                raise ValueError(f"previous[{index}] must be {length} characters, each 1 or 0")
        if self.staff is not None and self.staff < len(self.previous):
            raise ValueError(
                f"previous has {len(self.previous)} lines but staff is {self.staff},"
                " so leave out the lines of those who leave"
            )
        if self.change_week >= self.weeks:
            raise ValueError(f"change_week counts from 0, so it must be below {self.weeks}")
        return self

    @model_validator(mode="after")
    def _team_fits(self) -> Self:
        if self.team and len(self.team) != self.people:
            raise ValueError(f"team lists {len(self.team)} people, so staff must be that too")
        if self.role_need and not self.team:
            raise ValueError("role_need needs team, to say who holds each role")
        if len({each.role for each in self.role_need}) < len(self.role_need):
            raise ValueError("role_need lists a role twice")
        for index, each in enumerate(self.role_need):
            if len(each.need) != self.periods:
                raise ValueError(f"role_need[{index}] must list {self.periods} periods, like need")
        for index, member in enumerate(self.team):
            if len(member.history) % self.periods_per_day:
                raise ValueError(f"team[{index}].history must be whole days")
        return self

    @model_validator(mode="after")
    def _is_within_limits(self) -> Self:
        worked = self.periods - self.periods_off
        weekends_worked = self.weeks - self.weekends_owed
        if (worked and sum(self.need) > MAX_PEOPLE * worked) or (
            self.weekend_need * self.weeks > MAX_PEOPLE * weekends_worked
        ):
            raise ValueError(f"this need takes more than {MAX_PEOPLE:,} people, which is the limit")
        return self
