"""Everything that Telegram knows, shared by the bot's side and the users' side."""

import itertools
import time

from tests.telegram_server.files import Files
from tests.telegram_server.menus import Menus
from tests.telegram_server.refusals import bad_request
from tests.telegram_server.updates import Updates

BOT_ID = 7_000_000_001
BOT_USERNAME = "rota_test_bot"
BOT = {"id": BOT_ID, "is_bot": True, "first_name": "Rotabot", "username": BOT_USERNAME}


class World:
    def __init__(self):
        self.skipped_seconds = 0
        self.chats = {}
        self.presses = {}  # Unanswered, by query id: who pressed, and when.
        self.serials = itertools.count(2)  # Message 1 of a forum is its General topic.
        self.updates = Updates(self.now)
        self.files = Files()
        self.menus = Menus(self.find_chat)

    def now(self):
        return time.time() + self.skipped_seconds

    def find_chat(self, chat_id):
        if chat_id in (None, ""):
            raise bad_request("chat_id is empty")
        chat = self.chats.get(str(chat_id))
        if chat is None:
            raise bad_request("chat not found")
        if str(chat.id) != str(chat_id):
            reason = "group chat was upgraded to a supergroup chat"
            raise bad_request(reason, migrate_to_chat_id=chat.id)
        return chat
