"""The least that each quarter can cost, found by solving it alone.

Only yearly services and never-shrink tie one quarter to the next. A quarter solved alone, and paid
a going rate for the yearly services that it takes on, bounds its part of any year's plan (a
Lagrangian cut). The year's model then need not rediscover that bound in every branch.
"""

from dataclasses import dataclass

from solver.mip import Linear, total
from solver.support.crews.draft import Batch, best_value
from solver.support.crews.model import CrewModel
from solver.support.crews.prices import Prices
from solver.support.crews.problem import QUARTERS, FieldCrewsProblem, Job

_MARGIN = 1e-4


@dataclass(frozen=True)
class Floor:
    months: range
    # None for all jobs together.
    job: Job | None
    # The credit for an hour of yearly service.
    rate: float
    least: float

    def impose(self, model: CrewModel) -> None:
        model.mip.at_least(_net_price(model, self.months, self.job, self.rate), self.least)


def quarter_floors(
    problem: FieldCrewsProblem, prices: Prices, nodes: int, deadline: float, threads: int
) -> tuple[list[Floor], dict[Batch, int]]:
    """The floors, and the installation months that the quarters chose."""
    floors: list[Floor] = []
    installs: dict[Batch, int] = {}
    aims: list[tuple[Job | None, float]] = [(None, _going_rate(problem, prices))]
    if problem.job == "both":
        aims.insert(0, ("installation", 0))
    for months in QUARTERS:
        for job, rate in aims:
            part = problem.model_copy(update={"job": job or problem.job})
            model = CrewModel(part, prices, months=months, fractions=True, threads=threads)
            for floor in floors:
                if floor.months == months:
                    floor.impose(model)
            aim = _net_price(model, months, job, rate)
            outcome = model.mip.minimise(aim, deadline=deadline, max_nodes=nodes)
            if outcome.bound is None or not outcome.found:
                return floors, installs
            floors.append(Floor(months, job, rate, outcome.bound - _MARGIN))
            if "installation" in problem.jobs:
                units = model.draft(outcome).units
                installs |= {batch: n for batch, n in units.items() if batch.task == "installs"}
    return floors, installs


def _going_rate(problem: FieldCrewsProblem, prices: Prices) -> float:
    """An hour's price in the dearest month that yearly services need. Any rate would be valid."""
    if "maintenance" not in problem.jobs or not (share := problem.max_monthly_share.yearly):
        return 0
    contract = best_value(problem.contracts_for("maintenance"))
    days = sorted(problem.working_days, reverse=True)[min(int(1 / share), 11)]
    return prices.weight(contract) / float(contract.hours_per_day * days)


def _net_price(model: CrewModel, months: range, job: Job | None, rate: float) -> Linear:
    credit = total(
        rate * float(kind.service_hours.yearly) * model.units[batch]
        for region in model.problem.regions
        for kind in region.equipment
        for month in months
        if rate and (batch := Batch(region.name, kind.name, "yearly", month)) in model.units
    )
    return model.price(months, job) - credit
