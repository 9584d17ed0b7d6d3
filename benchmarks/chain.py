"""A database of many workplaces, each a copy of one that was set up and planned in the chat."""

import asyncio
import os
import sqlite3
from contextlib import closing

from benchmarks.bot import ask
from tests import databases
from tests.process import rotabot

WORKPLACES = 1000


async def build(server, folder, people, weeks):
    """Returns its address, the managers and the employees. Next week is the last published."""
    url, boss = await databases.create(folder), server.user("Boss")
    employee = server.user("Employee")
    names = ", ".join(f"Person {number}" for number in range(people))
    async with rotabot(server, folder, OWNER_IDS=str(boss.id)) as process:
        for line in ("/new Shop Europe/London", "Early 6-14, Late 14-22", str(people // 3)):
            boss.say(line)
        await ask(boss, f"/staff add {names} wage 12", "Added")
        await ask(boss, "/plan", "Draft for")
        await ask(boss, "/publish", "Published")
        employee.open_link((await ask(boss, "/invite Person 0", "https://"))[0].text.split()[-1])
        await ask(employee, "/next", "Your next shift")
        process.terminate()
        await process.wait()
    managers = [boss, *(server.user("Boss") for _ in range(WORKPLACES - 1))]
    staff = [employee, *(server.user("Employee") for _ in range(WORKPLACES * people - 1))]
    for user in (*managers, *staff):
        user.has_written = True
    await asyncio.to_thread(_multiply, folder / "rotabot.db", managers, staff, weeks)
    os.sync()  # Or gigabytes are still being written while the bot is timed.
    return url, managers, staff


def _multiply(file, managers, staff, weeks):
    people = len(staff) // WORKPLACES
    with closing(sqlite3.connect(file)) as db, db:
        db.executescript("PRAGMA synchronous=OFF; PRAGMA cache_size=-1000000")
        db.execute("CREATE TEMP TABLE copies (n INTEGER PRIMARY KEY)")
        db.executemany("INSERT INTO copies VALUES (?)", [(n,) for n in range(WORKPLACES)])

        def copy(table, originals, copies="n > 0", **changes):
            columns = [row[1] for row in db.execute(f"PRAGMA table_info({table})")]
            changes = {"workplace_id": "1 + n", "id": "NULL"} | changes
            values = ", ".join(changes.get(name, f'"{name}"') for name in columns)
            source = f"copies CROSS JOIN (SELECT * FROM {table} WHERE {originals} LIMIT 1000)"
            db.execute(f"INSERT INTO {table} SELECT {values} FROM {source} WHERE {copies}")

        db.execute("UPDATE workplaces SET notices_due_at = NULL")
        copy("workplaces", "id = 1", id="1 + n")
        copy("shifts", "workplace_id = 1", id="id + 2 * n")
        copy("figures", "workplace_id = 1", shift_id="shift_id + 2 * n")
        copy("people", "workplace_id = 1", id=f"id + {people} * n")
        for back in range(weeks):
            first, copies = 1 + back * WORKPLACES, "1" if back else "n > 0"
            moved = {
                name: f"date(\"{name}\", '-{7 * back} days')" for name in ("date", "start", "end")
            }
            days = {"date": moved["date"], "roster_id": f"{first} + n"}
            copy("rosters", "id = 1", copies, id=f"{first} + n", **moved)
            copy("published_days", "roster_id = 1", copies, **days)
            held = {"person_id": f"1 + (person_id + {back} - 1) % {people} + {people} * n"}
            own = {"shift_id": "shift_id + 2 * n", "uid": "lower(hex(randomblob(16)))"}
            copy("assignments", "roster_id = 1", copies, **days, **held, **own)
        _join(db, managers, staff)


def _join(db, managers, staff):
    columns = [row[1] for row in db.execute("PRAGMA table_info(accounts)")]
    own = {"id": "?", "current_workplace_id": "?"}
    values = ", ".join(own.get(name, name) for name in columns)
    for first, *others in (managers, staff):
        each = (len(others) + 1) // WORKPLACES
        db.executemany(
            f"INSERT INTO accounts SELECT {values} FROM accounts WHERE id = {first.id}",
            [(user.id, 1 + number // each) for number, user in enumerate(others, 1)],
        )
    db.executemany(
        "INSERT INTO managers (workplace_id, account_id) VALUES (?, ?)",
        [(number, user.id) for number, user in enumerate(managers, 1)][1:],
    )
    db.executemany(
        "UPDATE people SET account_id = ? WHERE id = ?",
        [(user.id, number) for number, user in enumerate(staff, 1)],
    )
