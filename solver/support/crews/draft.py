"""A plan's bare decisions, and a first plan that needs no solver. Months count from 0."""

import math
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from solver.support.crews.problem import MONTHS, Contract, FieldCrewsProblem, Job, Region
from solver.support.crews.quotas import Quota, Task
from solver.support.crews.workload import rates


class Post(NamedTuple):
    region: str
    job: Job
    month: int
    contract: Contract


class Batch(NamedTuple):
    region: str
    equipment: str
    task: Task
    month: int


class Loan(NamedTuple):
    helper: str
    helped: str
    job: Job
    month: int


@dataclass(frozen=True)
class Draft:
    """A whole plan has every post, empty or not. A part can be held while the rest moves."""

    people: dict[Post, int] = field(default_factory=dict)
    units: dict[Batch, int] = field(default_factory=dict)
    hours: dict[Loan, float] = field(default_factory=dict)

    @property
    def cost(self) -> Decimal:
        return sum((post.contract.monthly_pay * n for post, n in self.people.items()), Decimal(0))

    def agrees_with(self, other: "Draft") -> bool:
        same_people = self.people.items() <= other.people.items()
        return same_people and self.units.items() <= other.units.items()

    def outside(self, regions: Container[str], months: range) -> "Draft":
        """All but these regions' people and installations in these months, and their services."""

        def far(key: Post | Batch) -> bool:
            return key.region not in regions or key.month not in months

        return Draft(
            {post: n for post, n in self.people.items() if far(post)},
            {
                batch: n
                for batch, n in self.units.items()
                if batch.region not in regions or (batch.task == "installs" and far(batch))
            },
        )

    def within(self, problem: FieldCrewsProblem) -> "Draft":
        """The part that concerns a problem with fewer regions or jobs."""
        regions, jobs = {region.name for region in problem.regions}, problem.jobs
        return Draft(
            {key: n for key, n in self.people.items() if key.region in regions and key.job in jobs},
            {
                key: n
                for key, n in self.units.items()
                if key.region in regions and (key.task == "installs" or "maintenance" in jobs)
            },
            {key: n for key, n in self.hours.items() if key.helper in regions and key.job in jobs},
        )

    def visits(self, region: Region, month: int) -> Iterator[tuple[int, int, int, int]]:
        """For each kind of equipment: units in service, installs, quarterly and yearly services."""
        for kind in region.equipment:

            def done(task: Task, when: int, name: str = kind.name) -> int:
                return self.units.get(Batch(region.name, name, task, when), 0)

            units = kind.installed + sum(done("installs", earlier) for earlier in range(month))
            yield units, done("installs", month), done("quarterly", month), done("yearly", month)


def joined(drafts: Iterable[Draft]) -> Draft:
    whole = Draft()
    for draft in drafts:
        whole.people.update(draft.people)
        whole.units.update(draft.units)
        whole.hours.update(draft.hours)
    return whole


def best_value(contracts: Iterable[Contract]) -> Contract:
    """The cheapest by the hour, and of those the shortest."""
    return min(contracts, key=lambda c: (c.monthly_pay / c.hours_per_day, c.hours_per_day))


def even_draft(problem: FieldCrewsProblem) -> Draft:
    """Work spread evenly, and enough people on one contract. Every valid problem has one."""
    draft = Draft()
    for region in problem.regions:
        for kind in region.equipment:
            for quota in problem.quotas(region, kind):
                draft.units.update(_spread(quota))
        visits = [list(draft.visits(region, month)) for month in MONTHS]
        for job in problem.jobs:
            contract, people = best_value(problem.contracts_for(job)), 0
            hours, per = contract.hours_per_day.as_integer_ratio()
            for month, days in enumerate(problem.working_days):
                kinds = zip(region.equipment, visits[month], strict=True)
                work = sum(rates(kind, job, month).hours(*counts) for kind, counts in kinds)
                needed = math.ceil(work * per / (hours * days))
                people = max(needed, people) if problem.never_shrink else needed
                for each in problem.contracts_for(job):
                    draft.people[Post(region.name, job, month, each)] = people * (each == contract)
    return draft


def _spread(quota: Quota) -> Iterator[tuple[Batch, int]]:
    free = [month for month in quota.months if quota.fixed[month] is None]
    left = quota.total - sum(quota.fixed[month] or 0 for month in quota.months)
    for month in quota.months:
        units = quota.fixed[month]
        if units is None:
            units = (left + free.index(month)) // len(free)
        yield Batch(quota.region, quota.equipment, quota.task, month), units
