"""A small HTTP server, for the webhook or the monitor."""

from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager

from aiohttp import web

from bot.settings import StartupError

_LARGEST_REQUEST_BYTES = 1_000_000


@asynccontextmanager
async def listening(
    setting: str, address: str, routes: Iterable[web.RouteDef]
) -> AsyncIterator[str]:
    """Gives the address that it got, which differs where port 0 asks for any free one."""
    application = web.Application(client_max_size=_LARGEST_REQUEST_BYTES)
    application.add_routes(routes)
    runner = web.AppRunner(application, access_log=None, shutdown_timeout=5)
    await runner.setup()
    host, _, port = address.rpartition(":")
    try:
        try:
            await web.TCPSite(runner, host.strip("[]"), int(port)).start()
        except (OSError, OverflowError, UnicodeError) as error:
            why = getattr(error, "strerror", None) or error
            raise StartupError(f"Cannot listen at {address} ({setting}): {why}.") from None
        yield f"http://{host}:{runner.addresses[0][1]}"
    finally:
        await runner.cleanup()
