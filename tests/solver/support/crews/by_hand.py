"""The optimum of a tiny problem by trying every calendar, written apart from the solver."""

import math
from fractions import Fraction
from functools import cache
from itertools import product


def spreads(total, share, fixed):
    cap = math.ceil(share * total)
    choices = [range(cap + 1) if units is None else [units] for units in fixed]
    return [each for each in product(*choices) if sum(each) == total and max(each) <= cap]


def calendars(problem, kind):
    """The hours of each job by month, for every way of spreading one kind's work."""
    shares, fixed, service = problem.max_monthly_share, kind.fixed, kind.service_hours
    installs, quarterly = [], []
    for quarter, new in enumerate(kind.installs_per_quarter):
        months = slice(3 * quarter, 3 * quarter + 3)
        stock = kind.installed + sum(kind.installs_per_quarter[:quarter])
        installs.append(spreads(new, shares.installs, fixed.installs[months]))
        due = stock if service.quarterly else 0
        quarterly.append(spreads(due, shares.quarterly, fixed.quarterly[months]))
    yearly = spreads(kind.installed if service.yearly else 0, shares.yearly, fixed.yearly)
    for by_quarter, services, once in product(product(*installs), product(*quarterly), yearly):
        new, due = sum(by_quarter, ()), sum(services, ())
        units = [kind.installed + sum(new[:month]) for month in range(12)]
        repairs = [
            Fraction(kind.failures_per_month[m]) + Fraction(kind.failures_per_unit_year) * n / 12
            for m, n in enumerate(units)
        ]
        yield {
            "installation": tuple(kind.install_crew * kind.install_hours * n for n in new),
            "maintenance": tuple(
                Fraction(service.monthly * n + service.quarterly * q + service.yearly * y)
                + Fraction(kind.repair_hours) * r
                for n, q, y, r in zip(units, due, once, repairs, strict=True)
            ),
        }


def least_cost(problem, most_people=6):
    """For one region, or two neighbours, with one kind of equipment each."""
    travel = Fraction(problem.neighbours[0].travel_per_hour) if problem.neighbours else None

    @cache
    def teams(job):
        contracts = problem.contracts_for(job)
        return [
            (
                sum(counts),
                Fraction(sum(c.hours_per_day * n for c, n in zip(contracts, counts, strict=True))),
                sum(c.monthly_pay * n for c, n in zip(contracts, counts, strict=True)),
            )
            for counts in product(range(most_people + 1), repeat=len(contracts))
        ]

    @cache
    def month_costs(job, days, work):
        """The cheapest cover for each set of headcounts."""
        costs = {}
        for chosen in product(teams(job), repeat=len(work)):
            heads, hours, pay = zip(*chosen, strict=True)
            spare = [h * days - Fraction(w) for h, w in zip(hours, work, strict=True)]
            if min(spare) >= 0 or (travel is not None and max(spare) >= -min(spare) * (1 + travel)):
                key = heads if problem.never_shrink else ()
                costs[key] = min(sum(pay), costs.get(key, math.inf))
        return costs

    @cache
    def year_cost(job, work_by_region):
        best = {(): 0}
        for days, *work in zip(problem.working_days, *work_by_region, strict=True):
            best = {
                heads: pay + min(reachable)
                for heads, pay in month_costs(job, days, tuple(work)).items()
                if (reachable := [c for old, c in best.items() if all(map(int.__le__, old, heads))])
            }
        return min(best.values())

    options = [list(calendars(problem, region.equipment[0])) for region in problem.regions]
    return min(
        sum(year_cost(job, tuple(each[job] for each in chosen)) for job in problem.jobs)
        for chosen in product(*options)
    )
