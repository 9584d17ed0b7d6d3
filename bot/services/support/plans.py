"""A support centre's plan as the workplace's ordinary shifts and need."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import datetime, time
from decimal import Decimal
from math import ceil
from typing import NamedTuple

from sqlalchemy.orm import Session

from bot import limits
from bot.services import calendar
from bot.services.needs import figures, sizing
from bot.services.needs.figures import Entry
from bot.services.support import centre as centres
from bot.services.support import closures, problems
from bot.services.support.centre import Post
from bot.services.workplace import rules, shifts, staff
from db.models import Assignment, FigureKind, Kind, Shift, Workplace
from solver.support.calls.problem import CallCentreProblem
from solver.support.calls.result import CallCentreResult, PlannedShift
from solver.support.calls.shifts import duties
from solver.values import WEEKDAYS, WorkingTime


class _Hours(NamedTuple):
    start: int
    ordinary: int
    overtime: int


def take_up(workplace: Workplace, has_other_need: bool) -> None:
    """A new workplace that gets call volumes is a support centre."""
    if workplace.kind == Kind.RESTAURANT and not has_other_need:
        workplace.kind = Kind.SUPPORT


def is_followed(workplace: Workplace) -> bool:
    """Not once the figures have changed, or the plan's shifts or a day's need have been removed."""
    centre, shift_ids = centres.of(workplace), {shift.id for shift in workplace.shifts}
    is_whole = all(
        post.shift_id in shift_ids and figures.typed(workplace, FigureKind.NEED, post.weekday)
        for post in centre.posts
    )
    digest = _digest(workplace, problems.calls(workplace, centre))
    return is_whole and centres.stored(workplace).planned_digest == digest


def follow(
    session: Session, workplace: Workplace, problem: CallCentreProblem, result: CallCentreResult
) -> None:
    """Staying on is a longer shift of its own. Need that was typed stays, on top."""
    wanted = _posts(result.shifts, problem.shift_hours, staff.AGENT)
    if result.experts:
        wanted += _posts(result.experts.shifts, problem.expert_hours, staff.EXPERT)
    wanted = Counter(
        {key: n for key, n in wanted.items() if not closures.is_closed(workplace, key[1])}
    )
    typed = _typed_need(workplace)
    figures.clear(workplace, FigureKind.NEED, range(7))
    workplace.peak_staff = None  # From now on calls set the need, and not sales.
    days: dict[_Hours, set[int]] = {}
    for hours, weekday, _role in wanted:
        days.setdefault(hours, set()).add(weekday)
    made = _shifts_for(session, workplace, days, typed)
    posts = [Post(day, made[hours].id, role, n) for (hours, day, role), n in wanted.items()]
    for weekday, own in enumerate(typed):
        planned = (_entry(post) for post in posts if post.weekday == weekday)
        figures.enter(workplace, FigureKind.NEED, weekday, [*planned, *own])
    with centres.editing(workplace) as centre:
        centre.posts = [post for post in posts if _entry(post) not in typed[post.weekday]]
    centres.stored(workplace).planned_digest = _digest(workplace, problem)


def fill_with_placeholders(
    session: Session, now: datetime, workplace: Workplace, result: CallCentreResult, busier: Decimal
) -> None:
    """The result is for a usual week, and the one being planned may be `busier`."""
    if not sizing.needs_placeholders(workplace):
        return
    agents = result.payroll.people if result.payroll else 0
    experts = result.experts.payroll.people if result.experts else 0
    room = max(0, limits.PEOPLE - agents - experts)
    more_experts = min(room, ceil(experts * (busier - 1)))
    agents += min(room - more_experts, ceil(agents * (busier - 1)))
    experts += more_experts
    people = staff.keep_placeholders(session, now, workplace, agents + experts)
    for number, person in enumerate(people):
        person.roles = [staff.AGENT if number < agents else staff.EXPERT]


def overtime(workplace: Workplace, rows: Iterable[Assignment]) -> tuple[int, Decimal]:
    """Hours of overtime, and what they cost above the ordinary wage."""
    extra = {shift.id: shift.overtime_hours for shift in workplace.shifts}
    hours = sum(extra.get(row.shift_id or 0, 0) for row in rows)
    centre = centres.of(workplace)
    # A premium in the rules is in the roster's own cost already.
    is_extra = hours and "overtime_premium" not in workplace.premiums
    wage = problems.wage(workplace, centre) if is_extra else None
    return hours, hours * (problems.overtime_wage(workplace, centre) - wage) if wage else Decimal(0)


def _digest(workplace: Workplace, problem: CallCentreProblem) -> str:
    closed = [closures.is_closed(workplace, weekday) for weekday in range(7)]
    return hashlib.sha256(
        f"{problem.model_dump_json(exclude_defaults=True)}{closed}".encode()
    ).hexdigest()


def _posts(
    planned: Sequence[PlannedShift], usual: int, role: str
) -> Counter[tuple[_Hours, int, str]]:
    posts = Counter[tuple[_Hours, int, str]]()
    for shift in planned:
        length = shift.hours or usual
        for duty, people in duties([shift], length).items():
            posts[_Hours(shift.start_hour, length, duty.hours - length), duty.start // 24, role] = (
                people
            )
    return posts


def _entry(post: Post) -> Entry:
    return Entry(Decimal(post.people), shift_id=post.shift_id, role=post.role)


def _typed_need(workplace: Workplace) -> list[list[Entry]]:
    """For each weekday, the figures that the last plan did not make."""
    planned = {(post.weekday, _entry(post)) for post in centres.of(workplace).posts}
    return [
        [
            entry
            for entry in figures.typed(workplace, FigureKind.NEED, weekday)
            if (weekday, entry) not in planned
        ]
        for weekday in range(7)
    ]


def _shifts_for(
    session: Session,
    workplace: Workplace,
    days: dict[_Hours, set[int]],
    typed: Sequence[Sequence[Entry]],
) -> dict[_Hours, Shift]:
    """An earlier plan's shift goes, unless it is used again or a typed figure names it."""
    found = {hours: _existing(workplace, hours, weekdays) for hours, weekdays in days.items()}
    named = {figure.shift_id for figure in workplace.figures}
    named |= {entry.shift_id for day in typed for entry in day}
    for shift in [shift for shift in workplace.shifts if shift not in found.values()]:
        if not shift.is_planned:
            shift.overtime_hours = 0
        elif shift.id not in named:
            shifts.remove(session, workplace, shift)
    made = {hours: shift or _make(workplace, hours) for hours, shift in found.items()}
    for hours, shift in made.items():
        shift.overtime_hours = hours.overtime
        if shift.is_planned:
            asked = (day for day, own in enumerate(typed) if _serves(workplace, shift, own))
            shift.days = calendar.day_codes({*days[hours], *asked})
    session.flush()
    session.expire(workplace, ["shifts"])  # So that they are read again in order.
    return made


