"""A person with a Telegram app, and their private chat with the bot."""

import io
import re
from urllib.parse import parse_qs, urlsplit

from PIL import Image

from tests.telegram_server.chats import Chat, Group
from tests.telegram_server.markup import TEXT_LIMIT, utf16_length
from tests.telegram_server.messages import Document
from tests.telegram_server.refusals import forbidden
from tests.telegram_server.world import BOT_USERNAME

FIRST_USER_ID = 2**52 - 10**9
ANONYMOUS_ADMIN = {
    "id": 1087968824,
    "is_bot": True,
    "first_name": "Group",
    "username": "GroupAnonymousBot",
}
COMMAND = re.compile(r"(?<![\w/<>])/[A-Za-z0-9_]{1,64}(?:@([A-Za-z0-9_]{3,32}))?(?![\w/<>])")
START_PAYLOAD = re.compile(r"[A-Za-z0-9_-]{1,64}")


class User(Chat):
    def __init__(self, world, name, language_code, user_id=None):
        super().__init__(world, user_id or FIRST_USER_ID + next(world.serials))
        self.name = name
        self.language_code = language_code
        self.toasts = []  # The text of each answer to a press; "" for a silent one.
        self.has_written = False
        self._blocked = False
        self._deactivated = False
        self._said = {}

    def __repr__(self):
        return f"User({self.name!r})"

    @property
    def menu(self):
        """The commands offered in the private chat, each with its description."""
        scopes = [("chat", self.id, None), ("all_private_chats", None, None)]
        return self._world.menus.in_force(scopes, self.language_code or "")

    def say(self, text, chat=None, thread_id=None, anonymous=False, typed=False):
        """Write to the bot, or in a group.

        "/start payload" stands for an opened link, so the payload must fit in one, unless `typed`.
        """
        assert 0 < utf16_length(text.strip()) <= TEXT_LIMIT, "No app sends a text of this length."
        if not typed and (start := re.fullmatch(r"/start(?:@\w+)? (.+)", text, re.DOTALL)):
            assert START_PAYLOAD.fullmatch(start[1]), f"No link carries the payload {start[1]!r}."
        return self._send(_text_fields(text.strip()), chat, thread_id, anonymous)

    def open_link(self, url, chat=None):
        """Follow t.me/bot?start=..., or ?startgroup=... into the group `chat`."""
        link = urlsplit(url if "://" in url else f"https://{url}")
        assert (link.netloc, link.path) == ("t.me", f"/{BOT_USERNAME}"), f"{url} is not the bot's."
        payload = parse_qs(link.query).get("startgroup" if chat else "start", [""])[0]
        command = f"/start@{BOT_USERNAME}" if chat else "/start"
        return self.say(f"{command} {payload}".strip(), chat)

    def edit(self, message, text):
        """Reword a message, named by the update id that `say` returned."""
        assert message in self._said, f"{self} sent nothing in update {message}."
        kept = {key: value for key, value in self._said[message].items() if key != "entities"}
        edited = kept | _text_fields(text) | {"edit_date": int(self._world.now())}
        return self._world.updates.add("edited_message", edited)

    def upload(self, filename, data, caption=None, chat=None):
        document = self._world.files.add_document(Document(filename, data))
        return self._send({"document": document} | _caption_fields(caption), chat)

    def send_photo(self, caption=None, chat=None):
        picture = io.BytesIO()
        Image.new("RGB", (90, 60), "teal").save(picture, "JPEG")
        sizes = self._world.files.add_photo(Document("photo.jpg", picture.getvalue()))
        return self._send({"photo": sizes} | _caption_fields(caption), chat)

    def press(self, label, message=None):
        """Press a button with this in its label, on the newest such message that the user sees."""
        messages = [message] if message else self._visible_messages()
        for candidate in messages:
            if matches := [button for button in candidate.buttons if label in button.label]:
                button = next((each for each in matches if each.label == label), matches[0])
                if button.url:
                    return self.open_link(button.url)
                return self.press_data(button.data, candidate)
        offered = [each.labels for each in messages if each.buttons]
        raise AssertionError(f"{self} sees no button {label!r}. Newest first: {offered}")

    def press_data(self, data, message):
        """Send any data from a message, as a stale keyboard or an altered app can."""
        self._check_can_act_in(message.chat)
        query_id = str(next(self._world.serials))
        self._world.presses[query_id] = (self, self._world.now())
        query = {
            "id": query_id,
            "from": self.user_json(),
            "chat_instance": str(message.chat.id),
            "message": message.to_json(),
            "data": data,
        }
        return self._world.updates.add("callback_query", query)

    def block(self):
        self._blocked = True
        return self._change_bot_status(self, "member", "kicked")

    def unblock(self):
        self._blocked = False
        return self._change_bot_status(self, "kicked", "member")

    def deactivate(self):
        """Delete the account. Telegram sends no update about it."""
        self._deactivated = True

    def check_reachable(self):
        if self._deactivated:
            raise forbidden("user is deactivated")
        if self._blocked:
            raise forbidden("bot was blocked by the user")
        if not self.has_written:
            raise forbidden("bot can't initiate conversation with a user")

    def chat_json(self):
        return {"id": self.id, "type": "private", "first_name": self.name}

    def user_json(self):
        user = {"id": self.id, "is_bot": False, "first_name": self.name}
        return user | ({"language_code": self.language_code} if self.language_code else {})

    def _send(self, content, chat=None, thread_id=None, anonymous=False):
        chat = chat or self
        self._check_can_act_in(chat)
        if chat is self:
            assert not anonymous, "Only a group has anonymous admins."
            assert thread_id is None, "Only a group has threads."
            self.has_written = True
        elif chat.has_bot and _passes_privacy_mode(content):
            content = content | chat.thread_fields(thread_id)
        else:
            return None
        message = chat.envelope(self.user_json()) | content
        if anonymous:
            message |= {"from": ANONYMOUS_ADMIN, "sender_chat": chat.chat_json()}
        chat.incoming_ids.add(message["message_id"])
        if update_id := self._world.updates.add("message", message):
            self._said[update_id] = message
        return update_id

    def _check_can_act_in(self, chat):
        assert not self._deactivated, f"{self} has no account any more."
        if chat is self:
            assert not self._blocked, f"{self} must unblock the bot first."
        else:
            assert self in getattr(chat, "members", ()), f"{self} is not in the chat of {chat}."

    def _visible_messages(self):
        chats = set(self._world.chats.values())
        groups = [chat for chat in chats if isinstance(chat, Group) and self in chat.members]
        messages = [message for chat in (self, *groups) for message in chat.messages]
        return sorted(messages, key=lambda message: message.id, reverse=True)


def _passes_privacy_mode(content):
    command = COMMAND.match(content.get("text", ""))
    return bool(command) and (command[1] or BOT_USERNAME).lower() == BOT_USERNAME


def _text_fields(text, text_key="text", entities_key="entities"):
    entities = [
        {"type": "bot_command", "offset": utf16_length(text[: hit.start()]), "length": len(hit[0])}
        for hit in COMMAND.finditer(text)
    ]
    return {text_key: text} | ({entities_key: entities} if entities else {})


def _caption_fields(caption):
    return _text_fields(caption, "caption", "caption_entities") if caption else {}
