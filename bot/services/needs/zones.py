"""A week of need, and of today's staffing, as the zones that the staffing model takes."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from bot.parsing.times import clock_at
from bot.services.needs import figures
from bot.services.needs.figures import Entry
from db.models import Workplace
from solver.staffing import problem
from solver.values import MINUTES_PER_DAY

WeekOfEntries = Sequence[Sequence[Entry]]


def shift_minimums(needed: WeekOfEntries) -> tuple[problem.ShiftMinimum, ...]:
    weeks: dict[tuple[int, str | None], list[int]] = defaultdict(lambda: [0] * 7)
    for day, entries in enumerate(needed):
        for entry in entries:
            if entry.shift_id is not None:
                weeks[entry.shift_id, entry.role][day] = int(entry.value)
    return tuple(
        problem.ShiftMinimum(shift=str(shift_id), role=role, need=tuple(week))
        for (shift_id, role), week in weeks.items()
    )


def cut(
    workplace: Workplace, needed: WeekOfEntries, current: WeekOfEntries
) -> tuple[problem.Zone, ...]:
    """Cut at every start and end, so that each zone has one figure a day."""
    zones = []
    for role in dict.fromkeys(
        entry.role for week in (needed, current) for day in week for entry in day
    ):
        wanted, today = (_spans(workplace, week, role) for week in (needed, current))
        edges = sorted({edge % MINUTES_PER_DAY for span, _ in wanted + today for edge in span})
        for start, end in pairwise([*edges, edges[0] + MINUTES_PER_DAY]):
            people, people_today = _week_at(wanted, start), _week_at(today, start)
            if any(people) or any(people_today):
                zones.append(
                    problem.Zone(
                        start=clock_at(start),
                        end=clock_at(end),
                        role=role,
                        need=people,
                        current=people_today if today else None,
                    )
                )
    return tuple(zones)


def _spans(
    workplace: Workplace, week: WeekOfEntries, role: str | None
) -> list[tuple[figures.Span, Entry]]:
    """In minutes from Monday's midnight."""
    return [
        ((day * MINUTES_PER_DAY + start, day * MINUTES_PER_DAY + end), entry)
        for day, entries in enumerate(week)
        for entry in entries
        if entry.role == role
        for start, end in figures.spans_of(workplace, entry)
    ]


def _week_at(spans: list[tuple[figures.Span, Entry]], minute: int) -> tuple[int, ...]:
    """Figures for overlapping shifts add up; one for a stretch of hours counts everybody."""
    week = []
    for day in range(7):
        moment = day * MINUTES_PER_DAY + minute
        here = [
            e for (start, end), e in spans if (moment - start) % (7 * MINUTES_PER_DAY) < end - start
        ]
        on_shifts = sum(entry.value for entry in here if entry.shift_id)
        week.append(int(max([on_shifts, *(entry.value for entry in here)])))
    return tuple(week)
