import io
import subprocess
import sys

import pytest
from PIL import Image, ImageColor

from bot.views.pictures import colours
from bot.views.pictures.canvas import MARGIN, WIDTH
from bot.views.pictures.draw import draw
from bot.views.pictures.fitting import stack_height
from bot.views.pictures.fonts import width
from bot.views.pictures.roster_layout import RosterLayout
from bot.views.pictures.specs import PEOPLE_PER_PAGE, Cell, Day, LegendEntry, RosterGrid, Row

EARLY = Cell(colour=0, times=["8–14"])
WORDY = Cell(colour=1, times=["11:30–14:30", "17:30–22:30"], note="Head bartender")


def person(name="Ana", cells=(EARLY,) * 5 + (None,) * 2, away=()):
    return Row(name=name, cells=cells, away=[day in away for day in range(7)], total="37.5 h")


def week(rows, short=(), shifts=2, **changes):
    days = [
        Day(weekday=name, date=str(4 + day), weekend=day > 4, shortage="−2" if day in short else "")
        for day, name in enumerate(["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"])
    ]
    legend = [LegendEntry(colour=each, label=f"Shift {each} 08:00–14:00") for each in range(shifts)]
    words = {"title": "Door", "subtitle": "4 – 10 Jan", "away_label": "Leave"}
    return RosterGrid(
        days=days, rows=rows, legend=legend, shortage_label="Short", **words | changes
    )


def image_of(grid):
    return Image.open(io.BytesIO(draw(grid)), formats=["PNG"])


def colours_in(image, box):
    """The colours inside a box given in points, commonest first."""
    scale = image.width / WIDTH
    part = image.crop([round(edge * scale) for edge in (box.left, box.top, box.right, box.bottom)])
    counted = sorted(part.getcolors(part.width * part.height), reverse=True)
    return ["#{:02X}{:02X}{:02X}".format(*colour) for _, colour in counted]


@pytest.mark.parametrize("people", [0, 1, 6, PEOPLE_PER_PAGE])
@pytest.mark.parametrize("cell", [EARLY, WORDY])
def test_telegram_need_not_shrink_a_page(people, cell):
    image = image_of(week([person(cells=[cell] * 7)] * people, shifts=12))
    assert max(image.size) == 1280


def test_height_follows_the_people_and_a_plain_page_fits_a_screen():
    few, many = (image_of(week([person()] * count)) for count in (6, PEOPLE_PER_PAGE))
    assert few.height / few.width < 1 < many.height / many.width < 16 / 9


def test_each_cell_has_its_own_colour_at_its_own_place():
    cells = [Cell(colour=index, times=["9–17"]) for index in range(14)]
    grid = week([person("Ana", cells[:7]), person("Ben", cells[7:])])
    image, layout = image_of(grid), RosterLayout(grid)
    boxes = [layout.day_box(row, day).inset(3) for row in layout.rows for day in range(7)]
    assert [colours_in(image, box)[0] for box in boxes] == [*colours.SHIFTS, *colours.SHIFTS[:2]]
    assert all(colours.INK in colours_in(image, box) for box in boxes)


def test_days_off_are_plain_weekends_tinted_and_leave_quiet():
    grid = week([person(cells=[None] * 7, away=[1])])
    image, layout = image_of(grid), RosterLayout(grid)
    off, leave, weekend = (
        colours_in(image, layout.day_box(layout.rows[0], day).inset(3)) for day in (0, 1, 6)
    )
    assert (off, weekend) == ([colours.PAPER], [colours.WEEKEND])
    assert leave[0] == colours.PAPER
    assert colours.MUTED in leave


def test_only_short_days_are_flagged():
    grid = week([person()], short=[2, 5])
    image, layout = image_of(grid), RosterLayout(grid)
    boxes = [layout.day_box(layout.shortages, day).inset(4) for day in range(7)]
    flagged = [day for day, box in enumerate(boxes) if colours.ALERT in colours_in(image, box)]
    assert flagged == [2, 5]


@pytest.mark.parametrize("badge", ["", "Draft"])
def test_only_a_draft_has_a_badge(badge):
    image = image_of(week([person()], badge=badge, title="A very long name " * 9))
    used = [colour for _, colour in image.getcolors(2**24)]
    assert (ImageColor.getrgb(colours.BADGE) in used) == bool(badge)


def test_a_long_legend_wraps_inside_the_margins():
    grid = week([person()], shifts=12)
    grid.legend[3].label = "An uncommonly long name for a shift " * 3
    image, layout = image_of(grid), RosterLayout(grid)
    swatches = list(layout.legend.swatches(layout.legend_top))
    assert [colours_in(image, box.inset(2)) for box in swatches] == [[c] for c in colours.SHIFTS]
    margin = swatches[0]._replace(left=WIDTH - MARGIN + 1, width=8, height=layout.legend.height)
    assert colours_in(image, margin) == [colours.PAPER]


def test_the_wordiest_cell_keeps_its_times_whole_and_inside():
    layout = RosterLayout(week([person("Wolfeschlegelsteinhausen " * 3, [WORDY] * 7)]))
    times, note = layout.cells[0][0]
    assert "".join(line.text for line in times) == "".join(WORDY.times)
    assert all(width(*line) <= layout.cell_room for line in times + note)
    assert stack_height(times + note) < layout.rows[0].height


def test_what_no_font_has_leaves_no_mark():
    assert draw(week([person("Sam 🍕")])) == draw(week([person("Sam")]))
    assert draw(week([person("Sał")])) != draw(week([person("Sa")]))


@pytest.mark.parametrize(
    ("rows", "reason"),
    [([person()] * (PEOPLE_PER_PAGE + 1), "A page holds"), ([person(cells=[None])], "row of Ana")],
)
def test_a_page_that_cannot_be_drawn_is_refused(rows, reason):
    with pytest.raises(ValueError, match=reason):
        draw(week(rows))


def test_a_roster_is_drawn_without_importing_matplotlib():
    program = (
        "import sys; from bot.views.pictures.draw import RosterGrid, draw;"
        "draw(RosterGrid.model_validate_json(sys.stdin.buffer.read()));"
        "print('matplotlib' in sys.modules)"
    )
    page = week([person("Łukasz")]).model_dump_json().encode()
    assert subprocess.check_output([sys.executable, "-c", program], input=page).strip() == b"False"
