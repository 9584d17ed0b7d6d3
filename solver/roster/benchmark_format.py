"""The text format of Curtois and Qu's employee shift scheduling benchmark, as a roster document."""

import datetime as dt
from collections.abc import Iterator
from decimal import Decimal
from typing import Any, NamedTuple

from solver.values import MINUTES_PER_DAY

# Every instance starts on a Monday, and gives its shifts lengths but no times.
START = dt.date(2027, 1, 4)
_SHIFTS_START = 8 * 60
_FIELDS = {
    "SECTION_HORIZON": 1,
    "SECTION_SHIFTS": 3,
    "SECTION_STAFF": 8,
    "SECTION_DAYS_OFF": None,
    "SECTION_SHIFT_ON_REQUESTS": 4,
    "SECTION_SHIFT_OFF_REQUESTS": 4,
    "SECTION_COVER": 5,
}
_STAFF_LIMITS = ("max_days_in_a_row", "min_days_in_a_row", "min_days_off_in_a_row", "max_weekends")


class FormatError(ValueError):
    """One sentence on what is wrong with a line."""


class _Line(NamedTuple):
    number: int
    fields: list[str]

    def fault(self, what: str) -> FormatError:
        return FormatError(f"line {self.number}: {what}.")

    def whole(self, text: str, most: int = 10**9) -> int:
        try:
            if 0 <= (number := int(text)) <= most:
                return number
        except ValueError:
            pass
        raise self.fault(f"{text[:40]!r} is not a whole number from 0 to {most:,}")

    def date(self, text: str, days: int) -> dt.date:
        return START + dt.timedelta(days=self.whole(text, days - 1))


def is_instance(text: str) -> bool:
    lines = (line.strip() for line in text[:10_000].splitlines())
    first = next((line for line in lines if line and not line.startswith("#")), "")
    return first.startswith("SECTION_")


def as_document(text: str) -> dict[str, Any]:
    """The fields of a `RosterProblem`."""
    sections = _sections(text)
    if len(horizon := sections["SECTION_HORIZON"]) != 1:
        raise FormatError("SECTION_HORIZON must give one number, the days to plan.")
    days = horizon[0].whole(horizon[0].fields[0], 1000)
    staff = [_employee(line) for line in sections["SECTION_STAFF"]]
    named = {one["name"]: one for one in staff}
    for section, work in (
        ("SECTION_SHIFT_ON_REQUESTS", True),
        ("SECTION_SHIFT_OFF_REQUESTS", False),
    ):
        for line in sections[section]:
            name, day, shift, weight = line.fields
            if name not in named:
                raise line.fault(f"{name[:40]!r} is not on the staff")
            wish = {"date": line.date(day, days), "shift": shift, "weight": line.whole(weight)}
            named[name]["wishes"].append(wish | {"work": work})
    successions = [
        (line.fields[0], barred)
        for line in sections["SECTION_SHIFTS"]
        for barred in _items(line.fields[2])
    ]
    return {
        "model": "roster",
        "start": START,
        "days": days,
        "priority": "penalty",
        "shifts": [_shift(line) for line in sections["SECTION_SHIFTS"]],
        "rules": {"forbidden_successions": successions} if successions else {},
        "staff": staff,
        # Pins rather than leave, which would shrink the minimum hours.
        "pins": [
            {"employee": line.fields[0], "date": line.date(day, days)}
            for line in sections["SECTION_DAYS_OFF"]
            for day in filter(None, line.fields[1:])
        ],
        "demand": [_demand(line, days) for line in sections["SECTION_COVER"]],
    }


def _sections(text: str) -> dict[str, list[_Line]]:
    sections: dict[str, list[_Line]] = {}
    name = ""
    for number, row in enumerate(map(str.strip, text.splitlines()), 1):
        line = _Line(number, [field.strip() for field in row.split(",")])
        if row in _FIELDS:
            sections.setdefault(name := row, [])
        elif row.startswith("SECTION_"):
            raise line.fault(f"there is no section called {row[:40]}")
        elif row and not row.startswith("#"):
            if not name:
                raise line.fault("it comes before the first section")
            if _FIELDS[name] not in (None, len(line.fields)):
                raise line.fault(f"{name} takes {_FIELDS[name]} fields, not {len(line.fields)}")
            sections[name].append(line)
    for name in ("SECTION_HORIZON", "SECTION_SHIFTS", "SECTION_STAFF", "SECTION_COVER"):
        if name not in sections:
            raise FormatError(f"{name} is missing.")
    return {name: sections.get(name, []) for name in _FIELDS}


def _items(field: str) -> Iterator[str]:
    return filter(None, map(str.strip, field.split("|")))


def _shift(line: _Line) -> dict[str, Any]:
    if not (minutes := line.whole(line.fields[1], MINUTES_PER_DAY)):
        raise line.fault("a shift must last a minute or more")
    start, end = (
        dt.time(*divmod(m % MINUTES_PER_DAY, 60)) for m in (_SHIFTS_START, _SHIFTS_START + minutes)
    )
    return {"name": line.fields[0], "start": start, "end": end}


def _employee(line: _Line) -> dict[str, Any]:
    name, caps, most, least, *limits = line.fields
    pairs = (item.partition("=") for item in _items(caps))
    rules = {
        "max_shifts": {shift: line.whole(cap) for shift, _, cap in pairs},
        "max_hours": _hours(line.whole(most)),
        "min_hours": _hours(line.whole(least)),
        **dict(zip(_STAFF_LIMITS, map(line.whole, limits), strict=True)),
    }
    return {"name": name, "rules": rules, "wishes": []}


def _hours(minutes: int) -> Decimal:
    """Rounded up, so that no minute is lost on the way back."""
    return Decimal(-(-minutes * 10_000 // 60)) / 10_000


def _demand(line: _Line, days: int) -> dict[str, Any]:
    day, shift, *figures = line.fields
    names = "need", "under_weight", "over_weight"
    given = dict(zip(names, map(line.whole, figures), strict=True))
    return {"date": line.date(day, days), "shift": shift, **given}
