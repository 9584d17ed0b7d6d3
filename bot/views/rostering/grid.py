"""A week of a roster as pages of a picture."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, datetime, time
from decimal import Decimal
from itertools import zip_longest

from bot.locales import _
from bot.parsing.times import clock_at
from bot.services import calendar
from bot.services.calendar import DAY
from bot.services.rostering.schedules import Week
from bot.services.workplace import employment
from bot.views import formats
from bot.views.pictures.specs import PEOPLE_PER_PAGE, Cell, Day, LegendEntry, RosterGrid, Row
from db.models import Assignment, Person
from solver.roster.result import Gap


def pages(week: Week, *, is_draft: bool = False, gaps: Sequence[Gap] = ()) -> list[RosterGrid]:
    """Leave is marked only on a draft, which only managers see."""
    workplace = week.workplace
    shifts: dict[int | None, dict[date, Assignment]] = defaultdict(dict)
    for row in week.assignments:
        shifts[row.person_id][row.date] = row
    kinds = sorted({_kind(row) for row in week.assignments})
    names = list(dict.fromkeys(name for _start, name, _times in kinds))
    # A shift keeps its colour from week to week, whichever of the others are used.
    palette = list(dict.fromkeys([shift.name for shift in workplace.shifts] + names))
    open_rows = _open_rows(week, palette)[: PEOPLE_PER_PAGE // 2]
    shares = formats.even_pages(week.people, PEOPLE_PER_PAGE - len(open_rows))
    period = formats.period_and_year(week.days[0], week.days[-1])
    return [
        RosterGrid(
            title=workplace.name,
            subtitle=period if len(shares) == 1 else f"{period} · {page}/{len(shares)}",
            badge=_("Draft") if is_draft else "",
            away_label=_("Leave"),
            shortage_label=_("Short"),
            days=[_day(day, gaps) for day in week.days],
            rows=[_row(week, person, shifts[person.id], palette, is_draft) for person in share]
            + (open_rows if share is shares[-1] else []),
            legend=[
                LegendEntry(colour=palette.index(name), label=f"{name} {times}")
                for _start, name, times in kinds
            ],
        )
        for page, share in enumerate(shares, start=1)
    ]


def _kind(row: Assignment) -> tuple[time, str, str]:
    return row.start, row.shift_name, formats.times(calendar.working_time(row))


def _day(day: date, gaps: Sequence[Gap]) -> Day:
    own = [gap for gap in gaps if gap.start.date() == day]
    worst = max(
        (sum(o.missing for o in own if o.start <= gap.start < o.end) for gap in own),
        default=Decimal(0),
    )
    return Day(
        weekday=formats.weekday(day.weekday()),
        date=str(day.day),
        weekend=day.weekday() >= 5,
        shortage=f"−{formats.number(worst)}" if worst else "",
    )


def _row(
    week: Week, person: Person, shifts: dict[date, Assignment], palette: list[str], with_leave: bool
) -> Row:
    return Row(
        name=person.name,
        cells=[_cell(week, shifts[day], palette) if day in shifts else None for day in week.days],
        away=[with_leave and day not in shifts and _is_away(person, day) for day in week.days],
        total=formats.short_duration(calendar.paid_minutes(week.workplace, shifts.values())),
    )


def _open_rows(week: Week, palette: list[str]) -> list[Row]:
    unfilled = [
        [r for r in week.assignments if r.date == d and r.person_id is None] for d in week.days
    ]
    return [
        Row(
            name=_("Open"),
            cells=[row and _cell(week, row, palette) for row in rows],
            away=[False] * len(rows),
            total="",
        )
        for rows in zip_longest(*unfilled)
    ]


def _cell(week: Week, row: Assignment, palette: list[str]) -> Cell:
    parts = calendar.working_time(row).parts
    return Cell(
        colour=palette.index(row.shift_name),
        times=["–".join(_short(clock_at(minute)) for minute in part) for part in parts],
        note=formats.role(row.role) if week.has_several_roles else "",
    )


def _short(clock: time) -> str:
    return f"{clock.hour}:{clock.minute:02}" if clock.minute else str(clock.hour)


def _is_away(person: Person, day: date) -> bool:
    midnight = datetime.combine(day, time())
    leave = employment.leave_of(person)
    return any(each.start < midnight + DAY and midnight < each.end for each in leave)
