"""An uploaded schedule as this workplace's people, shifts and dates."""

from collections import Counter
from dataclasses import dataclass
from datetime import date, datetime

from sqlalchemy.orm import Session

from bot import limits
from bot.imports.readings import Duty, Schedule
from bot.locales import _, as_typed
from bot.parsing import names
from bot.refusal import Refusal
from bot.services import calendar
from bot.services.calendar import DAY, WEEK
from bot.services.rostering import documents
from bot.services.rostering.documents import Choice
from bot.services.rostering.records import Record
from bot.services.uploads.effects import Effects, on_line
from bot.services.uploads.people import Finder
from bot.services.workplace import rules, shifts, staff
from db import rosters
from db.models import Person, Shift, Workplace
from solver.values import WEEKDAYS, TimeRange, WorkingTime

_MOST_SHIFTS_MADE = 8


@dataclass(frozen=True)
class Placed:
    shifts: list[Record]
    start: date
    end: date
    effects: Effects


def place(session: Session, now: datetime, workplace: Workplace, reading: Schedule) -> Placed:
    """Adds the people and shifts that the workplace lacks. Weekdays mean next week."""
    effects, today = Effects(), calendar.local_time(workplace, now).date()
    coming = calendar.week_start(workplace, today + WEEK)
    start, end = reading.first or coming, reading.last + DAY if reading.last else coming + WEEK
    if end - calendar.week_start(workplace, start) > WEEK * (limits.WEEKS_PLANNED + 1):
        text = _("I can check {limit} weeks at a time. Send a shorter schedule.")
        raise Refusal(text.format(limit=limits.WEEKS_PLANNED), example="")
    effects.placed_from = None if reading.first else coming
    duties = _with_roles(workplace, _with_split_shifts(reading.entries))
    _add_shifts(session, workplace, duties, effects)
    find, choices = (
        Finder(session, now, workplace, effects),
        list(documents.choices(workplace).values()),
    )
    placed = []
    for duty in duties:
        day = (
            duty.day
            if isinstance(duty.day, date)
            else start + DAY * ((duty.day - start.weekday()) % 7)
        )
        end = max(end, day + DAY)
        with on_line(duty.line):
            person = find(duty.name) if duty.name else None
            if (
                person
                and duty.role
                and person.name in effects.people
                and duty.role not in person.roles
            ):
                staff.set_roles(workplace, person, [*person.roles, duty.role])
            placed.append(_record(workplace, choices, duty, day, person))
    effects.is_same_roster = _is_known(session, workplace, placed, any(d.role for d in duties))
    return Placed(placed, start, end, effects)


def _with_split_shifts(duties: list[Duty]) -> list[Duty]:
    """Two rows for one person's day, with a gap between them, are the parts of one shift."""
    rows = Counter((duty.name, duty.day) for duty in duties)
    firsts: dict[object, Duty] = {}
    joined = []
    for duty in sorted(duties, key=lambda duty: [part.span for part in duty.parts]):
        key = duty.name, duty.day
        first = firsts.get(key) if duty.name and rows[key] == 2 and len(duty.parts) == 1 else None
        if first and len(first.parts) == 1 and _can_follow(first.parts[0], duty.parts[0]):
            first.parts, first.shift = (*first.parts, *duty.parts), ""
        else:
            firsts[key] = duty.model_copy()
            joined.append(firsts[key])
    return sorted(joined, key=lambda duty: duty.line)


def _can_follow(first: TimeRange, second: TimeRange) -> bool:
    return first.span[1] < second.span[0] and second.span[1] - first.span[0] <= 16 * 60


def _with_roles(workplace: Workplace, duties: list[Duty]) -> list[Duty]:
    """The word beside some hours may be a role, and not a shift."""
    known = {*staff.roles(workplace), *(r for p in workplace.staff for r in staff.roles_of(p))}
    for duty in duties:
        if duty.parts and not duty.role and duty.shift.lower() in known:
            duty.role, duty.shift = duty.shift, ""
        with on_line(duty.line):
            duty.role = duty.role and names.same_role(duty.role, known)
    return duties


