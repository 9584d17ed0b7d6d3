"""An event's crews, and the hours and days that they work."""

from collections import Counter
from collections.abc import Sequence
from datetime import time

from bot.parsing.crews import Team
from bot.services import calendar
from bot.services.needs.figures import Span
from bot.services.venues import crew_shifts
from bot.services.workplace import staff
from db.models import Crew, Event, Phase, Workplace
from solver.values import MINUTES_PER_DAY, TimeRange, minute_of_day

_HOUR = 60
_USUAL = (9 * _HOUR, 17 * _HOUR)
_DAWN, _CLOSING = 6 * _HOUR, 23 * _HOUR


def set_crew(workplace: Workplace, event: Event, phase: Phase, teams: Sequence[Team]) -> None:
    """Without hours, set-up or clear-down takes a day."""
    usual = (phase == Phase.RUNNING and _own_hours(event)) or _usual_hours(workplace)
    people: Counter[tuple[Span, str | None]] = Counter()
    for team in teams:
        people[team.hours.span if team.hours else usual, team.role] += team.people
    event.crews = [crew for crew in event.crews if crew.phase != phase] + [
        Crew(
            workplace_id=workplace.id,
            phase=phase,
            role=role,
            people=count,
            start_minute=start,
            end_minute=end,
        )
        for ((start, end), role), count in people.items()
        if count
    ]
    if any(team.people and not team.hours for team in teams):
        give_day(event, phase)
    staff.refuse_too_many_roles(workplace)


def set_time(event: Event, start: time | None, end: time | None) -> None:
    """The crews that work on its own days move with it."""
    old = _own_hours(event)
    event.starts_at, event.ends_at = start, end
    if not (old and (new := _own_hours(event))):
        return
    has_day = {Phase.SET_UP: event.set_up_days, Phase.CLEAR_DOWN: event.clear_down_days}
    for crew in event.crews:
        span, step = (crew.start_minute, crew.end_minute), new[0] - old[0]
        if crew.phase == Phase.RUNNING and span == old:
            crew.start_minute, crew.end_minute = new
        elif not has_day.get(crew.phase) and 0 <= span[0] + step < MINUTES_PER_DAY:
            crew.start_minute, crew.end_minute = span[0] + step, span[1] + step


def give_day(event: Event, phase: Phase) -> None:
    if phase == Phase.SET_UP:
        event.set_up_days = max(1, event.set_up_days)
    if phase == Phase.CLEAR_DOWN:
        event.clear_down_days = max(1, event.clear_down_days)


def needing_a_day(event: Event) -> list[Phase]:
    """Those whose hours, on the event's own day, would put set-up after it or clear-down before."""

    def spans(phase: Phase) -> list[Span]:
        return [(c.start_minute, c.end_minute) for c in event.crews if c.phase == phase]

    running = spans(Phase.RUNNING) or list(filter(None, [_own_hours(event)]))
    opens = min((start for start, _end in running), default=None)
    closes = max((end for _start, end in running), default=_DAWN)
    if event.starts_at:
        opens = minute_of_day(event.starts_at)
    is_late = opens is not None and any(start >= opens for start, _end in spans(Phase.SET_UP))
    # Clearing that ends with the event, and starts after it has, is its last hours.
    is_early = any(
        end < closes or (end == closes and start <= (opens or start))
        for start, end in spans(Phase.CLEAR_DOWN)
    )
    return [Phase.SET_UP] * is_late + [Phase.CLEAR_DOWN] * is_early


def _own_hours(event: Event) -> Span | None:
    """An event with no end is given up to a working day, and at least an evening."""
    if event.starts_at is None:
        return None
    if event.ends_at:
        return TimeRange(start=event.starts_at, end=event.ends_at).span
    start = minute_of_day(event.starts_at)
    return start, min(start + 8 * _HOUR, max(_CLOSING, start + 4 * _HOUR))


def _usual_hours(workplace: Workplace) -> Span:
    own = crew_shifts.own(workplace)
    return calendar.working_time(own[0]).span if own else _USUAL
