"""Stored rows as the solver's values.

Shifts, people and contracts go by their ids there, so that renaming one disturbs nothing.
"""

from collections.abc import Iterable
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from bot.services import calendar
from bot.services.rotations import halves
from bot.services.workplace import rules, staff
from db.models import Assignment, Person, Workplace
from db.models import Shift as StoredShift
from solver.roster import problem
from solver.roster.limits import CommonRules, Rules
from solver.values import Shift, WorkingTime


class Choice(NamedTuple):
    """What somebody can be given for a day: a shift, or half of one."""

    shift: StoredShift
    half: int | None
    work: WorkingTime


def choices(workplace: Workplace) -> dict[str, Choice]:
    found = [Choice(shift, None, calendar.working_time(shift)) for shift in workplace.shifts]
    for shift in workplace.shifts if halves.are_worked(workplace) else ():
        found += [
            Choice(shift, half, rules.with_break(workplace, work))
            for half, work in enumerate(halves.of(shift))
        ]
    return {calendar.choice_name(choice.shift.id, choice.half): choice for choice in found}


def shifts(workplace: Workplace, with_halves: bool = False) -> tuple[Shift, ...]:
    return tuple(
        Shift(name=name, days=calendar.allowed_days(choice.shift.days), **dict(choice.work))
        for name, choice in choices(workplace).items()
        if with_halves or choice.half is None
    )


def common_rules(workplace: Workplace) -> CommonRules:
    # A share for a contract that nobody is on would keep everybody at home.
    held = {person.contract for person in workplace.staff}
    shares = {str(c.id): c.min_share for c in workplace.contracts if c.min_share and c in held}
    return CommonRules(**workplace.rules, min_share=shares)


def employee(
    person: Person, away_from: datetime, rotation: tuple[problem.Turn, ...] = ()
) -> problem.Employee:
    contract, own_rules = person.contract, rules.own(person)
    if rotation and halves.are_worked(person.workplace):
        # The cycle keeps this promise, and its free weekend may follow a Saturday morning's work.
        own_rules["weekends_off"] = None
    return problem.Employee(
        name=str(person.id),
        contract=str(contract.id) if contract else None,
        wage=staff.wage(person),
        roles=tuple(staff.roles_of(person)),
        days=calendar.allowed_days(person.days or (contract.days if contract else None)),
        productivity=person.productivity or (contract and contract.productivity) or Decimal(1),
        rules=Rules(**own_rules),
        rotation=rotation,
        contracted_hours=rules.in_force(person.workplace, person).get("min_hours_per_week"),
        away=tuple(
            problem.Away(start=leave.start, end=leave.end)
            for leave in person.leave
            if leave.end > away_from
        ),
        unavailable=tuple(
            problem.Unavailable(
                start=limit.start, end=limit.end, days=calendar.allowed_days(limit.days)
            )
            for limit in person.unavailable
        ),
    )


def worked(assignments: Iterable[Assignment]) -> tuple[problem.Worked, ...]:
    return tuple(
        problem.Worked(
            date=row.date, shift=str(row.shift_id), times=calendar.working_time(row), role=row.role
        )
        for row in assignments
    )
