"""The problem against which an uploaded schedule is judged."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, time
from decimal import Decimal
from itertools import pairwise

from sqlalchemy.orm import Session

from bot.parsing.times import clock_at
from bot.services import calendar
from bot.services.calendar import DAY, WEEK
from bot.services.needs.figures import Entry
from bot.services.rostering import planning
from bot.services.rostering.records import Record
from bot.services.uploads import need
from bot.services.uploads.schedules import Placed
from db import rosters
from db.models import Kind, Workplace
from solver.roster.problem import Assignment, Demand, RosterProblem
from solver.roster.result import RosterResult, Violation
from solver.values import MINUTES_PER_DAY


@dataclass(frozen=True)
class Appraisal:
    result: RosterResult
    violations: Sequence[Violation]
    paid_minutes: int


@dataclass(frozen=True)
class Audit:
    problem: RosterProblem
    assignments: list[Assignment]
    # With no need to go by, the schedule's own cover stands in for it.
    has_need: bool


def prepare(session: Session, workplace: Workplace, placed: Placed) -> Audit:
    """As if it were being planned beforehand, so that past weeks can be judged too."""
    before = datetime.combine(placed.start - WEEK, time(), workplace.zone)
    # The solver's side keeps to a rotation, as its drafts do.
    cycle = rosters.latest_cycle(session, workplace) if workplace.kind == Kind.ROTATION else None
    plan = planning.prepare(session, before, workplace, placed.start, placed.end, "nothing", cycle)
    own_cover = [
        Demand(
            date=day + DAY * (entry.span[0] // MINUTES_PER_DAY),
            start=clock_at(entry.span[0]),
            end=clock_at(entry.span[1]),
            need=int(entry.value),
        )
        for day in calendar.dates(placed.start, placed.end)
        for entry in cover(placed.shifts, day)
        if entry.span
    ]
    demand = plan.problem.demand or tuple(own_cover)
    problem = plan.problem.model_copy(update={"pins": (), "demand": demand})
    return Audit(problem, assignments(placed.shifts, problem), bool(plan.problem.demand))


def assignments(shifts: Sequence[Record], problem: RosterProblem) -> list[Assignment]:
    return [shift.in_problem(problem.shifts) for shift in shifts if shift.person_id]


def cover(shifts: Sequence[Record], day: date) -> list[Entry]:
    """How many of the shifts that start on a day are at work, through that day and its night."""
    parts = [part for shift in shifts if shift.date == day for part in shift.work.parts]
    edges = sorted({edge for part in parts for edge in part})
    counts = ((sum(a <= span[0] < b for a, b in parts), span) for span in pairwise(edges))
    return [Entry(Decimal(people), span) for people, span in counts if people]


def take_as_need(workplace: Workplace, placed: Placed) -> None:
    """From its last seven days."""
    for day in calendar.dates(placed.start, placed.end)[-7:]:
        need.replace_day(workplace, day.weekday(), cover(placed.shifts, day))
