"""Solving on a Dask cluster. Its workers need the same release of Rotabot."""

import asyncio
import pickle
import time
from contextlib import suppress
from typing import Any
from uuid import uuid4

from distributed import Client, Event, Variable, get_client

from bot.workers import Call, Executor, Hotline, WorkerFailed, perform

_CONNECT_SECONDS = 10
_HOTLINE_SECONDS = 0.5


class Cluster:
    """Dask itself starts a solve again if its worker dies. Files never leave this machine."""

    def __init__(self, address: str, local: Executor) -> None:
        self._address, self._local = address, local
        self._client: Any = None
        self._connecting = asyncio.Lock()
        self.size = local.size

    async def run(self, call: Call, hotline: Hotline | None = None) -> Any:
        if not call.function.startswith("solver."):
            return await self._local.run(call, hotline)
        try:
            succeeded, value = await self._solve(call, hotline)
        except asyncio.CancelledError as error:
            if (task := asyncio.current_task()) and task.cancelling():
                raise
            raise WorkerFailed(f"the cluster dropped {call.function}") from error
        except Exception as error:
            raise WorkerFailed(f"the cluster at {self._address} failed: {error!r}") from error
        if not succeeded:
            raise value
        return value

    async def close(self) -> None:
        await self._local.close()
        if self._client:
            await self._client.close()

    async def _solve(self, call: Call, hotline: Hotline | None) -> tuple[bool, Any]:
        client, name = await self._connected(), uuid4().hex
        future = client.submit(_perform, pickle.dumps(call), hotline and name, key=f"solve-{name}")
        relay = hotline and asyncio.create_task(_relay(client, name, hotline))
        try:
            # Twice over, to leave room for that second start.
            answer: tuple[bool, Any] = pickle.loads(await future.result(timeout=2 * call.seconds))
            return answer
        finally:
            future.release()
            if relay:
                relay.cancel()
                await asyncio.wait([relay])

    async def _connected(self) -> Any:
        async with self._connecting:
            if self._client is None or self._client.status != "running":
                if stale := self._client:
                    self._client = None
                    await stale.close()
                self._client = await Client(
                    self._address, asynchronous=True, timeout=_CONNECT_SECONDS, set_as_default=False
                )
            self.size = max(1, sum((await self._client.nthreads()).values()))
        return self._client


async def _relay(client: Any, name: str, hotline: Hotline) -> None:
    """A thread cannot be killed, so a call that is no longer wanted is asked to stop too."""
    news, wanted = Variable(name, client), Event(name, client)
    stop = asyncio.Event()
    hotline.ask_to_stop = stop.set
    try:
        await wanted.set()
        await news.set(pickle.dumps(None))
        while not stop.is_set():
            await asyncio.sleep(_HOTLINE_SECONDS)
            hotline.news = pickle.loads(await news.get())
    finally:
        with suppress(Exception):
            await wanted.clear()
            news.delete()


def _perform(sent: bytes, name: str | None) -> bytes:
    """Pickled by hand, so that Dask takes nothing in a problem for a task of its own."""
    hotline = {}
    if name:
        line = _FarEnd(name)
        hotline = {"on_progress": line.report, "should_stop": line.should_stop}
    try:
        return pickle.dumps((True, perform(pickle.loads(sent), **hotline)))
    except Exception as error:
        return pickle.dumps((False, error))


class _FarEnd:
    def __init__(self, name: str) -> None:
        client = get_client()
        self._news, self._wanted = Variable(name, client), Event(name, client)
        self._next_look, self._is_stopped = time.monotonic() + _HOTLINE_SECONDS, False

    def report(self, news: object) -> None:
        if not self._is_stopped:
            self._news.set(pickle.dumps(news))

    def should_stop(self) -> bool:
        if not self._is_stopped and time.monotonic() > self._next_look:
            self._next_look = time.monotonic() + _HOTLINE_SECONDS
            self._is_stopped = not self._wanted.is_set()
        return self._is_stopped
