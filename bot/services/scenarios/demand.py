"""More or less demand, in whole people."""

import math
from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from bot.services import calendar
from db.models import Crew, Figure, FigureKind, Phase, Workplace


def scale(workplace: Workplace, factor: Decimal) -> bool:
    """Whether anything changed."""
    if workplace.peak_staff:
        workplace.sales_factor = round(workplace.sales_factor * factor, 4)
    moved = [_scale_figures(workplace, factor, is_dated) for is_dated in (False, True)]
    return _scale_crews(workplace, factor) or any(moved) or bool(workplace.peak_staff)


def carried(amounts: Sequence[tuple[int, int]], factor: Decimal) -> list[int]:
    """For pairs of people and minutes. Each is rounded up or down so that the total keeps pace.

    Wherever somebody was needed, somebody still is.
    """
    owed, result = Decimal(0), []
    for people, minutes in amounts:
        exact = people * factor
        nearest = round(exact + owed / max(1, minutes))
        result.append(people and max(1, math.floor(exact), min(nearest, math.ceil(exact))))
        owed += (exact - result[-1]) * minutes
    return result


def _scale_figures(workplace: Workplace, factor: Decimal, is_dated: bool) -> bool:
    spans = {shift.id: calendar.working_time(shift).span for shift in workplace.shifts}

    def span(figure: Figure) -> tuple[int, int]:
        return spans.get(figure.shift_id or 0, (figure.start_minute or 0, figure.end_minute or 0))

    own = [f for f in workplace.figures if f.kind == FigureKind.NEED and bool(f.date) == is_dated]
    # Like beside like, so that each role and time of day gets its share.
    own.sort(key=lambda f: (f.role or "", span(f), f.date or date.min, f.weekday or 0))
    before = [(int(figure.value), span(figure)[1] - span(figure)[0]) for figure in own]
    after = carried(before, factor)
    for figure, people in zip(own, after, strict=True):
        figure.value = Decimal(people)
    return after != [people for people, _minutes in before]


def _scale_crews(workplace: Workplace, factor: Decimal) -> bool:
    """A week at a time, by the day on which each event starts."""
    weeks: dict[date | None, list[tuple[Crew, int]]] = {}
    for event in workplace.events:
        week = event.start and calendar.week_start(workplace, event.start)
        lengths = {
            Phase.SET_UP: event.set_up_days,
            Phase.RUNNING: event.days,
            Phase.CLEAR_DOWN: event.clear_down_days,
        }
        for crew in event.crews:
            days = max(1, lengths[crew.phase])
            weeks.setdefault(week, []).append((crew, days * (crew.end_minute - crew.start_minute)))
    is_moved = False
    for crews in weeks.values():
        crews.sort(key=lambda each: each[0].role or "")
        after = carried([(crew.people, minutes) for crew, minutes in crews], factor)
        for (crew, _minutes), people in zip(crews, after, strict=True):
            is_moved |= people != crew.people
            crew.people = people
    return is_moved
