"""Need, today's staffing and the optimum through the day, one panel a day on common scales.

matplotlib draws the shapes and figures. Words go through the canvas, as on a roster, so they get
the same fonts and are never read as mathtext.
"""

import math
from collections.abc import Callable, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from matplotlib import style
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.ticker import MaxNLocator
from PIL import Image

from bot.views.pictures import colours
from bot.views.pictures.canvas import MARGIN, WIDTH, Box, Canvas
from bot.views.pictures.fitting import Line, fit
from bot.views.pictures.fonts import width
from bot.views.pictures.heading import HEADING_HEIGHT, draw_heading
from bot.views.pictures.legend import Legend
from bot.views.pictures.plotting import FIGURE_SIZE, figure_for, figures_font, rendered
from bot.views.pictures.specs import StaffingChart, Step

_PANEL_HEIGHT = 58
_PANEL_GAP = 20  # Holds the optimum's figures.
_HOURS_HEIGHT = 20
_LABEL_WIDTH = 36
_PLOT_LEFT = MARGIN + _LABEL_WIDTH
_NEED_WEIGHT = 1.4
_CURRENT_WEIGHT = 2.8  # Wider than the need's line, so that it shows from under it.


class Scales(NamedTuple):
    hours: list[float]
    people: list[float]
    start: float
    end: float
    top: float
    plot_width: float


def draw_staffing(chart: StaffingChart) -> bytes:
    chart = _without_closed_hours(chart)
    steps = [step for day in chart.days for step in day.steps]
    samples = [
        (chart.planned_label, colours.PLANNED, 11.0),
        (chart.need_label, colours.INK, _NEED_WEIGHT),
    ]
    if any(step.current is not None for step in steps):
        samples.append((chart.current_label, colours.ACCENT, _CURRENT_WEIGHT))
    legend, legend_top = Legend([label for label, _, _ in samples]), HEADING_HEIGHT + 7
    height = len(chart.days) * (_PANEL_HEIGHT + _PANEL_GAP) + 2 * _HOURS_HEIGHT
    area = Box(0, legend_top + legend.height + 2, WIDTH, height)

    canvas, scales = Canvas(area.bottom), _scales(steps)
    with style.context("default"):  # Whatever matplotlibrc the host has.
        canvas.paste(_plot(chart, scales, area, canvas.pixels_per_point), area)
    draw_heading(canvas, chart.title, chart.subtitle)
    legend.write(canvas, legend_top)
    for (_, colour, weight), swatch in zip(samples, legend.swatches(legend_top), strict=True):
        top = swatch.top + (swatch.height - weight) / 2
        canvas.fill(swatch._replace(top=top, height=weight), colour)
    for index, day in enumerate(chart.days):
        box = Box(MARGIN, area.top + _panel_top(index), _LABEL_WIDTH - 4, _PANEL_HEIGHT)
        canvas.write(fit(day.label, box.width, (13, 11.5, 10)), box, align="left", bold=True)
        if day.steps:
            _write_optimum(canvas, day.steps, scales, top=box.bottom + 1)
    return canvas.png()


def _without_closed_hours(chart: StaffingChart) -> StaffingChart:
    """An empty night would squeeze the hours that matter."""
    chart = chart.model_copy(deep=True)
    for day in chart.days:
        day.steps = [step for step in day.steps if step.need or step.planned or step.current]
    return chart


def _write_optimum(canvas: Canvas, steps: Sequence[Step], scales: Scales, top: float) -> None:
    """The planned headcount under each level stretch that is wide enough for it."""
    hour_width = scales.plot_width / (scales.end - scales.start)
    heights, edges = _stairs(steps, lambda step: step.planned)
    for people, stretch in groupby(zip(heights, pairwise(edges), strict=True), lambda x: x[0]):
        hours = [hour for _, span in stretch for hour in span]
        left = _PLOT_LEFT + (hours[0] - scales.start) * hour_width
        box = Box(left, top, (hours[-1] - hours[0]) * hour_width, 12)
        figure = Line(f"{round(people, 1):g}", 10.5)
        if not math.isnan(people) and width(*figure) + 3 <= box.width:
            canvas.write(figure, box, colours.MAIN, bold=True)


