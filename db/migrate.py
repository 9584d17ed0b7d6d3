"""Brings a database to the current schema."""

from alembic import command
from alembic.config import Config
from sqlalchemy import Connection


class DatabaseUnusable(Exception):
    """The database cannot be opened or migrated. The message says why."""


def upgrade(connection: Connection) -> None:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", "migrations:.")
    # SQLite alters a table by copying and dropping it, and the drop must not cascade.
    _enforce_foreign_keys(connection, False)
    try:
        with connection.begin():
            command.upgrade(config, "head")
    finally:
        _enforce_foreign_keys(connection, True)


def _enforce_foreign_keys(connection: Connection, enforce: bool) -> None:
    if connection.dialect.name == "sqlite":
        # On the driver's cursor, because the pragma does nothing inside a transaction.
        cursor = connection.connection.cursor()
        cursor.execute(f"PRAGMA foreign_keys={int(enforce)}")
        cursor.close()
