"""A venue's calendar. Dates run down the page, which leaves the width for events' names."""

from bot.views.pictures import colours
from bot.views.pictures.canvas import MARGIN, WIDTH, Box, Canvas
from bot.views.pictures.fitting import fit, fit_names
from bot.views.pictures.heading import HEADING_HEIGHT, draw_heading
from bot.views.pictures.legend import Legend
from bot.views.pictures.specs import RoomColumn, RoomsChart

_CONFIRMED, _PROVISIONAL, _AROUND, _CLOSED = "#7DB9FF", colours.SHIFTS[0], "#D5DBE5", colours.MUTED
_DATES_WIDTH = 46
_HEADER_HEIGHT = 44
_DAY_HEIGHT = 24


def draw_rooms(chart: RoomsChart) -> bytes:
    top, left = HEADING_HEIGHT + _HEADER_HEIGHT, MARGIN + _DATES_WIDTH
    table = Box(left, top, WIDTH - MARGIN - left, _DAY_HEIGHT * len(chart.days))
    legend = Legend(chart.labels)
    canvas = Canvas(table.bottom + legend.height + 14)
    draw_heading(canvas, chart.title, chart.subtitle)
    for index, day in enumerate(chart.days):
        row = Box(MARGIN, top + index * _DAY_HEIGHT, WIDTH - 2 * MARGIN, _DAY_HEIGHT)
        if day.weekend:
            canvas.fill(row, colours.PANEL)
        canvas.fill(row._replace(height=0.5), colours.RULE)
        canvas.write(fit(day.weekday, 26, (11, 10, 9)), row, colours.MUTED, "left")
        date = row._replace(width=_DATES_WIDTH - 4)
        canvas.write(fit(day.date, 18, [12]), date, align="right", bold=True)
    width = table.width / max(1, len(chart.rooms))
    names = fit_names([room.name for room in chart.rooms], width - 4)
    for index, (room, name) in enumerate(zip(chart.rooms, names, strict=True)):
        column = table._replace(left=left + index * width, width=width)
        canvas.write_lines(name, column._replace(top=HEADING_HEIGHT + 3, height=24), bold=True)
        use = column._replace(top=top - 16, height=13)
        canvas.write(fit(room.use, width, [10.5]), use, colours.MUTED)
        _draw_room(canvas, room, column)
    legend.draw(canvas, table.bottom + 7, (_CONFIRMED, _PROVISIONAL, _AROUND, _CLOSED))
    return canvas.png()


def _draw_room(canvas: Canvas, room: RoomColumn, column: Box) -> None:
    def block(first: int, days: int) -> Box | None:
        top = max(column.top, column.top + first * _DAY_HEIGHT)
        bottom = min(column.bottom, column.top + (first + days) * _DAY_HEIGHT)
        return column._replace(top=top, height=bottom - top).inset(1.3) if top < bottom else None

    for closed in filter(None, (block(day, 1) for day in room.closed)):
        canvas.fill(closed, _CLOSED, radius=4)
    for bar in room.bars:
        whole = block(bar.first - bar.before, bar.before + bar.days + bar.after)
        running = block(bar.first, bar.days)
        if whole:
            canvas.fill(whole, _AROUND, radius=4)
        if running:
            canvas.fill(running, _CONFIRMED if bar.is_confirmed else _PROVISIONAL, radius=4)
        if box := running or whole:
            canvas.write_lines(fit_names([bar.name], box.width - 4)[0], box)
