"""A Bot API server on loopback that refuses what Telegram refuses.

    async with TelegramServer() as server:
        # Point the bot at server.url with server.token, then:
        ana = server.user("Ana")
        ana.say("/start")
        await ana.wait_for("Welcome")
        ana.press("Try a demo")
        assert server.refusals == []

Everything runs on the test's event loop. What a user does returns the id of the update that it
queued, or None where Telegram would tell the bot nothing. What no Telegram app would let a user do
raises AssertionError.
"""

from tests.telegram_server.chats import Group
from tests.telegram_server.messages import Button, Document, Message
from tests.telegram_server.refusals import Refusal
from tests.telegram_server.server import TelegramServer
from tests.telegram_server.users import User

__all__ = ["Button", "Document", "Group", "Message", "Refusal", "TelegramServer", "User"]
