"""Each model's result as text for a terminal."""

from collections.abc import Callable
from typing import Any

from bot.terminal.results import days_off, events, roster, staffing

DESCRIBE: dict[str, Callable[[Any, Any], str]] = {
    "days_off": days_off.describe,
    "events": events.describe,
    "roster": roster.describe,
    "staffing": staffing.describe,
}
