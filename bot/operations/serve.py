"""Running the bot against Telegram."""

import asyncio
import gc
import logging
import signal
import sys
from contextlib import AsyncExitStack, suppress

from telegram.error import InvalidToken, NetworkError, RetryAfter, TelegramError

from bot import app
from bot.clock import Clock
from bot.operations import monitor, webhook
from bot.services.workplace import invitations
from bot.settings import Settings, StartupError
from db.faults import StorageUnavailable
from solver.roster.engine.cache import warm_in_background

log = logging.getLogger(__name__)

_LOG_FORMAT = "%(asctime)s %(levelname)s %(name)s: %(message)s"
_PAUSES_AT_START = (1, 2, 4)


class _Redacting(logging.Formatter):
    """The token is part of every request's address, and so of many errors."""

    def __init__(self, token: str) -> None:
        super().__init__(_LOG_FORMAT)
        self._secret = token.rpartition(":")[2]

    def format(self, record: logging.LogRecord) -> str:
        return super().format(record).replace(self._secret, "<token>")


async def serve(settings: Settings) -> None:
    """Until SIGINT or SIGTERM."""
    _start_logging(settings.telegram_bot_token.get_secret_value())
    stop = asyncio.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        with suppress(NotImplementedError):  # On Windows.
            asyncio.get_running_loop().add_signal_handler(number, stop.set)
    warm_in_background()
    pools = app.Pools(settings.solver_cluster)
    try:
        await _run_patiently(settings, pools, stop)
    except InvalidToken:
        raise StartupError(
            "Telegram refused TELEGRAM_BOT_TOKEN: copy it again from @BotFather."
        ) from None
    except RetryAfter:
        raise StartupError("Telegram asks this bot to wait: start it again later.") from None
    except TelegramError:
        raise StartupError(f"Cannot reach Telegram at {settings.telegram_api_url}.") from None
    except StorageUnavailable as cause:
        raise StartupError(f"Cannot use the database: {cause}.") from None
    finally:
        await pools.close()


async def _run_patiently(settings: Settings, pools: app.Pools, stop: asyncio.Event) -> None:
    """Only starting can fail so. Telegram says 429 to processes that set a webhook together."""
    for pause in _PAUSES_AT_START:
        with suppress(NetworkError, RetryAfter):
            return await _run(settings, pools, stop)
        with suppress(TimeoutError):
            await asyncio.wait_for(stop.wait(), pause)
            return None
    return await _run(settings, pools, stop)


async def _run(settings: Settings, pools: app.Pools, stop: asyncio.Event) -> None:
    clock = Clock()
    async with app.running(settings, clock, pools) as bot, AsyncExitStack() as servers:
        await _monitor(bot, clock, servers)
        if settings.webhook_url:
            address = await servers.enter_async_context(webhook.receiving(bot))
            print(f"The webhook listens at {address}")
        gc.freeze()  # Or a full collection walks all that was imported, while people wait.
        await _greet_operator(bot, clock)
        work = asyncio.create_task(stop.wait() if settings.webhook_url else bot.inbox.poll())
        stopping = asyncio.create_task(stop.wait())
        stopping.add_done_callback(lambda _: work.cancel())
        with suppress(asyncio.CancelledError):
            await work


async def _monitor(bot: app.App, clock: Clock, servers: AsyncExitStack) -> None:
    settings = bot.site.settings
    if settings.monitor_listen == "off":
        return
    try:
        address = await servers.enter_async_context(monitor.monitoring(bot, clock))
        print(f"Health and metrics are at {address}/health and /metrics")
    except StartupError as error:
        if "monitor_listen" in settings.model_fields_set:
            raise
        log.warning("%s Going on without a health check.", error)  # Nobody asked for one.


async def _greet_operator(bot: app.App, clock: Clock) -> None:
    settings = bot.site.settings
    if not (settings.open_signup or settings.owner_ids):
        token = await bot.database.transact(lambda db: invitations.invite_owner(db, clock.now()))
        if token:
            print("To become this bot's owner, open this link. It works once.")
            print(bot.site.link(token))
    print(f"Rotabot is running as @{bot.site.username}. Ctrl-C stops it.", flush=True)


def _start_logging(token: str) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(_Redacting(token))
    logging.basicConfig(level=logging.WARNING, handlers=[handler])
    logging.getLogger("bot").setLevel(logging.INFO)
    sys.excepthook = lambda _kind, error, _trace: log.critical("Rotabot stopped", exc_info=error)
