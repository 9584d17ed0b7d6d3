"""The hours that people really worked, their pay, and what each has carried lately."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal

from sqlalchemy import bindparam, select
from sqlalchemy.orm import Session

from bot.services import calendar
from bot.services.calendar import DAY, WEEK
from bot.services.changing import revisions
from bot.services.paying import labour, rates
from bot.services.rostering.planning import MEMORY
from bot.services.workplace import wishes
from db import rosters
from db.models import Act, Person, Revision, Timesheet, Workplace
from solver import timeline
from solver.roster.pay import Payslip, week_pay
from solver.values import WorkingTime

Worked = list[tuple[date, WorkingTime]]

# Built once, since every /hours runs it.
_SHEETS = (
    select(Timesheet)
    .where(Timesheet.workplace_id == bindparam("workplace"))
    .where(Timesheet.date >= bindparam("start"), Timesheet.date < bindparam("end"))
    .order_by(Timesheet.id)
)

# As the roster's fairness counts them: three hours or more of 23:00 to 06:00.
_NIGHTS, _NIGHT_MINUTES = ((-60, 360), (1380, 1800)), 180


@dataclass(frozen=True)
class Burden:
    person: Person
    hours: Decimal
    weekends: int
    nights: int
    holidays: int
    refused_wishes: int


def record(
    session: Session, now: datetime, by: str, person: Person, day: date, work: WorkingTime | None
) -> Revision:
    workplace, written = person.workplace, work and work.model_dump(mode="json")
    revision = revisions.log(
        session, now, workplace, by, Act.WORKED, (day, day + DAY), (), person.id
    )
    revision.details = {"work": written}
    keys = {"workplace_id": workplace.id, "revision_id": revision.id, "person_id": person.id}
    session.add(Timesheet(**keys, date=day, work=written))
    return revision


def worked(
    session: Session, workplace: Workplace, start: date, end: date, person: Person | None = None
) -> dict[int, Worked]:
    """The published shifts by person, except where something else has been recorded."""
    sheets = session.scalars(_SHEETS, {"workplace": workplace.id, "start": start, "end": end})
    real = {(sheet.person_id, sheet.date): sheet.work for sheet in sheets}
    found: dict[int, Worked] = defaultdict(list)
    only = person.id if person else None
    for row in rosters.published_assignments(session, workplace, start, end, only):
        if row.person_id and (row.person_id, row.date) not in real:
            found[row.person_id].append((row.date, calendar.working_time(row)))
    for (person_id, day), work in real.items():
        found[person_id] += [(day, WorkingTime.model_validate(work))] if work else []
    return found


def minutes(workplace: Workplace, shifts: Worked) -> int:
    return sum(timeline.paid_minutes(day, work, workplace.zone) for day, work in shifts)


def payslips(session: Session, workplace: Workplace, start: date) -> list[tuple[Person, Payslip]]:
    shifts = worked(session, workplace, start, start + WEEK)
    return priced(workplace, rates.of_week(session, workplace, start), shifts)


def payslips_over(
    session: Session, workplace: Workplace, starts: Sequence[date]
) -> list[tuple[Person, Payslip]]:
    """Several weeks added up, with the wage of the last."""
    totals: dict[Person, Payslip] = {}
    for start in starts:
        for person, slip in payslips(session, workplace, start):
            earlier = totals.get(person) or ()
            sums = {name: n + getattr(slip, name) for name, n in earlier if name != "wage"}
            totals[person] = slip.model_copy(update=sums)
    return list(totals.items())


def weeks_paid_in(workplace: Workplace, month: date) -> list[date]:
    """A week is paid in the month in which it ends, so that two months never share one."""
    first = calendar.week_start(workplace, month)
    starts = calendar.dates(first, first + 5 * WEEK)[::7]
    return [start for start in starts if (start + WEEK - DAY).month == month.month]


def priced(
    workplace: Workplace, terms: rates.Rates, shifts: Mapping[int, Worked]
) -> list[tuple[Person, Payslip]]:
    """One week's shifts, by person."""
    return [
        (
            person,
            week_pay(
                terms.pay,
                terms.wages[person.id],
                shifts[person.id],
                timezone=workplace.timezone,
                holidays=terms.holidays,
                contracted_hours=terms.contracted_hours[person.id],
            ),
        )
        for person in workplace.people
        if shifts.get(person.id)
    ]


def burdens(session: Session, workplace: Workplace) -> tuple[Sequence[date], list[Burden]]:
    """Over the last eight weeks that are published, which are what the next plan remembers."""
    days = rosters.published_dates(session, workplace, date.min)
    days = [day for day in days if days[-1] - day < MEMORY]
    if not days:
        return [], []
    rows = rosters.published_assignments(session, workplace, days[0], days[-1] + DAY)
    holidays, found = labour.holidays(workplace, days[0], days[-1]), []
    for person in workplace.staff:
        own = [row for row in rows if row.person_id == person.id]
        found.append(
            Burden(
                person,
                hours=Decimal(calendar.paid_minutes(workplace, own)) / 60,
                weekends=len(
                    {row.date.isocalendar()[:2] for row in own if row.date.weekday() >= 5}
                ),
                nights=sum(_is_a_night(calendar.working_time(row)) for row in own),
                holidays=sum(row.date in holidays for row in own),
                refused_wishes=wishes.refused(person, days, own),
            )
        )
    return days, found


def _is_a_night(work: WorkingTime) -> bool:
    overlaps = (
        min(end, last) - max(start, first) for start, end in work.parts for first, last in _NIGHTS
    )
    return sum(minutes for minutes in overlaps if minutes > 0) >= _NIGHT_MINUTES
