"""What an outbox row holds: one request to Telegram, within Telegram's limits."""

import html
import re
from collections.abc import Iterator, Sequence
from typing import Annotated, Literal

from pydantic import BaseModel, Field, TypeAdapter
from telegram.constants import MessageLimit

from bot.messages import Html, escape
from bot.views.pictures.specs import Picture


class Key(BaseModel):
    """A button as Telegram knows it."""

    label: str
    data: str | None = None
    url: str | None = None


class Post(BaseModel):
    """A text, or a picture or file with that text as its caption."""

    kind: Literal["post"] = "post"
    html: str = ""
    keys: list[list[Key]] = []
    picture: Picture | None = None
    file_name: str | None = None
    file_base64: str = ""
    thread_id: int | None = None
    # The message to edit. If it has gone, this is sent as a new one.
    replaces: int | None = None


class Revision(BaseModel):
    """A new text for what an earlier outbox row posted; with no text, its removal."""

    kind: Literal["revision"] = "revision"
    item_id: int
    html: str = ""
    keys: list[list[Key]] = []


class Menu(BaseModel):
    kind: Literal["menu"] = "menu"
    scope: Literal["chat", "private", "groups"] = "chat"
    commands: list[tuple[str, str]]
    # For those whose Telegram is in this language. None is for everybody else.
    language: str | None = None


Parcel = Post | Revision | Menu
PARCEL: TypeAdapter[Parcel] = TypeAdapter(Annotated[Parcel, Field(discriminator="kind")])

_TAG = re.compile(r"<[^>]*>")
# Telegram also counts the commands and links that it finds by itself.
_ENTITY = re.compile(r"<[a-z]|(?<![<\w/])/\w|https?://")


def plain(markup: str) -> str:
    return html.unescape(_TAG.sub("", markup))


def length(markup: str) -> int:
    """As Telegram counts it: without the markup, in UTF-16 units."""
    return len(plain(markup).encode("utf-16-le", "replace")) // 2


def paginate(lines: Sequence[str]) -> list[str]:
    """Escape the lines and split them, between lines, into texts that Telegram accepts."""
    pages: list[list[str]] = [[]]
    size = entities = 0
    for line in (piece for whole in lines for piece in _wrap(escape(whole))):
        line_size, line_entities = length(line) + 1, len(_ENTITY.findall(line))
        size, entities = size + line_size, entities + line_entities
        if size > MessageLimit.MAX_TEXT_LENGTH or entities > MessageLimit.MESSAGE_ENTITIES:
            pages.append([])
            size, entities = line_size, line_entities
        pages[-1].append(line)
    return [text for page in pages if (text := "\n".join(page).strip())]


def _wrap(line: Html) -> Iterator[Html]:
    if length(line) < MessageLimit.MAX_TEXT_LENGTH:
        yield line
        return
    width = MessageLimit.MAX_TEXT_LENGTH // 2 - 1  # A character is at most two units.
    text = plain(line)
    while text:
        cut = len(text) if len(text) <= width else text.rfind(", ", 0, width) + 1 or width
        yield escape(text[:cut].strip())
        text = text[cut:]
