"""A PDF to pin on the wall. It has no wages, and every page can be read by itself."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

from fpdf import FPDF

from bot.locales import _
from bot.views import formats
from bot.views.exports.specs import Duty, Grid, Line
from bot.views.exports.truetype import save_letters
from bot.views.pictures import colours, fonts
from bot.views.pictures.canvas import Box
from bot.views.pictures.fitting import UNDRAWABLE_NAME, fit

# In points, on A4.
_LONG_SIDE, _SHORT_SIDE, _MARGIN = 842, 595, 26
_HEADING, _DAYS, _LEGEND_LINE = 34, 22, 15
_LOWEST_ROW, _LOWEST_TEXT, _HIGHEST_ROW = 14, 9.5, 56
_MOST_ACROSS = 14  # People on a page that lies on its side.
_LEGEND_COLUMNS = 5
_SMALLEST_TYPE = 6

_fit = cache(fit)


def write(grids: Sequence[Grid]) -> bytes:
    with TemporaryDirectory() as folder:
        main_font = Path(folder) / "letters.ttf"
        save_letters(fonts.NOTO_KOREAN, (c for grid in grids for c in _letters(grid)), main_font)
        wall = _Wall(main_font)
        wall.pdf.set_title(f"{grids[0].title} · {grids[0].period}")
        for grid in grids:
            wall.add_week(grid)
        _fit.cache_clear()
        return bytes(wall.pdf.output())


def _letters(grid: Grid) -> str:
    texts = {grid.title, grid.period, grid.badge, *_labels(grid), *grid.legend}
    for line in grid.lines:
        texts |= {line.name, formats.number(line.hours or 0)}
        texts |= {text for duty in line.duties if duty for text in (*duty.times, *duty.details)}
    return "".join(map(fonts.drawable, texts)) + f"0123456789/· {UNDRAWABLE_NAME}"


def _labels(grid: Grid) -> list[str]:
    return [_("Employee"), *map(formats.day, grid.days), _("Hours")]


class _Wall:
    def __init__(self, main_font: Path) -> None:
        self.pdf = FPDF(unit="pt", format="A4")
        self.pdf.set_auto_page_break(False)
        self.pdf.add_font("main", fname=main_font)
        self.pdf.add_font("spare", fname=fonts.DEJAVU.path)

    def add_week(self, grid: Grid) -> None:
        is_across = len(grid.lines) <= _MOST_ACROSS
        width, height = (_LONG_SIDE, _SHORT_SIDE) if is_across else (_SHORT_SIDE, _LONG_SIDE)
        legend = _LEGEND_LINE * -(-len(grid.legend) // _LEGEND_COLUMNS) + 8
        top = _MARGIN + _HEADING + _DAYS
        body = Box(_MARGIN, top, width - 2 * _MARGIN, height - top - legend - _MARGIN)
        duties = [duty for line in grid.lines for duty in line.duties if duty]
        texts = max((len(duty.times) + len(duty.details) for duty in duties), default=1)
        most = int(body.height // max(_LOWEST_ROW, _LOWEST_TEXT * texts + 2))
        pages = formats.even_pages(grid.lines, most)
        row = min(_HIGHEST_ROW, body.height / max(1, *map(len, pages)))
        for number, lines in enumerate(pages, start=1):
            self.pdf.add_page("L" if is_across else "P")
            count = f"{number}/{len(pages)}" if len(pages) > 1 else ""
            self._heading(grid, Box(_MARGIN, _MARGIN, body.width, _HEADING - 8), count)
            self._days(grid, body._replace(top=top - _DAYS, height=_DAYS))
            for place, line in enumerate(lines):
                self._line(grid, line, body._replace(top=top + place * row, height=row))
            self._legend(grid, body._replace(top=top + len(lines) * row + 8))

    def _heading(self, grid: Grid, box: Box, count: str) -> None:
        half = box.width / 2
        self._text(grid.title, box._replace(width=half), 20, "left")
        right = " · ".join(filter(None, (grid.badge, grid.period, count)))
        colour = colours.ALERT if grid.badge else colours.INK
        self._text(right, box._replace(left=box.left + half, width=half), 15, "right", colour)

    def _days(self, grid: Grid, box: Box) -> None:
        self._fill(box, colours.BAND)
        for place, (label, cell) in enumerate(zip(_labels(grid), _cells(grid, box), strict=True)):
            size = 12 if box.width > _SHORT_SIDE else 9
            self._text(label, cell, size, "centre" if place else "left", colours.PAPER)

    def _line(self, grid: Grid, line: Line, box: Box) -> None:
        name, *days, total = _cells(grid, box)
        size = min(15 if box.width > _SHORT_SIDE else 11, box.height * 0.62)
        self._name(fonts.drawable(line.name) or UNDRAWABLE_NAME, name, size)
        for day, duty, cell in zip(grid.days, line.duties, days, strict=True):
            if day.weekday() >= 5:
                self._fill(cell, colours.WEEKEND)
            if duty:
                self._duty(duty, cell.inset(1), size)
        if line.hours is not None:
            self._text(formats.number(line.hours), total, size * 0.9, colour=colours.MUTED)
        self._fill(box._replace(top=box.bottom - 0.25, height=0.5), colours.FAINT)

    def _name(self, name: str, box: Box, size: float) -> None:
        """A long one takes two lines, where the row has room for them."""
        spaces = [at for at, letter in enumerate(name) if letter == " "]
        if spaces and box.height > 2 * _LOWEST_TEXT and fonts.width(name, size * 0.8) > box.width:
            at = min(spaces, key=lambda space: abs(space - len(name) / 2))
            half, middle = box._replace(height=min(size, box.height / 2)), box.top + box.height / 2
            for text, top in ((name[:at], middle - half.height), (name[at:], middle)):
                self._text(text, half._replace(top=top), half.height * 0.8, "left")
        else:
            self._text(name, box, size, "left")

    def _duty(self, duty: Duty, box: Box, size: float) -> None:
        self._fill(box, duty.colour)
        has_room = box.height >= size * 1.3 * (len(duty.times) + 1 + bool(duty.event))
        note = " · ".join(filter(None, (duty.shift * (has_room and box.width > 70), duty.role)))
        texts = [(time, 1.0) for time in duty.times] + [(n, 0.78) for n in (note, duty.event) if n]
        step = min(size * 1.3, box.height / len(texts))
        top = box.top + (box.height - step * len(texts)) / 2
        for place, (text, scale) in enumerate(texts):
            line = box._replace(top=top + place * step, height=step)
            self._text(text, line, min(size, step * 0.92) * scale)

    def _legend(self, grid: Grid, box: Box) -> None:
        width = box.width / _LEGEND_COLUMNS
        for place, (name, colour) in enumerate(grid.legend.items()):
            row, column = divmod(place, _LEGEND_COLUMNS)
            swatch = Box(box.left + column * width, box.top + row * _LEGEND_LINE, 16, 11)
            self._fill(swatch, colour)
            self._text(name, swatch._replace(left=swatch.right + 2, width=width - 20), 10, "left")

    def _fill(self, box: Box, colour: str) -> None:
        self.pdf.set_fill_color(colour)
        self.pdf.rect(*box, style="F")

    def _text(
        self,
        text: str,
        box: Box,
        size: float,
        align: Literal["left", "centre", "right"] = "centre",
        colour: str = colours.INK,
    ) -> None:
        sizes = tuple(half / 2 for half in range(int(size * 2), 2 * _SMALLEST_TYPE - 1, -1))
        text, size = _fit(text, box.width - 5, sizes or (size,))
        spare = box.width - 5 - fonts.width(text, size)
        left = box.left + 2.5 + spare * {"left": 0, "centre": 0.5, "right": 1}[align]
        self.pdf.set_text_color(colour)
        for face, run in fonts.runs(text):
            self.pdf.set_font(
                "main" if face == fonts.NOTO_KOREAN else "spare", size=size * face.scale
            )
            self.pdf.text(left, box.top + box.height / 2 + size * 0.36, run)
            left += fonts.width(run, size)


def _cells(grid: Grid, row: Box) -> list[Box]:
    """The name's, each day's and the hours'."""
    name, total = row.width * 0.2, row.width * 0.06
    day = (row.width - name - total) / len(grid.days)
    days = [row._replace(left=row.left + name + n * day, width=day) for n in range(len(grid.days))]
    return [row._replace(width=name), *days, row._replace(left=row.right - total, width=total)]
