"""Whether a monthly plan answers a field-crews problem, and what it costs. Needs no solver.

Only the plan's decisions are read: people, visits and help. Its own sums are not trusted.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from solver.support.crews.problem import MONTHS, Contract, FieldCrewsProblem, Job, Region
from solver.support.crews.result import Crew, RegionMonth, Violation
from solver.support.crews.workload import rates

# Hours lent are rounded, so a crew's month may be out by this much: 36 seconds.
_SLACK = Fraction(1, 100)


def check(problem: FieldCrewsProblem, plan: Sequence[RegionMonth]) -> list[Violation]:
    """A plan that is not of this problem's regions, months, equipment and jobs is a ValueError."""
    years = _years(problem, plan)
    found = [
        fault for each in problem.regions for fault in _quotas(problem, each, years[each.name])
    ]
    for job in problem.jobs:
        crews = {name: [_crew(month, job) for month in year] for name, year in years.items()}
        borrowed: dict[tuple[str, int], Fraction] = defaultdict(Fraction)
        for year in crews.values():
            for month, crew in enumerate(year):
                for loan in crew.helps:
                    borrowed[loan.region, month] += Fraction(loan.hours)
        for region in problem.regions:
            work = list(work_hours(region, job, years[region.name]))
            own = [hours - borrowed[region.name, month] for month, hours in enumerate(work)]
            found += _staffing(problem, region, crews[region.name], own)
    return found


def yearly_cost(problem: FieldCrewsProblem, plan: Sequence[RegionMonth]) -> Decimal:
    hires = (hire for month in plan for crew in month.crews for hire in hired(problem, crew))
    return sum((contract.monthly_pay * people for contract, people in hires), Decimal(0))


def hired(problem: FieldCrewsProblem, crew: Crew) -> list[tuple[Contract, int]]:
    return [(each, crew.people.get(each.name, 0)) for each in problem.contracts_for(crew.job)]


def work_hours(region: Region, job: Job, year: Sequence[RegionMonth]) -> Iterator[Fraction]:
    """Month by month. A unit needs service from the month after it is installed."""
    units = {kind.name: kind.installed for kind in region.equipment}
    for month, planned in enumerate(year):
        hours, visits = Fraction(), {each.equipment: each for each in planned.visits}
        for kind in region.equipment:
            done = visits[kind.name]
            counts = units[kind.name], done.installs, done.quarterly, done.yearly
            hours += rates(kind, job, month).hours(*counts)
            units[kind.name] += done.installs
        yield hours


def _years(problem: FieldCrewsProblem, plan: Sequence[RegionMonth]) -> dict[str, list[RegionMonth]]:
    given = {(each.region, each.month - 1): each for each in plan}
    wanted = {(region.name, month) for region in problem.regions for month in MONTHS}
    if given.keys() != wanted or len(plan) != len(wanted):
        raise ValueError("the plan must give each of the problem's regions once for each month")
    years = {each.name: [given[each.name, month] for month in MONTHS] for each in problem.regions}
    for region in problem.regions:
        kinds = sorted(kind.name for kind in region.equipment)
        for planned in years[region.name]:
            where = f'month {planned.month} in "{region.name}"'
            if sorted(each.equipment for each in planned.visits) != kinds:
                raise ValueError(f"{where} must give visits once for each kind of equipment")
            if sorted(crew.job for crew in planned.crews) != sorted(problem.jobs):
                raise ValueError(f"{where} must give one crew for each job")
    return years


def _crew(planned: RegionMonth, job: Job) -> Crew:
    return next(crew for crew in planned.crews if crew.job == job)


def _quotas(
    problem: FieldCrewsProblem, region: Region, year: Sequence[RegionMonth]
) -> Iterator[Violation]:
    visits = [{each.equipment: each for each in planned.visits} for planned in year]
    for kind in region.equipment:
        for quota in problem.quotas(region, kind):
            done = {month: getattr(visits[month][kind.name], quota.task) for month in quota.months}
            total = Violation(
                rule="total",
                region=region.name,
                month=quota.months[0] + 1,
                equipment=kind.name,
                task=quota.task,
            )
            if sum(done.values()) != quota.total:
                yield total
            for month, units in done.items():
                if not 0 <= units <= quota.cap:
                    yield total.model_copy(update={"rule": "cap", "month": month + 1})
                if quota.fixed[month] not in (None, units):
                    yield total.model_copy(update={"rule": "fixed", "month": month + 1})


def _staffing(
    problem: FieldCrewsProblem, region: Region, year: Sequence[Crew], own: Sequence[Fraction]
) -> Iterator[Violation]:
    """`own` is each month's work less what neighbours take."""
    travel, job = problem.travel_from(region.name), year[0].job
    contracts = {contract.name for contract in problem.contracts_for(job)}
    for month, (crew, days, work) in enumerate(zip(year, problem.working_days, own, strict=True)):
        if any(name not in contracts or count < 0 for name, count in crew.people.items()):
            yield Violation(rule="people", region=region.name, month=month + 1, job=job)
        if work < -_SLACK or any(h.region not in travel or h.hours < 0 for h in crew.helps):
            yield Violation(rule="help", region=region.name, month=month + 1, job=job)
        away = sum(loan.hours * (1 + travel.get(loan.region, 0)) for loan in crew.helps)
        paid = sum(each.hours_per_day * days * people for each, people in hired(problem, crew))
        if Fraction(paid - away) < work - _SLACK:
            yield Violation(rule="hours", region=region.name, month=month + 1, job=job)
    for month, (before, after) in enumerate(pairwise(year), 2):
        if problem.never_shrink and after.headcount < before.headcount:
            yield Violation(rule="never_shrink", region=region.name, month=month, job=job)
