"""The `rotabot` command as a process of its own, pointed at the loopback server."""

import asyncio
import os
import sys
from contextlib import asynccontextmanager, suppress


@asynccontextmanager
async def rotabot(server, folder, *arguments, **changes):
    settings = {
        "TELEGRAM_BOT_TOKEN": server.token,
        "TELEGRAM_API_URL": server.url,
        "DATABASE_URL": f"sqlite:///{folder / 'rotabot.db'}",
        "MONITOR_LISTEN": "127.0.0.1:0",
        "MESSAGES_PER_SECOND": "0",
        "NO_PROXY": "127.0.0.1",
    }
    process = await asyncio.create_subprocess_exec(
        *(sys.executable, "-m", "bot", *map(str, arguments)),
        env=os.environ | settings | changes,
        cwd=folder,
        stdout=asyncio.subprocess.PIPE,
        stderr=asyncio.subprocess.STDOUT,
    )
    try:
        yield process
    finally:
        with suppress(ProcessLookupError):
            process.kill()
        await process.communicate()


async def run(server, folder, *arguments, **changes):
    """Its exit status, and all that it printed."""
    async with rotabot(server, folder, *arguments, **changes) as process:
        printed = (await process.stdout.read()).decode()
        return await process.wait(), printed


async def greeting(process):
    return (await process.stdout.readuntil(b"Rotabot is running")).decode()
