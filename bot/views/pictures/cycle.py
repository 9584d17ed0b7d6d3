"""A rotation: a line for each person, with their time off in colour."""

import re

from bot.views.pictures import colours
from bot.views.pictures.canvas import MARGIN, WIDTH, Box, Canvas
from bot.views.pictures.fitting import fit, fit_names, stack_height
from bot.views.pictures.fonts import width
from bot.views.pictures.heading import HEADING_HEIGHT, draw_heading
from bot.views.pictures.legend import Legend
from bot.views.pictures.specs import CycleChart

_COLOURS = {"0": colours.MAIN, "W": colours.ACCENT}
_WIDEST_NAME = 70
_HEADER_HEIGHT = 34
_ROW_HEIGHT = 18
_BAR_HEIGHT = 12


def draw_cycle(chart: CycleChart) -> bytes:
    names = fit_names([row.name for row in chart.rows], _WIDEST_NAME)
    left = MARGIN + 6 + max((width(*line) for name in names for line in name), default=0)
    heights = [max(_ROW_HEIGHT, stack_height(name) + 3) for name in names]
    table = Box(left, HEADING_HEIGHT + _HEADER_HEIGHT, WIDTH - MARGIN - left, sum(heights))
    legend = Legend(list(chart.labels.values()))
    canvas = Canvas(table.bottom + legend.height + 14)
    draw_heading(canvas, chart.title, chart.subtitle)
    _draw_calendar(canvas, chart, table)
    top = table.top
    for row, name, height in zip(chart.rows, names, heights, strict=True):
        canvas.fill(Box(MARGIN, top, WIDTH - 2 * MARGIN, 0.5), colours.RULE)
        canvas.write_lines(name, Box(MARGIN, top, left - MARGIN, height), align="left")
        bars = table._replace(top=top + (height - _BAR_HEIGHT) / 2, height=_BAR_HEIGHT)
        _draw_time_off(canvas, row.marks, bars)
        top += height
    legend.draw(canvas, table.bottom + 7, (_COLOURS[mark] for mark in chart.labels))
    return canvas.png()


def _draw_calendar(canvas: Canvas, chart: CycleChart, table: Box) -> None:
    step = table.width / (7 * len(chart.weeks))
    for day in range(7 * len(chart.weeks)):
        column = Box(table.left + day * step, table.top - 14, step, table.height + 14)
        if chart.weekend[day % 7]:
            canvas.fill(column, colours.WEEKEND)
        name = chart.weekdays[day % 7]
        label = fit(name, step, [10.5]) if step > 28 else fit(name[0], step + 3, (9, 8, 6.5))
        canvas.write(label, column._replace(height=13), colours.MUTED)
    for week, date in enumerate(chart.weeks):
        box = Box(table.left + 7 * week * step, table.top - 30, 7 * step, 15)
        canvas.fill(box._replace(width=0.6, height=table.height + 30), colours.FAINT)
        canvas.write(fit(date, box.width - 2, (11.5, 10.5, 9.5)), box, bold=True)


def _draw_time_off(canvas: Canvas, marks: str, row: Box) -> None:
    step = row.width / len(marks)
    for run in re.finditer(r"0+|W+", marks):
        bar = row._replace(left=row.left + run.start() * step + 0.4, width=len(run[0]) * step - 0.8)
        canvas.fill(bar, _COLOURS[run[0][0]], radius=min(2.5, bar.width / 3))
