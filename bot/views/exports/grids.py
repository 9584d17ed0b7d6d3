"""A week of a roster, people by days, for a workbook or the wall."""

from collections import defaultdict
from datetime import date
from decimal import Decimal
from itertools import zip_longest

from bot.locales import _
from bot.services import calendar
from bot.services.rostering.schedules import Week
from bot.views import formats
from bot.views.exports.specs import Duty, Grid, Line
from bot.views.pictures.colours import shift_colour
from db.models import Assignment


def grid(week: Week, is_draft: bool) -> Grid:
    workplace, used = week.workplace, dict.fromkeys(row.shift_name for row in week.assignments)
    # In the pictures' order, so that a shift has one colour everywhere.
    names = dict.fromkeys([*(shift.name for shift in workplace.shifts), *used])
    legend = {name: shift_colour(place) for place, name in enumerate(names) if name in used}
    held: dict[int | None, dict[date, list[Assignment]]] = defaultdict(lambda: defaultdict(list))
    for row in week.assignments:
        held[row.person_id][row.date].append(row)

    def lines(name: str, person_id: int | None) -> list[Line]:
        """One for a person; as many as it takes for open shifts."""
        layers = list(zip_longest(*(held[person_id][day] for day in week.days)))
        return [
            Line(
                name,
                [_duty(week, row, legend) if row else None for row in rows],
                _hours(calendar.paid_minutes(workplace, filter(None, rows))) if person_id else None,
            )
            for rows in layers or [(None,) * len(week.days)] * bool(person_id)
        ]

    return Grid(
        title=workplace.name,
        period=formats.period_and_year(week.days[0], week.days[-1]),
        badge=_("Draft") if is_draft else "",
        days=list(week.days),
        lines=[line for p in week.people for line in lines(p.name, p.id)] + lines(_("Open"), None),
        legend=legend,
    )


def _duty(week: Week, row: Assignment, legend: dict[str, str]) -> Duty:
    times = tuple(map(formats.span, calendar.working_time(row).parts))
    role = formats.role(row.role) if week.has_several_roles else ""
    return Duty(times, row.shift_name, role, legend[row.shift_name], row.note or "")


def _hours(minutes: int) -> Decimal:
    return round(Decimal(minutes) / 60, 2)
