"""Making a scenario's changes to a workplace. Trying one out rolls them back afterwards."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from decimal import Decimal
from itertools import count

from sqlalchemy.orm import Session

from bot.locales import _
from bot.parsing.scenarios import Change
from bot.parsing.times import clock_at
from bot.refusal import Refusal
from bot.services import calendar, shifts, staff
from bot.services.scenarios import support
from db.models import Contract, FigureKind, Kind, Person, Workplace
from solver.demand.need import scaled
from solver.values import TimeRange


@contextmanager
def tried(
    session: Session, now: datetime, workplace: Workplace, changes: Sequence[Change]
) -> Iterator[None]:
    trial = session.begin_nested()
    try:
        make(session, now, workplace, changes)
        yield
    finally:
        trial.rollback()
        session.expire_all()


def make(session: Session, now: datetime, workplace: Workplace, changes: Sequence[Change]) -> None:
    for change in changes:
        is_support = workplace.kind == Kind.SUPPORT
        if is_support:
            support.change(workplace, change)
        match change.key:
            case "wages":
                _change_wages(workplace, change)
            case "staff":
                _change_staff(session, now, workplace, int(change.amount))
            case "without":
                staff.remove(session, now, staff.find(workplace, change.name))
            case _any if is_support:
                pass
            case "demand":
                _scale_need(workplace, change.factor or Decimal(1))
            case "shift":
                _resize_shifts(workplace, int(change.amount * 60))
            case "service" if workplace.peak_staff:
                workplace.service_level = change.amount
            case "service":
                text = _("A service level needs sales or calls. Here, change the demand instead.")
                raise Refusal(text, example="/whatif demand +10%")
            case _other:
                raise Refusal(_("Only a support centre has failure rates and service times."))
        session.flush()


def _change_wages(workplace: Workplace, change: Change) -> None:
    holders: list[Contract | Person] = [*workplace.contracts, *workplace.staff]
    is_paid = any(holder.wage for holder in holders)
    if change.factor and not is_paid and workplace.kind != Kind.SUPPORT:
        raise Refusal(_("Nobody has a wage yet, so give one."), example="/whatif wages 14")
    for holder in holders:
        if change.factor is None and staff.EXPERT not in getattr(holder, "roles", ()):
            holder.wage = change.amount
        elif change.factor and holder.wage:
            holder.wage = round(holder.wage * change.factor, 2)


def _change_staff(session: Session, now: datetime, workplace: Workplace, people: int) -> None:
    """Newcomers are like most of the staff. The latest of those leave first."""
    kinds = Counter((person.contract, tuple(person.roles)) for person in workplace.staff)
    if len(workplace.staff) + min(0, people) <= 0:
        text = _("That would leave nobody on the staff.") if kinds else _("Add your staff first.")
        raise Refusal(text, example="")
    usual = kinds.most_common(1)[0][0]
    alike = [p for p in workplace.staff if (p.contract, tuple(p.roles)) == usual]
    for leaver in [*(p for p in workplace.staff if p not in alike), *alike][::-1][
        : max(0, -people)
    ]:
        staff.remove(session, now, leaver)
    names = (_("New {number}").format(number=number) for number in count(1))
    for _hire in range(people):
        person = staff.hire(
            session, now, workplace, next(n for n in names if not staff.called(workplace, n))
        )
        person.contract, person.roles, person.is_placeholder = usual[0], list(usual[1]), True
        person.wage = staff.average_wage(alike)


def _scale_need(workplace: Workplace, factor: Decimal) -> None:
    if workplace.peak_staff:
        workplace.sales_factor = round(workplace.sales_factor * factor, 4)
    for figure in workplace.figures:
        if figure.kind == FigureKind.NEED:
            figure.value = Decimal(scaled(int(figure.value), factor))
    for event in workplace.events:
        for crew in event.crews:
            crew.people = scaled(crew.people, factor)


def _resize_shifts(workplace: Workplace, minutes: int) -> None:
    """The first keeps its start and the last its end, so opening hours stay. Split shifts stay."""
    whole = [shift for shift in workplace.shifts if shift.gap_start is None]
    for shift in whole:
        start, end = calendar.working_time(shift).span
        length = minutes + shift.break_minutes
        if shift is not whole[0]:
            start = end - length if shift is whole[-1] else (start + end - length) // 60 * 30
        shifts.set_times(shift, [TimeRange(start=clock_at(start), end=clock_at(start + length))])
