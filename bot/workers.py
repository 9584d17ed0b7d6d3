"""Worker processes, so that solving, drawing and reading never hold up the event loop."""

import asyncio
import multiprocessing
import os
import pkgutil
import signal
import threading
import time
import traceback
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.connection import Connection
from typing import Any, Protocol

from bot.garbage import collect_less_often
from bot.locales import current_locale, speaking

# Starting a worker costs under a second; keeping one costs up to 100 MB.
_IDLE_SECONDS = 60


@dataclass(frozen=True)
class Call:
    """A function given by name, so that only the worker imports it."""

    function: str  # "package.module:name"
    args: tuple[Any, ...]
    seconds: float
    options: dict[str, Any] = field(default_factory=dict)
    language: str = field(default_factory=lambda: current_locale().language)


class Hotline:
    """To a running call that takes `on_progress` and `should_stop`."""

    def __init__(self) -> None:
        # The last thing that it reported.
        self.news: Any = None
        # It then returns the best that it has. Whoever runs the call sets this.
        self.ask_to_stop: Callable[[], object] = lambda: None


class WorkerFailed(Exception):
    """The worker died or ran past its deadline."""


class Executor(Protocol):
    @property
    def size(self) -> int:
        """How many calls it can run at once."""

    async def run(self, call: Call, hotline: Hotline | None = None) -> Any: ...

    async def close(self) -> None: ...


def perform(call: Call, **hotline: Any) -> Any:
    with speaking(call.language):
        return pkgutil.resolve_name(call.function)(*call.args, **call.options, **hotline)


class Workers:
    """Runs up to `size` calls at once. Cancelling a call kills its process."""

    def __init__(self, size: int) -> None:
        self.size = size
        self._slots = asyncio.Semaphore(size)
        # The loop's own threads are 32 at most, and look up Telegram's address too.
        self._threads = ThreadPoolExecutor(size)
        self._idle: dict[_Worker, asyncio.TimerHandle] = {}

    async def run(self, call: Call, hotline: Hotline | None = None) -> Any:
        async with self._slots:
            worker, loop = self._take(), asyncio.get_running_loop()
            try:
                answer = loop.run_in_executor(self._threads, worker.exchange, call, hotline)
                succeeded, value = await answer
            except BaseException:
                worker.kill()
                raise
            self._idle[worker] = loop.call_later(_IDLE_SECONDS, self._retire, worker)
        if not succeeded:
            raise value
        return value

    async def close(self) -> None:
        for worker in list(self._idle):
            self._retire(worker)

    def _take(self) -> "_Worker":
        while self._idle:
            worker, retirement = self._idle.popitem()
            retirement.cancel()
            if worker.process.is_alive():
                return worker
        return _Worker()

    def _retire(self, worker: "_Worker") -> None:
        self._idle.pop(worker).cancel()
        worker.kill()


class _Worker:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, far_end = context.Pipe()
        self.process = context.Process(target=_serve, args=(far_end,), daemon=True)
        self.process.start()
        far_end.close()

    def exchange(self, call: Call, hotline: Hotline | None) -> tuple[bool, Any]:
        deadline, line = time.monotonic() + call.seconds, hotline or Hotline()
        try:
            self._pipe.send((call, hotline is not None))
            line.ask_to_stop = self._ask_to_stop
            while self._pipe.poll(max(0, deadline - time.monotonic())):
                succeeded, value = self._pipe.recv()
                if succeeded is not None:
                    return succeeded, value
                line.news = value
        except (EOFError, OSError) as error:
            raise WorkerFailed(f"the worker died in {call.function}") from error
        finally:
            line.ask_to_stop = lambda: None
        raise WorkerFailed(f"{call.function} ran past {call.seconds:.0f} s")

    def _ask_to_stop(self) -> None:
        with suppress(OSError):
            self._pipe.send(None)

    def kill(self) -> None:
        self.process.kill()
        self.process.join()


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle.
    if hasattr(os, "nice"):
        os.nice(10)  # Answering people comes first.
    collect_less_often()
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    hotline = {"on_progress": lambda news: pipe.send((None, news)), "should_stop": pipe.poll}
    with suppress(EOFError, BrokenPipeError):
        while True:
            if (request := pipe.recv()) is None:
                continue  # A request to stop, left over from the last call.
            call, has_hotline = request
            try:
                result = perform(call, **(hotline if has_hotline else {}))
            except Exception as error:
                error.add_note(traceback.format_exc())
                pipe.send((False, error))
            else:
                pipe.send((True, result))


def _exit_with_parent() -> None:
    """A solve must not go on using a core after the bot was killed."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
