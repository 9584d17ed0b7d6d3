"""Bars, a line or points with intervals, on two axes."""

from matplotlib import style
from matplotlib.axes import Axes
from matplotlib.ticker import EngFormatter, MaxNLocator

from bot.views.pictures import colours
from bot.views.pictures.canvas import MARGIN, WIDTH, Box, Canvas
from bot.views.pictures.heading import HEADING_HEIGHT, draw_heading
from bot.views.pictures.legend import Legend
from bot.views.pictures.plotting import figure_for, figures_font, rendered
from bot.views.pictures.specs import Graph, Series

_COLOURS = (colours.MAIN, colours.ACCENT)
_PLOT_HEIGHT = 260
_short = EngFormatter(sep="")


def draw_graph(graph: Graph) -> bytes:
    legend = Legend([series.label for series in graph.series if series.label])
    area = Box(MARGIN / 2, HEADING_HEIGHT + 8, WIDTH - MARGIN, _PLOT_HEIGHT)
    canvas = Canvas(area.bottom + legend.height + 10)
    with style.context("default"):  # Whatever matplotlibrc the host has.
        figure = figure_for(area, canvas.pixels_per_point)
        figure.set_layout_engine("constrained")
        axes = figure.add_subplot()
        _draw_series(axes, graph)
        _draw_scales(axes, graph)
        canvas.paste(rendered(figure), area)
    draw_heading(canvas, graph.title, graph.subtitle)
    legend.draw(canvas, area.bottom + 3, _COLOURS)
    return canvas.png()


def _draw_series(axes: Axes, graph: Graph) -> None:
    below = [0.0] * len(graph.series[0].xs)
    for series, colour in zip(graph.series, _COLOURS, strict=False):
        if graph.style == "bars":
            shades = [_COLOURS[1] if n == series.marked else colour for n in range(len(below))]
            bars = axes.bar(series.xs, series.ys, bottom=below, color=shades, zorder=2)
            below = [under + height for under, height in zip(below, series.ys, strict=True)]
            if series is graph.series[-1]:
                totals = [_short(float(f"{total:.3g}")) for total in below]
                axes.bar_label(bars, totals, padding=2, fontproperties=figures_font())
                axes.margins(y=0.1)
        else:
            _draw_points(axes, series, colour, is_joined=graph.style == "line")
    for draw_line, place in ((axes.axhline, graph.level), (axes.axvline, graph.divide)):
        if place is not None:
            draw_line(place, color=colours.INK, linestyle="--", linewidth=0.9)


def _draw_points(axes: Axes, series: Series, colour: str, is_joined: bool) -> None:
    size = 5 if is_joined else 3
    axes.plot(series.xs, series.ys, "o-" if is_joined else "o", color=colour, markersize=size)
    if series.ranges:
        lows, highs = zip(*series.ranges, strict=True)
        axes.vlines(series.xs, lows, highs, color=colour, linewidth=0.9, alpha=0.6)
    if (marked := series.marked) is not None:
        axes.plot(series.xs[marked], series.ys[marked], "o", color=_COLOURS[1], markersize=9)


def _draw_scales(axes: Axes, graph: Graph) -> None:
    font, (left, right), (low, high) = figures_font(), axes.get_xlim(), axes.get_ylim()
    is_counted = graph.style == "bars"
    ups = MaxNLocator(nbins=6, steps=[1, 2, 5, 10], integer=is_counted).tick_values(low, high)
    across = graph.labels or {x: f"{x:g}" for x in MaxNLocator(nbins=7).tick_values(left, right)}
    axes.set_xticks(list(across), list(across.values()), fontproperties=font, parse_math=False)
    axes.set_yticks(
        ups, [_short(y) if abs(y) >= 1000 else f"{y:g}" for y in ups], fontproperties=font
    )
    axes.set(xlim=(left, right), ylim=(low, high), axisbelow=True)
    axes.tick_params(length=0, labelcolor=colours.MUTED)
    axes.grid(axis="y", color=colours.RULE, linewidth=0.6)
    axes.spines[:].set_visible(False)
