"""Making text fit its place: shrink it, then break it, and only then shorten it."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bot.views.pictures.fonts import ELLIPSIS, drawable, width

NAME_SIZES = (12.5, 11.5, 10.5)
TIME_SIZES = (12.5, 11.5, 10.5)
STACKED_SIZES = (10.5, 10, 9.5)
UNDRAWABLE_NAME = "?"
_LEADING = 1.06


class Line(NamedTuple):
    text: str
    size: float


def stack_height(lines: Sequence[Line]) -> float:
    return sum(line.size * _LEADING for line in lines)


def fit(text: str, room: float, sizes: Sequence[float]) -> Line:
    """One line at the first size that fits, or else cut short at the last."""
    text = drawable(text)
    for size in sizes:
        if width(text, size) <= room:
            return Line(text, size)
    size = sizes[-1]
    kept = _letters_that_fit(text, room - width(ELLIPSIS, size), size)
    return Line(text[:kept].rstrip() + ELLIPSIS, size)


def fit_times(times: Sequence[str], room: float, largest: float) -> list[Line]:
    """A line for each part of a shift; "8:30–16:30" takes two where one is too narrow."""
    sizes = [size for size in TIME_SIZES if size <= largest] if len(times) == 1 else STACKED_SIZES
    lines = []
    for part in map(drawable, times):
        start, dash, end = part.partition("–")
        if width(part, sizes[-1]) <= room or not dash:
            lines.append(fit(part, room, sizes))
        else:
            lines += [fit(half, room, STACKED_SIZES) for half in (start + dash, end)]
    return lines


def fit_names(names: Sequence[str], room: float) -> list[list[Line]]:
    """One or two lines a name. Names that differ still do after shortening."""
    names = [drawable(name) or UNDRAWABLE_NAME for name in names]
    fitted = {name: _fit_name(name, room) for name in names}
    uses = Counter(fitted.values())
    for name, lines in fitted.items():
        if uses[lines] > 1:
            shared = max(_shared_start(name, other) for other in fitted if other != name)
            options = ((lines[0], line) for line in _excerpts(name, shared, room))
            fitted[name] = next((each for each in options if each not in fitted.values()), lines)
    return [list(fitted[name]) for name in names]


def _fit_name(name: str, room: float) -> tuple[Line, ...]:
    if width(name, NAME_SIZES[-1]) <= room:
        return (fit(name, room, NAME_SIZES),)
    breaks = [match.end() for match in re.finditer("[ -]", name)]
    for size in STACKED_SIZES:
        for at in breaks:
            halves = name[:at].rstrip(), name[at:]
            if all(width(half, size) <= room for half in halves):
                return tuple(Line(half, size) for half in halves)
    size = STACKED_SIZES[-1]
    most = _letters_that_fit(name, room, size)
    if most == len(name):
        return (Line(name, size),)
    at = max((at for at in breaks if at <= most + 1), default=most)
    return Line(name[:at].rstrip(), size), _shortened(name[at:], room, size)


def _shortened(text: str, room: float, size: float) -> Line:
    """The first of two words becomes an initial, or the middle goes. A surname or number stays."""
    for each in (text, re.sub(r"^([^\W\d])[^\W\d]+(?=[ -]\w+$)", r"\1.", text)):
        if width(each, size) <= room:
            return Line(each, size)
    room -= width(ELLIPSIS, size)
    head = text[: _letters_that_fit(text, room * 0.6, size)].rstrip()
    tail = text[len(text) - _letters_that_fit(text[::-1], room - width(head, size), size) :]
    return Line(head + ELLIPSIS + tail.lstrip(), size)


def _shared_start(one: str, other: str) -> int:
    differing = (at for at, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differing, min(len(one), len(other)))


def _excerpts(name: str, differs_at: int, room: float) -> Iterator[Line]:
    """Stretches of a name around the letter that tells it from its nearest neighbour."""
    word_start = max(name.rfind(" ", 0, differs_at) + 1, differs_at - 4)
    for start in (word_start, *range(differs_at, 0, -1)):
        yield fit(ELLIPSIS + name[start:], room, STACKED_SIZES[-1:])


def _letters_that_fit(text: str, room: float, size: float) -> int:
    too_many = (count for count in range(len(text)) if width(text[: count + 1], size) > room)
    return next(too_many, len(text))
