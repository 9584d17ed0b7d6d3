"""The connection to the database, and transactions on it."""

import sqlite3
from collections import defaultdict
from collections.abc import Callable
from typing import Self, TypeVar

from sqlalchemy import Connection, event, make_url
from sqlalchemy.exc import DBAPIError, SQLAlchemyError
from sqlalchemy.orm import Session

from db import faults
from db.faults import DatabaseUnusable, StorageUnavailable
from db.migrate import upgrade
from db.postgresql import PostgreSQL
from db.sqlite import SQLite

_MOST_TRIES = 4

Result = TypeVar("Result")


class _Session(Session):
    pass


@event.listens_for(_Session, "transient_to_pending")
def _note_addition(session: Session, row: object) -> None:
    session.info["added"].add(type(row))


class Database:
    def __init__(self, url: str, must_exist: bool = False) -> None:
        try:
            self.url = make_url(url)
            self._backend = self._open(must_exist)
        except ImportError:
            raise DatabaseUnusable(
                'DATABASE_URL needs a driver: pip install ".[postgresql]".'
            ) from None
        except (SQLAlchemyError, OSError, ValueError) as error:
            raise DatabaseUnusable(f"DATABASE_URL cannot be used: {error}.") from None
        self._watchers: dict[type, list[Callable[[], None]]] = defaultdict(list)

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()

    async def migrate(self) -> None:
        await self.maintain(upgrade)

    async def maintain(self, act: Callable[[Connection], Result]) -> Result:
        """Work on the database as a whole, outside any transaction."""
        try:
            return await self._backend.connected(act)
        except Exception as error:
            if isinstance(error, (DBAPIError, sqlite3.Error, OSError)) or hasattr(
                error, "sqlstate"
            ):
                why = faults.reason(error)
                if faults.is_damage(error):
                    why += ". If it is damaged, move it aside and use rotabot restore"
                raise DatabaseUnusable(f"Cannot use {self.url.database}: {why}.") from None
            raise

    async def transact(self, work: Callable[[Session], Result], *, durable: bool = True) -> Result:
        """Run `work` in one transaction, again if it loses a race with another.

        It is a plain function, so it cannot hold the database while it waits for anything else.
        What is not `durable` survives a crash of the program, but perhaps not a power cut.
        """
        added, tries = set[type](), 0

        def in_session(connection: Connection) -> Result:
            info = {"added": added}
            with (
                _Session(connection, expire_on_commit=False, info=info) as session,
                session.begin(),
            ):
                return work(session)

        while True:
            try:
                result = await self._backend.transact(in_session, durable)
                break
            except Exception as error:
                if reason := faults.outage(error):
                    raise StorageUnavailable(reason) from error
                if (tries := tries + 1) == _MOST_TRIES or not faults.lost_a_race(error):
                    raise
        for model in added:
            for watcher in self._watchers[model]:
                watcher()
        return result

    def watch(self, model: type, watcher: Callable[[], None]) -> None:
        """Call `watcher` whenever this process has committed new rows of that model."""
        self._watchers[model].append(watcher)

    async def close(self) -> None:
        await self._backend.close()

    def _open(self, must_exist: bool) -> SQLite | PostgreSQL:
        if self.url.get_backend_name() == "sqlite":
            return SQLite(self.url, must_exist)
        if self.url.get_backend_name() in ("postgres", "postgresql"):
            return PostgreSQL(self.url)
        raise ValueError("it must start with sqlite:/// or postgresql://")
