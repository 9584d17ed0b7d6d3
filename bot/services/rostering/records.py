"""A shift as a plain value, which can be compared, stored in the history and put back."""

import datetime as dt
from collections.abc import Iterable, Sequence
from typing import Self
from uuid import uuid4

from pydantic import BaseModel, ConfigDict

from bot.services import calendar
from bot.services.rostering.documents import Choice
from db.models import Assignment, Workplace
from solver import timeline
from solver.roster import problem
from solver.values import Shift, WorkingTime

# Enough of a uid to tell shifts apart, and short enough for two on one button.
KEY_LENGTH = 10


class Record(BaseModel):
    model_config = ConfigDict(frozen=True)

    uid: str
    date: dt.date
    work: WorkingTime
    shift_id: int | None
    shift_name: str
    half: int | None = None
    is_one_off: bool = False
    role: str | None = None
    note: str | None = None
    # None for an open shift.
    person_id: int | None = None

    @classmethod
    def of(cls, row: Assignment) -> Self:
        columns = {name: getattr(row, name) for name in cls.model_fields if name != "work"}
        return cls(
            **columns | {"is_one_off": bool(row.is_one_off)}, work=calendar.working_time(row)
        )

    @classmethod
    def new(
        cls, choice: Choice, day: dt.date, role: str | None, person_id: int | None = None
    ) -> Self:
        return cls(
            uid=uuid4().hex,
            date=day,
            work=choice.work,
            shift_id=choice.shift.id,
            shift_name=choice.shift.name,
            half=choice.half,
            role=role,
            person_id=person_id,
        )

    @property
    def key(self) -> str:
        """How a button names it."""
        return f"{self.date:%Y%m%d}{self.uid[:KEY_LENGTH]}"

    @property
    def told(self) -> tuple[object, ...]:
        """All that its holder arranges their life by."""
        return self.person_id, self.date, self.work, self.role, self.note

    def row(self, workplace: Workplace, sequence: int) -> Assignment:
        columns = self.model_dump(exclude={"work"})
        row = Assignment(workplace_id=workplace.id, sequence=sequence, **columns)
        calendar.set_hours(row, self.work)
        return row

    def held_by(self, person_id: int | None) -> Self:
        return self.model_copy(update={"person_id": person_id})

    def starts(self, workplace: Workplace) -> dt.datetime:
        return timeline.on_duty(self.date, self.work, workplace.zone)[0].start

    def in_problem(self, shifts: Sequence[Shift]) -> problem.Assignment:
        """It keeps its own times, even where its shift has changed or gone since."""
        name = calendar.choice_name(self.shift_id, self.half)
        shift = next((each for each in shifts if each.name == name), shifts[0])
        is_usual = all(getattr(shift, field) == value for field, value in self.work)
        return problem.Assignment(
            employee=str(self.person_id),
            date=self.date,
            shift=shift.name,
            role=self.role,
            times=None if is_usual else self.work,
        )


class Edit(BaseModel):
    old: Record | None = None
    new: Record | None = None

    @property
    def either(self) -> Record:
        record = self.new or self.old
        assert record
        return record

    @property
    def person_ids(self) -> set[int]:
        return {side.person_id for side in (self.old, self.new) if side and side.person_id}

    def reversed(self) -> "Edit":
        return Edit(old=self.new, new=self.old)


def handed(shift: Record, person_id: int | None) -> Edit:
    return Edit(old=shift, new=shift.held_by(person_id))


def difference(old: Iterable[Assignment], new: Iterable[Assignment]) -> list[Edit]:
    before, after = ({row.uid: Record.of(row) for row in rows} for rows in (old, new))
    edits = [Edit(old=before.get(uid), new=after.get(uid)) for uid in before | after]
    changed = (e for e in edits if not (e.old and e.new and e.old.told == e.new.told))
    return sorted(changed, key=lambda edit: (edit.either.date, edit.either.work.start))


def own(edits: Iterable[Edit], person_id: int) -> list[Edit]:
    """The edits as one person sees them: what they lose, and what they get."""
    return [
        Edit(
            old=edit.old if edit.old and edit.old.person_id == person_id else None,
            new=edit.new if edit.new and edit.new.person_id == person_id else None,
        )
        for edit in edits
        if person_id in edit.person_ids
    ]