def _existing(workplace: Workplace, hours: _Hours, weekdays: set[int]) -> Shift | None:
    """The manager's own comes first, if it runs on those days."""
    span = hours.start * 60, sum(hours) * 60
    alike = [shift for shift in workplace.shifts if calendar.working_time(shift).parts == (span,)]
    codes = {WEEKDAYS[weekday] for weekday in weekdays}
    own = (s for s in alike if not s.is_planned and codes <= set(calendar.allowed_days(s.days)))
    planned = (s for s in alike if s.is_planned and s.overtime_hours == hours.overtime)
    return next(own, None) or next(planned, None)


def _serves(workplace: Workplace, shift: Shift, entries: Sequence[Entry]) -> bool:
    start, end = calendar.working_time(shift).span
    spans = (span for e in entries if e.value for span in figures.spans_of(workplace, e))
    return any(first < end and start < last for first, last in spans)


def _make(workplace: Workplace, hours: _Hours) -> Shift:
    start, end = hours.start, (hours.start + hours.ordinary + hours.overtime) % 24
    work = WorkingTime(start=time(start), end=time(end))
    name = shifts.free_name(workplace, [work], f" +{hours.overtime}h" * bool(hours.overtime))
    shift = Shift(name=name, is_planned=True, overtime_hours=hours.overtime)
    calendar.set_hours(shift, rules.with_break(workplace, work))
    workplace.shifts.append(shift)
    return shift
