"""What the bot says, as plain values: views build them and the outbox stores them."""

import html
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from bot.views.pictures.specs import Picture


class Html(str):
    """Markup that is safe to send. Any other string is text, and gets escaped."""


def escape(text: str) -> Html:
    return text if isinstance(text, Html) else Html(html.escape(text, quote=False))


def bold(text: str) -> Html:
    return Html(f"<b>{escape(text)}</b>")


def code(text: str) -> Html:
    """Something to type. A tap copies it."""
    return Html(f"<code>{escape(text)}</code>")


def join(*parts: str, separator: str = " ") -> Html:
    return Html(escape(separator).join(escape(part) for part in parts if part))


@dataclass(frozen=True)
class Button:
    """Pressing it runs `line` as if it had been typed after a slash, or opens `url`."""

    label: str
    line: str = ""
    url: str = ""


def rows(buttons: Iterable[Button], width: int) -> list[list[Button]]:
    flat = list(buttons)
    return [flat[start : start + width] for start in range(0, len(flat), width)]


@dataclass(frozen=True)
class File:
    name: str
    content: str | bytes


@dataclass(frozen=True)
class Message:
    lines: Sequence[str] = ()
    buttons: Sequence[Sequence[Button]] = ()
    pictures: Sequence[Picture] = ()
    file: File | None = None
    # The start of a command line that the reader's next words complete.
    asks: str = ""
    # A panel shows a state. Going from one panel to another edits the message in place.
    is_panel: bool = field(default=False, kw_only=True)
