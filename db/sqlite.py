"""Transactions on SQLite, one at a time, since it has one writer.

Statements run on the event loop: handing each to a thread costs more than running it does. Only
what can take long is awaited, which is another process's lock, and the disk at a commit.
"""

import asyncio
import sqlite3
import time
from collections.abc import Callable
from concurrent.futures import Executor, ThreadPoolExecutor
from pathlib import Path
from typing import Any, TypeVar

from sqlalchemy import URL, Connection, create_engine, event

from db.faults import DatabaseUnusable

_PATIENCE_SECONDS = 30

Result = TypeVar("Result")


class SQLite:
    def __init__(self, url: URL, must_exist: bool) -> None:
        if not url.database or url.database == ":memory:":
            raise ValueError("an SQLite database needs a file, as in sqlite:///rotabot.db")
        if must_exist and not Path(url.database).is_file():
            raise DatabaseUnusable(f"There is no database at {url.database} yet.")
        Path(url.database).parent.mkdir(parents=True, exist_ok=True)
        self._engine = create_engine(url.set(drivername="sqlite"), hide_parameters=True)
        event.listen(self._engine, "connect", _configure)
        self._turn = asyncio.Lock()
        self._kept: Connection | None = None
        self._is_durable: bool | None = None
        self._thread = ThreadPoolExecutor(1)  # The loop's own may all be waiting for solves.

    async def connected(self, act: Callable[[Connection], Result]) -> Result:
        def run() -> Result:
            with self._engine.connect() as connection:
                event.listen(connection, "begin", _begin)  # On the engine it slows every query.
                _set(connection, f"busy_timeout={_PATIENCE_SECONDS * 1000}", "synchronous=FULL")
                return act(connection)

        async with self._turn:
            self._let_go()
            return await _to_its_end(self._thread, run)

    async def transact(self, act: Callable[[Connection], Result], durable: bool) -> Result:
        async with self._turn:
            connection = self._connection()
            try:
                if durable is not self._is_durable:
                    _set(connection, f"synchronous={'FULL' if durable else 'NORMAL'}")
                    self._is_durable = durable
                await _take_the_lock(connection)
                result = act(connection)
                if durable:
                    await _to_its_end(self._thread, connection.commit)
                else:
                    connection.commit()
            except BaseException:
                self._let_go()
                raise
            return result

    async def close(self) -> None:
        async with self._turn:
            self._let_go()
            self._engine.dispose()
        self._thread.shutdown()

    def _connection(self) -> Connection:
        if self._kept is None:
            self._kept = self._engine.connect()
            _set(self._kept, "busy_timeout=0")
        return self._kept

    def _let_go(self) -> None:
        """Closing rolls back whatever is open."""
        kept, self._kept, self._is_durable = self._kept, None, None
        if kept:
            kept.close()


def _configure(connection: Any, _record: object) -> None:
    connection.isolation_level = None  # The driver's own BEGIN would break savepoints.
    connection.executescript("PRAGMA foreign_keys=ON; PRAGMA secure_delete=ON")


def _begin(connection: Connection) -> None:
    # A read that turns into a write fails at once if another process wrote in between.
    if not _driver(connection).in_transaction:
        _driver(connection).execute("BEGIN IMMEDIATE")


async def _take_the_lock(connection: Connection) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while True:
        try:
            _begin(connection)
        except sqlite3.OperationalError as error:
            if not error.sqlite_errorname.startswith("SQLITE_BUSY") or time.monotonic() > deadline:
                raise
            await asyncio.sleep(0.005)
        else:
            connection.begin()
            return


async def _to_its_end(thread: Executor, act: Callable[[], Result]) -> Result:
    """On a thread, which must be done with the connection before a cancellation goes on."""
    running = asyncio.get_running_loop().run_in_executor(thread, act)
    try:
        return await asyncio.shield(running)
    except asyncio.CancelledError:
        await asyncio.wait([running])
        raise


def _set(connection: Connection, *pragmas: str) -> None:
    for pragma in pragmas:
        _driver(connection).execute(f"PRAGMA {pragma}")


def _driver(connection: Connection) -> Any:
    return connection.connection.driver_connection
