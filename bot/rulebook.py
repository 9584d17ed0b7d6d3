"""The solver's rules in a manager's words: how each is typed, shown and blamed for a gap."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, ClassVar

from bot import limits
from bot.locales import E_, N_, _
from bot.parsing import names
from bot.parsing.keywords import means_nothing
from bot.parsing.numbers import read_amount, read_count
from bot.refusal import Refusal

DEFAULT_RULES = {"min_rest_hours": "11", "max_days_in_a_row": 6, "max_hours_per_week": "40"}

Shifts = Sequence[names.Named]


@dataclass(frozen=True)
class Rule:
    """A rule that is one number. Values are kept as JSON, and name shifts by their ids."""

    key: str
    field: str
    label: str
    statement: str
    breach: str
    example: str
    spellings: tuple[str, ...] = ()
    high: int = 168
    # Where the statement would be ungrammatical with a value of one.
    statement_of_one: str = ""
    # What it means when it is named with no value.
    implied: ClassVar[str] = ""

    def read(self, text: str, current: Any, shifts: Shifts) -> Any:
        if "hours" in self.field:
            return str(read_amount(text, _(self.label), 0, self.high))
        return read_count(text, _(self.label), 1, self.high)

    def show(self, value: Any, shifts: Shifts) -> list[str]:
        if value == 1 and self.statement_of_one:
            return [_(self.statement_of_one)]
        return [_(self.statement).format(value=f"{Decimal(value).normalize():f}")]


class _Weekends(Rule):
    def read(self, text: str, current: Any, shifts: Shifts) -> Any:
        match = re.fullmatch(r"(\S+?)\s*(?:out of|of|in|/)\s*(?:every\s+)?(\S+)", text)
        if not match:
            raise Refusal(_("Say how many weekends are free, out of how many."))
        of = read_count(match[2], _("The number of weekends"), 1, limits.WEEKS_PLANNED)
        return {"off": read_count(match[1], _(self.label), 1, of), "of": of}

    def show(self, value: Any, shifts: Shifts) -> list[str]:
        return [_(self.statement).format(**value)]


class _ShiftCap(Rule):
    def read(self, text: str, current: Any, shifts: Shifts) -> Any:
        name, _space, count = text.rpartition(" ")
        caps, shift = dict(current or {}), _shift_key(name or count, shifts)
        if means_nothing(count):
            caps.pop(shift, None)
            return caps or None
        return caps | {shift: read_count(count, _(self.label), 0, 7)}

    def show(self, value: Any, shifts: Shifts) -> list[str]:
        return [
            _(self.statement).format(shift=shift.name, value=value[str(shift.id)])
            for shift in shifts
            if str(shift.id) in value
        ]


class _Succession(Rule):
    def read(self, text: str, current: Any, shifts: Shifts) -> Any:
        match = re.fullmatch(
            r"(.+?)\s+(then|before|after|->|→)\s+(.+?)(\s+off)?", text, re.IGNORECASE
        )
        if not match:
            raise Refusal(_("Name two shifts, with “then” between them."))
        pair = [_shift_key(match[1], shifts), _shift_key(match[3], shifts)]
        pair = pair[::-1] if match[2].lower() == "after" else pair
        others = [other for other in current or [] if other != pair]
        return (others if match[4] else [*others, pair]) or None

    def show(self, value: Any, shifts: Shifts) -> list[str]:
        name = {str(shift.id): shift.name for shift in shifts}
        return [
            _(self.statement).format(first=name[first], second=name[second])
            for first, second in value
        ]


class _Switch(Rule):
    implied = "on"

    def read(self, text: str, current: Any, shifts: Shifts) -> Any:
        if text.lower() not in ("on", "yes"):
            raise Refusal(_("Answer on or off."))
        return True

    def show(self, value: Any, shifts: Shifts) -> list[str]:
        return [_(self.statement)]


class _Breaks(Rule):
    def read(self, text: str, current: Any, shifts: Shifts) -> Any:
        pairs = re.findall(r"([0-9]+)\D*?\b(in|from|after|past)\s+([0-9]+)", text.lower())
        if not pairs:
            raise Refusal(_("Say how many minutes, from or past how many hours."))
        return [
            {
                "after_hours": read_count(hours, _("The number of hours"), 1, 24),
                "minutes": read_count(minutes, _("A break"), 1, 240),
                "strictly": word in ("after", "past"),
            }
            for minutes, word, hours in pairs[:5]
        ]

    def show(self, value: Any, shifts: Shifts) -> list[str]:
        past = _("A break of {minutes} min past {after_hours} h of work")
        return [(past if s.get("strictly") else _(self.statement)).format(**s) for s in value]


def _shift_key(text: str, shifts: Shifts) -> str:
    return str(names.find(text, shifts, _("There is no shift called {name}.")).id)


RULES = (
    Rule(
        key="rest",
        field="min_rest_hours",
        spellings=("min rest", "daily rest", "h rest", "hours rest"),
        label=N_("Rest between shifts"),
        statement=N_("At least {value} h rest between shifts"),
        breach=N_("{name} would get only {actual} h of rest"),
        example="11",
        high=48,
    ),
    Rule(
        key="hours",
        field="max_hours_per_week",
        spellings=("max hours", "hours a week", "hours per week", "max hours per week", "max"),
        label=N_("Most hours a week"),
        statement=N_("At most {value} h a week"),
        breach=N_("{name} would pass {limit} hours"),
        example="40",
    ),
    Rule(
        key="min-hours",
        field="min_hours_per_week",
        spellings=("minimum hours", "min hours per week", "min"),
        label=N_("Least hours a week"),
        statement=N_("At least {value} h a week"),
        breach=N_("{name} gets {actual} of {limit} hours"),
        example="30",
    ),
    Rule(
        key="in-a-row",
        field="max_days_in_a_row",
        spellings=("days in a row", "max days in a row", "consecutive days", "consecutive", "row"),
        label=N_("Most days in a row"),
        statement=N_("At most {value} days in a row"),
        statement_of_one=N_("Never two days in a row"),
        breach=N_("{name} would work more than {limit} days in a row"),
        example="6",
        high=28,
    ),
    Rule(
        key="nights-in-a-row",
        field="max_nights_in_a_row",
        spellings=("max nights in a row", "consecutive nights", "max consecutive nights"),
        label=N_("Most nights in a row"),
        statement=N_("At most {value} nights in a row"),
        statement_of_one=N_("Never two nights in a row"),
        breach=N_("{name} would work more than {limit} nights in a row"),
        example="3",
        high=28,
    ),
    Rule(
        key="max-days",
        field="max_days_per_week",
        spellings=("days a week", "days per week", "max days per week"),
        label=N_("Most days a week"),
        statement=N_("At most {value} days a week"),
        statement_of_one=N_("At most one day a week"),
        breach=N_("{name} would pass {limit} days that week"),
        example="5",
        high=7,
    ),
    Rule(
        key="block",
        field="days_on",
        spellings=("days on",),
        label=N_("Days in one block"),
        statement=N_("{value} days in a row each week, then the rest off"),
        statement_of_one=N_("One day each week"),
        breach=N_("{name} works one block of {limit} days"),
        example="5",
        high=7,
    ),
    Rule(
        key="days-off",
        field="min_days_off_in_a_row",
        spellings=("days off together", "days off in a row", "min days off"),
        label=N_("Days off together"),
        statement=N_("Days off come at least {value} together"),
        breach=N_("{name} would lose {limit} days off together"),
        example="2",
        high=7,
    ),
    Rule(
        key="min-in-a-row",
        field="min_days_in_a_row",
        spellings=("min days in a row",),
        label=N_("Fewest days in a row"),
        statement=N_("Working days come at least {value} together"),
        breach=N_("{name} would work fewer than {limit} days in a row"),
        example="2",
        high=7,
    ),
    Rule(
        key="weekly-rest",
        field="min_weekly_rest_hours",
        label=N_("Weekly rest"),
        statement=N_("One unbroken rest of {value} h each week"),
        breach=N_("{name} would lose the weekly rest of {limit} hours"),
        example="35",
    ),
    _Weekends(
        key="weekends-off",
        field="weekends_off",
        spellings=("free weekends",),
        label=N_("Weekends off"),
        statement=N_("At least {off} in {of} weekends off"),
        breach=N_("{name} is due a weekend off"),
        example=E_("1 of 3"),
    ),
    _ShiftCap(
        key="cap",
        field="max_shifts_per_week",
        label=N_("Cap on one shift"),
        statement=N_("{shift} at most {value} times a week"),
        breach=N_("{name} would pass {limit} of that shift"),
        example=E_("Night 2"),
    ),
    _Succession(
        key="never",
        field="forbidden_successions",
        label=N_("Shifts that may not follow"),
        statement=N_("Never {second} the day after {first}"),
        breach=N_("{name} may not work those shifts on following days"),
        example=E_("Late then Early"),
    ),
    Rule(
        key="day-hours",
        field="max_hours_per_day",
        spellings=("hours a day", "daily hours"),
        label=N_("Most hours a day"),
        statement=N_("At most {value} h a day"),
        breach=N_("{name} would pass {limit} hours that day"),
        example="8",
        high=24,
    ),
    Rule(
        key="average-hours",
        field="max_average_hours_per_week",
        label=N_("Most hours on average"),
        statement=N_("At most {value} h a week on average"),
        breach=N_("{name} would average more than {limit} hours"),
        example="48",
    ),
    Rule(
        key="average-weeks",
        field="average_weeks",
        label=N_("Weeks in that average"),
        statement=N_("Averages run over {value} weeks"),
        statement_of_one=N_("Averages run over one week"),
        breach="",
        example="17",
        high=26,
    ),
    _Breaks(
        key="breaks",
        field="breaks",
        label=N_("Breaks"),
        statement=N_("A break of {minutes} min from {after_hours} h of work"),
        breach=N_("{name} would go without a proper break"),
        example=E_("30 from 4, 60 from 8"),
    ),
    _Switch(
        key="no-nights",
        field="no_nights",
        label=N_("No nights"),
        statement=N_("No work from 22:00 to 06:00"),
        breach=N_("{name} may not work nights"),
        example=E_("on"),
    ),
    _Switch(
        key="no-holidays",
        field="no_holidays",
        label=N_("No public holidays"),
        statement=N_("No work on public holidays"),
        breach=N_("{name} may not work on a public holiday"),
        example=E_("on"),
    ),
)
RULE_BY_KEY = {rule.key: rule for rule in RULES}
# What a button says can be typed too.
RULE_SPELLINGS = {rule.key: (*rule.spellings, rule.label.lower()) for rule in RULES}
