"""Threads share their finds in order of work done, not of time, so that results repeat."""

import time
from math import inf
from typing import NamedTuple

import numpy as np

from solver.roster.engine.kernels.arrays import Array
from solver.roster.engine.scored import Scored
from solver.roster.watch import Watch

# Roughly, the kernels' steps in a second.
WORK_A_SECOND = 400_000_000
# A find is read only this much work after it was made, so threads seldom wait for each other.
_DELAY = WORK_A_SECOND // 4


class Find(NamedTuple):
    work: int
    thread: int
    roster: Scored
    # [person, day]: where it differs from the roster that it was made from.
    changed: Array
    bound: float


class Board:
    def __init__(self, clocks: list[Array], watch: Watch) -> None:
        """Each clock's first figure is a thread's work, which its kernels keep up."""
        self._clocks, self._watch = clocks, watch
        self._unread: list[list[Find]] = [[] for _ in clocks]
        self._left = [inf] * len(clocks)

    def work(self, thread: int) -> int:
        return int(self._clocks[thread][0])

    def post(self, thread: int, roster: Scored, before: Scored, bound: float) -> None:
        changed = np.not_equal(roster.lines, before.lines)
        find = Find(self.work(thread), thread, roster, changed, bound)
        for other, unread in enumerate(self._unread):
            if other != thread and self._left[other] == inf:
                unread.append(find)

    def read(self, thread: int) -> list[Find]:
        due = self.work(thread) - _DELAY
        while not self._watch.is_over and any(
            left == inf and self.work(other) <= due for other, left in enumerate(self._left)
        ):
            time.sleep(0.002)
        unread = self._unread[thread]
        # Others append meanwhile, so only what was seen is taken out.
        seen = unread[:]
        unread[: len(seen)] = [find for find in seen if find.work > due]
        return sorted((find for find in seen if find.work <= due), key=lambda find: find[:2])

    def leave(self, thread: int) -> None:
        self._left[thread] = self.work(thread)

    def is_closed(self, thread: int) -> bool:
        """Whether another thread has finished the stage with less work than this one has done."""
        return self.work(thread) > min(self._left)

    def first_to_leave(self) -> int:
        return self._left.index(min(self._left))
