"""The loop that drains one of the database's queues."""

import asyncio
import logging
from collections.abc import AsyncIterator, Awaitable, Callable, Collection, Sequence
from contextlib import asynccontextmanager, suppress
from typing import Generic

from sqlalchemy.orm import Session

from db.engine import Database
from db.faults import StorageUnavailable
from db.queues import Row

log = logging.getLogger(__name__)

# How soon retries, lapsed leases and other processes' rows are noticed.
_LOOK_EVERY_SECONDS = 0.5
_PAUSE_AFTER_ERROR_SECONDS = 2

# Given how many rows there is room for and the lanes already in hand, the rows to work on.
Take = Callable[[Session, int, Collection[int]], Sequence[Row]]


class Pump(Generic[Row]):
    """Works on up to `width` rows at once, one from each lane."""

    def __init__(
        self,
        database: Database,
        queue: type[Row],
        take: Take[Row],
        work: Callable[[Row], Awaitable[None]],
        width: int,
    ) -> None:
        self._database = database
        self._take = take
        self._work = work
        self._width = width
        self._busy: dict[int, asyncio.Task[None]] = {}
        self._wake = asyncio.Event()
        self._stopping = False
        database.watch(queue, self._wake.set)

    @asynccontextmanager
    async def running(self, grace_seconds: float) -> AsyncIterator[None]:
        """On leaving, the work in hand gets this long before it is cancelled."""
        loop = asyncio.create_task(self._run())
        try:
            yield
        finally:
            self._stopping = True
            self._wake.set()
            await loop
            await self._wind_up(grace_seconds)

    async def _wind_up(self, grace_seconds: float) -> None:
        if in_hand := list(self._busy.values()):
            _, unfinished = await asyncio.wait(in_hand, timeout=grace_seconds)
            for task in unfinished:
                task.cancel()
            await asyncio.gather(*unfinished, return_exceptions=True)

    async def _run(self) -> None:
        while not self._stopping:
            self._wake.clear()
            try:
                await self._fill()
            except Exception as error:
                _log(error, "Could not read the queue")
                await asyncio.sleep(_PAUSE_AFTER_ERROR_SECONDS)
            with suppress(TimeoutError):
                async with asyncio.timeout(_LOOK_EVERY_SECONDS):
                    await self._wake.wait()

    async def _fill(self) -> None:
        room, lanes = self._width - len(self._busy), list(self._busy)
        if room:
            take = self._database.transact(lambda db: self._take(db, room, lanes), durable=False)
            for row in await take:
                self._busy[row.lane] = asyncio.create_task(self._work_on(row))

    async def _work_on(self, row: Row) -> None:
        try:
            await self._work(row)
        except Exception as error:
            _log(error, f"{type(row).__name__} {row.id} stays queued")
            await asyncio.sleep(_PAUSE_AFTER_ERROR_SECONDS)
        finally:
            del self._busy[row.lane]
            self._wake.set()


def _log(error: Exception, text: str) -> None:
    if isinstance(error, StorageUnavailable):
        log.error("%s: %s.", text, error)
    else:
        log.error(text, exc_info=error)
