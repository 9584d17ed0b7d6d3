import pytest
from telegram import Bot
from telegram.error import NetworkError, TimedOut

from bot.delivery.transport import HttpTransport
from tests.telegram_server import TelegramServer


def bot_at(address, token):
    http = HttpTransport(address)
    return Bot(token, f"{address}/bot", request=http, get_updates_request=http)


async def test_a_file_keeps_its_name_and_its_caption(server):
    ana = server.user("Ana")
    ana.say("Hello")

    async with bot_at(server.url, server.token) as bot:
        await bot.send_document(ana.id, b"\x00\xff", "a & b = 근무", filename="근무표 1.csv")

    (message,) = ana.messages
    assert (*message.document, message.text) == ("근무표 1.csv", b"\x00\xff", "a & b = 근무")


async def test_silence_and_a_dropped_connection_are_errors_without_the_token(server):
    async with bot_at(server.url, server.token) as bot:
        with pytest.raises(TimedOut):
            await bot.get_updates(timeout=5, read_timeout=-4.95)  # The two are added.
        server.drop_next("getMe")
        with pytest.raises(NetworkError, match=r"^ServerDisconnectedError$"):
            await bot.get_me()


@pytest.mark.parametrize(("exempt", "proxied"), [("example.org", 1), ("127.0.0.1", 0)])
async def test_the_environments_proxy_is_used(server, monkeypatch, exempt, proxied):
    async with TelegramServer() as proxy:  # It answers by itself, whatever host is asked for.
        monkeypatch.setenv("http_proxy", proxy.url)
        monkeypatch.setenv("no_proxy", exempt)
        async with bot_at(server.url, server.token):
            assert (proxy.calls["getMe"], server.calls["getMe"]) == (proxied, 1 - proxied)
