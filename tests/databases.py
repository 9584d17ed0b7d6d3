"""A database for each test: an SQLite file or, under `make test-cluster`, one on PostgreSQL."""

import os
import shutil
import sqlite3
from contextlib import asynccontextmanager, closing
from uuid import uuid4

import pytest

POSTGRESQL = os.environ.get("TEST_POSTGRESQL")
CLUSTER = os.environ.get("TEST_SOLVER_CLUSTER", "")

needs_services = pytest.mark.skipif(not POSTGRESQL, reason="make test-cluster runs it")
only_sqlite = pytest.mark.skipif(bool(POSTGRESQL), reason="make test runs it")


async def create(folder, like=None):
    """The address of a new database: empty, or a copy of another."""
    if not POSTGRESQL:
        if like:
            shutil.copy(like.removeprefix("sqlite:///"), folder / "rotabot.db")
        return f"sqlite:///{folder / 'rotabot.db'}"
    name, template = f"test_{uuid4().hex}", like.rpartition("/")[2] if like else "template0"
    async with connected(f"{POSTGRESQL}/postgres") as ask:
        await ask(f"CREATE DATABASE {name} TEMPLATE {template}")
    return f"{POSTGRESQL}/{name}"


@asynccontextmanager
async def connected(url):
    """Runs SQL for its first value, on a connection that takes no turn from the bot."""
    if url.startswith("sqlite"):
        with closing(sqlite3.connect(url.removeprefix("sqlite:///"), isolation_level=None)) as link:

            async def ask(sql):
                return (link.execute(sql).fetchone() or [None])[0]

            yield ask
    else:
        import asyncpg

        link = await asyncpg.connect(url)
        try:
            yield link.fetchval
        finally:
            await link.close()


def is_settled(update_id=None):
    """SQL for whether that update has arrived, and everything is handled, solved and sent."""
    conditions = [
        f"NOT EXISTS (SELECT 1 FROM {queue} WHERE done_at IS NULL)"
        for queue in ("inbox", "tasks", "outbox")
    ]
    if update_id is not None:
        conditions.append(f"EXISTS (SELECT 1 FROM inbox WHERE update_id = {update_id})")
    return "SELECT " + " AND ".join(conditions)
