"""Small roster problems in few words. Day 0 is Monday 4 January 2027."""

import datetime as dt

from solver.roster.problem import Assignment, RosterProblem

MONDAY = dt.date(2027, 1, 4)
SHIFTS = [
    {"name": "early", "start": "06:00", "end": "14:00"},
    {"name": "late", "start": "14:00", "end": "22:00"},
    {"name": "night", "start": "22:00", "end": "06:00"},
]
_NAMES = {shift["name"][0].upper(): shift["name"] for shift in SHIFTS}


def date(day):
    return MONDAY + dt.timedelta(days=day)


def at(day, clock="00:00"):
    return dt.datetime.fromisoformat(f"{date(day)}T{clock}")


def worked(line, first=0):
    """A letter a day: `EL.N` is early, late, a day off, night."""
    days = enumerate(line, first)
    return [{"date": date(day), "shift": _NAMES[letter]} for day, letter in days if letter != "."]


def before(line):
    return worked(line, -len(line))


def assigned(line, employee="Ana"):
    return [Assignment(employee=employee, **shift) for shift in worked(line)]


def wanted(line, need=1):
    return [shift | {"need": need} for shift in worked(line)]


def leave(first, last):
    return [{"from": at(first), "to": at(last + 1)}]


def person(name="Ana", **fields):
    return {"name": name, "wage": 10} | fields


def people(count, **fields):
    return [person(f"P{number}", **fields) for number in range(count)]


def problem(**fields):
    usual = {"start": MONDAY, "shifts": SHIFTS, "demand": [], "staff": [person()]}
    return RosterProblem.model_validate(usual | fields)


def line(result, employee="Ana", days=7):
    own = {a.date: a.shift[0].upper() for a in result.assignments if a.employee == employee}
    return "".join(own.get(date(day), ".") for day in range(days))


def stage(result, name):
    return next(stage for stage in result.stages if stage.name == name)