def _add_shifts(
    session: Session, workplace: Workplace, duties: list[Duty], effects: Effects
) -> None:
    """Those that the file names or, where there are none yet, its most usual hours."""
    had_none = not workplace.shifts
    known = {choice.work.parts for choice in documents.choices(workplace).values()}
    timed = Counter((duty.shift, duty.parts) for duty in duties if 0 < len(duty.parts) <= 2)
    uses = Counter(name for name, _parts in timed)
    for (name, parts), _count in timed.most_common():
        is_named = uses[name] == 1 and name[:1].isalpha() and len(name) <= limits.NAME_LENGTH
        is_named = is_named and not any(names.is_exactly(name, s) for s in workplace.shifts)
        has_room = len(effects.shifts) < _MOST_SHIFTS_MADE and len(workplace.shifts) < limits.SHIFTS
        own = next(duty for duty in duties if duty.parts == parts)
        with on_line(own.line):
            if (
                (had_none or is_named)
                and has_room
                and shifts.working_time(parts).parts not in known
            ):
                shift = shifts.add(session, workplace, name if is_named else "", parts)
                shifts.set_break(shift, max(shift.break_minutes, own.break_minutes or 0))
                known.add(calendar.working_time(shift).parts)
                effects.shifts.append(shift.name)


def _record(
    workplace: Workplace, choices: list[Choice], duty: Duty, day: date, person: Person | None
) -> Record:
    def distance(choice: Choice, work: WorkingTime) -> tuple[bool, bool, bool, int]:
        return (
            choice.work.parts != work.parts,
            not names.is_exactly(duty.shift, choice.shift),
            WEEKDAYS[day.weekday()] not in calendar.allowed_days(choice.shift.days),
            sum(abs(a - b) for a, b in zip(choice.work.span, work.span, strict=True)),
        )

    if duty.parts:
        work = shifts.working_time(duty.parts)
        choice = min(choices, key=lambda each: distance(each, work))
        work = choice.work if choice.work.parts == work.parts else rules.with_break(workplace, work)
    else:
        shift = _named_shift(workplace, duty.shift)
        choice = Choice(shift, None, work := calendar.working_time(shift))
    if duty.break_minutes is not None:
        if duty.break_minutes >= work.paid_minutes + work.break_minutes:
            raise Refusal(_("The break must be shorter than the shift."))
        work = work.model_copy(update={"break_minutes": duty.break_minutes})
    return Record(
        uid="",
        date=day,
        work=work,
        shift_id=choice.shift.id,
        shift_name=choice.shift.name,
        half=choice.half,
        is_one_off=work != choice.work,
        role=duty.role or (_usual_role(person) if person else None),
        person_id=person.id if person else None,
    )


def _usual_role(person: Person) -> str | None:
    return next(iter(staff.roles_of(person)), None)


def _named_shift(workplace: Workplace, name: str) -> Shift:
    """A grid often has only a shift's first letter."""
    initial = [s for s in workplace.shifts if names.fold(s.name).startswith(names.fold(name))]
    found = names.matches(name, workplace.shifts) or initial
    if len(found) != 1:
        text = _("I do not know the hours of “{name}”. Add that shift, and send the file again.")
        raise Refusal(
            text.format(name=name[:40]),
            example=as_typed("/shift add {name} 9-17").format(name=name[:40]),
        )
    return found[0]


def _is_known(session: Session, workplace: Workplace, placed: list[Record], by_role: bool) -> bool:
    """Whether a draft, or what is published, has exactly these shifts on these dates."""

    usual = {person.id: _usual_role(person) for person in workplace.staff}

    def told(every: list[Record]) -> Counter[object]:
        roles = (by_role and (s.role or usual.get(s.person_id or 0)) for s in every)
        return Counter((s.person_id, s.date, s.work, r) for s, r in zip(every, roles, strict=True))

    start, end = min(s.date for s in placed), max(s.date for s in placed) + DAY
    versions = [draft.assignments for draft in rosters.drafts(session, workplace, start, end)]
    versions.append(list(rosters.published_assignments(session, workplace, start, end)))
    own = ([Record.of(row) for row in rows if start <= row.date < end] for rows in versions)
    return told(placed) in map(told, own)
