"""Command menus by scope and language."""

import re

from tests.telegram_server.refusals import bad_request

COMMAND_LIMIT = 100
DESCRIPTION_LIMIT = 256
GLOBAL_SCOPES = ("default", "all_private_chats", "all_group_chats", "all_chat_administrators")
CHAT_SCOPES = ("chat", "chat_administrators", "chat_member")


class Menus:
    def __init__(self, find_chat):
        self._find_chat = find_chat
        self._menus = {}

    def set(self, scope, language, commands):
        if len(commands) > COMMAND_LIMIT:
            raise bad_request("BOT_COMMANDS_TOO_MUCH")
        for command in commands:
            if not re.fullmatch(r"[a-z0-9_]{1,32}", command.get("command", "")):
                raise bad_request("BOT_COMMAND_INVALID")
            if not 1 <= len(command.get("description", "").strip()) <= DESCRIPTION_LIMIT:
                raise bad_request("BOT_COMMAND_DESCRIPTION_INVALID")
        self._menus[self._key(scope, language)] = commands

    def get(self, scope, language):
        return self._menus.get(self._key(scope, language), [])

    def in_force(self, scopes, language):
        """The first menu set among the scopes, in the reader's language or else in any."""
        for kind, chat_id, user_id in [*scopes, ("default", None, None)]:
            for code in (language[:2], ""):
                if commands := self._menus.get((kind, chat_id, user_id, code)):
                    return {command["command"]: command["description"] for command in commands}
        return {}

    def _key(self, scope, language):
        if not re.fullmatch(r"([a-z]{2})?", language):
            raise bad_request("invalid language code specified")
        kind = scope.get("type", "default")
        if kind in GLOBAL_SCOPES:
            return kind, None, None, language
        if kind not in CHAT_SCOPES:
            raise bad_request("can't parse BotCommandScope: Unsupported type specified")
        chat = self._find_chat(scope.get("chat_id"))
        if chat.id > 0 and not chat.has_written:
            raise bad_request("chat not found")
        if chat.id > 0 and kind != "chat":
            raise bad_request("can't use specified scope in private chats")
        return kind, chat.id, scope.get("user_id"), language
