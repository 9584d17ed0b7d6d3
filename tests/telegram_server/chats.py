"""What private chats and groups have in common, and groups themselves."""

import asyncio

from tests.telegram_server.refusals import forbidden
from tests.telegram_server.world import BOT

GENERAL_TOPIC = 1


class Chat:
    def __init__(self, world, chat_id):
        self.id = chat_id
        self.messages = []  # From the bot, oldest first; edited in place, and gone once deleted.
        self.topics = set()
        self.incoming_ids = set()
        self._world = world
        self._waited_for = set()
        self._changed = asyncio.Event()
        world.chats[str(chat_id)] = self

    async def wait_for(self, text="", timeout=60):  # noqa: ASYNC109
        """The oldest message with this text that no wait has returned since its last edit."""
        try:
            async with asyncio.timeout(timeout):
                while not (message := self._unseen(text)):
                    self._changed.clear()
                    await self._changed.wait()
        except TimeoutError:
            latest = [message.text for message in self.messages[-5:]]
            raise AssertionError(
                f"{self} got no new message with {text!r} in {timeout} s. The latest: {latest}"
            ) from None
        self._waited_for.add((message.id, message.edits))
        return message

    def notify(self):
        self._changed.set()

    def envelope(self, sender, thread_id=None):
        """The fields that every new message in this chat has."""
        envelope = {
            "message_id": next(self._world.serials),
            "date": int(self._world.now()),
            "chat": self.chat_json(),
            "from": sender,
        }
        if thread_id in self.topics:
            return envelope | {"message_thread_id": thread_id, "is_topic_message": True}
        return envelope

    def _unseen(self, text):
        for message in self.messages:
            if text in message.text and (message.id, message.edits) not in self._waited_for:
                return message
        return None

    def _change_bot_status(self, by, old, new):
        def member(status):
            return {"user": BOT, "status": status} | (
                {"until_date": 0} if status == "kicked" else {}
            )

        change = {"old_chat_member": member(old), "new_chat_member": member(new)}
        origin = {"chat": self.chat_json(), "from": by.user_json(), "date": int(self._world.now())}
        return self._world.updates.add("my_chat_member", origin | change)


class Group(Chat):
    """The first member owns the group and adds the bot. A forum is a supergroup from the start."""

    def __init__(self, world, title, members, forum):
        assert members, "A group needs a member to add the bot."
        serial = next(world.serials)
        super().__init__(world, _supergroup_id(serial) if forum else -4_000_000_000 - serial)
        self.title = title
        self.members = list(members)
        self.owner = self.members[0]
        self.admins = []
        self.forum = forum
        self.kind = "supergroup" if forum else "group"
        self.has_bot = False
        self.add_bot()

    def __repr__(self):
        return f"Group({self.title!r})"

    def add_bot(self):
        assert not self.has_bot, f"The bot is already in {self}."
        self.has_bot = True
        return self._change_bot_status(self.owner, "left", "member")

    def kick_bot(self):
        assert self.has_bot, f"The bot is not in {self}."
        self.has_bot = False
        return self._change_bot_status(self.owner, "member", "kicked")

    def upgrade(self):
        """Become a supergroup. `id` changes, and both chats get a service message."""
        assert self.kind == "group", f"{self} is already a supergroup."
        old_id, new_id = self.id, _supergroup_id(next(self._world.serials))
        self._announce(migrate_to_chat_id=new_id)
        self.id, self.kind = new_id, "supergroup"
        self._world.chats[str(new_id)] = self
        return self._announce(migrate_from_chat_id=old_id)

    def delete_topic(self, thread_id):
        self.topics.remove(thread_id)

    def menu_for(self, user):
        """The commands that this member is offered here, each with its description."""
        is_admin = self.status_of(user) in ("creator", "administrator")
        scopes = [
            ("chat_member", self.id, user.id),
            *[("chat_administrators", self.id, None)] * is_admin,
            ("chat", self.id, None),
            *[("all_chat_administrators", None, None)] * is_admin,
            ("all_group_chats", None, None),
        ]
        return self._world.menus.in_force(scopes, user.language_code or "")

    def status_of(self, user):
        if user not in self.members:
            return "left"
        if user is self.owner:
            return "creator"
        return "administrator" if user in self.admins else "member"

    def thread_fields(self, thread_id):
        """Writing in a forum's topic opens it. Elsewhere a thread is only a chain of replies."""
        if thread_id in (None, GENERAL_TOPIC):
            return {}
        if not self.forum:
            return {"message_thread_id": thread_id}
        self.topics.add(thread_id)
        return {"message_thread_id": thread_id, "is_topic_message": True}

    def check_reachable(self):
        if not self.has_bot:
            raise forbidden(f"bot was kicked from the {self.kind} chat")

    def chat_json(self):
        chat = {"id": self.id, "type": self.kind, "title": self.title}
        return chat | ({"is_forum": True} if self.forum else {})

    def _announce(self, **service):
        if not self.has_bot:
            return None
        return self._world.updates.add("message", self.envelope(self.owner.user_json()) | service)


def _supergroup_id(serial):
    return -1_002_000_000_000 - serial
