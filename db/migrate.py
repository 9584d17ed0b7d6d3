"""Brings a database to the current schema, after backing it up."""

import logging

from sqlalchemy import Connection, text

from db import backup, schema

log = logging.getLogger(__name__)


def upgrade(connection: Connection) -> None:
    with connection.begin():
        found = schema.version(connection)
    if found is None:
        backup.make_private(connection)
    elif found != schema.latest():
        file = backup.usual_place(connection, f"before-upgrading-{found}")
        backup.save(connection, file)
        log.warning("Upgrading the database. A backup is at %s", file)
    _set(connection, "journal_mode=WAL")
    if found == schema.latest():
        return
    # SQLite alters a table by copying and dropping it, and the drop must not cascade.
    _set(connection, "foreign_keys=OFF")
    try:
        with connection.begin():
            if connection.dialect.name == "postgresql":
                # Processes that start together take turns. The number is arbitrary.
                connection.execute(text("SELECT pg_advisory_xact_lock(7082)"))
            schema.migrate(connection)
    finally:
        _set(connection, "foreign_keys=ON")


def _set(connection: Connection, pragma: str) -> None:
    if connection.dialect.name == "sqlite":
        # On the driver's cursor, because these do nothing inside a transaction.
        cursor = connection.connection.cursor()
        cursor.execute(f"PRAGMA {pragma}")
        cursor.close()
