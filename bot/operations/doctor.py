"""`rotabot doctor`: tries each thing that the bot depends on, and changes none of them."""

import os
import shutil
from collections.abc import Awaitable, Callable
from contextlib import closing
from datetime import date, time
from pathlib import Path

from sqlalchemy import Connection
from telegram import Bot
from telegram.error import InvalidToken, TelegramError

from bot.app import Pools
from bot.delivery.transport import HttpTransport
from bot.settings import Settings
from bot.workers import Call
from db import schema
from db.engine import Database
from solver.roster.problem import Demand, Employee, RosterProblem
from solver.values import Shift

_SECONDS = 60
_LEAST_FREE_BYTES = 100_000_000
_SCRIPTS = {"Latin": "Zoë", "Cyrillic": "Юля", "Hangul": "민수"}


class Unwell(Exception):
    """What is wrong, and what to do about it."""


async def examine(settings: Settings, delete_webhook: bool) -> bool:
    """Prints a line for each part. True if all are well."""
    pools = Pools(settings.solver_cluster)
    secret = settings.telegram_bot_token.get_secret_value().rpartition(":")[2]
    checks: dict[str, Callable[[], Awaitable[str]]] = {
        "token": lambda: _token(settings, delete_webhook),
        "database": lambda: _database(settings),
        "solver": lambda: _solver(pools),
        "fonts": lambda: _fonts(pools),
    }
    faults = 0
    try:
        for name, check in checks.items():
            try:
                line = f"ok    {name}: {await check()}"
            except Exception as error:  # Whatever it is, the other parts are still tried.
                line, faults = f"FAIL  {name}: {error}", faults + 1
            print(line.replace(secret, "<token>") if secret else line, flush=True)
    finally:
        await pools.close()
    return not faults


async def _token(settings: Settings, delete_webhook: bool) -> str:
    if not (token := settings.telegram_bot_token.get_secret_value()):
        raise Unwell("TELEGRAM_BOT_TOKEN is not set, so only the terminal chat will run.")
    address = settings.telegram_api_url.rstrip("/")
    http = HttpTransport(address)
    try:
        async with (
            http,
            Bot(token, f"{address}/bot", request=http, get_updates_request=http) as bot,
        ):
            if delete_webhook:
                await bot.delete_webhook()
            hook = await bot.get_webhook_info()
    except InvalidToken:
        raise Unwell("Telegram refused it: copy it again from @BotFather.") from None
    except TelegramError:
        raise Unwell(f"Cannot reach Telegram at {settings.telegram_api_url}.") from None
    if hook.url and not settings.webhook_url:
        raise Unwell(
            "It has a webhook, which stops polling. Set WEBHOOK_URL, or add --delete-webhook."
        )
    if hook.url and hook.last_error_message and hook.pending_update_count:
        raise Unwell(f"Telegram cannot deliver to the webhook: {hook.last_error_message}.")
    return f"@{bot.username}, by {'webhook' if settings.webhook_url else 'polling'}."


async def _database(settings: Settings) -> str:
    def look(connection: Connection) -> str | None:
        if connection.dialect.name == "sqlite":
            # On the driver's cursor, because our transactions would hold up a running bot.
            with closing(connection.connection.cursor()) as cursor:
                cursor.execute("PRAGMA quick_check(1)")
                if cursor.fetchone() != ("ok",):
                    raise Unwell("It is damaged: move it aside, and use rotabot restore.")
        return schema.version(connection)

    async with Database(settings.database_url) as database:
        url = database.url
        file = Path(url.database or "") if url.get_backend_name() == "sqlite" else None
        if file and (free := shutil.disk_usage(file.parent).free) < _LEAST_FREE_BYTES:
            raise Unwell(f"Only {free // 1_000_000} MB are free beside {file}.")
        needed = [file.parent, *filter(Path.exists, [file])] if file else []
        if barred := [path for path in needed if not os.access(path, os.W_OK)]:
            raise Unwell(f"This user may not write to {barred[0]}.")
        found = None if file and not file.exists() else await database.maintain(look)
    if found == schema.latest():
        return f"{url.database} is up to date."
    return f"{url.database} will be {'backed up and upgraded' if found else 'created'} at start."


async def _solver(pools: Pools) -> str:
    problem = RosterProblem(
        start=date(2027, 1, 4),
        shifts=(Shift(name="Day", start=time(9), end=time(17)),),
        demand=(Demand(shift="Day", need=1),),
        staff=(Employee(name="Ana"),),
    )
    result = await pools.solving.run(Call("solver.roster.solve:solve", (problem,), _SECONDS))
    if result.status != "optimal" or len(result.assignments) != problem.days:
        raise Unwell(f"A trial week came out {result.status}.")
    return f"It planned a trial week, and can run {pools.solving.size} solves at once."


async def _fonts(pools: Pools) -> str:
    for script, name in _SCRIPTS.items():
        call = Call("bot.views.pictures.fonts:drawable", (name,), _SECONDS)
        if await pools.drawing.run(call) != name:
            raise Unwell(f"Pictures cannot show {script}: install Rotabot again.")
    return f"Pictures can show {', '.join(_SCRIPTS)}."
