"""Conversations for tests: the real bot on a database file, talking HTTP to the loopback server."""

import asyncio
import csv
import io
import re
from contextlib import AsyncExitStack, suppress
from datetime import datetime
from zoneinfo import ZoneInfo

from bot import app
from bot.clock import Clock
from bot.settings import Settings
from tests import databases
from tests.telegram_server import TelegramServer

_PATIENCE_SECONDS = 120


class Reply:
    """All that arrived in one chat in answer to one action."""

    def __init__(self, messages):
        self.messages = messages
        self.text = "\n".join(message.text for message in messages)
        self.labels = [label for message in messages for label in message.labels]
        self.photos = [message.photo for message in messages if message.photo]

    def __contains__(self, text):
        return text in self.text

    def __repr__(self):
        return f"{self.text}\n{self.labels}"

    @property
    def link(self):
        return re.search(r"https://t\.me/\S+", self.text)[0]


class Reader:
    """Keeps track of what has been read in one chat."""

    def __init__(self, chat):
        self.chat = chat
        self._read = set()

    def news(self):
        fresh = [m for m in self.chat.messages if (m.id, m.edits) not in self._read]
        self._read.update((message.id, message.edits) for message in fresh)
        return Reply(fresh)


class Person(Reader):
    def __init__(self, world, user):
        super().__init__(user)
        self.user = user
        self._world = world

    async def say(self, text, group=None, **options):
        chat = group.chat if group else None
        return await self.do(lambda: self.user.say(text, chat, typed=True, **options), group)

    async def press(self, label, group=None):
        return await self.do(lambda: self.user.press(label), group)

    async def upload(self, name, data):
        return await self.do(lambda: self.user.upload(name, data))

    async def do(self, action, group=None):
        reader = group or self
        reader.news()
        await self._world.settle(action())
        return reader.news()

    async def invite(self, name):
        """Returns the employee, who has opened their link."""
        employee = self._world.person(name)
        link = (await self.say(f"/invite {name}")).link
        await employee.do(lambda: employee.user.open_link(link))
        return employee

    async def shifts(self, week=""):
        """The rows of the CSV export."""
        document = (await self.say(f"/export csv {week}")).messages[-1].document
        return list(csv.DictReader(io.StringIO(document.data.decode("utf-8-sig"))))

    async def publish(self, week=""):
        await self.say(f"/plan {week}")
        assert "Published" in await self.say("/publish")
        return await self.shifts()


class World:
    def __init__(self, database_url, pools):
        self.server = TelegramServer()
        self.clock = Clock()
        self.clock.move_to(datetime(2026, 12, 21, 12, tzinfo=ZoneInfo("UTC")))
        self.database_url = database_url
        self.expects_trouble = False
        self.pools = pools

    async def __aenter__(self):
        await self.server.__aenter__()
        await self.start()
        return self

    async def __aexit__(self, *_):
        await self.stop()
        await self.server.__aexit__()

    def settings(self, **changes):
        usual = {
            "telegram_bot_token": self.server.token,
            "telegram_api_url": self.server.url,
            "database_url": self.database_url,
            "open_signup": True,
            "messages_per_second": 0,
        }
        return Settings(_env_file=None, **usual | changes)

    def another_bot(self, **settings):
        return app.running(self.settings(**settings), self.clock, self.pools)

    async def start(self, **settings):
        self._running = AsyncExitStack()
        self.bot = await self._running.enter_async_context(self.another_bot(**settings))
        self.sql = await self._running.enter_async_context(databases.connected(self.database_url))
        self._polling = asyncio.create_task(self.bot.inbox.poll())

    async def stop(self):
        self._polling.cancel()
        with suppress(asyncio.CancelledError):
            await self._polling
        await self._running.aclose()

    async def restart(self, **settings):
        await self.stop()
        await self.start(**settings)

    def person(self, name):
        return Person(self, self.server.user(name))

    def group(self, *members, forum=False):
        return Reader(self.server.group("Team", [member.user for member in members], forum))

    def set_time(self, local_time, zone="Europe/London"):
        self.clock.move_to(datetime.fromisoformat(local_time).replace(tzinfo=ZoneInfo(zone)))

    async def travel(self, local_time, zone="Europe/London"):
        """Move the clock, and let what falls due happen."""
        self.set_time(local_time, zone)
        await self.bot.tick.run()
        await self.settle()

    async def query(self, statement):
        return await self.bot.database.transact(lambda session: session.scalars(statement).all())

    async def until(self, is_so):
        async with asyncio.timeout(_PATIENCE_SECONDS):
            while not is_so():  # noqa: ASYNC110
                await asyncio.sleep(0.005)

    async def settle(self, update_id=None):
        """Until that update has arrived and everything is handled, solved and sent."""
        async with asyncio.timeout(_PATIENCE_SECONDS):
            while not await self.sql(databases.is_settled(update_id)):  # noqa: ASYNC110
                await asyncio.sleep(0.005)
