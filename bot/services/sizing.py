"""The staffing problem for a workplace, and placeholders from its answer."""

from collections.abc import Sequence
from datetime import datetime
from decimal import Decimal
from itertools import pairwise

from sqlalchemy.orm import Session

from bot import limits
from bot.locales import _
from bot.parsing.times import clock_at
from bot.refusal import Refusal
from bot.services import calendar, documents, figures, need, staff
from bot.services.figures import Entry
from db.models import Contract, Workplace
from solver.roster.problem import Rules
from solver.staffing import problem
from solver.staffing.result import StaffingResult
from solver.values import MINUTES_PER_DAY

# Stands in where a workplace has no contracts.
NO_CONTRACT = "none"

WeekOfEntries = Sequence[Sequence[Entry]]


def prepare(
    workplace: Workplace, needed: WeekOfEntries, objective: problem.Objective = "cost"
) -> problem.StaffingProblem:
    if not any(needed):
        raise Refusal(_("No weekday needs anybody yet."), example="/need mon-fri 9-17 2")
    usual_wage = staff.average_wage(workplace.staff) or _average_contract_wage(workplace)
    contracts = [_contract(workplace, contract, usual_wage) for contract in workplace.contracts]
    return problem.StaffingProblem(
        objective=objective,
        shifts=documents.shifts(workplace),
        contracts=tuple(contracts) or (problem.Contract(name=NO_CONTRACT, wage=usual_wage),),
        demand=_zones(workplace, needed, need.current_staffing(workplace)),
        rules=Rules(**workplace.rules),
        allow_gaps=True,
        current_wage=staff.average_wage(workplace.staff),
    )


def refuse_without_plan(result: StaffingResult) -> None:
    if result.status not in ("optimal", "feasible"):
        raise Refusal(_("I found no answer in the time allowed: try fewer shifts or contracts."))


def needs_placeholders(workplace: Workplace) -> bool:
    return all(person.is_placeholder for person in workplace.staff)


def fill_with_placeholders(
    session: Session, now: datetime, workplace: Workplace, result: StaffingResult
) -> None:
    """One for each person in the answer. Those from an earlier answer are used again."""
    if result.headcount > limits.PEOPLE:
        raise Refusal(_("A workplace can have {limit} people.").format(limit=limits.PEOPLE))
    contracts = {str(contract.id): contract for contract in workplace.contracts}
    seats = [crew for crew in result.crews for _seat in range(crew.count)]
    people = staff.placeholders(workplace)
    for spare in people[len(seats) :]:
        staff.remove(session, now, spare)
    for number, crew in enumerate(seats, start=1):
        name = _("Person {number}").format(number=number)
        person = people[number - 1] if number <= len(people) else None
        person = person or staff.hire(session, now, workplace, f"{name} *")
        person.name, person.is_placeholder = name, True
        person.contract, person.roles = (
            contracts.get(crew.contract),
            [crew.role] if crew.role else [],
        )


def _average_contract_wage(workplace: Workplace) -> Decimal:
    wages = [contract.wage for contract in workplace.contracts if contract.wage is not None]
    return round(sum(wages, Decimal()) / max(1, len(wages)), 2)


def _contract(workplace: Workplace, contract: Contract, usual_wage: Decimal) -> problem.Contract:
    wage = contract.wage
    if wage is None:
        wage = staff.average_wage(p for p in workplace.staff if p.contract is contract)
    return problem.Contract(
        name=str(contract.id),
        wage=usual_wage if wage is None else wage,
        days_on=(workplace.rules | contract.rules).get("days_on"),
        days=calendar.allowed_days(contract.days) if contract.days else None,
        min_share=contract.min_share or Decimal(0),
        productivity=contract.productivity or Decimal(1),
        rules=Rules(**contract.rules),
    )


def _zones(
    workplace: Workplace, needed: WeekOfEntries, current: WeekOfEntries
) -> tuple[problem.Zone, ...]:
    """Cut at every start and end, so that each zone has one figure a day."""
    zones = []
    for role in dict.fromkeys(
        entry.role for week in (needed, current) for day in week for entry in day
    ):
        wanted, today = (_spans(workplace, week, role) for week in (needed, current))
        edges = sorted({edge % MINUTES_PER_DAY for span, _ in wanted + today for edge in span})
        for start, end in pairwise([*edges, edges[0] + MINUTES_PER_DAY]):
            people, people_today = _week_at(wanted, start), _week_at(today, start)
            if any(people) or any(people_today):
                zones.append(
                    problem.Zone(
                        start=clock_at(start),
                        end=clock_at(end),
                        role=role,
                        need=people,
                        current=people_today if today else None,
                    )
                )
    return tuple(zones)


def _spans(
    workplace: Workplace, week: WeekOfEntries, role: str | None
) -> list[tuple[figures.Span, Entry]]:
    """In minutes from Monday's midnight."""
    return [
        ((day * MINUTES_PER_DAY + start, day * MINUTES_PER_DAY + end), entry)
        for day, entries in enumerate(week)
        for entry in entries
        if entry.role == role
        for start, end in figures.spans_of(workplace, entry)
    ]


def _week_at(spans: list[tuple[figures.Span, Entry]], minute: int) -> tuple[int, ...]:
    """Figures for overlapping shifts add up; one for a stretch of hours counts everybody."""
    week = []
    for day in range(7):
        moment = day * MINUTES_PER_DAY + minute
        here = [
            e for (start, end), e in spans if (moment - start) % (7 * MINUTES_PER_DAY) < end - start
        ]
        on_shifts = sum(entry.value for entry in here if entry.shift_id)
        week.append(int(max([on_shifts, *(entry.value for entry in here)])))
    return tuple(week)
