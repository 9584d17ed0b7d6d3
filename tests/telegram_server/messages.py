"""What the bot has sent, as its reader sees it."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple


class Button(NamedTuple):
    label: str
    data: str | None = None
    url: str | None = None

    def to_json(self):
        action = {"url": self.url} if self.url else {"callback_data": self.data}
        return {"text": self.label} | action


class Document(NamedTuple):
    name: str
    data: bytes


@dataclass(eq=False)
class Message:
    id: int  # Grows across all chats, so the highest is the newest.
    chat: Any = field(repr=False)
    envelope: dict = field(repr=False)  # The part of the Bot API's object that no edit changes.
    text: str  # The caption, under a photo or document.
    html: str = field(repr=False)  # As the bot sent it.
    entities: list[dict] = field(repr=False)
    keyboard: list[list[Button]]
    photo: bytes | None = field(default=None, repr=False)
    document: Document | None = field(default=None, repr=False)
    thread_id: int | None = None
    edits: int = 0

    @property
    def buttons(self):
        return [button for row in self.keyboard for button in row]

    @property
    def labels(self):
        return [button.label for button in self.buttons]

    @property
    def is_media(self):
        return self.photo is not None or self.document is not None

    def to_json(self):
        keys = ("caption", "caption_entities") if self.is_media else ("text", "entities")
        content = dict(zip(keys, (self.text, self.entities), strict=True))
        if self.keyboard:
            rows = [[button.to_json() for button in row] for row in self.keyboard]
            content["reply_markup"] = {"inline_keyboard": rows}
        return self.envelope | {key: value for key, value in content.items() if value}
