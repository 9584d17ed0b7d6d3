"""A week's roster: people by days, shifts in colour, days off plain."""

from bot.views.pictures import colours
from bot.views.pictures.canvas import MARGIN, WIDTH, Box, Canvas
from bot.views.pictures.fitting import fit, fit_names
from bot.views.pictures.heading import draw_heading
from bot.views.pictures.roster_layout import (
    CHIP_INSET,
    NOTE_SIZES,
    CellText,
    RosterLayout,
)
from bot.views.pictures.specs import PEOPLE_PER_PAGE, Cell, RosterGrid

_RADIUS = 4
_HAIRLINE = 0.5


def draw_roster(grid: RosterGrid) -> bytes:
    _check(grid)
    layout = RosterLayout(grid)
    canvas = Canvas(layout.height)
    _draw_days(canvas, grid, layout)
    draw_heading(canvas, grid.title, grid.subtitle, grid.badge)
    if layout.shortages.height:
        _draw_shortages(canvas, grid, layout)
    for top in [*(row.top for row in layout.rows), layout.table_bottom]:
        canvas.fill(Box(MARGIN, top - _HAIRLINE / 2, WIDTH - 2 * MARGIN, _HAIRLINE), colours.RULE)
    for index in range(len(grid.rows)):
        _draw_person(canvas, grid, layout, index)
    shades = (colours.shift_colour(entry.colour) for entry in grid.legend)
    layout.legend.draw(canvas, layout.legend_top, shades)
    return canvas.png()


def _check(grid: RosterGrid) -> None:
    if len(grid.rows) > PEOPLE_PER_PAGE:
        raise ValueError(f"A page holds {PEOPLE_PER_PAGE} people, not {len(grid.rows)}.")
    if not 1 <= len(grid.days) <= 7:
        raise ValueError(f"A page holds one to seven days, not {len(grid.days)}.")
    for row in grid.rows:
        if not len(row.cells) == len(row.away) == len(grid.days):
            raise ValueError(f"The row of {row.name} needs one entry for each day.")


def _draw_days(canvas: Canvas, grid: RosterGrid, layout: RosterLayout) -> None:
    for index, day in enumerate(grid.days):
        box = layout.day_box(layout.days, index)
        if day.weekend:
            canvas.fill(box._replace(height=layout.table_bottom - box.top), colours.WEEKEND)
        weekday = fit(day.weekday, layout.cell_room, (11, 10, 9))
        canvas.write(weekday, box._replace(top=box.top + 5, height=13), colours.MUTED)
        date = fit(day.date, layout.cell_room, (14, 12, 10))
        colour = colours.ALERT if day.shortage else colours.INK
        canvas.write(date, box._replace(top=box.top + 19, height=15), colour, bold=True)


def _draw_shortages(canvas: Canvas, grid: RosterGrid, layout: RosterLayout) -> None:
    row = layout.shortages._replace(top=layout.shortages.top - 2)
    [label] = fit_names([grid.shortage_label], layout.name_width)
    canvas.write_lines(label, layout.name_box(row), colours.ALERT, "left")
    for index, day in enumerate(grid.days):
        if day.shortage:
            pill = layout.day_box(row, index).inset(3)
            canvas.fill(pill, colours.ALERT, radius=7.5)
            figure = fit(day.shortage, pill.width - 4, (11.5, 10, 9))
            canvas.write(figure, pill, colours.PAPER, bold=True)


def _draw_person(canvas: Canvas, grid: RosterGrid, layout: RosterLayout, index: int) -> None:
    person, row = grid.rows[index], layout.rows[index]
    canvas.write_lines(layout.names[index], layout.name_box(row), align="left")
    for day, (cell, away) in enumerate(zip(person.cells, person.away, strict=True)):
        chip = layout.day_box(row, day).inset(CHIP_INSET)
        if cell:
            _draw_shift(canvas, cell, layout.cells[index][day], chip)
            if away:  # Leave on a working day deserves a second look.
                canvas.outline(chip, colours.INK, _RADIUS)
        elif away:
            canvas.outline(chip.inset(0.4), colours.FAINT, _RADIUS)
            label = fit(grid.away_label, layout.cell_room - 2, (10, *NOTE_SIZES))
            canvas.write(label, chip, colours.MUTED)
    total_box = layout.total_box(row)
    total = fit(person.total, total_box.width, [layout.total_size])
    canvas.write(total, total_box, colours.MUTED, "right")


def _draw_shift(canvas: Canvas, cell: Cell, text: CellText, chip: Box) -> None:
    canvas.fill(chip, colours.shift_colour(cell.colour), _RADIUS)
    canvas.write_lines(text.times + text.note, chip)
