"""Prints what the bot sends: buttons are numbered, and pictures are saved and named."""

import textwrap
from collections import defaultdict
from collections.abc import Callable
from itertools import count
from pathlib import Path

from bot.delivery.courier import Painter
from bot.terminal import tables
from bot.terminal.transport import Sent
from bot.views.pictures.specs import Picture, RosterGrid

Offer = tuple[Sent, dict[str, str]]

_WIDTH = 96
_NO_BREAK = "\u00a0"


class Screen:
    def __init__(self, folder: Path, paint: Painter, name_of: Callable[[int], str]) -> None:
        self.chat_id = 0
        self._folder = folder
        self._paint = paint
        self._name_of = name_of
        self._as_text: dict[bytes, str] = {}
        # For each chat, the buttons that have come since its user last spoke.
        self._offers: dict[int, list[Offer]] = defaultdict(list)
        self._older_offers: dict[int, list[Offer]] = defaultdict(list)

    async def paint(self, picture: Picture) -> bytes:
        png = await self._paint(picture)
        if isinstance(picture, RosterGrid):
            self._as_text[png] = tables.roster(picture)
        return png

    def show(self, sent: Sent) -> None:
        blocks = []
        if sent.file:
            blocks += [self._as_text.get(sent.file[1], ""), f"(saved as {self._save(*sent.file)})"]
        blocks += [sent.text, self._number(sent)]
        text = "\n".join(block for block in blocks if block)
        if sent.chat_id != self.chat_id:
            text = f"To {self._name_of(sent.chat_id)}:\n" + textwrap.indent(text, "  │ ", bool)
        print(f"{text}\n", flush=True)

    def choose(self, line: str) -> Offer | None:
        """The button that a line names: by its label, or by its number just after it was shown.

        Any line moves on, so that a later number is not mistaken for an old button.
        """
        fresh = self._offers.pop(self.chat_id, [])
        older = self._older_offers[self.chat_id]
        older[:0] = fresh
        del older[200:]
        if line.isdecimal():
            return fresh[int(line) - 1] if len(line) < 4 and 0 < int(line) <= len(fresh) else None
        # Only brackets reach back, or an answer that is also an old label would press it.
        label, offers = (line[1:-1], older) if line.startswith("[") else (line, fresh)
        return next((o for o in offers if o[1]["text"].casefold() == label.casefold()), None)

    def _number(self, sent: Sent) -> str:
        if any(":cancel #" in button.get("callback_data", "") for button in sent.buttons):
            return ""  # The terminal waits for a solve, so its Stop button cannot be pressed.
        offers = self._offers[sent.chat_id]
        if sent.buttons:
            self._older_offers[sent.chat_id][:0] = offers
            offers[:] = [(sent, button) for button in sent.buttons]
        labels = (
            f"[{number}] {button['text']}".replace(" ", _NO_BREAK)
            for number, button in enumerate(sent.buttons, start=1)
        )
        return textwrap.fill("  ".join(labels), _WIDTH, break_on_hyphens=False).replace(
            _NO_BREAK, " "
        )

    def _save(self, name: str, data: bytes) -> Path:
        stem = self._folder / Path(name).name
        paths = (stem.with_stem(f"{stem.stem}-{number}") for number in count(1))
        path = next(path for path in paths if not path.exists())
        path.write_bytes(data)
        return path
