"""Each model's result as text for a terminal."""

from collections.abc import Callable
from typing import Any

from bot.terminal.results import days_off, roster, staffing

DESCRIBE: dict[str, Callable[[Any, Any], str]] = {
    "days_off": days_off.describe,
    "roster": roster.describe,
    "staffing": staffing.describe,
}
