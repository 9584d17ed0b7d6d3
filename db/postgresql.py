"""Transactions on PostgreSQL, several at once."""

from collections.abc import Callable
from typing import Any, TypeVar
from urllib.parse import urlencode

from sqlalchemy import URL, Connection, Dialect, event
from sqlalchemy.ext.asyncio import create_async_engine

from db.faults import CannotConnect

_CONNECT_SECONDS = 10

Result = TypeVar("Result")


class PostgreSQL:
    def __init__(self, url: URL) -> None:
        # Hosts give addresses with libpq's options, which asyncpg takes only in an address.
        options = {
            "sslmode" if name == "ssl" else name: values[-1]
            for name, values in url.normalized_query.items()
        }
        seconds = float(options.pop("connect_timeout", 0)) or _CONNECT_SECONDS
        self._engine = create_async_engine(
            url.set(drivername="postgresql+asyncpg", query={}),
            connect_args={"dsn": f"postgresql://?{urlencode(options)}", "timeout": seconds},
            pool_size=8,
            max_overflow=0,
            pool_timeout=120,
            hide_parameters=True,
        )
        event.listen(self._engine.sync_engine, "do_connect", _connect)

    async def connected(self, act: Callable[[Connection], Result]) -> Result:
        async with self._engine.connect() as connection:
            return await connection.run_sync(act)

    async def transact(self, act: Callable[[Connection], Result], _durable: bool) -> Result:
        async with self._engine.begin() as connection:
            return await connection.run_sync(act)

    async def close(self) -> None:
        await self._engine.dispose()


def _connect(dialect: Dialect, _record: object, arguments: Any, options: Any) -> Any:
    """Whatever keeps us out is an outage, and no fault of the update or message in hand."""
    try:
        return dialect.connect(*arguments, **options)
    except OSError as error:
        why = "no answer" if isinstance(error, TimeoutError) else error.strerror or error
        raise CannotConnect(f"the database server cannot be reached ({why})") from None
    except Exception as error:
        raise CannotConnect(str(error).partition("\n")[0].rstrip(".")) from None
