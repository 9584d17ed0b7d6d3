"""A support centre's figures as the solver's problems."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import Any

from pydantic import ValidationError

from bot.locales import E_, _
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.support import closures, volumes
from bot.services.support.centre import HOURS_A_MONTH, USUAL_SHIFT_HOURS, Centre, Volumes
from bot.services.workplace import staff
from db.models import Shift, Workplace
from solver.support.calls.openings import suits_overlap
from solver.support.calls.places import Night, Region, Site
from solver.support.calls.problem import CallCentreProblem, Limits, OwnShift
from solver.support.crews import problem as crews
from solver.support.crews.quotas import QuotaFault, quota_fault

_OVERTIME_RATE = Decimal("1.5")
_LONG_DAY_HOURS = Decimal(12)
# A chat cannot wait for the last fraction of a large proof.
_NEAR_ENOUGH = Decimal("0.005")
_NEAR_ENOUGH_WITH_NEIGHBOURS = Decimal("0.01")
_QUEUE_FIELDS = {
    *("calls", "regions", "handle_seconds", "patience_seconds", "shrinkage", "max_occupancy"),
    *("service_level", "within_seconds", "max_abandoned"),
}


def wage(workplace: Workplace, centre: Centre) -> Decimal | None:
    agents = (p for p in workplace.staff if staff.AGENT in staff.roles_of(p))
    return centre.wage or staff.average_wage(agents) or None


def overtime_wage(workplace: Workplace, centre: Centre) -> Decimal:
    return centre.overtime_wage or _hourly(workplace, centre) * _OVERTIME_RATE


def monthly(workplace: Workplace, centre: Centre, given: Decimal | None) -> Decimal:
    """Pay that was not given is an agent's."""
    return given or _hourly(workplace, centre) * round(HOURS_A_MONTH)


def queue_digest(centre: Centre) -> str:
    return hashlib.sha256(centre.model_dump_json(include=_QUEUE_FIELDS).encode()).hexdigest()


def calls(workplace: Workplace, centre: Centre, **asked: Any) -> CallCentreProblem:
    if not centre.has_calls:
        raise Refusal(
            _("I have no call volumes yet."), example=E_("/support calls mon-fri 9-17 40")
        )
    is_queue = centre.within_seconds is not None
    floor = centre.min_on_duty if centre.min_on_duty_digest == queue_digest(centre) else None
    limits = _limits(workplace)
    with _within_limits():
        problem = CallCentreProblem(
            **_sources(workplace, centre),
            handle_seconds=centre.call_seconds,
            patience_seconds=centre.patience_seconds,
            service_level=None if is_queue else centre.service_level,
            target=centre.target,
            shrinkage=centre.shrinkage,
            max_occupancy=centre.max_occupancy,
            min_on_duty=tuple(map(tuple, floor)) if floor else None,
            shift_hours=_shift_hours(centre, limits),
            overlap=True,
            own_shifts=_own_shifts(workplace, centre),
            max_overtime_hours=centre.max_overtime_hours,
            wage=_hourly(workplace, centre),
            overtime_wage=overtime_wage(workplace, centre),
            night=Night(premium=centre.night_premium) if centre.night_premium else None,
            rules=limits,
            expert_salary=monthly(workplace, centre, centre.expert_salary),
            timezone=workplace.timezone,
            **asked,
        )
    if centre.first_shift is None and suits_overlap(problem):
        return problem
    return in_a_ring(problem, centre.first_shift)


def in_a_ring(problem: CallCentreProblem, first_shift: int | None) -> CallCentreProblem:
    if 24 % problem.shift_hours:
        text = _(
            "Shifts follow each other round the clock here, and {hours} hours do not divide a day."
        )
        raise Refusal(text.format(hours=problem.shift_hours), example=E_("/support shift 8"))
    ring = {"overlap": False, "own_shifts": (), "first_shift": first_shift}
    return problem.model_copy(update=ring)


def is_in_whole_hours(shift: Shift) -> bool:
    return shift.gap_start is None and shift.start.minute == shift.end.minute == 0


def sites(centre: Centre) -> tuple[Site, ...]:
    return tuple(Site(name=s.name, timezone=s.timezone, wage=s.wage) for s in centre.sites)


