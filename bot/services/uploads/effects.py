"""What importing a file does beyond the obvious, so that its preview can say so."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from typing import TypeVar

from bot.imports.readings import DayOfPerson, Needed
from bot.locales import _
from bot.refusal import Refusal

Dated = TypeVar("Dated", DayOfPerson, Needed)


@dataclass
class Effects:
    # The names of what is added, and of what was there already and changes.
    people: list[str] = field(default_factory=list)
    shifts: list[str] = field(default_factory=list)
    places: list[str] = field(default_factory=list)
    added: list[str] = field(default_factory=list)
    changed: list[str] = field(default_factory=list)
    # Those in a staff list who have already left, and are not added.
    gone: list[str] = field(default_factory=list)
    # Past dates were read as weekdays, or weekdays as the dates from this one.
    is_usual_week: bool = False
    placed_from: date | None = None
    # Days that had figures before, and whether all earlier ones go.
    days_replaced: int = 0
    replaces_all: bool = False
    is_same_roster: bool = False


@contextmanager
def on_line(line: int) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        text = _("Line {line}: {why} Nothing is imported.").format(line=line, why=refusal.sentence)
        raise Refusal(text, *refusal.buttons, example=refusal.example or "") from None


def still_to_come(entries: Sequence[Dated], today: date, effects: Effects) -> list[Dated]:
    """A file that is wholly in the past can only mean the usual week: its latest one."""
    dates = {entry.day for entry in entries if isinstance(entry.day, date)}
    if not dates or max(dates) >= today:
        return [entry for entry in entries if isinstance(entry.day, int) or entry.day >= today]
    effects.is_usual_week = True
    weekday_of = {day: weekday for weekday, day in {d.weekday(): d for d in sorted(dates)}.items()}
    return [
        entry
        if isinstance(entry.day, int)
        else entry.model_copy(update={"day": weekday_of[entry.day]})
        for entry in entries
        if isinstance(entry.day, int) or entry.day in weekday_of
    ]
