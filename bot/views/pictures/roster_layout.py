"""Where each part of a roster page goes, in points."""

from typing import NamedTuple

from bot.views.pictures.canvas import MARGIN, WIDTH, Box
from bot.views.pictures.fitting import (
    NAME_SIZES,
    TIME_SIZES,
    Line,
    fit,
    fit_names,
    fit_times,
    stack_height,
)
from bot.views.pictures.fonts import drawable, width
from bot.views.pictures.heading import HEADING_HEIGHT
from bot.views.pictures.legend import Legend
from bot.views.pictures.specs import Cell, RosterGrid

CHIP_INSET = 1.3
_TOTAL_SIZES = (10.5, 9.5, 8.5)
NOTE_SIZES = (9.5, 9, 8.5)
_GUTTER = 3
_CELL_PADDING = 2.6
_NAME_WIDTHS = (40, 76)
_WIDEST_TOTAL = 30
_DAYS_HEIGHT = 38
_SHORTAGE_HEIGHT = 22
_ROW_HEIGHTS = (24, 32)  # A full page's rows, and a small team's.
_COMFORTABLE_TABLE = 420


class CellText(NamedTuple):
    times: list[Line]
    note: list[Line]


class RosterLayout:
    def __init__(self, grid: RosterGrid) -> None:
        self._share_out_width(grid)
        self.names = fit_names([row.name for row in grid.rows], self.name_width)
        self.cells = self._fit_cells(grid)
        self.legend = Legend([entry.label for entry in grid.legend])

        self.days = Box(0, HEADING_HEIGHT, WIDTH, _DAYS_HEIGHT)
        is_short = any(day.shortage for day in grid.days)
        self.shortages = Box(0, self.days.bottom, WIDTH, _SHORTAGE_HEIGHT if is_short else 0)
        self.rows: list[Box] = []
        self.table_bottom = self.shortages.bottom
        usual = _clamp(_COMFORTABLE_TABLE / max(len(grid.rows), 1), *_ROW_HEIGHTS)
        for name, cells in zip(self.names, self.cells, strict=True):
            stacks = [name, *(cell.times + cell.note for cell in cells)]
            height = max(usual, max(map(stack_height, stacks)) + 5)
            self.rows.append(Box(0, self.table_bottom, WIDTH, height))
            self.table_bottom += height
        self.legend_top = self.table_bottom + 7
        self.height = self.legend_top + self.legend.height + 7

    def name_box(self, row: Box) -> Box:
        return row._replace(left=MARGIN, width=self.name_width)

    def day_box(self, row: Box, day: int) -> Box:
        left = MARGIN + self.name_width + _GUTTER + day * self._day_width
        return row._replace(left=left, width=self._day_width)

    def total_box(self, row: Box) -> Box:
        return row._replace(left=WIDTH - MARGIN - self._total_width, width=self._total_width)

    def _share_out_width(self, grid: RosterGrid) -> None:
        """Names and totals take what they need, up to a cap, and the days get the rest."""
        names = [drawable(row.name) for row in grid.rows]
        if any(day.shortage for day in grid.days):
            names.append(drawable(grid.shortage_label))
        widest_name = max((width(name, NAME_SIZES[0]) for name in names), default=0)
        self.name_width = _clamp(widest_name + 1, *_NAME_WIDTHS)
        totals = [fit(row.total, _WIDEST_TOTAL, _TOTAL_SIZES) for row in grid.rows]
        self.total_size = min((total.size for total in totals), default=_TOTAL_SIZES[0])
        self._total_width = max((width(total.text, self.total_size) for total in totals), default=0)
        taken = 2 * (MARGIN + _GUTTER) + self.name_width + self._total_width
        self._day_width = (WIDTH - taken) / len(grid.days)
        self.cell_room = self._day_width - 2 * _CELL_PADDING

    def _fit_cells(self, grid: RosterGrid) -> list[list[CellText]]:
        """Whole hours share one size over the page: the largest at which the widest would fit."""
        largest = fit("00–00", self.cell_room, TIME_SIZES).size

        def text(cell: Cell | None) -> CellText:
            if cell is None:
                return CellText([], [])
            note = [fit(cell.note, self.cell_room, NOTE_SIZES)] if drawable(cell.note) else []
            return CellText(fit_times(cell.times, self.cell_room, largest), note)

        return [[text(cell) for cell in row.cells] for row in grid.rows]


def _clamp(value: float, lowest: float, highest: float) -> float:
    return min(max(value, lowest), highest)
