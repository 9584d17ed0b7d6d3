"""The connection to the database, and transactions on it."""

from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from alembic.util import CommandError
from sqlalchemy import URL, Connection, event, make_url
from sqlalchemy.exc import DBAPIError, SQLAlchemyError
from sqlalchemy.ext.asyncio import AsyncEngine, AsyncSession, create_async_engine
from sqlalchemy.orm import Session

from db.migrate import DatabaseUnusable, upgrade

_ASYNC_DRIVERS = {
    "sqlite": "sqlite+aiosqlite",
    "postgres": "postgresql+asyncpg",
    "postgresql": "postgresql+asyncpg",
}
_SQLITE_PRAGMAS = ("busy_timeout=30000", "journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON")

Result = TypeVar("Result")


class Database:
    def __init__(self, url: str) -> None:
        try:
            self.engine = _engine(make_url(url))
        except (SQLAlchemyError, ImportError, OSError, ValueError) as error:
            raise DatabaseUnusable(f"DATABASE_URL cannot be used: {error}.") from None
        self._watchers: dict[type, list[Callable[[], None]]] = defaultdict(list)

    async def migrate(self) -> None:
        try:
            async with self.engine.connect() as connection:
                await connection.run_sync(upgrade)
        except (DBAPIError, CommandError, OSError) as error:
            reason = error.orig if isinstance(error, DBAPIError) else error
            raise DatabaseUnusable(f"Cannot open {self.engine.url.database}: {reason}.") from None

    async def transact(self, work: Callable[[Session], Result]) -> Result:
        """Run `work` in one transaction.

        It is a plain function, so it cannot hold the database while it waits for anything else.
        """
        added: set[type] = set()
        async with AsyncSession(self.engine, expire_on_commit=False) as session, session.begin():
            event.listen(
                session.sync_session, "transient_to_pending", lambda _, row: added.add(type(row))
            )
            result = await session.run_sync(work)
        for model in added:
            for watcher in self._watchers[model]:
                watcher()
        return result

    def watch(self, model: type, watcher: Callable[[], None]) -> None:
        """Call `watcher` whenever this process has committed new rows of that model."""
        self._watchers[model].append(watcher)

    async def close(self) -> None:
        await self.engine.dispose()


def _engine(url: URL) -> AsyncEngine:
    url = url.set(drivername=_ASYNC_DRIVERS.get(url.drivername, url.drivername))
    return _sqlite_engine(url) if url.get_backend_name() == "sqlite" else create_async_engine(url)


def _sqlite_engine(url: URL) -> AsyncEngine:
    if not url.database or url.database == ":memory:":
        raise ValueError("an SQLite database needs a file, as in sqlite:///rotabot.db")
    Path(url.database).parent.mkdir(parents=True, exist_ok=True)
    # SQLite has one writer. Queueing for one connection is fairer than polling for its lock.
    engine = create_async_engine(url, pool_size=1, max_overflow=0, pool_timeout=120)

    @event.listens_for(engine.sync_engine, "connect")
    def configure(connection: Any, _record: object) -> None:
        connection.isolation_level = None  # The driver's own BEGIN would break savepoints.
        cursor = connection.cursor()
        for pragma in _SQLITE_PRAGMAS:
            cursor.execute(f"PRAGMA {pragma}")
        cursor.close()

    @event.listens_for(engine.sync_engine, "begin")
    def begin(connection: Connection) -> None:
        # A read that turns into a write fails at once if another process wrote in between.
        connection.exec_driver_sql("BEGIN IMMEDIATE")

    return engine
