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
