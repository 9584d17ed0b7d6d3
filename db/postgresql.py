"""Transactions on PostgreSQL, several at once."""

from collections.abc import Callable
from typing import TypeVar

from sqlalchemy import URL, Connection
from sqlalchemy.ext.asyncio import create_async_engine

Result = TypeVar("Result")


class PostgreSQL:
    def __init__(self, url: URL) -> None:
        # Hosts give addresses with libpq's name for this option.
        query = {"ssl" if name == "sslmode" else name: value for name, value in url.query.items()}
        self._engine = create_async_engine(
            url.set(drivername="postgresql+asyncpg", query=query),
            pool_size=8,
            max_overflow=0,
            pool_timeout=120,
            hide_parameters=True,
        )

    async def connected(self, act: Callable[[Connection], Result]) -> Result:
        async with self._engine.connect() as connection:
            return await connection.run_sync(act)

    async def transact(self, act: Callable[[Connection], Result], _durable: bool) -> Result:
        async with self._engine.begin() as connection:
            return await connection.run_sync(act)

    async def close(self) -> None:
        await self._engine.dispose()