def field_crews(workplace: Workplace, centre: Centre) -> crews.FieldCrewsProblem:
    if not centre.has_equipment:
        example = E_("/support equipment panel installed 200 monthly 1")
        raise Refusal(_("I have no equipment yet."), example=example)
    maintainers, installers = (
        monthly(workplace, centre, pay) for pay in (centre.maintainer_pay, centre.installer_pay)
    )
    contracts = [
        crews.Contract(name="8", job="maintenance", monthly_pay=maintainers),
        crews.Contract(name="8", job="installation", monthly_pay=installers),
    ]
    if pay := centre.long_day_pay:
        long_day = crews.Contract(name="12", job="maintenance", monthly_pay=pay)
        contracts.append(long_day.model_copy(update={"hours_per_day": _LONG_DAY_HOURS}))
    has_neighbours = any(region.neighbours for region in centre.regions)
    names = {region.id: region.name for region in centre.regions}
    with _within_limits():
        return crews.FieldCrewsProblem(
            never_shrink=centre.never_shrink,
            working_days=tuple(centre.working_days),
            max_monthly_share=centre.monthly_caps,
            contracts=tuple(contracts),
            regions=tuple(
                crews.Region(name=region.name, equipment=tuple(region.equipment))
                for region in centre.regions
            ),
            neighbours=tuple(
                crews.Neighbours(regions=(region.name, names[other]), travel_per_hour=travel)
                for region in centre.regions
                for other, travel in region.neighbours.items()
            ),
            accept_gap=_NEAR_ENOUGH_WITH_NEIGHBOURS if has_neighbours else _NEAR_ENOUGH,
        )


def every(
    workplace: Workplace, centre: Centre
) -> list[CallCentreProblem | crews.FieldCrewsProblem]:
    """Those that there are figures for. Refuses figures that no plan could meet."""
    agents = [calls(workplace, centre)] if centre.has_calls else []
    return [*agents, *([field_crews(workplace, centre)] if centre.has_equipment else [])]


def _hourly(workplace: Workplace, centre: Centre) -> Decimal:
    """With no wage, costs come out in hours."""
    return wage(workplace, centre) or Decimal(1)


def _sources(workplace: Workplace, centre: Centre) -> dict[str, Any]:
    def work(rates: Volumes) -> dict[str, Any]:
        each = centre.expert_share * centre.expert_minutes
        experts = volumes.counts(rates, each) if each else None
        return {"calls": volumes.counts(rates), "expert_minutes": experts}

    regions = [
        Region(name=region.name, timezone=region.timezone, wage=region.wage, **work(region.calls))
        for region in centre.regions
        if region.calls
    ]
    rates = closures.while_open(workplace, centre.calls)
    if rates and not regions:
        return work(rates)
    own = [Region(name=_("Other calls"), **work(rates))] if rates else []
    return {"regions": (*regions, *own)}


def _limits(workplace: Workplace) -> Limits:
    return Limits(**{k: v for k, v in workplace.rules.items() if k in Limits.model_fields})


def _shift_hours(centre: Centre, limits: Limits) -> int:
    """Where the rules allow less in a day, the longest that divides a day."""
    hours = centre.shift_hours
    if limits.max_hours_per_day is not None and limits.max_hours_per_day < hours:
        hours = max(
            (h for h in range(1, int(limits.max_hours_per_day) + 1) if not 24 % h), default=1
        )
    if limits.max_hours_per_week is not None and limits.max_hours_per_week < hours:
        text = _("Your rules allow {limit} h a week, which is less than one shift.")
        raise Refusal(text.format(limit=limits.max_hours_per_week), example=E_("/rules hours 40"))
    return hours


def _own_shifts(workplace: Workplace, centre: Centre) -> tuple[OwnShift, ...]:
    """Those in whole hours, unless the manager has asked for a length that none of them has."""
    own = [
        OwnShift(day=day, start_hour=start // 60, hours=(end - start) // 60)
        for shift in workplace.shifts
        if not shift.is_planned and is_in_whole_hours(shift)
        for start, end in calendar.working_time(shift).parts
        for day in calendar.allowed_days(shift.days)
    ]
    lengths = {USUAL_SHIFT_HOURS, *(shift.hours for shift in own)}
    return tuple(own) if centre.shift_hours in lengths else ()


@contextmanager
def _within_limits() -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        if fault := quota_fault(error):
            raise _does_not_fit(fault) from None
        text = _("Those figures are too large to plan or simulate: check the volumes and times.")
        raise Refusal(text) from None


def _does_not_fit(fault: QuotaFault) -> Refusal:
    tasks = {
        "installs": _("installations"),
        "quarterly": _("quarterly services"),
        "yearly": _("yearly services"),
    }
    text = {
        "cap_too_small": _(
            "With at most {share}% in a month, only {units} of the {total} {task} of {equipment}"
            " in {region} fit {when}."
        ),
        "fixed_over_cap": _(
            "{units} {task} of {equipment} in {region} in one month are more than its cap of {cap}."
        ),
        "fixed_over_total": _(
            "The fixed months have {units} {task} of {equipment} in {region}, and {when} has"
            " only {total}."
        ),
        "fixed_under_total": _(
            "The fixed months leave room for only {units} of the {total} {task} of {equipment} in"
            " {region} in {when}."
        ),
    }[fault.cause]
    when = _("quarter {number}").format(number=fault.quarter) if fault.quarter else _("the year")
    facts = dict(fault) | {"task": tasks[fault.task], "share": round(fault.share * 100)}
    return Refusal(text.format(when=when, **facts), example=E_("/support caps 50% 50% 30%"))
