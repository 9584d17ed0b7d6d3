import ssl

import pytest
from telegram import Bot
from telegram.request import HTTPXRequest

from tests.telegram_server import TelegramServer


def connect(server, token=None):
    def transport():
        # Loading the certificate store for every client would take most of these tests' time.
        options = {"verify": ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT), "trust_env": False}
        return HTTPXRequest(httpx_kwargs=options)

    return Bot(
        token or server.token,
        base_url=f"{server.url}/bot",
        base_file_url=f"{server.url}/file/bot",
        request=transport(),
        get_updates_request=transport(),
    )


@pytest.fixture
async def server(request):
    async with TelegramServer(**getattr(request, "param", {})) as server:
        yield server


@pytest.fixture
async def bot(server):
    async with connect(server) as bot:
        yield bot


@pytest.fixture
async def ana(server, bot):
    """Someone who has started the bot, with that update already confirmed."""
    ana = server.user("Ana")
    await bot.get_updates(offset=ana.say("/start") + 1)
    return ana
