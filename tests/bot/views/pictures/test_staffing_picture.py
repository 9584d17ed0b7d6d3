import io

import matplotlib
import numpy as np
import pytest
from PIL import Image, ImageColor

from bot.views.pictures import colours
from bot.views.pictures.draw import draw
from bot.views.pictures.specs import StaffingChart, StaffingDay, Step


def chart(*days, **changes):
    words = {"title": "Door", "subtitle": "", "need_label": "Need", "current_label": "Today"}
    days = [StaffingDay(label="Mon", steps=steps) for steps in days]
    return StaffingChart(days=days, planned_label="Best", **words | changes)


def step(start, end, planned=2, need=1, current=None):
    return Step(start=start, end=end, need=need, planned=planned, current=current)


def plotted(picture, colour):
    """Which pixels have the colour, below the heading and the legend."""
    pixels = np.asarray(Image.open(io.BytesIO(draw(picture))))
    return (pixels == ImageColor.getrgb(colour)).all(axis=2)[pixels.shape[1] // 4 :]


@pytest.mark.parametrize(
    "steps",
    [[], [step(9, 17, 0, 0)], [step(hour, hour + 1, 90 + hour, 80, 100) for hour in range(6, 30)]],
    ids=["closed", "nobody", "round the clock"],
)
def test_a_week_is_a_portrait_that_telegram_need_not_shrink(steps):
    image = Image.open(io.BytesIO(draw(chart(*[steps] * 7))), formats=["PNG"])
    assert image.width < image.height == 1280


def test_the_optimum_is_drawn_to_scale_with_a_gap_for_closed_hours():
    filled = plotted(chart([step(22, 26, 8, 0), step(14, 18, 4, 0)]), colours.PLANNED)
    columns = np.flatnonzero(filled.any(axis=0))
    thirds = np.array_split(filled[:, columns[0] : columns[-1]].sum(axis=0), 3)
    first, closed, last = map(np.median, thirds)
    assert closed == 0
    assert last / first == pytest.approx(2, rel=0.1)


def test_todays_line_is_drawn_only_if_known_and_at_its_height():
    def height(current):
        line = plotted(chart([step(9, 17, planned=10, current=current)]), colours.ACCENT)
        return -np.flatnonzero(line.any(axis=1)).mean() if line.any() else None

    assert height(None) is None
    assert height(9) - height(3) == pytest.approx(2 * (height(6) - height(3)), rel=0.05)
    assert height(9) > height(3)


def test_words_are_never_mathtext_and_need_no_missing_glyph():
    """As mathtext these would raise, and a missing glyph would warn."""
    words = r"$\nosuch{$ 식당 ł 🍕"
    picture = chart([step(9, 17, current=1)], title=words, subtitle=words, need_label=words)
    picture.days[0].label = words
    assert draw(picture) != draw(chart([step(9, 17, current=1)]))


def test_the_hosts_matplotlib_settings_change_nothing():
    picture = chart([step(9, 17)])
    with matplotlib.rc_context({"text.usetex": True, "figure.facecolor": "black"}):
        styled = draw(picture)
    assert styled == draw(picture)


def test_empty_hours_around_the_day_take_no_room():
    padded = chart([step(0, 9, 0, 0), step(9, 17), step(17, 24, 0, 0)])
    assert draw(padded) == draw(chart([step(9, 17)]))
