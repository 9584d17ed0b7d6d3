import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

import migrations
from bot.operations.backups import back_up, restore
from bot.services.workplace import accounts, privacy
from db import backup, schema
from db.engine import Database
from db.faults import DatabaseUnusable
from tests import databases
from tests.process import run


@pytest.fixture(autouse=True)
def own_data_folder(monkeypatch, tmp_path):
    monkeypatch.setattr(backup, "user_data_path", lambda name: tmp_path / name)


async def contents(world):
    return await world.bot.database.transact(
        lambda session: privacy.everything(session, accounts.open_workplace(session, 1))
    )


async def test_a_backup_of_the_running_bot_restores_whole(world, cafe, tmp_path, capsys):
    await cafe.publish()
    await cafe.say("/assign Ana 29 Dec off")
    await cafe.say("/shift add Gone 1-2")
    await cafe.say("/shift remove Gone")
    before, file = await contents(world), tmp_path / "saved.db"
    status, _ = await run(world.server, tmp_path, "backup", file, DATABASE_URL=world.database_url)
    assert (status, file.stat().st_mode & 0o077) == (0, 0)
    await cafe.say("/staff add Zed")

    with pytest.raises(DatabaseUnusable, match="stop the bot first"):
        await restore(world.settings(), file)
    await world.stop()
    await restore(world.settings(), file)
    await world.start()
    assert await contents(world) == before
    await cafe.say("/shift add New 1-2")
    assert await world.sql("SELECT id FROM shifts WHERE name = 'New'") == 4
    await cafe.say("/staff add Yan")  # Zed's buttons are still in the chat.
    assert await world.sql("SELECT id FROM people WHERE name = 'Yan'") == 6
    assert b"Zed" in Path(capsys.readouterr().out.split()[-1]).read_bytes()  # noqa: ASYNC240


@pytest.mark.parametrize(
    ("content", "cause"), [(None, "no file"), (b"", "no backup"), (b"milk" * 99, "not a database")]
)
async def test_a_wrong_file_changes_nothing(world, boss, tmp_path, content, cause):
    if content is not None:
        (tmp_path / "wrong.db").write_bytes(content)
    await world.stop()

    with pytest.raises(DatabaseUnusable, match=cause):
        await restore(world.settings(), tmp_path / "wrong.db")
    await world.start()
    assert "Blue Door" in await boss.say("/settings")


@pytest.mark.parametrize("missing", [1, 4096, 100_000])
async def test_a_backup_that_was_cut_short_is_refused(world, tmp_path, missing):
    await back_up(world.settings(), file := tmp_path / "saved.db")
    file.write_bytes(file.read_bytes()[:-missing])

    with pytest.raises(DatabaseUnusable, match=r"saved\.db (is damaged|cannot be read)"):
        await restore(world.settings(), file)


async def test_another_programs_database_is_neither_restored_nor_backed_up(world, tmp_path):
    with closing(sqlite3.connect(file := tmp_path / "shop.db")) as connection:
        connection.execute(
            f"CREATE TABLE alembic_version AS SELECT '{schema.latest()}' version_num"
        )

    with pytest.raises(DatabaseUnusable, match=r"shop\.db is no backup"):
        await restore(world.settings(), file)
    with pytest.raises(DatabaseUnusable, match=r"shop\.db is no backup"):
        await back_up(world.settings(database_url=f"sqlite:///{file}"), tmp_path / "saved.db")
    assert not list(tmp_path.glob("*.partial*")) + list(tmp_path.glob("saved.db"))


async def test_a_damaged_database_makes_no_backup_and_can_be_replaced(world, boss, tmp_path):
    await back_up(world.settings(), file := tmp_path / "saved.db")
    whole, own = file.read_bytes(), tmp_path / "own.db"
    settings = world.settings(database_url=f"sqlite:///{own}")
    own.write_bytes(whole[:4096] + b"\xff" * 4096 + whole[8192:])

    with pytest.raises(DatabaseUnusable, match=r"own\.db is damaged"):
        await back_up(settings, None)
    await restore(settings, file)
    own.write_bytes(b"\xff" * len(whole))
    with pytest.raises(DatabaseUnusable, match="move it aside"):
        await restore(settings, file)
    own.unlink()
    await restore(settings, file)
    assert (own.stat().st_mode & 0o077, b"Blue Door" in own.read_bytes()) == (0, True)


async def test_a_folder_that_cannot_take_a_backup_is_named(world, tmp_path):
    (tmp_path / "notes").touch()

    with pytest.raises(DatabaseUnusable, match=r"Cannot write in .*notes: it is not a folder"):
        await back_up(world.settings(), tmp_path / "notes" / "saved.db")


@databases.needs_services
async def test_other_programs_tables_on_a_server_are_left_alone(world, boss, tmp_path):
    await world.sql("CREATE TABLE orders (id serial)")
    await world.sql("INSERT INTO orders DEFAULT VALUES")
    await back_up(world.settings(), file := tmp_path / "saved.db")
    await world.stop()
    await restore(world.settings(), file)
    await world.start()

    assert await world.sql("SELECT count(*) FROM orders") == 1
    assert "Blue Door" in await boss.say("/settings")


async def test_a_backup_overwrites_nothing_and_a_later_one_is_refused(world, tmp_path):
    await back_up(world.settings(), file := tmp_path / "saved.db")
    with closing(sqlite3.connect(file)) as connection, connection:
        connection.execute("UPDATE alembic_version SET version_num = '9999'")

    with pytest.raises(DatabaseUnusable, match="exists already"):
        await back_up(world.settings(), file)
    with pytest.raises(DatabaseUnusable, match=r"saved\.db is from a later release"):
        await restore(world.settings(), file)


async def test_a_backup_is_made_before_a_migration(world, boss, tmp_path, monkeypatch):
    scripts, present = tmp_path / "scripts", schema.latest()
    shutil.copytree(Path(migrations.__file__).parent, scripts)
    (scripts / "versions" / "next.py").write_text(
        f"from alembic import op\nrevision, down_revision = 'next', {present!r}\n"
        "def upgrade(): op.execute(\"UPDATE workplaces SET name = 'Renamed'\")\n"
    )
    monkeypatch.setattr(schema, "SCRIPTS", str(scripts))

    async with Database(world.database_url) as database:
        await database.migrate()
    [saved] = tmp_path.glob(f"**/backups/*-before-upgrading-{present}.db")
    with closing(sqlite3.connect(saved)) as connection:
        assert connection.execute("SELECT name FROM workplaces").fetchall() == [("Blue Door",)]
    assert await world.sql("SELECT name FROM workplaces") == "Renamed"
