"""Kill the running bot again and again, and count the harm: `python -m benchmarks.kills [200]`."""

import asyncio
import sys
import tempfile
from pathlib import Path

from tests import databases
from tests.kills import survive
from tests.telegram_server import TelegramServer


async def main(kills):
    with tempfile.TemporaryDirectory() as name:
        async with TelegramServer() as server:
            url = await databases.create(folder := Path(name))
            print(f"{kills} kills: {await survive(server, folder, url, kills, seed=1)}")


if __name__ == "__main__":
    asyncio.run(main(int(sys.argv[1]) if sys.argv[1:] else 200))
