"""Labelled swatches that flow over as many lines as they need."""

from collections.abc import Iterable, Iterator, Sequence

from bot.views.pictures.canvas import MARGIN, WIDTH, Box, Canvas
from bot.views.pictures.fitting import fit
from bot.views.pictures.fonts import width

_SIZE = 11
_LINE_HEIGHT = 18
_SWATCH_WIDTH = 16
_SWATCH_HEIGHT = 11
_INDENT = _SWATCH_WIDTH + 5
_GAP = 12
_ROOM = WIDTH - 2 * MARGIN


class Legend:
    """One line where that is enough, or else two columns, which a long label spans."""

    def __init__(self, labels: Sequence[str]) -> None:
        self._lines = [fit(label, _ROOM - _INDENT, [_SIZE]) for label in labels]
        widths = [_INDENT + width(*line) for line in self._lines]
        gap = _GAP
        if sum(widths) + gap * (len(widths) - 1) > _ROOM:
            widths, gap = [_ROOM / 2 if each + 4 <= _ROOM / 2 else _ROOM for each in widths], 0
        self._places: list[tuple[float, int]] = []
        left, row = 0.0, 0
        for each in widths:
            if left + each > _ROOM:
                left, row = 0, row + 1
            self._places.append((left, row))
            left += each + gap
        self.height = (row + 1) * _LINE_HEIGHT if labels else 0

    def swatches(self, top: float) -> Iterator[Box]:
        """Where each label's sample goes; the caller knows what it looks like."""
        for left, row in self._places:
            middle = top + (row + 0.5) * _LINE_HEIGHT
            yield Box(MARGIN + left, middle - _SWATCH_HEIGHT / 2, _SWATCH_WIDTH, _SWATCH_HEIGHT)

    def draw(self, canvas: Canvas, top: float, colours: Iterable[str]) -> None:
        """With a block of colour for each label."""
        self.write(canvas, top)
        for colour, swatch in zip(colours, self.swatches(top), strict=False):
            canvas.fill(swatch, colour, radius=3)

    def write(self, canvas: Canvas, top: float) -> None:
        for line, swatch in zip(self._lines, self.swatches(top), strict=True):
            canvas.write(line, swatch._replace(left=swatch.left + _INDENT), align="left")
