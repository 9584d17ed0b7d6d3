"""Writes a dump of a database that every part of the bot has used.

Run `python -m tests.released.well_used` once for each new schema. Earlier dumps never change.
"""

import asyncio
import json
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path
from unittest.mock import patch

from bot.app import Pools
from bot.conversation import router
from bot.conversation.turn import Turn
from bot.delivery.outbox import Address
from bot.views import general
from db import schema
from db.engine import Database
from db.models import Account
from tests.chat import World
from tests.tills import till_export

DUMPS = Path(__file__).with_name("databases")
NOW = "2026-12-29 06:30"
# Each workplace's manager asks these, and later releases must give the same files.
EXPORTS = ("/export csv 28 Dec", "/export payroll 28 Dec")


async def say(person, *lines):
    for line in lines:
        with patch.object(general, "refusals", wraps=general.refusals) as refusals:
            reply = await person.say(line)
        assert not refusals.called, (line, reply)


async def cafe(world):
    boss = world.person("Boss")
    await say(
        boss,
        "/new Blue Door Europe/London",
        "/shift add Early 7-15, Late 14-22 break 30, Night 22-6",
        "/contract add full-time wage 14 min-hours 16",
        "/contract add weekend wage 11 days sat-sun",
        "/staff add Ana, Ben, Cho, Dev, 민수, Zoë, Eli wage 12",
        "/staff Ana, Ben role cook contract full-time",
        "/staff Dev unavailable mon morning",
        "/need Early 1",
        "/need Late 1",
        "/rules preset eu",
        "/rules overtime 50%",
        "/rules holidays GB",
    )
    await boss.upload("till.csv", till_export())
    await boss.press("Import")
    await say(boss, "2", "/forecast sat +30%", "/staffing today mon-fri 12-14 2")
    ana, ben, _, minsu = [await boss.invite(name) for name in ("Ana", "Ben", "Cho", "민수")]
    await minsu.say("/language ko")
    await boss.say("/link", world.group(boss))
    await say(ana, "/available prefer mon-fri 7-15", "/remind 1h", "/away 5-9 Jan")
    await boss.press("Approve")
    await say(boss, "/invite Dev", "/managers add Cho", "/whatif wages +5%")
    await say(boss, "/whatif save Busy summer", "/plan this week", "/publish")
    for day in ("28 Dec", "29 Dec", "1 Jan"):
        await say(boss, f"/assign Ana {day} Early")
    await say(boss, "/assign Ben 1 Jan off", "/weekly thu 17:00 auto")
    await world.travel("2026-12-24 17:01")
    await ana.press("Got it")
    await say(boss, "/assign Eli 2 Jan 8-21")
    await boss.press(boss.user.messages[-1].labels[0])
    await say(boss, "/staff remove Zoë", "/publish", "/plan 4 Jan", "/publish", "/plan 11 Jan")
    await world.travel("2026-12-28 21:45")  # Ana is reminded.
    await world.travel(NOW)
    await say(boss, "/worked Ana yesterday 7-16", "/staff Cho wage 13")
    await say(ben, "/away 12 Jan")
    return boss


async def demo(world, kind, *lines):
    manager = world.person(f"{kind.title()} manager")
    await say(manager, f"/demo {kind}", *lines, "/plan 28 Dec", "/publish")
    return manager


async def use(world):
    """Returns the managers of published workplaces."""
    await say(world.person("Newcomer"), "/new Empty Europe/London")
    managers = [
        await demo(world, "rotation"),
        await demo(
            world,
            "venue",
            "/rooms add Hall 400 seats with stage, Studio 400 seats with stage",
            "/rooms closed 25 Dec",
            "/event add Gala 16 Jan cost 500 or 23 Jan cost 800, crew 2 ushers 17-23",
        ),
    ]
    centre = world.person("Support manager")
    await say(
        centre,
        "/new Help Desk Europe/London",
        "/settings kind support",
        "/support calls mon-fri 8-16 20",
        "/support handle 3 min wage 14",
        "/support region add East America/New_York",
        "/support region add West America/Denver",
        "/support equipment East panel installed 180 monthly 1",
        "/support survey 4 35 s",
        "/plan 28 Dec",
        "/staff add Gil, Hana, Ivo",
        "/plan 28 Dec",
        "/publish",
    )
    await centre.invite("Gil")
    return [*managers, centre, await cafe(world)]


async def exports(manager):
    return [(await manager.say(line)).messages[-1].document.data.decode() for line in EXPORTS]


async def leave_work_waiting(world, url, manager):
    """A solve and its messages, as a stop would leave them."""

    def plan(session):
        account = session.get_one(Account, manager.user.id)
        turn = Turn(session, world.clock.now(), world.bot.site, account, Address(account.id))
        router.typed(turn, "plan 4 Jan")

    async with Database(url) as database:
        await database.transact(plan)


async def main(folder):
    file, pools = folder / "rotabot.db", Pools()
    async with World(f"sqlite:///{file}", pools) as world:
        managers = await use(world)
        files = {manager.user.id: await exports(manager) for manager in managers}
        await managers[-1].say("/staff add")
    await pools.close()
    await leave_work_waiting(world, world.database_url, managers[0])
    with closing(sqlite3.connect(file)) as database:
        for queue in ("inbox", "outbox"):  # Three days later these would be pruned.
            latest = f"SELECT max(id) - 10 FROM {queue}"
            database.execute(f"DELETE FROM {queue} WHERE done_at IS NOT NULL AND id < ({latest})")
        database.execute("UPDATE tasks SET progress_id = NULL WHERE done_at IS NOT NULL")
        dump = "".join(f"{statement}\n" for statement in database.iterdump())
    (DUMPS / f"{schema.latest()}.sql").write_text(dump, "utf-8")
    text = json.dumps(files, indent=1, ensure_ascii=False)
    (DUMPS / f"{schema.latest()}.json").write_text(f"{text}\n", "utf-8")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        asyncio.run(main(Path(name)))
