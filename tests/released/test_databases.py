"""What each release stored opens whole in this one, and what it could be told still works."""

import json
import sqlite3
from contextlib import asynccontextmanager, closing
from datetime import timedelta
from itertools import product

import pytest
from sqlalchemy import select

from bot.conversation import router
from bot.conversation.turn import Turn
from bot.delivery.outbox import Address
from bot.views import general
from db import schema
from db.columns import Base
from db.engine import Database
from db.models import Account
from tests.chat import Person, World
from tests.released import surface
from tests.released.well_used import DUMPS, NOW, exports
from tests.telegram_server.updates import QUIET_WEEK

VERSIONS = sorted(file.stem for file in DUMPS.glob("*.sql"))
# Examples that make sense only after another line.
GROUNDWORK = {
    "/managers remove Ana": "/managers add Ana",
    "/shift Night name Late": "/shift Late name Evening",
    "/shift 마감 휴게 30분": "/shift add 마감 17-23",
    "/support abandon 5%": "/support patience 2 min",
}


def load(version, folder):
    with closing(sqlite3.connect(file := folder / "rotabot.db")) as database:
        database.executescript((DUMPS / f"{version}.sql").read_text(encoding="utf-8"))
    return file


def contents(file):
    with closing(sqlite3.connect(file)) as database:
        database.row_factory = sqlite3.Row
        tables = database.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        return {
            name: [dict(row) for row in database.execute(f'SELECT * FROM "{name}" ORDER BY 1, 2')]
            for (name,) in tables
            if name not in ("alembic_version", "sqlite_sequence")
        }


@asynccontextmanager
async def reopened(version, folder, pools):
    """The bot on that dump, with everybody in it, by name."""
    file = load(version, folder)
    world = World(f"sqlite:///{file}", pools)
    world.set_time(NOW)
    world.server.advance(QUIET_WEEK)  # So that its update ids are not those of the dump.
    people = {}
    for account in contents(file)["accounts"]:
        people[account["name"]] = Person(
            world, world.server.returning(account["id"], account["name"])
        )
    async with world:
        await world.settle()
        yield world, people


def test_this_schema_has_a_dump_that_uses_every_table(tmp_path):
    stored = contents(load(schema.latest(), tmp_path))

    assert {name for name, rows in stored.items() if rows} == set(Base.metadata.tables)


@pytest.mark.parametrize("version", VERSIONS)
async def test_every_stored_value_survives_the_migrations(version, tmp_path):
    """A migration that reshapes a value must say here what it becomes."""
    before = contents(file := load(version, tmp_path))

    async with Database(f"sqlite:///{file}") as database:
        await database.migrate()
        for mapper in Base.registry.mappers:  # Each value is still of its column's type.
            await database.transact(lambda db, kind=mapper: db.scalars(select(kind)).all())

    after = contents(file)
    for table, rows in before.items():
        assert [{name: row[name] for name in rows[0]} for row in after[table]] == rows, table


@pytest.mark.parametrize("version", VERSIONS)
async def test_the_bot_goes_on_where_it_was(version, tmp_path, pools):
    recorded = json.loads((DUMPS / f"{version}.json").read_bytes())

    async with reopened(version, tmp_path, pools) as (_, people):
        assert "Draft for 4 Jan" in people["Rotation manager"].news()
        assert "Added Fay" in await people["Boss"].say("Fay")
        for person in people.values():
            if files := recorded.pop(str(person.user.id), None):
                assert await exports(person) == files
        assert "Busy summer" in await people["Boss"].say("/whatif compare")
        assert "Tue 12 Jan" in await people["Boss"].say("/requests")
        assert "Gala" in await people["Venue manager"].say("/event")
        assert "Draft for 4 Jan" in await people["Support manager"].say("/plan 4 Jan")
        assert "근무" in await people["민수"].say("/myschedule")

    assert recorded == {}


async def test_every_example_ever_shown_is_still_understood(tmp_path, pools, monkeypatch):
    """By somebody: each example suits some workplace, and an employee or a manager."""
    refusals, refuse = [], general.refusals
    monkeypatch.setattr(general, "refusals", lambda found: refusals.append(found) or refuse(found))

    async with reopened(VERSIONS[0], tmp_path, pools) as (world, people):
        # Some examples name days around Christmas, and some need a week that has been worked.
        moments = (world.clock.now(), world.clock.now() - timedelta(days=8))
        kinds = ("Venue manager", "Support manager", "Rotation manager")
        askers = ("Boss", "Ana", "Newcomer", "Gil", *kinds)

        attempts = list(product(moments, askers))

        def objections(session, line):
            said = set()
            for now, name in attempts:
                account = session.get_one(Account, people[name].user.id)
                turn = Turn(session, now, world.bot.site, account, Address(account.id))
                with session.begin_nested() as attempt:
                    for step in filter(None, (GROUNDWORK.get(line), line)):
                        refusals.clear()
                        router.typed(turn, step[1:])
                    attempt.rollback()
                if not refusals:
                    # Neighbouring examples are of one command, so they suit the same asker.
                    attempts.sort(key=lambda attempt: attempt != (now, name))
                    return None
                said.update(map(str, refusals[0]))
            return said

        def misunderstood(session):
            examples = surface.released_examples()
            return {line: why for line in examples if (why := objections(session, line))}

        assert await world.bot.database.transact(misunderstood) == {}
