"""Which weeks an export covers, and the pay for them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Literal

from sqlalchemy.orm import Session

from bot.services import calendar
from bot.services.calendar import DAY, WEEK
from bot.services.paying import payroll, rates
from bot.services.rostering import schedules
from bot.services.rostering.schedules import Week
from db import rosters
from db.models import Assignment, Person, Roster, RosterState, Workplace
from solver.roster.pay import Payslip

Format = Literal["csv", "xlsx", "pdf", "payroll"]


@dataclass(frozen=True)
class Period:
    start: date
    end: date
    weeks: Sequence[Week]
    is_draft: bool
    # What to type after /export to get it again.
    reference: str

    @property
    def assignments(self) -> list[Assignment]:
        return [row for week in self.weeks for row in week.assignments]


def of_roster(workplace: Workplace, roster: Roster) -> Period:
    weeks, is_draft = schedules.weeks_of(workplace, roster), roster.state == RosterState.DRAFT
    return Period(roster.start, roster.end, weeks, is_draft, f"#{roster.id}")


def of_weeks(session: Session, workplace: Workplace, start: date, count: int) -> Period:
    """What is published of them or, where nothing is, their latest draft. It may be empty."""
    end = start + WEEK * count
    weeks = [
        w for w in schedules.published_weeks(session, workplace, start, count) if w.start < end
    ]
    if not weeks and (drafts := rosters.drafts(session, workplace, start, end)):
        return of_roster(workplace, drafts[0])
    return Period(start, end, weeks, False, f"{start} {count} weeks")


def in_whole_weeks(session: Session, workplace: Workplace, period: Period) -> Period:
    """Pay goes by the week and by what is in force, whichever version was asked for."""
    if period.is_draft:
        return period
    start = calendar.week_start(workplace, period.start)
    return of_weeks(session, workplace, start, (period.end - DAY - start) // WEEK + 1)


def pay(
    session: Session, workplace: Workplace, period: Period
) -> dict[date, list[tuple[Person, Payslip]]]:
    """By each week's first day: a draft as it is planned, and anything else as it was worked."""
    if period.is_draft:
        return {week.start: _as_planned(week) for week in period.weeks}
    starts = calendar.dates(calendar.week_start(workplace, period.start), period.end)[::7]
    return {start: payroll.payslips(session, workplace, start) for start in starts}


def cost(workplace: Workplace, draft: Roster) -> tuple[Decimal, Decimal]:
    """The total, and the premiums in it."""
    weeks = schedules.weeks_of(workplace, draft)
    slips = [slip for week in weeks for _person, slip in _as_planned(week)]
    total = sum((slip.total for slip in slips), Decimal())
    return total, total - sum(slip.base for slip in slips)


def _as_planned(week: Week) -> list[tuple[Person, Payslip]]:
    shifts = defaultdict(list)
    for row in week.assignments:
        if row.person_id:
            shifts[row.person_id].append((row.date, calendar.working_time(row)))
    return payroll.priced(week.workplace, rates.today(week.workplace, week.start), shifts)
