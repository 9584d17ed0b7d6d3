"""When a solve must end: at its deadline, or sooner if it is asked to stop."""

import time
from collections.abc import Callable
from typing import NamedTuple


class Watch(NamedTuple):
    # By `time.monotonic()`.
    deadline: float
    should_stop: Callable[[], bool] | None = None

    @property
    def seconds_left(self) -> float:
        is_stopped = self.should_stop is not None and self.should_stop()
        return 0 if is_stopped else max(0, self.deadline - time.monotonic())

    @property
    def is_over(self) -> bool:
        return not self.seconds_left

    def share(self, part: float) -> "Watch":
        """For a step that may take this part of the time left."""
        return self._replace(deadline=time.monotonic() + part * self.seconds_left)
