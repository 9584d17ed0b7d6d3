"""The shifts that booked crews need, since people can only be rostered on shifts."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from itertools import pairwise

from sqlalchemy.orm import Session

from bot import limits
from bot.parsing.times import clock_at
from bot.services import calendar
from bot.services.needs.figures import Span
from bot.services.venues import crews
from bot.services.workplace import shifts
from db.models import Kind, Shift, Workplace
from solver.values import MINUTES_PER_DAY, WEEKDAYS, TimeRange

_LONGEST_HOURS = 12
_STEP_MINUTES = 30
# The last places in the list of shifts are kept for hours that nothing covers.
_KEPT_FREE = 5


@dataclass
class Provision:
    made: list[Shift] = field(default_factory=list)
    # Hours left without a shift, because the workplace has as many as it may.
    uncovered: list[Span] = field(default_factory=list)


def own(workplace: Workplace) -> list[Shift]:
    """Those that were not made for a crew."""
    return [s for s in workplace.shifts if not s.is_planned or workplace.kind == Kind.SUPPORT]


def provide(session: Session, workplace: Workplace, today: date) -> Provision:
    """For hours that no shifts cover and, if the manager has made none, that no shift fits."""
    called = {
        (call.span, day.weekday())
        for day, calls in crews.calls(workplace).items()
        for call in calls
        if day >= today
    }
    provision = Provision()
    if len(workplace.shifts) >= limits.SHIFTS - _KEPT_FREE:
        _drop_unused(session, workplace, today)
    for span, weekday in sorted(called):
        may_fit = not own(workplace) and len(workplace.shifts) < limits.SHIFTS - _KEPT_FREE
        for piece in _lawful_pieces(workplace, span):
            on_duty = _on_duty(workplace, weekday)
            if piece in on_duty or (not may_fit and _covers(on_duty, piece)):
                continue
            if len(workplace.shifts) < limits.SHIFTS:
                provision.made.append(_make(session, workplace, piece))
            elif piece not in provision.uncovered:
                provision.uncovered.append(piece)
    session.expire(workplace, ["shifts"])  # So that they are read again in order.
    return provision


def _drop_unused(session: Session, workplace: Workplace, today: date) -> None:
    """Those of events that are over or cancelled, which would fill the list for good."""
    if workplace.figures:  # A need of the manager's own may rely on any of them.
        return
    wanted = {
        piece
        for day, calls in crews.calls(workplace).items()
        if day >= today - calendar.WEEK
        for call in calls
        for piece in _lawful_pieces(workplace, call.span)
    }
    in_use = {(start % MINUTES_PER_DAY, end - start) for start, end in wanted}
    for shift in set(workplace.shifts) - set(own(workplace)):
        start, end = calendar.working_time(shift).span
        if (start, end - start) not in in_use:
            shifts.remove(session, workplace, shift)


def _make(session: Session, workplace: Workplace, span: Span) -> Shift:
    hours = TimeRange(start=clock_at(span[0]), end=clock_at(span[1]))
    shift = shifts.add(session, workplace, "", [hours])
    shift.is_planned = workplace.kind != Kind.SUPPORT  # A centre's next plan would remove it.
    return shift


def _lawful_pieces(workplace: Workplace, span: Span) -> list[Span]:
    """As few, and as even, as let one person work the same piece day after day."""
    rules = workplace.rules
    hours = min(
        Decimal(rules.get("max_hours_per_day") or _LONGEST_HOURS),
        Decimal(rules.get("max_hours_per_week") or _LONGEST_HOURS),
        24 - Decimal(rules.get("min_rest_hours") or 0),
        Decimal(_LONGEST_HOURS),
    )
    start, end = span
    steps = -((start - end) // _STEP_MINUTES)
    count = -(-steps // max(2, int(hours * 60) // _STEP_MINUTES))
    cuts = [start + steps * number // count * _STEP_MINUTES for number in range(count)]
    return list(pairwise([*cuts, end]))


def _on_duty(workplace: Workplace, weekday: int) -> list[Span]:
    """In minutes from that day's midnight, with the days on either side."""
    return sorted(
        (first + step * MINUTES_PER_DAY, last + step * MINUTES_PER_DAY)
        for step in (-1, 0, 1)
        for shift in workplace.shifts
        if WEEKDAYS[(weekday + step) % 7] in calendar.allowed_days(shift.days)
        for first, last in calendar.working_time(shift).parts
    )


def _covers(on_duty: Sequence[Span], span: Span) -> bool:
    reached, end = span
    for first, last in on_duty:
        if first <= reached:
            reached = max(reached, last)
    return reached >= end
