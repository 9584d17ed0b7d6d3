import ipaddress
import socket

import pytest
from hypothesis import settings

from bot.garbage import collect_less_often
from bot.settings import Settings
from db.engine import Database
from tests import databases
from tests.chat import World
from tests.pools import shared_pools
from tests.telegram_server import TelegramServer

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
collect_less_often()


@pytest.fixture(autouse=True)
def sealed_off(monkeypatch):
    """No test sees the developer's own settings, or can look up a host off this machine."""
    for name in Settings.model_fields:
        monkeypatch.delenv(name.upper(), raising=False)
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    look_up = socket.getaddrinfo

    def loopback_only(host, *args, **kwargs):
        assert ipaddress.ip_address(host).is_loopback, f"A test tried to reach {host}."
        return look_up(host, *args, **kwargs)

    monkeypatch.setattr(socket, "getaddrinfo", loopback_only)


@pytest.fixture(scope="session")
async def pools():
    shared = shared_pools(databases.CLUSTER)
    yield shared
    await shared.close()


@pytest.fixture(scope="session")
async def empty_database(tmp_path_factory):
    """Migrated once, and copied for each test."""
    url = await databases.create(tmp_path_factory.mktemp("empty"))
    async with Database(url) as database:
        await database.migrate()
    return url


@pytest.fixture
async def world(tmp_path, pools, empty_database, caplog):
    """The bot, running on a database file against the loopback server, on Mon 21 Dec 2026."""
    async with World(await databases.create(tmp_path, empty_database), pools) as running:
        yield running
    if not running.expects_trouble:
        assert running.server.refusals == []
        assert [r.message for r in caplog.get_records("call") if r.levelname == "ERROR"] == []


@pytest.fixture
async def server():
    """For a `rotabot` process."""
    async with TelegramServer() as running:
        yield running


@pytest.fixture
async def boss(world):
    """The manager of a workplace with nothing in it."""
    manager = world.person("Boss")
    await manager.say("/new Blue Door Europe/London")
    return manager


@pytest.fixture
async def cafe(boss):
    """The manager of a café that is ready to plan: one person on each of two shifts a day."""
    await boss.say("/shift add Early 7-15, Late 14-22")
    await boss.say("/need 1")
    await boss.say("/staff add Ana, Ben, Cho, Dev wage 12")
    return boss
