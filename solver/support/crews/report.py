"""A draft as the monthly plan, with its sums."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from solver.roster.figures import rounded
from solver.support.crews.draft import Draft, Loan, Post
from solver.support.crews.problem import MONTHS, FieldCrewsProblem, Job
from solver.support.crews.result import Crew, Help, RegionMonth, Totals, Visits
from solver.support.crews.workload import rates

_SUMMED = ("cost", "paid_hours", "work_hours", "lent_hours", "travel_hours")


def monthly_plan(problem: FieldCrewsProblem, draft: Draft) -> Iterator[RegionMonth]:
    lent = {loan: rounded(hours) for loan, hours in draft.hours.items()}
    borrowed: dict[tuple[str, Job, int], Decimal] = defaultdict(Decimal)
    for loan, hours in lent.items():
        borrowed[loan.helped, loan.job, loan.month] += hours

    for region in problem.regions:
        name, travel = region.name, problem.travel_from(region.name)
        for month, days in enumerate(problem.working_days):
            kinds = list(zip(region.equipment, draft.visits(region, month), strict=True))
            crews = []
            for job in problem.jobs:
                posts = (Post(name, job, month, each) for each in problem.contracts_for(job))
                people = {post.contract: n for post in posts if (n := draft.people.get(post))}
                loans = (Loan(name, other, job, month) for other in travel)
                helps = {loan.helped: lent[loan] for loan in loans if lent.get(loan, 0) > 0}
                work = sum(rates(kind, job, month).hours(*counts) for kind, counts in kinds)
                crew = Crew(
                    job=job,
                    people={contract.name: n for contract, n in people.items()},
                    helps=tuple(Help(region=other, hours=hours) for other, hours in helps.items()),
                    cost=Decimal(sum(each.monthly_pay * n for each, n in people.items())),
                    paid_hours=rounded(sum(c.hours_per_day * days * n for c, n in people.items())),
                    work_hours=rounded(work),
                    lent_hours=rounded(sum(helps.values())),
                    travel_hours=rounded(sum(travel[to] * hours for to, hours in helps.items())),
                    borrowed_hours=borrowed[name, job, month],
                )
                crews.append(crew)
            visits = tuple(
                Visits(equipment=kind.name, units=units, installs=new, quarterly=q, yearly=y)
                for kind, (units, new, q, y) in kinds
            )
            yield RegionMonth(region=name, month=month + 1, crews=tuple(crews), visits=visits)


def totals(job: Job, plan: Sequence[RegionMonth]) -> Totals:
    crews = [(each.month - 1, crew) for each in plan for crew in each.crews if crew.job == job]
    people = tuple(sum(crew.headcount for when, crew in crews if when == month) for month in MONTHS)
    sums = {name: sum(getattr(crew, name) for _, crew in crews) for name in _SUMMED}
    return Totals(job=job, people=people, peak_people=max(people), **sums)
