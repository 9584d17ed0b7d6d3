"""A line of the cycle as the roster model takes it: a usual tour for each week, and stand-ins."""

import re
from collections.abc import Iterator, Mapping
from datetime import date, datetime, time
from functools import cache

from bot.services import calendar
from bot.services.calendar import DAY, WEEK
from bot.services.needs.need import Need
from bot.services.rostering import documents
from bot.services.rotations import lines
from bot.services.workplace import rules
from db.models import Cycle, Person
from solver.roster.problem import Tour, Turn

_HALF_WORKED = {"1": None, "11": None, "10": 0, "01": 1}


class Tours:
    def __init__(self, cycle: Cycle, needed: Need, today: date) -> None:
        self._cycle, self._needed, self._today = cycle, needed, today
        self._workplace = needed.workplace
        self._choices = documents.choices(needed.workplace)
        self._shifts = cache(self._shifts_for)
        self._is_unusual = cache(self._may_need_moves)

    def of(self, person: Person, start: date, end: date) -> tuple[Turn, ...]:
        line = lines.of(self._cycle, person)
        weeks = calendar.dates(start, end)[::7]
        return tuple(self._turn(person, line, week) for week in weeks) if line else ()

    def _turn(self, person: Person, line: str, week: date) -> Turn:
        around = calendar.dates(week - WEEK, week + 2 * WEEK)
        usual = {day: lines.on(self._cycle, line, day) for day in around}
        # Moving one's own days off onto one's leave would only take the leave away.
        may_move = self._is_unusual(week) and not _has_leave(person, week)
        others = self._with_block_moved(person, usual) if may_move else ()
        return Turn(
            usual=self._tour(week, usual), others=tuple(self._tour(week, each) for each in others)
        )

    def _may_need_moves(self, week: date) -> bool:
        """A shortage that the cycle itself has is no reason to move anybody's days off."""
        return (
            week <= self._today
            or any(week <= day < week + WEEK for day in self._needed.special_dates)
            or any(_has_leave(person, week) for person in self._workplace.staff)
        )

    def _with_block_moved(
        self, person: Person, usual: Mapping[date, str]
    ) -> Iterator[dict[date, str]]:
        """Within the middle week of three. The block stays whole, and no free weekend is lost."""
        marks, size = "".join(usual.values()), self._workplace.periods_off
        week, per_day = len(marks) // 3, len(marks) // len(usual)
        places, block = range(week, 2 * week - size + 1), "0" * size
        longest = rules.in_force(self._workplace, person).get("max_days_in_a_row")
        for old in (place for place in places if marks.startswith(block, place)):
            filled = marks[:old] + "1" * size + marks[old + size :]
            if any(len(run) % size for run in re.findall("(?<=1)0+(?=1)", filled)):
                continue
            for new in (p for p in places if p != old and filled.startswith("1" * size, p)):
                moved = filled[:new] + block + filled[new + size :]
                days = {day: moved[n * per_day : (n + 1) * per_day] for n, day in enumerate(usual)}
                # The week before may have been moved too, so the roster model judges that join.
                runs = "".join(map(max, days.values()))[7:].split("0")
                keeps_weekends = {*lines.free_weekends(usual)} <= {*lines.free_weekends(days)}
                if keeps_weekends and (not longest or max(map(len, runs)) <= longest):
                    yield days

    def _tour(self, week: date, days: Mapping[date, str]) -> Tour:
        dates = calendar.dates(week, week + WEEK)
        return Tour(days={day: self._shifts(day, days[day]) for day in dates})

    def _shifts_for(self, day: date, marks: str) -> tuple[str, ...]:
        """Nobody comes in, even as a spare, while the workplace is closed."""
        return tuple(
            name
            for name, choice in self._choices.items()
            if marks in _HALF_WORKED
            and choice.half == _HALF_WORKED[marks]
            and self._needed.wants_anybody(day, choice.work)
        )


def _has_leave(person: Person, week: date) -> bool:
    first = datetime.combine(week, time())
    return any(leave.start < first + WEEK + DAY / 2 and first < leave.end for leave in person.leave)
