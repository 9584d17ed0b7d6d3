"""A backup as a file: making one safely, and telling whether one can be restored."""

import os
import sqlite3
import tempfile
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path

from sqlalchemy import URL, Connection, NullPool, create_engine, inspect, text
from sqlalchemy.exc import DBAPIError

from db import faults, schema
from db.faults import DatabaseUnusable


@contextmanager
def scratch(folder: Path) -> Iterator[Path]:
    """An empty file that only its owner can read, since a backup holds every wage."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        handle, name = tempfile.mkstemp(".partial", dir=folder)
    except OSError as error:
        why = "it is not a folder" if isinstance(error, FileExistsError) else error.strerror
        raise DatabaseUnusable(f"Cannot write in {folder}: {why}.") from None
    os.close(handle)
    try:
        yield Path(name)
    finally:
        Path(name).unlink(missing_ok=True)


@contextmanager
def opened(file: Path) -> Iterator[Connection]:
    with create_engine(
        URL.create("sqlite", database=str(file)), poolclass=NullPool
    ).begin() as link:
        yield link


def copy_pages(source: Path, target: Path, is_at_rest: bool = False) -> None:
    """A file at rest is read without locks or a log, so its folder can be read-only."""
    address = source.absolute().as_uri() + ("?immutable=1" if is_at_rest else "")
    with (
        closing(sqlite3.connect(address, uri=True)) as reader,
        closing(sqlite3.connect(target)) as writer,
    ):
        reader.backup(writer)


def read(file: Path, copy: Path) -> None:
    """Copies a backup that can be restored, and refuses any other file."""
    if not file.is_file():
        is_folder = f"{file} is a folder: name one backup."
        raise DatabaseUnusable(is_folder if file.is_dir() else f"There is no file {file}.")
    if not os.access(file, os.R_OK):
        raise DatabaseUnusable(f"{file} cannot be read: only its owner may.")
    # A database that was moved aside may have its last changes in a log beside it.
    is_at_rest = not any(Path(f"{file}-{log}").exists() for log in ("wal", "journal"))
    try:
        copy_pages(file, copy, is_at_rest)
    except sqlite3.DatabaseError as error:
        raise DatabaseUnusable(f"{file} cannot be read: {faults.reason(error)}.") from None
    check(copy, str(file))
    if is_at_rest and file.stat().st_size < copy.stat().st_size:
        raise DatabaseUnusable(f"{file} is damaged: its end is missing.")  # SQLite reads zeros.


def check(copy: Path, name: str) -> None:
    try:
        with opened(copy) as connection:
            if connection.scalar(text("PRAGMA integrity_check(1)")) != "ok":
                raise DatabaseUnusable(f"{name} is damaged.")
            if not (inspect(connection).has_table("workplaces") and schema.version(connection)):
                raise DatabaseUnusable(f"{name} is no backup or database of Rotabot.")
    except DBAPIError as error:
        raise DatabaseUnusable(f"{name} is damaged: {faults.reason(error)}.") from None
    except DatabaseUnusable as error:
        raise DatabaseUnusable(str(error).replace(str(copy), name)) from None


def use_up_ids(copy: Path, present: Path) -> None:
    """Buttons sent since a backup was made must not come to mean other rows."""
    with opened(present) as connection:
        if not inspect(connection).has_table("workplaces"):
            return
        used = counters(connection)
    with opened(copy) as connection:
        # The union of two Counters has the larger of each.
        set_counters(connection, Counter(used) | Counter(counters(connection)))


def set_counters(connection: Connection, last_ids: Mapping[str, int]) -> None:
    connection.execute(text("DELETE FROM sqlite_sequence"))
    for name in last_ids.keys() & inspect(connection).get_table_names():
        counter = {"name": name, "last": last_ids[name]}
        connection.execute(text("INSERT INTO sqlite_sequence VALUES (:name, :last)"), counter)


def counters(connection: Connection) -> dict[str, int]:
    """By table, the last id that was given out."""
    rows = connection.execute(text("SELECT name, seq FROM sqlite_sequence WHERE seq > 0"))
    return {row.name: row.seq for row in rows}
