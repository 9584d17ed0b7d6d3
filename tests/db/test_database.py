import socket
import sqlite3
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from db.columns import Base
from db.engine import Database
from db.faults import DatabaseUnusable, StorageUnavailable
from tests import databases


async def open_database(path):
    database = Database(path if isinstance(path, str) else f"sqlite:///{path}")
    try:
        await database.migrate()
        return await database.transact(
            lambda db: compare_metadata(MigrationContext.configure(db.connection()), Base.metadata)
        )
    finally:
        await database.close()


async def test_the_migrations_give_the_declared_schema(tmp_path):
    assert await open_database(await databases.create(tmp_path / "new folder")) == []


async def test_only_its_owner_can_read_a_new_file(tmp_path):
    await open_database(path := tmp_path / "rotabot.db")

    assert path.stat().st_mode & 0o077 == 0


@databases.needs_services
async def test_an_address_may_have_libpqs_options(tmp_path):
    url = await databases.create(tmp_path)

    assert await open_database(f"{url}?sslmode=disable&connect_timeout=5&application_name=a") == []
    for option in ("sslmode=perhaps", "colour=red"):
        with pytest.raises(DatabaseUnusable, match=option.partition("=")[0]):
            await open_database(f"{url}?{option}")


@databases.needs_services
async def test_a_server_whose_name_is_not_found_is_an_outage(monkeypatch):
    def not_found(*_args, **_options):
        raise socket.gaierror(socket.EAI_AGAIN, "Temporary failure in name resolution")

    monkeypatch.setattr(socket, "getaddrinfo", not_found)
    async with Database("postgresql://me:hunter2@localhost/rota") as database:
        with pytest.raises(StorageUnavailable, match="cannot be reached"):
            await database.transact(lambda session: None)


def test_every_row_belongs_to_a_workplace():
    others = {name for name, table in Base.metadata.tables.items() if "workplace_id" not in table.c}

    # A Telegram user, and an update not yet read, come before any workplace.
    assert others == {"workplaces", "accounts", "inbox"}


async def test_a_file_that_is_no_database_is_refused_untouched(tmp_path):
    (path := tmp_path / "notes.txt").write_text("Buy milk.\n" * 100)

    with pytest.raises(DatabaseUnusable, match="not a database"):
        await open_database(path)
    assert path.read_text() == "Buy milk.\n" * 100


async def test_a_database_from_a_later_release_is_refused(tmp_path):
    await open_database(path := tmp_path / "rotabot.db")
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.execute("UPDATE alembic_version SET version_num = '9999'")

    before = path.read_bytes()

    with pytest.raises(DatabaseUnusable, match=r"later release of Rotabot \(schema 9999"):
        await open_database(path)
    assert path.read_bytes() == before


async def test_no_migration_lets_an_id_be_given_out_twice(tmp_path):
    """SQLite alters a table by copying it, and the copy forgets this unless it is told."""
    await open_database(path := tmp_path / "rotabot.db")
    with closing(sqlite3.connect(path)) as connection:
        found = connection.execute(
            "SELECT name FROM sqlite_master WHERE sql LIKE '%AUTOINCREMENT%'"
        )
        never_reused = {name for (name,) in found}

    numbered = {name for name, table in Base.metadata.tables.items() if "id" in table.c}
    assert never_reused == numbered - {"accounts"}
