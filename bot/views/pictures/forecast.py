"""A row of hourly bars for each day, all on one scale."""

from bot.views.pictures import colours
from bot.views.pictures.canvas import MARGIN, WIDTH, Box, Canvas
from bot.views.pictures.fitting import fit
from bot.views.pictures.heading import HEADING_HEIGHT, draw_heading
from bot.views.pictures.specs import ForecastChart, ForecastDay

_LABEL_WIDTH = 78
_ROW_HEIGHT = 54
_FIGURE_HEIGHT = 14
_HOURS_HEIGHT = 22
_MOST_HOURS_NAMED = 16


def draw_forecast(chart: ForecastChart) -> bytes:
    top, bottom = HEADING_HEIGHT + _HOURS_HEIGHT, _ROW_HEIGHT * len(chart.days)
    canvas = Canvas(top + bottom + _HOURS_HEIGHT)
    draw_heading(canvas, chart.title, chart.subtitle)
    plot = Box(MARGIN + _LABEL_WIDTH, top, WIDTH - 2 * MARGIN - _LABEL_WIDTH, _ROW_HEIGHT)
    step, every = plot.width / len(chart.hours), 1 + (len(chart.hours) > _MOST_HOURS_NAMED)
    for column, hour in list(enumerate(chart.hours))[::every]:
        for y in (HEADING_HEIGHT, top + bottom):
            place = Box(plot.left + column * step, y, step, _HOURS_HEIGHT)
            canvas.write(fit(hour, 2 * step, (11,)), place, colours.MUTED)
    most = max(max(day.amounts) for day in chart.days)
    for row, day in enumerate(chart.days):
        _draw_day(canvas, day, plot._replace(top=top + row * _ROW_HEIGHT), most)
    return canvas.png()


def _draw_day(canvas: Canvas, day: ForecastDay, area: Box, most: float) -> None:
    canvas.fill(Box(MARGIN, area.bottom - 0.6, WIDTH - 2 * MARGIN, 0.6), colours.RULE)
    label = Box(MARGIN, area.top + 12, _LABEL_WIDTH - 4, 16)
    canvas.write(fit(day.label, label.width, (12, 11, 10)), label, colours.MUTED, "left")
    total = fit(day.total, label.width, (14, 12, 10))
    canvas.write(total, label._replace(top=label.bottom + 2), align="left", bold=True)
    if not any(day.amounts):
        return
    step, room = area.width / len(day.amounts), area.height - _FIGURE_HEIGHT - 3
    colour = colours.ACCENT if day.is_special else colours.MAIN
    for column, amount in enumerate(day.amounts):
        height = max(1, room * amount / most)
        if amount:
            left = area.left + column * step + 1
            canvas.fill(Box(left, area.bottom - height, step - 2, height), colour)
    highest = max(day.amounts)
    middle = min(area.left + (day.amounts.index(highest) + 0.5) * step, WIDTH - 28)
    above = area.bottom - room * highest / most - _FIGURE_HEIGHT
    canvas.write(fit(day.peak, 56, (10.5, 9.5)), Box(middle - 28, above, 56, _FIGURE_HEIGHT))
