"""Time the running bot against the loopback server: `python -m benchmarks.bot`."""

import asyncio
import statistics
import tempfile
import time
from pathlib import Path

import psutil

from tests.process import rotabot
from tests.telegram_server import TelegramServer

STARTS = 5
QUESTIONS = 300
# Each command, and words from its answer.
ASKED = {"/myschedule": "Your shifts", "/next": "shift", "/daysoff": "days off", "/hours": "hours"}
# Workers retire after a minute without work.
IDLE_SECONDS = 65


async def ask(user, text, awaited):
    began = time.perf_counter()
    user.say(text)
    message = await user.wait_for(awaited, timeout=300)
    return message, time.perf_counter() - began


def megabytes(process):
    parent = psutil.Process(process.pid)
    return sum(each.memory_info().rss for each in (parent, *parent.children())) / 1e6


async def time_starts(server):
    seconds = []
    for _ in range(STARTS):
        with tempfile.TemporaryDirectory() as folder:
            async with rotabot(server, Path(folder)) as process:
                seconds.append((await ask(server.user("New"), "/start", "Rotabot"))[1])
                memory = megabytes(process)
    print(f"Start to first answer, new database: {statistics.median(seconds):.2f} s median,")
    print(f"  {max(seconds):.2f} s at most, in {memory:.0f} MB")


async def keep_planning(boss):
    while True:
        await ask(boss, "/plan 8 weeks afresh", "Draft for")


async def time_answers(server, folder):
    boss, ana = server.user("Boss"), server.user("Ana")
    async with rotabot(server, folder, OWNER_IDS=str(boss.id)) as process:
        await ask(boss, "/demo restaurant", "a demo")
        ana.open_link((await ask(boss, "/invite Ana", "https://"))[0].text.split()[-1])
        await ana.wait_for("Nothing is published")
        print(f"The demo's /plan, pictures sent: {(await ask(boss, '/plan', 'Draft'))[1]:.1f} s")
        await ask(boss, "/publish", "Published")
        await ana.wait_for("Your new shifts")

        planning, seconds = asyncio.create_task(keep_planning(boss)), []
        for command, awaited in list(ASKED.items()) * (QUESTIONS // len(ASKED)):
            await asyncio.sleep(0.05)
            seconds.append((await ask(ana, command, awaited))[1])
        planning.cancel()
        boss.say("/cancel")
        cuts = statistics.quantiles(seconds, n=100)
        print(f"An employee's answer during a solve: {cuts[49] * 1000:.0f} ms median,")
        print(f"  {cuts[94] * 1000:.0f} ms at the 95th percentile")

        await asyncio.sleep(IDLE_SECONDS)
        print(f"Idle after all that, with child processes: {megabytes(process):.0f} MB")


async def main():
    async with TelegramServer() as server:
        await time_starts(server)
        with tempfile.TemporaryDirectory() as folder:
            await time_answers(server, Path(folder))


if __name__ == "__main__":
    asyncio.run(main())
