"""Telling the database's passing troubles from faults of our own."""

from collections.abc import Iterator

from sqlalchemy.exc import DBAPIError

_SQLITE = {
    "SQLITE_FULL": "the disk is full",
    "SQLITE_IOERR": "the disk cannot be read or written",
    "SQLITE_READONLY": "the database is read-only",
    "SQLITE_CANTOPEN": "the database file cannot be opened",
    "SQLITE_BUSY": "another program has locked the database",
}
_POSTGRESQL = {
    "53100": "the disk is full",
    "53": "the database server is out of resources",
    "08": "the database server cannot be reached",
    "57P": "the database server is restarting",
    "25006": "the database is read-only",
}
# A deadlock, a serialisation failure, and a row that another process added first.
_RACES = ("40P01", "40001", "23505")
_DAMAGE = ("SQLITE_CORRUPT", "SQLITE_NOTADB")


class DatabaseUnusable(Exception):
    """The database cannot be opened, migrated, saved or restored. The message says why."""


class StorageUnavailable(Exception):
    """Nothing of the transaction was kept, and it may work later. The message says why."""


class CannotConnect(ConnectionError):
    """The message says why."""


def outage(error: BaseException) -> str | None:
    for cause in _causes(error):
        if isinstance(cause, CannotConnect):
            return str(cause)
        if isinstance(cause, ConnectionError) or getattr(cause, "connection_invalidated", False):
            return _POSTGRESQL["08"]
        if isinstance(cause, DBAPIError) and "no such savepoint" in str(cause.orig):
            return _SQLITE["SQLITE_FULL"]  # SQLite has rolled everything back by itself.
        code = _code(cause)
        for prefix, reason in (_SQLITE | _POSTGRESQL).items():
            if code.startswith(prefix):
                return reason
    return None


def lost_a_race(error: BaseException) -> bool:
    return any(_code(cause) in _RACES for cause in _causes(error))


def is_damage(error: BaseException) -> bool:
    return any(_code(cause).startswith(_DAMAGE) for cause in _causes(error))


def reason(error: BaseException) -> str:
    return outage(error) or str(error.orig if isinstance(error, DBAPIError) else error).rstrip(".")


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    """A failed rollback can hide the fault that called for it."""
    while error is not None:
        yield error
        error = error.__cause__ or error.__context__


def _code(error: BaseException) -> str:
    return getattr(error, "sqlite_errorname", None) or getattr(error, "sqlstate", None) or ""
