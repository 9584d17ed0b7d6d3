"""A support centre's file: calls by the time, or satisfaction surveys."""

import re
from dataclasses import replace
from decimal import Decimal

from pydantic import BaseModel, JsonValue

from bot import limits
from bot.imports import sales
from bot.imports.dates import moment, numeric_date
from bot.imports.headings import says_total
from bot.imports.numbers import figure, read_numbers
from bot.imports.reading import Choices, Question, SalesReading, UnreadableFileError, UnsettledError
from bot.imports.table import Column, Table, read_table
from bot.locales import _
from solver.support.discovery.problem import MAX_FACTORS

_SCORE = re.compile(r"score|satisf|rating|csat|nps|stars|만족|점수", re.IGNORECASE)
_WAIT = re.compile(r"respon|wait|queue|answer|delay|seconds|대기|응답", re.IGNORECASE)
_SUMMARY = re.compile(r"(?:average|avg|mean|median|평균):?", re.IGNORECASE)
_UNITS = {r"(?<![a-z])min|분": 60, r"(?<![a-z])(?:hours?|hrs?)(?![a-z])": 3600}
_DURATION = re.compile(r"(?:([0-9]{1,3}):)?([0-9]{1,3}):([0-5][0-9])")
_LONGEST_TEXT = 200


class SurveyReading(BaseModel):
    # As the discovery model takes them.
    records: list[dict[str, JsonValue]]
    score_column: str
    wait_column: str
    factors: list[str]
    # Totals, and rows without a score or a response time that can be read.
    skipped: int


def read_support_file(data: bytes, choices: Choices) -> SalesReading | SurveyReading | Question:
    """A file with a column of scores holds surveys. Any other holds calls."""
    choices = choices.model_copy(update={"subject": "calls"})
    try:
        table = read_table(data)
        scores = [c for c in table.columns if _SCORE.search(c.name) and c.mostly(figure)]
        return _surveys(table, scores[0], choices) if scores else sales.from_table(table, choices)
    except UnsettledError as unsettled:
        return unsettled.question


def _surveys(table: Table, score: Column, choices: Choices) -> SurveyReading:
    if len(table.rows) > limits.SURVEYS:
        text = _("I can keep {limit} surveys: send the latest of them.")
        raise UnreadableFileError(text.format(limit=f"{limits.SURVEYS:,}"))
    wait, rows_in_file = _wait_column(table, score), len(table.rows)
    table = _without_summaries(table)
    others = [c for c in table.columns if c not in (score, wait) and _is_a_factor(c)][:MAX_FACTORS]
    scores, waits = _numbers(table, score, choices), _seconds(table, wait, choices)
    factors = {column.name: _factor(table, column, choices) for column in others}
    records: list[dict[str, JsonValue]] = [
        {
            "score": float(points),
            "response_seconds": float(seconds),
            "factors": {name: values[index] for name, values in factors.items()},
        }
        for index, (points, seconds) in enumerate(zip(scores, waits, strict=True))
        if points is not None and seconds is not None and abs(points) <= 1000 and 0 <= seconds < 1e8
    ]
    if not records:
        text = _("No row has both a score in “{score}” and a time in “{wait}”.")
        raise UnreadableFileError(text.format(score=score.name, wait=wait.name))
    return SurveyReading(
        records=records,
        score_column=score.name,
        wait_column=wait.name,
        factors=list(factors),
        skipped=rows_in_file - len(records),
    )


def _without_summaries(table: Table) -> Table:
    """Further up than the last rows, "Average" is somebody's answer."""
    rows = [row for row in table.rows if not any(map(says_total, row.cells))]
    while rows and _SUMMARY.fullmatch(rows[-1].cell(0)):
        rows.pop()
    return replace(table, rows=rows)


def _wait_column(table: Table, score: Column) -> Column:
    for column in table.columns:
        is_a_length = column.mostly(lambda cell: figure(cell) or _DURATION.fullmatch(cell))
        is_an_id = re.search(r"(?<![a-z])(?:id|no|number)$", column.name.lower())
        if column is not score and _WAIT.search(column.name) and is_a_length and not is_an_id:
            return column
    text = _("I found scores in “{column}”, but no response time. Name that column wait_seconds.")
    raise UnreadableFileError(text.format(column=score.name))


def _is_a_factor(column: Column) -> bool:
    if "date" in column.meanings and column.mostly(numeric_date):
        return False
    return bool(column.sample) and (column.mostly(figure) or not column.mostly(moment))


def _numbers(table: Table, column: Column, choices: Choices) -> list[Decimal | None]:
    cells = [row.cell(column.index) for row in table.rows]
    return list(map(read_numbers(cells, choices).get, cells))


def _seconds(table: Table, column: Column, choices: Choices) -> list[Decimal | None]:
    unit = next((n for words, n in _UNITS.items() if re.search(words, column.name.lower())), 1)
    found: list[Decimal | None] = []
    for row, number in zip(table.rows, _numbers(table, column, choices), strict=True):
        if clock := _DURATION.fullmatch(row.cell(column.index)):
            found.append(Decimal(int(clock[1] or 0) * 3600 + int(clock[2]) * 60 + int(clock[3])))
        else:
            found.append(None if number is None else number * unit)
    return found


def _factor(table: Table, column: Column, choices: Choices) -> list[JsonValue]:
    if not column.mostly(figure):
        return [row.cell(column.index)[:_LONGEST_TEXT] or None for row in table.rows]
    numbers = _numbers(table, column, choices)
    return [None if n is None or abs(n) > 10**12 else float(n) for n in numbers]
