"""matplotlib figures that fit an area of the canvas exactly."""

from pathlib import Path

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from PIL import Image

from bot.views.pictures.canvas import Box
from bot.views.pictures.fonts import NOTO_KOREAN

FIGURE_SIZE = 10
_POINTS_PER_INCH = 72


def figure_for(area: Box, pixels_per_point: float) -> Figure:
    inches = (area.width / _POINTS_PER_INCH, area.height / _POINTS_PER_INCH)
    return Figure(figsize=inches, dpi=pixels_per_point * _POINTS_PER_INCH)


def figures_font() -> FontProperties:
    return FontProperties(fname=Path(NOTO_KOREAN.path), size=FIGURE_SIZE)


def rendered(figure: Figure) -> Image.Image:
    pixels, size = FigureCanvasAgg(figure).print_to_buffer()  # type: ignore[no-untyped-call]
    return Image.frombytes("RGBA", size, pixels)
