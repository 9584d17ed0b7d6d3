"""Backups. Each is an SQLite file, whichever database it came from, and restores into either."""

import os
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from pathlib import Path

from platformdirs import user_data_path
from sqlalchemy import (
    JSON,
    URL,
    Connection,
    MetaData,
    NullPool,
    Table,
    create_engine,
    inspect,
    text,
)
from sqlalchemy.exc import DBAPIError

from db import faults, schema
from db.faults import DatabaseUnusable

_ROWS_AT_ONCE = 5000


def usual_place(connection: Connection, label: str) -> Path:
    """Beside an SQLite database, and otherwise in the platform's folder for data."""
    own = _file(connection)
    stem = own.stem if own else connection.engine.url.database
    folder = own.parent if own else user_data_path("rotabot")
    return folder / "backups" / f"{stem}-{datetime.now(UTC):%Y%m%d-%H%M%S-%f}-{label}.db"


def save(connection: Connection, file: Path) -> None:
    """As of one moment, while the bot runs. The file appears only once it is whole."""
    if file.exists():
        raise DatabaseUnusable(f"{file} exists already: name a new file.")
    with _scratch(file.parent) as partial:
        if own := _file(connection):
            _copy_pages(own, partial)
        else:
            _save_tables(connection, partial)
        partial.replace(file)


def restore(connection: Connection, file: Path) -> Path | None:
    """Replaces everything, or nothing. Returns the backup that it made of what was there."""
    before = usual_place(connection, "before-restoring")
    with _scratch(before.parent) as copy:
        _read_backup(file, copy)
        _refuse_if_in_use(connection)
        with connection.begin():
            is_empty = not inspect(connection).get_table_names()
        if not is_empty:
            save(connection, before)
        if own := _file(connection):
            _copy_pages(copy, own)
        else:
            _restore_tables(copy, connection)
    return None if is_empty else before


def _file(connection: Connection) -> Path | None:
    url = connection.engine.url
    return Path(url.database) if url.get_backend_name() == "sqlite" and url.database else None


@contextmanager
def _scratch(folder: Path) -> Iterator[Path]:
    """An empty file that only its owner can read, since a backup holds every wage."""
    folder.mkdir(parents=True, exist_ok=True)
    handle, name = tempfile.mkstemp(".partial", dir=folder)
    os.close(handle)
    try:
        yield Path(name)
    finally:
        Path(name).unlink(missing_ok=True)


@contextmanager
def _opened(file: Path) -> Iterator[Connection]:
    with create_engine(
        URL.create("sqlite", database=str(file)), poolclass=NullPool
    ).begin() as link:
        yield link


def _copy_pages(source: Path, target: Path) -> None:
    with closing(sqlite3.connect(source)) as reader, closing(sqlite3.connect(target)) as writer:
        reader.backup(writer)


def _read_backup(file: Path, copy: Path) -> None:
    if not file.is_file():
        raise DatabaseUnusable(f"There is no file {file}.")
    try:
        _copy_pages(file, copy)
        with _opened(copy) as connection:
            is_whole = connection.scalar(text("PRAGMA quick_check")) == "ok"
            is_ours = schema.version(connection) is not None
    except (sqlite3.DatabaseError, DBAPIError) as error:
        raise DatabaseUnusable(f"{file} cannot be read: {faults.reason(error)}.") from None
    except DatabaseUnusable as error:
        raise DatabaseUnusable(str(error).replace(str(copy), str(file))) from None
    if not (is_whole and is_ours):
        raise DatabaseUnusable(f"{file} is {'damaged' if is_ours else 'no backup of Rotabot'}.")


def _refuse_if_in_use(connection: Connection) -> None:
    if own := _file(connection):
        connection.invalidate()  # Our own connection would count as a user.
        with closing(sqlite3.connect(own, timeout=0, isolation_level=None)) as probe:
            try:
                probe.executescript("PRAGMA locking_mode=EXCLUSIVE; BEGIN EXCLUSIVE; ROLLBACK")
                return
            except sqlite3.OperationalError as error:
                if error.sqlite_errorname != "SQLITE_BUSY":
                    raise
    else:
        others = (
            "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database()"
            " AND pid <> pg_backend_pid() AND backend_type = 'client backend'"
        )
        with connection.begin():
            if not connection.scalar(text(others)):
                return
    raise DatabaseUnusable("The database is in use: stop the bot first. Nothing has changed.")


def _save_tables(source: Connection, file: Path) -> None:
    source.execution_options(isolation_level="REPEATABLE READ")
    try:
        with source.begin(), _opened(file) as target:
            if (version := schema.version(source)) is None:
                raise DatabaseUnusable("The database is empty, so there is nothing to back up.")
            schema.migrate(target, version)
            _copy_rows(source, target)
            target.execute(text("DELETE FROM sqlite_sequence"))
            counters = "SELECT sequencename, last_value FROM pg_sequences WHERE last_value > 0"
            for name, last in source.execute(text(counters)):
                counter = {"name": name.removesuffix("_id_seq"), "last": last}
                target.execute(text("INSERT INTO sqlite_sequence VALUES (:name, :last)"), counter)
    finally:
        source.execution_options(isolation_level=source.default_isolation_level)


def _restore_tables(file: Path, target: Connection) -> None:
    with target.begin(), _opened(file) as source:
        old = MetaData()
        old.reflect(target)
        if old.tables and "alembic_version" not in old.tables:
            raise DatabaseUnusable("That database holds another program's tables.")
        old.drop_all(target)
        schema.migrate(target, schema.version(source) or "head")
        _copy_rows(source, target)
        # Buttons outlive rows, so the ids of deleted rows must stay used up.
        set_counter = text("SELECT setval(pg_get_serial_sequence(:name, 'id'), :last)")
        for name, last in source.execute(text("SELECT * FROM sqlite_sequence WHERE seq > 0")):
            target.execute(set_counter, {"name": name, "last": last})


def _copy_rows(source: Connection, target: Connection) -> None:
    old, new = _tables(source), _tables(target)
    for name, table in new.items():
        rows = source.execute(old[name].select().execution_options(yield_per=_ROWS_AT_ONCE))
        for some in rows.mappings().partitions():
            target.execute(table.insert(), [dict(row) for row in some])


def _tables(connection: Connection) -> dict[str, Table]:
    """As they are at that database's own version, each after those that it refers to."""
    found = MetaData()
    found.reflect(connection)
    for column in (column for table in found.tables.values() for column in table.columns):
        if isinstance(column.type, JSON):
            column.type.none_as_null = bool(column.nullable)
    return {table.name: table for table in found.sorted_tables if table.name != "alembic_version"}
