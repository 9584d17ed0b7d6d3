"""Kills the real process at random moments, amid Telegram's own faults, and counts the harm."""

import asyncio
import random
import re
from dataclasses import dataclass
from itertools import groupby

from tests import databases
from tests.process import greeting, rotabot

_PATIENCE_SECONDS = 600
_EDITS_A_ROUND = 4


@dataclass
class Harm:
    edits: int
    not_applied: int
    applied_twice: int
    # Of the manager's confirmations, and of the pushes to the employee.
    lost_or_out_of_order: int
    repeated: int
    solves_lost: int


async def set_up(boss, ana):
    async def ask(user, text, awaited):
        user.say(text)
        return await user.wait_for(awaited, timeout=_PATIENCE_SECONDS)

    for line in ("/new Blue Door UTC", "Day 9-17", "1", "Ana, Ben", "/rules hours off rest off"):
        boss.say(line)
    ana.open_link((await ask(boss, "/invite Ana", "https://")).text.split()[-1])
    await ana.wait_for("Welcome", timeout=_PATIENCE_SECONDS)
    await ask(boss, "/rules in-a-row off", "Saved")
    await ask(boss, "/plan", "Draft for")
    await ask(boss, "/publish", "Published")
    await ana.wait_for("Your new shifts", timeout=_PATIENCE_SECONDS)


def misbehave(server, draw):
    if server.has_faults_left:  # Piled up, they would be one long outage.
        return
    for method in ("getUpdates", "sendMessage"):
        if (fault := draw.choice([429, 500, 502, "drop", None])) == "drop":
            # A reply that is lost after it was sent would be a repeat that no kill caused.
            server.drop_next(method, after_handling=method == "getUpdates")
        elif fault:
            server.fail_next(method, fault)


async def survive(server, folder, database_url, kills, seed):
    draw, boss, ana = random.Random(seed), server.user("Boss"), server.user("Ana")
    settings = {"DATABASE_URL": database_url, "OWNER_IDS": str(boss.id)}
    async with rotabot(server, folder, **settings):
        await set_up(boss, ana)
    ends, solves, last = [], 0, None
    for number in range(kills):
        misbehave(server, draw)
        async with rotabot(server, folder, **settings) as process:
            if draw.random() < 0.1:
                await asyncio.sleep(draw.uniform(0, 2))  # While it starts.
                continue
            await greeting(process)
            if number % 10 == 0:
                solves += 1
                boss.say("/why Ben next week")
            for _ in range(_EDITS_A_ROUND):
                ends.append("{:02}:{:02}".format(*divmod(90 + len(ends), 60)))
                last = boss.say(f"/assign Ana next week 00:30-{ends[-1]}")
                await asyncio.sleep(draw.expovariate(1 / 0.15))
    async with rotabot(server, folder, **settings), databases.connected(database_url) as sql:
        async with asyncio.timeout(_PATIENCE_SECONDS):
            while not await sql(databases.is_settled(last)):  # noqa: ASYNC110
                await asyncio.sleep(0.2)
        applied = await sql("SELECT count(*) FROM revisions WHERE act = 'ASSIGN'")
        unanswered = await sql("SELECT count(*) FROM outbox WHERE failure IS NOT NULL")
    heard = [
        re.findall(r"· 00:30–(\d\d:\d\d)", "\n".join(message.text for message in user.messages))
        for user in (boss, ana)
    ]
    once = [[end for end, _ in groupby(each)] for each in heard]
    answers = sum(
        m.text.startswith(("Ben works", "Ben is off", "I am already")) for m in boss.messages
    )
    return Harm(
        edits=len(ends),
        not_applied=max(0, len(ends) - applied),
        applied_twice=max(0, applied - len(ends)),
        lost_or_out_of_order=unanswered + sum(each != ends for each in once),
        repeated=sum(map(len, heard)) - sum(map(len, once)),
        solves_lost=max(0, solves - answers),
    )
