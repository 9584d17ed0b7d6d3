"""Which font draws which letter, and how wide a text comes out."""

import unicodedata
from functools import cache, lru_cache
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from noto_cjk_sans_otc import FONT_PATH
from PIL import ImageFont

ELLIPSIS = "…"
_MEASURING_SIZE = 200
_LONGEST_TEXT = 200  # More than any place in a picture can show.
_NO_SUCH_LETTER = "\U0010ffff"


class Face(NamedTuple):
    path: str
    number: int  # Its place in a font collection.
    scale: float  # Makes its letters as tall as the main face's.


def _matplotlib_font(name: str) -> str:
    """Found without importing matplotlib, which takes longer than drawing a roster."""
    package = find_spec("matplotlib")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("Pictures need matplotlib's fonts.", name="matplotlib")
    return str(Path(package.origin).parent / "mpl-data" / "fonts" / "ttf" / name)


NOTO_KOREAN = Face(str(FONT_PATH), number=1, scale=1)
DEJAVU = Face(_matplotlib_font("DejaVuSans.ttf"), number=0, scale=0.97)


@lru_cache(maxsize=48)
def load(face: Face, pixels: float) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(face.path, pixels * face.scale, index=face.number)


def drawable(text: str) -> str:
    """The text on one line, without what no font can draw."""
    words = unicodedata.normalize("NFC", text[:_LONGEST_TEXT]).split()
    kept = ("".join(filter(_face_for, word)) for word in words)
    return " ".join(filter(None, kept))


def runs(text: str) -> list[tuple[Face, str]]:
    """Stretches of one face. A space stays in its stretch, so right-to-left words keep order."""
    letters: list[tuple[Face, str]] = []
    for letter in text:
        if face := (letters[-1][0] if letters and letter == " " else _face_for(letter)):
            letters.append((face, letter))
    stretches = groupby(letters, key=lambda pair: pair[0])
    return [(face, "".join(letter for _, letter in pairs)) for face, pairs in stretches]


def width(text: str, size: float) -> float:
    return _width_in_ems(text) * size


@lru_cache(maxsize=4096)
def _width_in_ems(text: str) -> float:
    pixels = sum(load(face, _MEASURING_SIZE).getlength(run) for face, run in runs(text))
    return pixels / _MEASURING_SIZE


@cache
def _face_for(letter: str) -> Face | None:
    if letter == ELLIPSIS:
        return DEJAVU  # Noto's floats at mid-height, as in Chinese and Japanese.
    if unicodedata.category(letter)[0] == "C" or "\ufe00" <= letter <= "\ufe0f":
        return None  # Controls, and the joiners and selectors inside emoji.
    for face in (NOTO_KOREAN, DEJAVU):
        if _shape(face, letter) != _shape(face, _NO_SUCH_LETTER):
            return face
    return None


def _shape(face: Face, letter: str) -> bytes:
    """Pillow has no list of a font's letters, but draws the same box for each that it lacks."""
    return bytes(_unshaped(face).getmask(letter))


@cache
def _unshaped(face: Face) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(face.path, 24, face.number, layout_engine=ImageFont.Layout.BASIC)
