"""Making a scenario's changes to a workplace. Trying one out rolls them back afterwards."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from itertools import count

from sqlalchemy.orm import Session

from bot.locales import E_, _
from bot.parsing.scenarios import Change
from bot.parsing.times import clock_at
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.scenarios import demand, support
from bot.services.workplace import rules, shifts, staff
from db.models import Contract, Person, Workplace
from solver.values import MINUTES_PER_DAY, TimeRange, WorkingTime


@dataclass
class Effects:
    """What a manager could not tell from the changes as they typed them."""

    shift_times: dict[str, WorkingTime] = field(default_factory=dict)
    is_demand_lost_in_rounding: bool = False


@contextmanager
def tried(
    session: Session, now: datetime, workplace: Workplace, changes: Sequence[Change]
) -> Iterator[Effects]:
    trial = session.begin_nested()
    try:
        yield make(session, now, workplace, changes)
    finally:
        trial.rollback()
        session.expire_all()


def make(
    session: Session, now: datetime, workplace: Workplace, changes: Sequence[Change]
) -> Effects:
    effects, is_support = Effects(), support.is_centre(workplace)
    for change in changes:
        if is_support:
            support.change(workplace, change)
        match change.key:
            case "wages":
                _change_wages(workplace, change)
            case "staff":
                _change_staff(session, now, workplace, int(change.amount))
            case "without":
                staff.remove(session, now, _leaver(workplace, change.name))
            case _any if is_support:
                pass
            case "demand":
                is_moved = demand.scale(workplace, change.factor or Decimal(1))
                effects.is_demand_lost_in_rounding = not is_moved
            case "shift":
                effects.shift_times = _resize_shifts(workplace, int(change.amount * 60))
            case "service" if change.seconds is not None:
                text = _("Only a support centre has a time to answer.")
                raise Refusal(text, example=E_("/whatif service 90%"))
            case "service" if workplace.peak_staff:
                workplace.service_level = change.amount
            case "service":
                text = _("A service level needs sales or calls. Here, change the demand instead.")
                raise Refusal(text, example=E_("/whatif demand +10%"))
            case _other:
                raise Refusal(_("Only a support centre has failure rates and service times."))
        session.flush()
    return effects


def _leaver(workplace: Workplace, key: str) -> Person:
    for person in workplace.people:
        if key == f"#{person.id}" and person.removed_at:
            raise Refusal(_("{name} has already left.").format(name=person.name), example="")
    return staff.find(workplace, key)


def _change_wages(workplace: Workplace, change: Change) -> None:
    holders: list[Contract | Person] = [*workplace.contracts, *workplace.staff]
    is_paid = any(holder.wage for holder in holders)
    if change.factor and not is_paid and not support.is_centre(workplace):
        raise Refusal(_("Nobody has a wage yet, so give one."), example=E_("/whatif wages 14"))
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


def _resize_shifts(workplace: Workplace, minutes: int) -> dict[str, WorkingTime]:
    """The first keeps its start and the last its end, so opening hours stay. Split shifts stay."""
    whole = [shift for shift in workplace.shifts if shift.gap_start is None]
    for shift in whole:
        start, end = calendar.working_time(shift).span
        length = minutes + shift.break_minutes
        if shift is not whole[0]:
            moved = end - length if shift is whole[-1] else (start + end - length) // 60 * 30
            # Past midnight it would be at the other end of its date.
            start = moved if 0 <= moved < MINUTES_PER_DAY else start
        shifts.set_times(shift, [TimeRange(start=clock_at(start), end=clock_at(start + length))])
    rules.give_breaks(workplace)
    return {shift.name: calendar.working_time(shift) for shift in whole}
