"""The integer programme: the paper's constraints 5 to 18, on one calendar, with help.

`people` are its x and y, and `units` its w and v. Months count from 0.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from solver.mip import Linear, Model, Outcome, Term, Variable, total
from solver.support.crews.draft import Batch, Draft, Loan, Post, best_value
from solver.support.crews.prices import Prices
from solver.support.crews.problem import MONTHS, FieldCrewsProblem, Job, Region
from solver.support.crews.workload import rates


class CrewModel:
    """The year, or one quarter with yearly services left optional.

    The people and units in `held` are constants. With `fractions`, services need not be whole.
    """

    def __init__(
        self,
        problem: FieldCrewsProblem,
        prices: Prices,
        *,
        months: range = MONTHS,
        held: Draft | None = None,
        fractions: bool = False,
        threads: int = 1,
    ) -> None:
        self.mip = Model(threads=threads)
        self.problem, self._prices, self._months = problem, prices, months
        self._held = held or Draft()
        self.people: dict[Post, Term] = {}
        self.units: dict[Batch, Term] = {}
        self.hours: dict[Loan, Variable] = {}
        # Each variable for people, and the posts whose sum it is.
        self._sums: list[tuple[Variable, tuple[Post, ...]]] = []
        self._batches: dict[Batch, Variable] = {}

        for region in problem.regions:
            self._schedule(region, fractions)
        for job in problem.jobs:
            self._hire(job)
            self._cover(job)
            if problem.never_shrink:
                self._never_shrink(job)

    def price(self, months: range = MONTHS, job: Job | None = None) -> Linear:
        return total(
            self._prices.weight(post.contract) * people
            for post, people in self.people.items()
            if post.month in months and job in (None, post.job)
        )

    def setting(self, draft: Draft) -> Iterator[tuple[Variable, float]]:
        for variable, posts in self._sums:
            yield variable, sum(draft.people[post] for post in posts)
        yield from ((variable, draft.units[batch]) for batch, variable in self._batches.items())
        yield from ((variable, draft.hours.get(loan, 0)) for loan, variable in self.hours.items())

    def draft(self, outcome: Outcome) -> Draft:
        return Draft(
            {post: outcome.count(people) for post, people in self.people.items()},
            {batch: outcome.count(units) for batch, units in self.units.items()},
            {loan: outcome.value(hours) for loan, hours in self.hours.items()},
        )

    def _schedule(self, region: Region, fractions: bool) -> None:
        for kind in region.equipment:
            for quota in self.problem.quotas(region, kind):
                lumpy = quota.task == "installs" and "installation" in self.problem.jobs
                new = self.mip.continuous if fractions and not lumpy else self.mip.integer
                months = [month for month in quota.months if month in self._months]
                batches = [Batch(region.name, kind.name, quota.task, month) for month in months]
                for batch in batches:
                    if batch in self._held.units:
                        self.units[batch] = self._held.units[batch]
                    else:
                        self.units[batch] = self._batches[batch] = new(*quota.limits(batch.month))
                if len(months) == len(quota.months):
                    self.mip.equal(total(self.units[batch] for batch in batches), quota.total)

    def _hire(self, job: Job) -> None:
        """The usual contract's variables are running totals over the months, longest first.

        Work can move between months, so a branch on one month's people only pushes the fraction
        into the next. A branch on a running total settles how many there are in all.
        """
        contracts, days = self.problem.contracts_for(job), self.problem.working_days
        months = sorted(self._months, key=lambda month: -days[month])
        for contract in contracts:
            running = contract == best_value(contracts) and job == "maintenance"
            running &= self._months == MONTHS
            before: Term = 0
            posts: tuple[Post, ...] = ()
            for month in months:
                for region in self.problem.regions:
                    post = Post(region.name, job, month, contract)
                    if post in self._held.people:
                        self.people[post] = self._held.people[post]
                        continue
                    so_far = self.mip.integer(0, self._prices.most_people(job, contract))
                    self._sums.append((so_far, (*posts, post)))
                    self.people[post] = so_far - before
                    if running:
                        self.mip.at_least(so_far, before)
                        before, posts = so_far, (*posts, post)

    def _cover(self, job: Job) -> None:
        problem = self.problem
        for month in self._months:
            away: dict[str, list[Term]] = defaultdict(list)
            borrowed: dict[str, list[Term]] = defaultdict(list)
            for pair in problem.neighbours:
                for helper, helped in (pair.regions, pair.regions[::-1]):
                    hours = self.hours[Loan(helper, helped, job, month)] = self.mip.continuous()
                    away[helper].append(float(1 + pair.travel_per_hour) * hours)
                    borrowed[helped].append(hours)
            for region in problem.regions:
                paid = total(
                    float(contract.hours_per_day * problem.working_days[month])
                    * self.people[Post(region.name, job, month, contract)]
                    for contract in problem.contracts_for(job)
                )
                own = total(self._work(region, job, month)) - total(borrowed[region.name])
                self.mip.at_least(paid, own + total(away[region.name]))
                if borrowed[region.name]:
                    self.mip.at_least(own, 0)

    def _work(self, region: Region, job: Job, month: int) -> Iterator[Term]:
        for kind in region.equipment:
            rate = rates(kind, job, month)
            at_quarter = kind.installed + sum(kind.installs_per_quarter[: month // 3])
            yield float(rate.base + rate.units * at_quarter)
            for earlier in range(month - month % 3, month):
                installs = self.units[Batch(region.name, kind.name, "installs", earlier)]
                yield float(rate.units) * installs
            for task in ("installs", "quarterly", "yearly"):
                if hours := getattr(rate, task):
                    yield float(hours) * self.units[Batch(region.name, kind.name, task, month)]

    def _never_shrink(self, job: Job) -> None:
        contracts = self.problem.contracts_for(job)
        for region in self.problem.regions:
            headcounts = (
                total(self.people[Post(region.name, job, month, each)] for each in contracts)
                for month in self._months
            )
            for before, after in pairwise(headcounts):
                self.mip.at_least(after, before)
