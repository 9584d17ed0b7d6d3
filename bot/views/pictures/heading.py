"""The band at the top of every picture."""

from bot.views.pictures import colours
from bot.views.pictures.canvas import MARGIN, WIDTH, Box, Canvas
from bot.views.pictures.fitting import fit
from bot.views.pictures.fonts import width

HEADING_HEIGHT = 54


def draw_heading(canvas: Canvas, title: str, subtitle: str, badge: str = "") -> None:
    canvas.fill(Box(0, 0, WIDTH, HEADING_HEIGHT), colours.BAND)
    room = title_room = WIDTH - 2.0 * MARGIN
    if badge:
        label = fit(badge, 100, (12, 11))
        pill_width = width(label.text, label.size) + 18
        pill = Box(WIDTH - MARGIN - pill_width, 9, pill_width, 20)
        canvas.fill(pill, colours.BADGE, radius=9.5)
        canvas.write(label, pill, bold=True)
        title_room -= pill_width + 8
    title_line = fit(title, title_room, (19, 17, 15))
    canvas.write(title_line, Box(MARGIN, 8, title_room, 22), colours.PAPER, "left", bold=True)
    subtitle_line = fit(subtitle, room, (12.5, 11.5, 10.5))
    canvas.write(subtitle_line, Box(MARGIN, 31, room, 16), colours.ON_BAND, "left")
