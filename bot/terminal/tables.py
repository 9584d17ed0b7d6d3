"""Text laid out in columns."""

import unicodedata
from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from bot.views.pictures.specs import RosterGrid


def columns(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
    return "\n".join(
        "  ".join(
            cell + " " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True)
        ).rstrip()
        for row in rows
    )


def roster(grid: "RosterGrid") -> str:
    """What the picture shows, for those who do not open it."""
    rows = [["", *(f"{day.weekday} {day.date}" for day in grid.days), ""]]
    for row in grid.rows:
        cells = [
            f"{'+'.join(cell.times)} {cell.note}".strip()
            if cell
            else grid.away_label
            if away
            else "·"
            for cell, away in zip(row.cells, row.away, strict=True)
        ]
        rows.append([row.name, *cells, row.total])
    if any(day.shortage for day in grid.days):
        rows.append([grid.shortage_label, *(day.shortage for day in grid.days), ""])
    return columns(rows)


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)
