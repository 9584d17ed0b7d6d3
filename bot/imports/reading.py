"""What goes into reading a file and what comes out: a reading, a question or an error."""

import datetime as dt
from decimal import Decimal
from typing import Literal, Self

from pydantic import BaseModel, ConfigDict

from bot.locales import _, ngettext

QuestionKind = Literal["timestamp", "date_order", "clock", "amount", "decimal_mark"]
SkipReason = Literal["total", "extra_cells", "bad_date", "bad_time", "no_amount", "bad_amount"]

_LONGEST_QUOTE = 40


class UnreadableFileError(Exception):
    """Its message is for the person who sent the file, in plain text."""


class _Value(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class Choices(_Value):
    """The workplace's time zone, and the key of the option chosen for each question so far."""

    timezone: str = "UTC"
    subject: Literal["sales", "calls"] = "sales"
    # Rows are added up in intervals of this many minutes.
    minutes: int = 60
    timestamp: str | None = None
    date_order: str | None = None
    clock: str | None = None
    amount: str | None = None
    decimal_mark: str | None = None

    def answer(self, kind: QuestionKind, key: str) -> Self:
        return self.model_copy(update={kind: key})


class Option(_Value):
    # A few ASCII characters, so that it fits a button's data.
    key: str
    label: str


class Question(_Value):
    """Something that the file does not settle. Read it again with the answer."""

    kind: QuestionKind
    options: tuple[Option, ...]
    # The cell that can be read in several ways.
    example: str = ""

    @property
    def text(self) -> str:
        texts = {
            "timestamp": _("Which column says when each sale was made?"),
            "date_order": _("Which date is “{example}”?"),
            "clock": _("The times are marked as UTC. What did your clock show at “{example}”?"),
            "amount": _("What should I count as sales?"),
            "decimal_mark": _("How much is “{example}”?"),
        }
        return texts[self.kind].format(example=self.example)


class Skipped(_Value):
    """The rows left out for one reason, with the first of them as an example."""

    reason: SkipReason
    count: int
    line: int
    value: str

    @property
    def text(self) -> str:
        reasons = {
            "total": _("a total of other rows"),
            "extra_cells": _("more cells than there are columns"),
            "bad_date": _("no date that I can read"),
            "bad_time": _("no time of day that I can read"),
            "no_amount": _("no amount"),
            "bad_amount": _("an amount that I cannot read"),
        }
        return ngettext(
            "{count} row has {reason} (line {line}: “{value}”).",
            "{count} rows have {reason} (first on line {line}: “{value}”).",
            self.count,
        ).format(count=self.count, reason=reasons[self.reason], line=self.line, value=self.value)


class SalesReading(_Value):
    # By the local time at which each interval starts, in order. Refunds are taken off.
    hourly: dict[dt.datetime, Decimal]
    rows: int
    first: dt.date
    last: dt.date
    total: Decimal
    # The column's name, or what was counted in its place.
    amount_column: str
    skipped: tuple[Skipped, ...] = ()


class UnsettledError(Exception):
    """Carries a question out of the step that met it. It never leaves this package."""

    def __init__(self, question: Question) -> None:
        super().__init__(question)
        self.question = question


def settle(kind: QuestionKind, labels: dict[str, str], choices: Choices, example: str = "") -> str:
    """The key of the option chosen. An answer that does not fit this file is asked again."""
    chosen: str | None = getattr(choices, kind)
    if chosen is not None and chosen in labels:
        return chosen
    options = tuple(Option(key=key, label=label) for key, label in labels.items())
    raise UnsettledError(Question(kind=kind, options=options, example=quoted(example)))


def quoted(cell: str) -> str:
    """A cell on one line, short enough for a button or a sentence."""
    line = " ".join(cell.split())
    return line if len(line) <= _LONGEST_QUOTE else line[: _LONGEST_QUOTE - 1] + "…"
