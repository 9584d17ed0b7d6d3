"""Backups. Each is an SQLite file, whichever database it came from, and restores into either."""

import sqlite3
from contextlib import closing, suppress
from datetime import UTC, datetime
from pathlib import Path

from platformdirs import user_data_path
from sqlalchemy import JSON, Connection, MetaData, Table, inspect, text
from sqlalchemy.exc import DBAPIError

from db import backup_files as files
from db import faults, schema
from db.faults import DatabaseUnusable

_ROWS_AT_ONCE = 5000
_COUNTERS = (
    "SELECT sequencename, last_value FROM pg_sequences"
    " WHERE schemaname = current_schema() AND last_value > 0"
)


def usual_place(connection: Connection, label: str) -> Path:
    """Beside an SQLite database, and otherwise in the platform's folder for data."""
    own = _file(connection)
    stem = own.stem if own else connection.engine.url.database
    folder = own.parent if own else user_data_path("rotabot")
    return folder / "backups" / f"{stem}-{datetime.now(UTC):%Y%m%d-%H%M%S-%f}-{label}.db"


def save(connection: Connection, file: Path) -> None:
    """As of one moment, while the bot runs. The file appears only if it can be restored."""
    if file.exists():
        raise DatabaseUnusable(f"{file} exists already: name a new file.")
    with files.scratch(file.parent) as partial:
        _copy(connection, partial)
        files.check(partial, str(connection.engine.url.database))
        partial.replace(file)


def restore(connection: Connection, file: Path) -> Path | None:
    """Replaces everything, or nothing. Returns the backup that it made of what was there."""
    before, own = usual_place(connection, "before-restoring"), _file(connection)
    with files.scratch(before.parent) as copy:
        files.read(file, copy)
        _refuse_if_in_use(connection)
        with connection.begin():
            tables = inspect(connection).get_table_names()
        # On a server, other programs' tables may lie beside ours, and are left alone.
        is_empty = not tables if own else "alembic_version" not in tables
        if not is_empty:
            _keep(connection, before)
            with suppress(DBAPIError):  # What was there may be damaged.
                files.use_up_ids(copy, before)
        if own:
            if is_empty:
                make_private(connection)
            files.copy_pages(copy, own)
        else:
            _restore_tables(copy, connection, None if is_empty else before)
    return None if is_empty else before


def make_private(connection: Connection) -> None:
    """For a new SQLite file, which will hold every wage."""
    if own := _file(connection):
        with suppress(OSError):  # Not every disk has owners.
            own.chmod(0o600)


def _keep(connection: Connection, file: Path) -> None:
    """Unchecked, because damage is a reason to restore."""
    with files.scratch(file.parent) as partial:
        try:
            _copy(connection, partial)
        except schema.FromLaterRelease:
            raise DatabaseUnusable(
                f"{connection.engine.url.database} is from a later release of Rotabot, so I cannot"
                " back it up first: restore into a new, empty database. Nothing has changed."
            ) from None
        partial.replace(file)


def _copy(connection: Connection, file: Path) -> None:
    try:
        if own := _file(connection):
            files.copy_pages(own, file)
        else:
            _save_tables(connection, file)
    except (sqlite3.Error, DBAPIError) as error:
        name, why = connection.engine.url.database, faults.reason(error)
        raise DatabaseUnusable(f"Cannot copy {name} into {file.parent}: {why}.") from None


def _file(connection: Connection) -> Path | None:
    url = connection.engine.url
    return Path(url.database) if url.get_backend_name() == "sqlite" and url.database else None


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
        with source.begin(), files.opened(file) as target:
            if (version := schema.version(source)) is None:
                raise DatabaseUnusable("The database is empty, so there is nothing to back up.")
            _copy_tables(source, target, version)
            used = source.execute(text(_COUNTERS))
            files.set_counters(target, {name.removesuffix("_id_seq"): last for name, last in used})
    finally:
        source.execution_options(isolation_level=source.default_isolation_level)


def _restore_tables(file: Path, target: Connection, before: Path | None) -> None:
    with target.begin(), files.opened(file) as source:
        if before:  # Only what it holds may be dropped.
            with files.opened(before) as kept:
                names = inspect(kept).get_table_names()
            old = MetaData()
            old.reflect(target, only=names)
            old.drop_all(target)
        _copy_tables(source, target, schema.version(source) or "head")
        # Buttons outlive rows, so the ids of deleted rows must stay used up.
        set_counter = text("SELECT setval(pg_get_serial_sequence(:name, 'id'), :last)")
        for name, last in files.counters(source).items():
            target.execute(set_counter, {"name": name, "last": last})


def _copy_tables(source: Connection, target: Connection, version: str) -> None:
    """Only those that our migrations make, since either side may have another program's."""
    others = inspect(target).get_table_names()
    schema.migrate(target, version)
    ours = [name for name in inspect(target).get_table_names() if name not in others]
    old, new = _tables(source, ours), _tables(target, ours)
    for name, table in new.items():
        rows = source.execute(old[name].select().execution_options(yield_per=_ROWS_AT_ONCE))
        for some in rows.mappings().partitions():
            target.execute(table.insert(), [dict(row) for row in some])


def _tables(connection: Connection, names: list[str]) -> dict[str, Table]:
    """As they are at that database's own version, each after those that it refers to."""
    found = MetaData()
    found.reflect(connection, only=names)
    for column in (column for table in found.tables.values() for column in table.columns):
        if isinstance(column.type, JSON):
            column.type.none_as_null = bool(column.nullable)
    return {table.name: table for table in found.sorted_tables if table.name != "alembic_version"}
