"""What is wrong with a file: rows that are left out, or a reason to refuse it whole."""

from collections import Counter
from typing import Literal, NamedTuple

from pydantic import BaseModel

from bot.locales import _, ngettext

SkipReason = Literal[
    "total",
    "extra_cells",
    "bad_date",
    "bad_time",
    "no_amount",
    "bad_amount",
    "cancelled",
    "no_name",
    "bad_value",
    "repeated",
    "past",
]

# These are normal in a report, however many there are.
_HARMLESS = ("total", "no_amount", "cancelled", "repeated", "past")
_LONGEST_QUOTE = 40


class UnreadableFileError(Exception):
    """Its message is for the person who sent the file, in plain text."""


class Unread(NamedTuple):
    """Why a row gave no value, and the cell to blame."""

    reason: SkipReason
    value: str


class Skipped(BaseModel):
    """The rows left out for one reason, with the first of them as an example."""

    reason: SkipReason
    count: int
    line: int
    value: str

    @property
    def text(self) -> str:
        reasons = {
            "total": _("a total"),
            "extra_cells": _("more cells than there are columns"),
            "bad_date": _("no date that I can read"),
            "bad_time": _("no time of day that I can read"),
            "no_amount": _("no amount"),
            "bad_amount": _("an amount that I cannot read"),
            "cancelled": _("a mark that it was cancelled"),
            "no_name": _("no name"),
            "bad_value": _("a value that I cannot read"),
            "repeated": _("the same as an earlier row"),
            "past": _("a date in the past"),
        }
        return ngettext(
            "{count} row has {reason} (line {line}: “{value}”).",
            "{count} rows have {reason} (first on line {line}: “{value}”).",
            self.count,
        ).format(count=self.count, reason=reasons[self.reason], line=self.line, value=self.value)


class RowError(Exception):
    """Leaves out the row that is being read."""

    def __init__(self, reason: SkipReason, value: str = "") -> None:
        super().__init__(reason, value)
        self.reason, self.value = reason, value


class LeftOut:
    """Counts skipped rows by reason, and keeps the first of each."""

    def __init__(self) -> None:
        self._counts: Counter[SkipReason] = Counter()
        self._first: dict[SkipReason, tuple[int, str]] = {}

    def add(self, row: tuple[int, list[str]], reason: SkipReason, value: str = "") -> None:
        self._counts[reason] += 1
        if reason not in self._first:
            line, cells = row
            self._first[reason] = line, quoted(value or ", ".join(cells))

    def summary(self) -> tuple[Skipped, ...]:
        return tuple(
            Skipped(reason=reason, count=self._counts[reason], line=line, value=value)
            for reason, (line, value) in self._first.items()
        )

    def refuse_if_most(self, rows_read: int) -> None:
        faults = [s for s in self.summary() if not rows_read or s.reason not in _HARMLESS]
        if sum(fault.count for fault in faults) > rows_read:
            message = _("I cannot read most of this file: {fault} Correct it and send it again.")
            worst = max(faults, key=lambda fault: fault.count)
            raise UnreadableFileError(message.format(fault=worst.text))
        if not rows_read:
            raise no_rows()


def no_rows() -> UnreadableFileError:
    return UnreadableFileError(_("This file has a heading but no rows. Fill it in and send it."))


def quoted(cell: str) -> str:
    """A cell on one line, short enough for a button or a sentence."""
    line = " ".join(cell.split())
    return line if len(line) <= _LONGEST_QUOTE else line[: _LONGEST_QUOTE - 1] + "…"
