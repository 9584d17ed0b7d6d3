"""The one way to tell someone that what they asked for cannot be done."""

from collections.abc import Iterator
from contextlib import contextmanager

from bot.messages import Button


class Refusal(Exception):
    """One sentence on what is wrong. Whatever the command had changed is rolled back."""

    def __init__(self, sentence: str, *buttons: Button, example: str | None = None) -> None:
        """Without buttons or an example, even an empty one, it gets the command's example."""
        super().__init__(sentence)
        self.sentence = sentence
        self.buttons = buttons
        self.example = example
        # The part of the command line that was fine, and need not be typed again.
        self.keep = ""


@contextmanager
def explained(example: str, keep: str = "") -> Iterator[None]:
    """Give any refusal from inside an example, unless it has a closer one of its own."""
    try:
        yield
    except Refusal as refusal:
        if refusal.example is None and not refusal.buttons:
            refusal.example = example
        refusal.keep = refusal.keep or keep
        raise
