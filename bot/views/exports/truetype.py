"""A few letters of a font as TrueType, which every PDF reader and printer can show and search.

Noto's own outlines would be embedded with an encoding that some readers ignore.
"""

from collections.abc import Iterable
from pathlib import Path

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

from bot.views.pictures.fonts import Face


def save_letters(face: Face, letters: Iterable[str], path: Path) -> None:
    with TTFont(face.path, fontNumber=face.number, lazy=True) as source:
        known, outlines = source.getBestCmap(), source.getGlyphSet()
        names = {code: known[code] for code in sorted(set(map(ord, letters))) if code in known}
        glyphs = {}
        for name in (".notdef", *names.values()):
            pen = TTGlyphPen(None)
            outlines[name].draw(Cu2QuPen(pen, max_err=1, reverse_direction=True))
            glyphs[name] = pen.glyph()
        font = FontBuilder(source["head"].unitsPerEm, isTTF=True)
        font.setupGlyphOrder(list(glyphs))
        font.setupCharacterMap(names)
        font.setupGlyf(glyphs)
        font.setupHorizontalMetrics({name: source["hmtx"][name] for name in glyphs})
        font.setupHorizontalHeader(ascent=source["hhea"].ascent, descent=source["hhea"].descent)
        family = source["name"].getBestFamilyName()
        font.setupNameTable({"familyName": family, "styleName": "Regular", "fullName": family})
    font.setupOS2()
    font.setupPost(keepGlyphNames=False)
    font.save(path)
