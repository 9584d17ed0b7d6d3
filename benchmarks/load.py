"""A thousand workplaces in one `rotabot` process: `python -m benchmarks.load queries|weekly`."""

import argparse
import asyncio
import random
import statistics
import tempfile
import time
from datetime import UTC, datetime, timedelta
from pathlib import Path

import psutil

from benchmarks import chain
from benchmarks.bot import ASKED, ask, megabytes
from tests import databases
from tests.process import greeting, rotabot
from tests.telegram_server import TelegramServer

WARM_UP_SECONDS = 3


async def query(staff, rate, is_over):
    """At random moments, whether or not earlier ones have been answered."""
    draw, asked, due = random.Random(1), [], time.perf_counter()
    for user in draw.sample(staff, len(staff)):
        if is_over():
            break
        due += draw.expovariate(rate)
        await asyncio.sleep(due - time.perf_counter())
        asked.append(asyncio.create_task(ask(user, *draw.choice(list(ASKED.items())))))
    seconds = [seconds for _, seconds in await asyncio.gather(*asked)][
        int(WARM_UP_SECONDS * rate) :
    ]
    cuts = statistics.quantiles(seconds, n=100)
    usual, slow = (f"{cuts[index] * 1000:.0f} ms" for index in (49, 94))
    return f"{len(seconds)} queries at {rate} a second: median {usual}, 95th percentile {slow}"


async def queries(server, folder, options):
    url, _, staff = await chain.build(server, folder, people=30, weeks=options.weeks)
    async with rotabot(server, folder) as process, databases.connected(url) as sql:
        print(f"{await sql('SELECT max(id) FROM assignments'):,} shifts in {options.weeks} weeks")
        await greeting(process)
        end = time.monotonic() + WARM_UP_SECONDS + options.seconds
        usage = psutil.Process(process.pid)
        usage.cpu_percent()
        print(await query(staff, options.rate, lambda: time.monotonic() > end))
        print(f"In {megabytes(process):.0f} MB and {usage.cpu_percent():.0f}% of a core")


async def weekly(server, folder, options):
    url, managers, staff = await chain.build(server, folder, people=15, weeks=9)
    async with databases.connected(url) as sql:
        # A week earlier, so that next week has eight published weeks behind it and no roster.
        await sql("DELETE FROM published_days WHERE roster_id <= 1000")
        due = f"{datetime.now(UTC) - timedelta(seconds=1):%Y-%m-%d %H:%M:%S.%f}"
        await sql(f"UPDATE workplaces SET weekly_due_at = '{due}' WHERE id <= {options.plans}")
    async with rotabot(server, folder) as process:
        await greeting(process)
        began = time.monotonic()
        drafts = asyncio.gather(
            *(
                m.wait_for("This is your weekly plan", timeout=3600)
                for m in managers[: options.plans]
            )
        )
        answers = await query(staff, 2, drafts.done)
        covered = sum("Every hour is covered" in message.text for message in await drafts)
        seconds = time.monotonic() - began
        print(f"{options.plans} plans sent in {seconds:.0f} s, {covered} with full cover")
        print(f"Meanwhile {answers}; {megabytes(process):.0f} MB with the workers")


async def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("part", choices=("queries", "weekly"))
    for name, default in (("weeks", 52), ("rate", 100), ("seconds", 60), ("plans", 1000)):
        parser.add_argument(f"--{name}", type=int, default=default)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        async with TelegramServer() as server:
            await (queries if options.part == "queries" else weekly)(server, Path(folder), options)


if __name__ == "__main__":
    asyncio.run(main())
