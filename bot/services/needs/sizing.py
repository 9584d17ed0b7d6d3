"""The staffing problem for a workplace, and placeholders from its answer."""

from datetime import datetime
from decimal import Decimal
from functools import partial

from pydantic import ValidationError
from sqlalchemy.orm import Session

from bot.locales import E_, _
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.needs import need, zones
from bot.services.rostering import documents
from bot.services.workplace import staff
from db.columns import Json
from db.models import Contract, Workplace
from solver.roster.limits import Rules
from solver.staffing import problem
from solver.staffing.result import StaffingResult

# Stands in where a workplace has no contracts.
NO_CONTRACT = "none"


def prepare(
    workplace: Workplace, needed: zones.WeekOfEntries, objective: problem.Objective = "cost"
) -> problem.StaffingProblem:
    if not any(needed):
        raise Refusal(_("No weekday needs anybody yet."), example=E_("/need mon-fri 9-17 2"))
    usual_wage = staff.average_wage(workplace.staff) or _average_contract_wage(workplace)
    contracts = [_contract(workplace, contract, usual_wage) for contract in workplace.contracts]
    anybody = problem.Contract(
        name=NO_CONTRACT, wage=usual_wage, days_on=workplace.rules.get("days_on")
    )
    try:
        return problem.StaffingProblem(
            objective=objective,
            shifts=documents.shifts(workplace),
            contracts=tuple(contracts) or (anybody,),
            demand=zones.cut(workplace, needed, need.current_staffing(workplace)),
            shift_minimums=zones.shift_minimums(needed),
            rules=_for_one_week(workplace.rules),
            allow_gaps=True,
            current_wage=staff.average_wage(workplace.staff),
        )
    except ValidationError:
        raise Refusal(
            _("There are too many shifts, contracts and roles to size at once.")
        ) from None


def refuse_without_plan(result: StaffingResult) -> None:
    if result.status not in ("optimal", "feasible"):
        raise Refusal(_("I found no answer in the time allowed: try fewer shifts or contracts."))


def needs_placeholders(workplace: Workplace) -> bool:
    return all(person.is_placeholder for person in workplace.staff)


def fill_with_placeholders(
    session: Session, now: datetime, workplace: Workplace, result: StaffingResult
) -> None:
    """One for each person in the answer."""
    contracts = {str(contract.id): contract for contract in workplace.contracts}
    people = staff.keep_placeholders(session, now, workplace, result.headcount)
    seats = [crew for crew in result.crews for _seat in range(crew.count)]
    for person, crew in zip(people, seats, strict=True):
        person.contract = contracts.get(crew.contract)
        person.roles = [crew.role] if crew.role else []


def _average_contract_wage(workplace: Workplace) -> Decimal:
    wages = [contract.wage for contract in workplace.contracts if contract.wage is not None]
    return round(sum(wages, Decimal()) / max(1, len(wages)), 2)


def _contract(workplace: Workplace, contract: Contract, usual_wage: Decimal) -> problem.Contract:
    wage = contract.wage
    if wage is None:
        wage = staff.average_wage(p for p in workplace.staff if p.contract is contract)
    terms = partial(
        problem.Contract,
        name=str(contract.id),
        wage=usual_wage if wage is None else wage,
        days=calendar.allowed_days(contract.days) if contract.days else None,
        days_optional=True,
        min_share=contract.min_share or Decimal(0),
        productivity=contract.productivity or Decimal(1),
        rules=_for_one_week(contract.rules),
    )
    try:
        return terms(days_on=(workplace.rules | contract.rules).get("days_on"))
    except ValidationError:  # Its days are too few for the block, so they are worked as they are.
        return terms(days_optional=False)


def _for_one_week(rules: Json) -> Rules:
    """A tour is the same every week, so it takes no turns at weekends. Its block is a term."""
    left_out = ("weekends_off", "days_on")
    return Rules(**{field: value for field, value in rules.items() if field not in left_out})
