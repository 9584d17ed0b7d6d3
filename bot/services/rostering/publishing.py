"""Putting a draft in force."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy.orm import Session

from bot.services import calendar
from bot.services.calendar import DAY
from bot.services.changing import revisions
from bot.services.needs import demand, need
from bot.services.rostering import documents, drafts, planning
from bot.services.rostering.records import Edit, Record, difference
from bot.services.rotations import lines
from bot.services.venues import events
from bot.services.workplace import employment
from db import rosters
from db.models import Act, Cycle, Person, Roster, Workplace
from solver.roster.checker import check
from solver.roster.result import Gap, Violation


@dataclass(frozen=True)
class Review:
    """How a draft stands against what has changed since it was planned."""

    # Someone has left, a shift has other times or has started, or the published roster has changed.
    is_outdated: bool = False
    violations: Sequence[Violation] = ()
    need_has_changed: bool = False

    @property
    def is_lawful(self) -> bool:
        return not (self.is_outdated or self.violations)

    @property
    def is_clear(self) -> bool:
        return self.is_lawful and not self.need_has_changed


@dataclass(frozen=True)
class Publication:
    # Everyone the first time; after that, those whose shifts have changed.
    to_tell: Sequence[Person]
    # None where it covers days that had no roster.
    edits: Sequence[Edit] | None
    # Those whose days off in the weeks after it are no longer the ones that they were told.
    on_new_lines: Sequence[Person]

    @property
    def is_news(self) -> bool:
        return self.edits is None or bool(self.edits or self.on_new_lines)


def review(session: Session, now: datetime, workplace: Workplace, draft: Roster) -> Review:
    plan = planning.prepare(session, now, workplace, draft.start, draft.end, "nothing", draft.cycle)
    is_under_way = planning.is_under_way(session, now, workplace, draft.start)
    past = [
        r for r in draft.assignments if is_under_way and calendar.has_started(workplace, r, now)
    ]
    coming = [Record.of(r) for r in draft.assignments if r.person_id and r not in past]
    people = {person.id for person in workplace.staff}
    times = {name: choice.work for name, choice in documents.choices(workplace).items()}

    def still_stands(shift: Record) -> bool:
        usual = times.get(calendar.choice_name(shift.shift_id, shift.half))
        return (
            shift.person_id in people and bool(usual) and (shift.is_one_off or usual == shift.work)
        )

    if (
        revisions.has_changed_since(session, draft)
        or difference(plan.started, past)
        or not all(map(still_stands, coming))
    ):
        return Review(is_outdated=True)
    return Review(
        violations=check(plan.problem, [shift.in_problem(plan.problem.shifts) for shift in coming]),
        need_has_changed=plan.need_digest != draft.need_digest,
    )


def publish(
    session: Session, now: datetime, workplace: Workplace, draft: Roster, by: str
) -> Publication:
    edits = edits_of(session, workplace, draft)
    on_new_lines = on_new_lines_in(session, workplace, draft)
    draft.published_at = now
    revisions.put_in_force(session, now, workplace, draft, calendar.dates(draft.start, draft.end))
    revisions.log(session, now, workplace, by, Act.PUBLISH, (draft.start, draft.end), edits or ())
    for event in workplace.events:
        held = events.held(event, event.start) if event.start and event.crews else []
        event.is_announced |= any(draft.start <= day < draft.end for day in held)
    affected = {key for edit in edits or () for key in edit.person_ids}
    employed = [p for p in workplace.staff if employment.covers(p, draft.start, draft.end - DAY)]
    told_anyway = employed if edits is None else on_new_lines
    to_tell = [p for p in workplace.staff if p in told_anyway or p.id in affected]
    return Publication(to_tell, edits, on_new_lines)


def edits_of(session: Session, workplace: Workplace, draft: Roster) -> list[Edit] | None:
    """How the draft differs from what is published. None where it covers new days."""
    days = rosters.published_days(session, workplace, draft.start, draft.end)
    if len(days) < (draft.end - draft.start).days:
        return None
    published = rosters.published_assignments(session, workplace, draft.start, draft.end)
    return difference(published, draft.assignments)


def keep_published(session: Session, workplace: Workplace, draft: Roster) -> bool:
    """Drops a draft that has the published shifts, unless it has something new to tell."""
    tomorrow = calendar.local_time(workplace, draft.planned_at).date() + DAY
    days = rosters.published_days(session, workplace, min(draft.start, tomorrow))
    within = [day for day in days if draft.start <= day.date < draft.end]
    versions = {session.get_one(Roster, day.roster_id) for day in within}
    known = {_shortage(gap) for old in versions for gap in drafts.outcome(old).gaps}
    is_shorter = any(_shortage(gap) not in known for gap in drafts.outcome(draft).gaps)
    if is_shorter or on_new_lines_in(session, workplace, draft):
        return False
    needed = need.of(session, workplace)
    if draft.need_digest == demand.digest(needed, draft.start, draft.end):
        # So that the next change of need, to some other week, does not plan these days again.
        unchecked = {day.roster_id for day in days if day not in within}
        for old in (old for old in versions if old.id not in unchecked):
            old.need_digest = demand.digest(needed, old.start, old.end)
    session.delete(draft)
    return True


def _shortage(gap: Gap) -> tuple[object, ...]:
    return gap.start, gap.end, gap.role, gap.missing


def on_new_lines_in(session: Session, workplace: Workplace, draft: Roster) -> list[Person]:
    """Nobody, where it repairs a week on the cycle, or the lack of one, that the week had."""
    days = rosters.published_days(session, workplace, draft.start, draft.end)
    is_repair = len(days) == (draft.end - draft.start).days
    if is_repair and session.get_one(Roster, days[-1].roster_id).cycle is draft.cycle:
        return []
    return whose_lines_change(session, workplace, draft.cycle)


def whose_lines_change(session: Session, workplace: Workplace, cycle: Cycle | None) -> list[Person]:
    in_force = rosters.cycle_in_force(session, workplace)
    return [person for person in workplace.staff if lines.differs(in_force, cycle, person)]
