"""Whether typed calls are those of an hour, a day or a week."""

import re
from typing import Literal, cast

from bot.parsing.figures import split_figure_lines
from bot.parsing.times import take_ranges

Period = Literal["hourly", "daily", "weekly"]

_PER = r"\s*(?:\b(?:an?|per|in an?)\s+|/\s*)"
_SPELLINGS = {
    r"\s*\bcalls?\b": "",
    r"\b(?:we (?:get|take|have)|about|around|roughly|approx(?:imately)?)\s+|~": "",
    rf"{_PER}(?:hour|hr|h)\b": " hourly",
    rf"{_PER}day\b": " daily",
    rf"{_PER}(?:week|wk)\b": " weekly",
}
# Before the number, "daily" says on which days the line is open.
_PERIOD = re.compile(r"(?<=[0-9])\s+(hourly|daily|weekly)\b", re.IGNORECASE)


def split_call_lines(text: str) -> list[str]:
    """Units become one word, after which a comma can end the line."""
    for pattern, word in _SPELLINGS.items():
        text = re.sub(pattern, word, text, flags=re.IGNORECASE)
    return split_figure_lines(text)


def take_period(line: str) -> tuple[Period, str]:
    """A total that was waiting for its hours gives way to a whole line typed after it."""
    totals = list(_PERIOD.finditer(line))
    if len(totals) > 1 and not take_ranges(line[: totals[0].start()])[0]:
        line = line[totals[0].end() :]
    found = _PERIOD.search(line)
    return cast(Period, found[1].lower() if found else "hourly"), _PERIOD.sub(" ", line, count=1)
