"""The examples in the README and docs/."""

import re
from pathlib import Path

from bot.handlers import COMMANDS

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
_PLACEHOLDER = re.compile(r"[\[…]|\b[A-Z]{4,}\b")


def blocks(page, language):
    text = page.read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def chat_lines():
    """All that the manual and /help show for typing, apart from the bare commands."""
    names = tuple(f"/{command.name} " for command in COMMANDS)
    shown = [line for page in PAGES for line in _quoted(page.read_text(encoding="utf-8"))]
    shown += [example for command in COMMANDS for example in command.examples]
    return {line for line in shown if line.startswith(names) and not _PLACEHOLDER.search(line)}


def _quoted(text):
    """A table headed "After `/rules`" has the rest of such lines in its first column."""
    start = None
    for line in text.splitlines():
        yield from re.findall(r"`(/[^`]+)`", line)
        if heading := re.match(r"\| After `(/[^`]+)`", line):
            start = heading[1]
        elif not line.startswith("|"):
            start = None
        elif start:
            yield from (f"{start} {rest}" for rest in re.findall("`(.+?)`", line.split("|")[1]))
