"""The hours that a month's installations, services and repairs take."""

from fractions import Fraction
from typing import NamedTuple

from solver.support.crews.problem import Equipment, Job


class Rates(NamedTuple):
    """Person-hours for each unit in service, and for each task done in the month."""

    base: Fraction = Fraction(0)
    units: Fraction = Fraction(0)
    installs: Fraction = Fraction(0)
    quarterly: Fraction = Fraction(0)
    yearly: Fraction = Fraction(0)

    def hours(self, units: int, installs: int, quarterly: int, yearly: int) -> Fraction:
        counts = (1, units, installs, quarterly, yearly)
        return sum((rate * n for rate, n in zip(self, counts, strict=True) if rate), Fraction())


def rates(kind: Equipment, job: Job, month: int) -> Rates:
    """The month counts from 0."""
    if job == "installation":
        return Rates(installs=Fraction(kind.install_crew * kind.install_hours))
    service, repair = kind.service_hours, kind.repair_hours
    return Rates(
        base=Fraction(repair * kind.failures_per_month[month]),
        units=Fraction(service.monthly) + Fraction(repair * kind.failures_per_unit_year) / 12,
        quarterly=Fraction(service.quarterly),
        yearly=Fraction(service.yearly),
    )


def least_hours(kind: Equipment, job: Job) -> Fraction:
    """The year's work if every installation came in the last month of its quarter."""
    installs, rate = kind.installs_per_quarter, rates(kind, job, 0)
    units = sum(kind.installed + sum(installs[:quarter]) for quarter in range(4))
    repairs = kind.repair_hours * sum(kind.failures_per_month) if job == "maintenance" else 0
    return rate._replace(base=Fraction(repairs)).hours(
        3 * units, sum(installs), units, kind.installed
    )