def _panel_top(index: int) -> float:
    return _HOURS_HEIGHT + index * (_PANEL_HEIGHT + _PANEL_GAP)


def _scales(steps: Sequence[Step]) -> Scales:
    start = min((step.start for step in steps), default=0)
    end = max((step.end for step in steps), default=24)
    peak = max((max(step.need, step.planned, step.current or 0) for step in steps), default=0)
    top = max(peak, 1) * 1.1
    locator = MaxNLocator(nbins=4, steps=[1, 2, 5, 10], integer=True)
    people = [float(tick) for tick in locator.tick_values(0, top) if 0 <= tick <= top]
    plot_width = WIDTH - _PLOT_LEFT - MARGIN - width(f"{people[-1]:g}", FIGURE_SIZE) - 4

    # Where staffing changes only a few times a day, those times are the ones to label.
    hours = sorted({hour for step in steps for hour in (step.start, step.end)})
    hour_width = plot_width / max(end - start, 1)
    label_width = max((width(_clock(hour), FIGURE_SIZE) for hour in hours), default=0) + 8
    gaps = [after - before for before, after in pairwise(hours)]
    if min(gaps, default=0) * hour_width < label_width:
        every = next((count for count in (1, 2, 3, 4) if count * hour_width >= 30), 6)
        hours = list(range(math.ceil(start / every) * every, math.floor(end) + 1, every))
    return Scales(hours, people, start, max(end, start + 1), top, plot_width)


def _plot(chart: StaffingChart, scales: Scales, area: Box, pixels_per_point: float) -> Image.Image:
    figure, font = figure_for(area, pixels_per_point), figures_font()
    for index, day in enumerate(chart.days):
        bottom = 1 - (_panel_top(index) + _PANEL_HEIGHT) / area.height
        size = (scales.plot_width / area.width, _PANEL_HEIGHT / area.height)
        axes = figure.add_axes((_PLOT_LEFT / area.width, bottom, *size))
        axes.tick_params(labeltop=index == 0, labelbottom=index == len(chart.days) - 1)
        _draw_scales(axes, scales, font)
        if index > 0:
            axes.tick_params(axis="x", pad=_PANEL_GAP)
        if day.steps:
            _draw_day(axes, day.steps)
    return rendered(figure)


def _draw_scales(axes: Axes, scales: Scales, font: FontProperties) -> None:
    axes.yaxis.tick_right()
    axes.tick_params(length=0, pad=4, labelcolor=colours.MUTED)
    axes.set_xticks(scales.hours, map(_clock, scales.hours), fontproperties=font)
    people = scales.people[1:]
    axes.set_yticks(people, [f"{count:g}" for count in people], fontproperties=font)
    axes.set(xlim=(scales.start, scales.end), ylim=(0, scales.top), axisbelow=True)
    axes.set_facecolor(colours.PANEL)
    axes.grid(color=colours.INK, alpha=0.12, linewidth=0.5)
    axes.spines[:].set_visible(False)


def _draw_day(axes: Axes, steps: Sequence[Step]) -> None:
    planned, edges = _stairs(steps, lambda step: step.planned)
    axes.stairs(planned, edges, fill=True, color=colours.PLANNED, linewidth=0, zorder=0)
    for value, colour, weight in (
        (lambda step: step.current, colours.ACCENT, _CURRENT_WEIGHT),
        (lambda step: step.need, colours.INK, _NEED_WEIGHT),
    ):
        stairs = _stairs(steps, value)
        axes.stairs(*stairs, baseline=None, color=colour, linewidth=weight, clip_on=False)


def _stairs(
    steps: Sequence[Step], value: Callable[[Step], float | None]
) -> tuple[list[float], list[float]]:
    """Heights and their edges. Closed hours and unknown values leave a gap."""
    heights: list[float] = []
    edges = [min(step.start for step in steps)]
    for step in sorted(steps, key=lambda step: step.start):
        if step.start > edges[-1]:
            heights.append(math.nan)
            edges.append(step.start)
        height = value(step)
        heights.append(math.nan if height is None else height)
        edges.append(step.end)
    return heights, edges


def _clock(hour: float) -> str:
    hours, minutes = divmod(round(hour * 60), 60)
    hours = hours if (hours, minutes) == (24, 0) else hours % 24
    return f"{hours}:{minutes:02}"
