"""People down the side, and a bar with its figure in each column."""

from bot.views.pictures import colours
from bot.views.pictures.canvas import MARGIN, WIDTH, Box, Canvas
from bot.views.pictures.fitting import fit, fit_names
from bot.views.pictures.heading import HEADING_HEIGHT, draw_heading
from bot.views.pictures.specs import BarTable

_NAME_WIDTH = 76
_ROW_HEIGHT = 26


def draw_bars(table: BarTable) -> bytes:
    canvas = Canvas(HEADING_HEIGHT + _ROW_HEIGHT * (len(table.rows) + 1) + MARGIN)
    draw_heading(canvas, table.title, table.subtitle)
    width = (WIDTH - 2 * MARGIN - _NAME_WIDTH) / len(table.labels)

    def cell(row: int, column: int) -> Box:
        top = HEADING_HEIGHT + row * _ROW_HEIGHT
        return Box(MARGIN + _NAME_WIDTH + column * width, top, width, _ROW_HEIGHT).inset(3)

    for column, label in enumerate(table.labels):
        canvas.write(
            fit(label, width - 4, (11.5, 10.5, 9.5)), cell(0, column), colours.MUTED, "left"
        )
    names = fit_names([row.name for row in table.rows], _NAME_WIDTH - 2)
    for number, (row, name) in enumerate(zip(table.rows, names, strict=True), start=1):
        canvas.write_lines(
            name, cell(number, 0)._replace(left=MARGIN, width=_NAME_WIDTH), align="left"
        )
        for column, (value, most) in enumerate(zip(row.values, table.most, strict=True)):
            box = cell(number, column)
            canvas.fill(box, colours.PANEL, radius=3)
            if value:
                bar = box._replace(width=max(7, box.width * value / most))
                canvas.fill(bar, colours.shift_colour(column), radius=3)
            figure = fit(f"{round(value, 1):g}", box.width - 4, (11.5, 10))
            canvas.write(figure, box._replace(left=box.left + 4), align="left")
    return canvas.png()
