"""A sheet measured in a phone's points, so that a size here is the size that the reader sees."""

import io
from collections.abc import Sequence
from typing import Literal, NamedTuple

from PIL import Image, ImageDraw

from bot.views.pictures import fonts
from bot.views.pictures.colours import INK, PAPER
from bot.views.pictures.fitting import Line, stack_height

WIDTH = 390
MARGIN = 10
LONG_SIDE = 1280  # Pixels. Telegram shrinks anything larger.
_OVERSAMPLING = 2  # Pillow does not smooth the edges of shapes.
_CAPITAL_HEIGHT = 0.73
_BOLD_STROKE = 0.022  # The font comes in one weight.

Align = Literal["left", "centre", "right"]


class Box(NamedTuple):
    left: float
    top: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def bottom(self) -> float:
        return self.top + self.height

    def inset(self, by: float) -> "Box":
        return Box(self.left + by, self.top + by, self.width - 2 * by, self.height - 2 * by)


class Canvas:
    def __init__(self, height: float) -> None:
        scale = LONG_SIDE / max(WIDTH, height)
        self.pixels_per_point = scale * _OVERSAMPLING
        size = (round(WIDTH * scale) * _OVERSAMPLING, round(height * scale) * _OVERSAMPLING)
        self._image = Image.new("RGB", size, PAPER)
        self._draw = ImageDraw.Draw(self._image)

    def fill(self, box: Box, colour: str, radius: float = 0) -> None:
        self._draw.rounded_rectangle(self._corners(box), self._pixels(radius), fill=colour)

    def outline(self, box: Box, colour: str, radius: float, weight: float = 0.8) -> None:
        self._draw.rounded_rectangle(
            self._corners(box), self._pixels(radius), outline=colour, width=self._pixels(weight)
        )

    def write(
        self,
        line: Line,
        box: Box,
        colour: str = INK,
        align: Align = "centre",
        bold: bool = False,
    ) -> None:
        spare = box.width - fonts.width(line.text, line.size)
        left = box.left + spare * {"left": 0, "centre": 0.5, "right": 1}[align]
        baseline = self._pixels(box.top + (box.height + line.size * _CAPITAL_HEIGHT) / 2)
        pixels = line.size * self.pixels_per_point
        for face, run in fonts.runs(line.text):
            self._draw.text(
                (self._pixels(left), baseline),
                run,
                fill=colour,
                font=fonts.load(face, pixels),
                anchor="ls",
                stroke_width=pixels * _BOLD_STROKE if bold else 0,
            )
            left += fonts.width(run, line.size)

    def write_lines(
        self,
        lines: Sequence[Line],
        box: Box,
        colour: str = INK,
        align: Align = "centre",
        bold: bool = False,
    ) -> None:
        """One under another, the whole being centred in the box's height."""
        top = box.top + (box.height - stack_height(lines)) / 2
        for index, line in enumerate(lines):
            place = box._replace(top=top + stack_height(lines[:index]), height=stack_height([line]))
            self.write(line, place, colour, align, bold)

    def paste(self, image: Image.Image, box: Box) -> None:
        self._image.paste(image, self._corners(box)[:2])

    def png(self) -> bytes:
        file = io.BytesIO()
        self._image.reduce(_OVERSAMPLING).save(file, "PNG", compress_level=3)
        return file.getvalue()

    def _pixels(self, points: float) -> int:
        return round(points * self.pixels_per_point)

    def _corners(self, box: Box) -> tuple[int, int, int, int]:
        left, top, right, bottom = map(self._pixels, (box.left, box.top, box.right, box.bottom))
        return left, top, right, bottom
