"""The time, which is always passed in."""

from datetime import UTC, datetime, timedelta


class Clock:
    """Runs with the system's clock. The terminal chat and tests can move it."""

    def __init__(self) -> None:
        self._offset = timedelta()

    def now(self) -> datetime:
        return datetime.now(UTC) + self._offset

    def move_to(self, moment: datetime) -> None:
        self._offset = moment - datetime.now(UTC)
