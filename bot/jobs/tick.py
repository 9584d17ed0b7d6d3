"""One interval job asks the database what is due.

A cron trigger for each workplace would skip or double runs when the clocks change, and
forget those missed while the bot was down.
"""

import asyncio
import logging
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, date, datetime
from functools import partial

from apscheduler.schedulers.asyncio import AsyncIOScheduler
from sqlalchemy.orm import Session

from bot.clock import Clock
from bot.conversation.router import refusals_answered
from bot.conversation.turn import Site, Turn
from bot.delivery.outbox import Address
from bot.locales import speaking
from bot.refusal import Refusal
from bot.services.changing import notices
from bot.services.paying import rates
from bot.services.rostering import weekly
from bot.services.workplace import accounts
from db import queues
from db.engine import Database
from db.faults import StorageUnavailable

log = logging.getLogger(__name__)

_EVERY_SECONDS = 20


class Tick:
    def __init__(
        self,
        database: Database,
        clock: Clock,
        site: Site,
        plan_week: Callable[[Turn, date], None],
        give_notice: Callable[[Turn, notices.Due], None],
    ) -> None:
        self._database = database
        self._clock = clock
        self._site = site
        self._plan_week = plan_week
        self._give_notice = give_notice
        self._scheduler = AsyncIOScheduler(timezone=UTC)
        self._running = asyncio.Lock()
        self._is_stopping = False

    def start(self) -> None:
        self._scheduler.add_job(
            self.run,
            "interval",
            seconds=_EVERY_SECONDS,
            next_run_time=datetime.now(UTC),
            misfire_grace_time=None,
            coalesce=True,
        )
        self._scheduler.start()

    async def stop(self) -> None:
        self._is_stopping = True
        self._scheduler.pause()
        await asyncio.sleep(0)  # A run that has just been handed over takes the lock first.
        async with self._running:  # Shutting down would cancel it in mid-transaction.
            self._scheduler.shutdown()

    async def run(self) -> None:
        async with self._running:
            try:
                await self._run()
            except StorageUnavailable as cause:
                log.error("Timed jobs must wait: %s.", cause)

    async def _run(self) -> None:
        now = self._clock.now()
        for find, job in ((weekly.due, self._start_weeks), (notices.due, self._give_notices)):
            for workplace_id in await self._database.transact(partial(find, now=now)):
                if self._is_stopping:
                    return  # The rest stay due.
                try:
                    await self._database.transact(partial(self._as_manager, workplace_id, job))
                except StorageUnavailable:
                    raise
                except Exception:
                    log.exception("A timed job of workplace %s failed", workplace_id)
        await self._database.transact(lambda db: queues.prune(db, now))

    def _as_manager(self, workplace_id: int, job: Callable[[Turn], None], session: Session) -> None:
        if place := accounts.open_workplace(session, workplace_id):
            manager = accounts.managers(session, workplace_id)[0]
            with speaking(manager.language):
                now, address = self._clock.now(), Address(manager.id)
                job(Turn(session, now, self._site, manager, address, place, is_unasked=True))

    def _start_weeks(self, turn: Turn) -> None:
        for week in weekly.take_due_weeks(turn.session, turn.now, turn.workplace):
            with refusals_answered(turn):
                self._plan_week(turn, week)

    def _give_notices(self, turn: Turn) -> None:
        rates.close_weeks(turn.session, turn.now, turn.workplace)
        for notice in notices.take_due(turn.session, turn.now, turn.workplace):
            with suppress(Refusal):
                self._give_notice(turn, notice)
