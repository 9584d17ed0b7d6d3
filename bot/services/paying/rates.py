"""What an hour pays. A week that is over keeps the rates with which it ended."""

from datetime import date, datetime
from decimal import Decimal

from pydantic import BaseModel
from sqlalchemy import func, select
from sqlalchemy.orm import Session

from bot.services import calendar
from bot.services.calendar import WEEK
from bot.services.paying import labour
from bot.services.workplace import rules, staff
from db import rosters
from db.models import PastRates, Person, Workplace
from solver.roster.pay import Pay


class Rates(BaseModel):
    pay: Pay
    holidays: tuple[date, ...]
    # By person. A missing wage counts as the average.
    wages: dict[int, Decimal]
    contracted_hours: dict[int, Decimal | None]


def today(workplace: Workplace, start: date) -> Rates:
    usual, people = staff.average_wage(workplace.staff) or Decimal(0), workplace.people
    return Rates(
        pay=labour.pay(workplace),
        holidays=labour.holidays(workplace, start, start + WEEK),
        wages={p.id: usual if (wage := staff.wage(p)) is None else wage for p in people},
        contracted_hours={
            p.id: rules.in_force(workplace, p).get("min_hours_per_week") for p in people
        },
    )


def of_week(session: Session, workplace: Workplace, start: date) -> Rates:
    """Whoever had no wage then is paid today's."""
    now = today(workplace, start)
    if (row := session.get(PastRates, (workplace.id, start))) is None:
        return now
    then = Rates.model_validate(row.rates)
    then.wages = {key: then.wages.get(key) or wage for key, wage in now.wages.items()}
    then.contracted_hours = now.contracted_hours | then.contracted_hours
    return then


def keep(session: Session, workplace: Workplace, start: date) -> None:
    rates = today(workplace, start).model_dump(mode="json")
    session.merge(PastRates(workplace_id=workplace.id, start=start, rates=rates))


def forget(session: Session, person: Person) -> None:
    for row in session.scalars(
        select(PastRates).where(PastRates.workplace_id == person.workplace_id)
    ):
        then = Rates.model_validate(row.rates)
        then.wages.pop(person.id, None)
        then.contracted_hours.pop(person.id, None)
        row.rates = then.model_dump(mode="json")


def close_weeks(session: Session, now: datetime, workplace: Workplace) -> None:
    latest = session.scalar(
        select(func.max(PastRates.start)).where(PastRates.workplace_id == workplace.id)
    )
    this_week = calendar.week_start(workplace, calendar.local_time(workplace, now).date())
    days = rosters.published_dates(
        session, workplace, latest + WEEK if latest else date.min, this_week
    )
    for start in {calendar.week_start(workplace, day) for day in days}:
        keep(session, workplace, start)
