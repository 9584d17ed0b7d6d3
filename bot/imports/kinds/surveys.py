"""Satisfaction scores, each with how long that customer waited."""

import re
from dataclasses import replace

from pydantic import JsonValue

from bot import limits
from bot.imports import vocabulary as words
from bot.imports.cells import clock_seconds
from bot.imports.choices import Decisions
from bot.imports.dates import moment, numeric_date
from bot.imports.faults import LeftOut, UnreadableFileError
from bot.imports.kinds.fields import required, seconds
from bot.imports.numbers import figure, read_numbers
from bot.imports.readings import Surveys
from bot.imports.table import Column, Table
from bot.locales import _
from solver.support.discovery.problem import MAX_FACTORS

_LONGEST_TEXT = 200
_SUMMARY = re.compile(r"(?:average|avg|mean|median|평균):?", re.IGNORECASE)


def read(table: Table, decisions: Decisions) -> Surveys:
    left_out = LeftOut()
    table = replace(table, rows=table.single_rows(left_out))
    # Further up than the last rows, "Average" is somebody's answer.
    while table.rows and _SUMMARY.fullmatch(table.rows[-1].cell(0)):
        left_out.add(table.rows.pop(), "total")
    if len(table.rows) > limits.SURVEYS:
        text = _("I can keep {limit} surveys: send the latest of them.")
        raise UnreadableFileError(text.format(limit=f"{limits.SURVEYS:,}"))
    score = required(table.find(words.SCORE, figure), "score")
    wait = wait_column(table, score)
    if wait is None:
        text = _(
            "I found scores in “{column}”, but no response time. Name that column wait_seconds."
        )
        raise UnreadableFileError(text.format(column=score.name))
    others = [c for c in table.columns if c not in (score, wait) and _is_a_factor(c)][:MAX_FACTORS]
    scores = read_numbers((row.cell(score.index) for row in table.rows), decisions)
    waits = seconds(wait, table.rows, decisions)
    factors = {column.name: _factor(table, column, decisions) for column in others}
    records: list[dict[str, JsonValue]] = []
    for index, (row, waited) in enumerate(zip(table.rows, waits, strict=True)):
        points = scores.get(row.cell(score.index))
        if points is None or abs(points) > 1000:
            left_out.add(row, "bad_value" if row.cell(score.index) else "no_amount")
        elif waited is None or not 0 <= waited < 10**8:
            left_out.add(row, "bad_value" if row.cell(wait.index) else "no_amount")
        else:
            own: JsonValue = {name: values[index] for name, values in factors.items()}
            records.append(
                {"score": float(points), "response_seconds": float(waited), "factors": own}
            )
    left_out.refuse_if_most(len(records))
    return Surveys(
        rows=len(records),
        skipped=left_out.summary(),
        records=records,
        score_column=score.name,
        wait_column=wait.name,
        factors=list(factors),
    )


def wait_column(table: Table, score: Column) -> Column | None:
    others = replace(table, columns=tuple(c for c in table.columns if c is not score))
    return others.find(words.WAIT, lambda cell: figure(cell) or clock_seconds(cell) is not None)


def _is_a_factor(column: Column) -> bool:
    if "date" in column.meanings and column.mostly(numeric_date):
        return False
    return bool(column.sample) and (column.mostly(figure) or not column.mostly(moment))


def _factor(table: Table, column: Column, decisions: Decisions) -> list[JsonValue]:
    cells = [row.cell(column.index) for row in table.rows]
    if not column.mostly(figure):
        return [cell[:_LONGEST_TEXT] or None for cell in cells]
    numbers = read_numbers(cells, decisions)
    return [float(numbers[cell]) if cell in numbers else None for cell in cells]
