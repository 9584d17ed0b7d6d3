"""Stored rows as the solver's values.

Shifts, people and contracts go by their ids there, so that renaming one disturbs nothing.
"""

from collections.abc import Iterable
from datetime import datetime
from decimal import Decimal

from bot.services import calendar, rules, staff
from db.models import Assignment, Person, Workplace
from solver.roster import problem
from solver.values import Shift


def shifts(workplace: Workplace) -> tuple[Shift, ...]:
    return tuple(
        Shift(
            name=str(shift.id),
            days=calendar.allowed_days(shift.days),
            **dict(calendar.working_time(shift)),
        )
        for shift in workplace.shifts
    )


def common_rules(workplace: Workplace) -> problem.CommonRules:
    # A share for a contract that nobody is on would keep everybody at home.
    held = {person.contract for person in workplace.staff}
    shares = {str(c.id): c.min_share for c in workplace.contracts if c.min_share and c in held}
    return problem.CommonRules(**workplace.rules, min_share=shares)


def employee(person: Person, away_from: datetime) -> problem.Employee:
    contract = person.contract
    return problem.Employee(
        name=str(person.id),
        contract=str(contract.id) if contract else None,
        wage=staff.wage(person),
        roles=tuple(person.roles),
        days=calendar.allowed_days(person.days or (contract.days if contract else None)),
        productivity=person.productivity or (contract and contract.productivity) or Decimal(1),
        rules=problem.Rules(**rules.own(person)),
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


def assignment(row: Assignment) -> problem.Assignment:
    return problem.Assignment(
        employee=str(row.person_id), date=row.date, shift=str(row.shift_id), role=row.role
    )
