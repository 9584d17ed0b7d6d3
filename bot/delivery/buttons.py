"""A button's data: its workplace, its command line, and whether it sits on a panel."""

import re
from dataclasses import dataclass

from telegram.constants import InlineKeyboardButtonLimit

_FORMAT = re.compile(r"([0-9]{0,9})([:=])(\S.*)", re.DOTALL)


@dataclass(frozen=True)
class Press:
    """It can be stale or forged, so it is authorised and checked like a typed command."""

    workplace_id: int | None
    line: str
    on_panel: bool

    def encode(self) -> str | None:
        """None where it does not fit, which only a line holding a user's own words can do."""
        data = f"{self.workplace_id or ''}{'=' if self.on_panel else ':'}{self.line}"
        return data if len(data.encode()) <= InlineKeyboardButtonLimit.MAX_CALLBACK_DATA else None

    @staticmethod
    def decode(data: str) -> "Press | None":
        match = _FORMAT.fullmatch(data)
        return match and Press(int(match[1]) if match[1] else None, match[3], match[2] == "=")
