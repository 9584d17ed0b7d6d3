"""`rotabot read`. It exits 0 with a reading, and 2 for bad input or a choice that must be made."""

import json
import shlex
import sys
from collections.abc import Mapping
from datetime import datetime
from decimal import Decimal
from pathlib import Path
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from bot.imports.choices import Choices, Question, Setting
from bot.imports.decoding import MAX_BYTES
from bot.imports.faults import UnreadableFileError
from bot.imports.opening import hours_text
from bot.imports.reader import read
from bot.imports.readings import Availability, Reading, Schedule, Staff, Surveys, Trade

# Options of these topics are columns or sheets, which people know by name.
_BY_LABEL = ("sheet", "timestamp", "amount")


def read_file(
    path: Path, answers: Mapping[str, object], *, as_json: bool, timezone: str | None
) -> int:
    choices = Choices.model_validate({topic: answers[topic] for topic in Choices.model_fields})
    try:
        setting = Setting(today=datetime.now(_zone(timezone or "UTC")).date(), timezone=timezone)
        with path.open("rb") as file:
            outcome = read(file.read(MAX_BYTES + 1), choices, setting)
    except (OSError, UnreadableFileError) as error:
        reason = f"{error.strerror}." if isinstance(error, OSError) else error
        return _stop({"status": "invalid", "reason": f"{path}: {reason}"}, as_json)
    if isinstance(outcome, Question):
        return _stop(_choice(path, outcome), as_json)
    facts = _facts(outcome)
    if as_json:
        entries = outcome.model_dump(mode="json", include={"entries"})
        skipped = [each.model_dump() for each in outcome.skipped]
        print(json.dumps(facts | {"skipped": skipped} | entries, default=_plain))
        return 0
    for name, value in facts.items():
        shown = ", ".join(value) if isinstance(value, list) else value
        print(f"{name.replace('_', ' '):<16}{shown}")
    for each in outcome.skipped:
        print(f"{'skipped':<16}{each.text}")
    return 0


def _zone(name: str) -> ZoneInfo:
    try:
        return ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise UnreadableFileError(
            f"--timezone takes a zone such as Asia/Seoul, not {name!r}."
        ) from None


def _stop(outcome: Mapping[str, object], as_json: bool) -> int:
    print(f"rotabot: {outcome['reason']}", file=sys.stderr)
    if as_json:
        print(json.dumps(outcome))
    return 2


def _choice(path: Path, question: Question) -> dict[str, object]:
    flag = f"--{question.topic.replace('_', '-')}"
    by_label = question.topic in _BY_LABEL
    values = [option.label if by_label else option.key for option in question.options]
    ways = [
        f"{flag} {shlex.quote(value)}" + ("" if by_label else f" for {option.label}")
        for value, option in zip(values, question.options, strict=True)
    ]
    reason = f"{path}: {question.text} Add {', or '.join(ways)}."
    return {
        "status": "choice",
        "choice": question.topic,
        "flag": flag,
        "options": values,
        "reason": reason,
    }


def _facts(reading: Reading) -> dict[str, object]:
    facts: dict[str, object] = {"kind": reading.kind, "rows": reading.rows}
    facts |= {"first": reading.first, "last": reading.last}
    match reading:
        case Trade():
            facts |= {
                "total": reading.total,
                "column": reading.column,
                "receipts": reading.receipts,
            }
            facts |= {"daily": reading.is_daily, "handle_seconds": reading.handle_seconds}
            facts["hours"] = reading.hours and hours_text(reading.hours)
            if reading.hours is None:
                facts["note"] = (
                    "Daily only: say how a day is spread, as in --spread '9-21 busy 12-14'."
                )
        case Staff() | Availability() | Schedule():
            facts["people"] = len({entry.name for entry in reading.entries} - {""})
            facts["shifts"] = len(reading.entries) if isinstance(reading, Schedule) else None
        case Surveys():
            facts |= {"score": reading.score_column, "wait": reading.wait_column}
            facts["factors"] = reading.factors or None
    # A code page changes names, but no figures.
    shown_already = ("kind", "amount", "encoding" if isinstance(reading, Trade) else "")
    for decision in reading.decisions:
        if decision.chosen and decision.topic not in shown_already:
            is_named = decision.topic in _BY_LABEL
            facts[decision.topic] = decision.chosen.label if is_named else decision.chosen.key
    facts["unused_columns"] = list(reading.unused) or None
    return {name: value for name, value in facts.items() if value is not None}


def _plain(value: object) -> object:
    if isinstance(value, Decimal):
        return int(value) if value == value.to_integral_value() else float(value)
    return str(value)
