"""Work whose month is ours to choose, and the ways in which it can fail to fit its months."""

import math
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from pydantic import ValidationError

from solver.values import Document, Number

Task = Literal["installs", "quarterly", "yearly"]

_WORDS: dict[Task, str] = {
    "installs": "installations",
    "quarterly": "quarterly services",
    "yearly": "yearly services",
}


class QuotaFault(Document):
    """Why a quarter's or a year's work does not fit its months."""

    # The caps add up to less than the total; a fixed month is over the cap; the fixed months
    # are over the total; or they leave more than the free months can take.
    cause: Literal["cap_too_small", "fixed_over_cap", "fixed_over_total", "fixed_under_total"]
    region: str
    equipment: str
    task: Task
    # From 1. Null for yearly services.
    quarter: int | None
    total: int
    share: Number
    # The most units in one month.
    cap: int
    # What `cause` compares: the most that the months can take, or the units fixed.
    units: int
    # The month that is over the cap, from 1.
    month: int | None = None
    # A share that is enough for any total, where the cap is too small.
    enough_share: Number | None = None


class QuotaError(ValueError):
    def __init__(self, fault: QuotaFault) -> None:
        super().__init__(fault)
        self.fault = fault

    def __str__(self) -> str:
        fault = self.fault
        when = f"quarter {fault.quarter}" if fault.quarter else "the year"
        work = (
            f'the {fault.total:,} {_WORDS[fault.task]} of "{fault.equipment}"'
            f' in "{fault.region}" in {when}'
        )
        cap = f"max_monthly_share.{fault.task} of {fault.share} allows {fault.cap:,} a month"
        fixed = f"fixed.{fault.task}"
        return {
            "cap_too_small": f"{cap}, which adds up to only {fault.units:,} of {work};"
            f" {fault.enough_share} is enough",
            "fixed_over_cap": f"{fixed} puts {fault.units:,} of {work} in month {fault.month},"
            f" but {cap}",
            "fixed_over_total": f"{fixed} adds up to {fault.units:,}, which is more than {work}",
            "fixed_under_total": f"{fixed} leaves room for only {fault.units:,} of {work},"
            f" as {cap}",
        }[fault.cause]


def quota_fault(error: ValidationError) -> QuotaFault | None:
    """The structured cause of a refused problem, if its work does not fit its months."""
    causes = (each.get("ctx", {}).get("error") for each in error.errors())
    return next((cause.fault for cause in causes if isinstance(cause, QuotaError)), None)


@dataclass(frozen=True)
class Quota:
    """So many units of one task, to be spread over some months. Months count from 0."""

    region: str
    equipment: str
    task: Task
    months: range
    total: int
    share: Decimal
    # For the whole year; None where a month is free.
    fixed: tuple[int | None, ...]

    @property
    def cap(self) -> int:
        """Rounded up, or a quarter with one installation could have it in no month."""
        return math.ceil(self.share * self.total)

    def limits(self, month: int) -> tuple[int, int]:
        fixed = self.fixed[month]
        return (0, self.cap) if fixed is None else (fixed, fixed)

    def fault(self) -> QuotaFault | None:
        least, most = map(sum, zip(*map(self.limits, self.months), strict=True))
        found: dict[str, object]
        if (room := self.cap * len(self.months)) < self.total:
            enough = Decimal(math.ceil(100 / len(self.months))) / 100
            found = {"cause": "cap_too_small", "units": room, "enough_share": enough}
        elif least > self.total:
            found = {"cause": "fixed_over_total", "units": least}
        elif over := [month for month in self.months if self.limits(month)[0] > self.cap]:
            found = {"cause": "fixed_over_cap", "units": self.fixed[over[0]], "month": over[0] + 1}
        elif most < self.total:
            found = {"cause": "fixed_under_total", "units": most}
        else:
            return None
        quarter = None if self.task == "yearly" else self.months[0] // 3 + 1
        names = ("region", "equipment", "task", "total", "share", "cap")
        return QuotaFault.model_validate(
            {name: getattr(self, name) for name in names} | found | {"quarter": quarter}
        )
