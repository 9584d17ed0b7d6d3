"""Runs stored tasks: prepare in a transaction, work in another process, finish in a transaction."""

import asyncio
import logging
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from datetime import timedelta
from typing import Any, TypeVar

from sqlalchemy.orm import Session
from telegram import Bot
from telegram.error import TelegramError

from bot import metrics
from bot.clock import Clock
from bot.conversation.errands import Errand, Work
from bot.conversation.router import refusals_answered
from bot.conversation.turn import Site, Turn
from bot.delivery.outbox import Address
from bot.delivery.pump import Pump
from bot.locales import _, speaking
from bot.refusal import Refusal
from bot.services.workplace import accounts
from bot.views import general
from bot.workers import Executor, Hotline
from db import queues
from db.engine import Database
from db.faults import StorageUnavailable
from db.models import Account, Task

log = logging.getLogger(__name__)

Result = TypeVar("Result")

_LEASE = timedelta(seconds=10)
_HEARTBEAT_SECONDS = 1
_PROGRESS_EVERY_BEATS = 5
_FIRST_NEWS_BEAT = 2
_MOST_ATTEMPTS = 3
# However large a cluster is, each task costs this process a heartbeat.
_MOST_AT_ONCE = 64


class TaskRunner:
    def __init__(
        self,
        database: Database,
        clock: Clock,
        site: Site,
        bot: Bot,
        workers: Executor,
        errands: Sequence[type[Errand]],
    ) -> None:
        self._database = database
        self._clock = clock
        self._site = site
        self._bot = bot
        self._workers = workers
        self._errands = {errand.kind: errand for errand in errands}
        self.pump = Pump(database, Task, self._take, self._run, _MOST_AT_ONCE)

    def _take(self, session: Session, room: int, busy: Collection[int]) -> list[Task]:
        now, room = self._clock.now(), min(room, self._workers.size - len(busy))
        if room <= 0:
            return []
        return queues.claim(session, queues.ready(session, Task, now, room, busy), now + _LEASE)

    async def _run(self, task: Task) -> None:
        try:
            with metrics.TASK_SECONDS.labels(task.kind).time():
                await self._carry_out(task)
        except asyncio.CancelledError:
            # The bot is stopping. Letting go lets the next start resume at once.
            await self._database.transact(lambda session: queues.hold(session, task, None))
            raise
        except StorageUnavailable:
            raise  # Its lease runs out, and it starts again.
        except Exception:
            log.exception("Task %s (%s) failed", task.id, task.kind)
            if task.attempts < _MOST_ATTEMPTS:
                await self._database.transact(lambda session: queues.hold(session, task, None))
            else:
                await self._close(task, lambda turn: turn.reply(general.task_failed(task)))

    async def _carry_out(self, task: Task) -> None:
        errand = self._errands[task.kind].model_validate(task.payload)
        try:
            work = await self._in_turn(task, errand.prepare)
            if work is None:
                return
            hotline = Hotline()
            computing = asyncio.create_task(self._compute(work, hotline))
            try:
                if not await self._wait_while_ours(task, work, hotline, computing):
                    return
            finally:
                computing.cancel()
                await asyncio.wait([computing])
            result = computing.result()
        except Refusal as refusal:
            refused = [refusal]
            await self._close(task, lambda turn: turn.reply(general.refusals(refused)))
        else:
            await self._close(task, lambda turn: work.finish(turn, result))

    async def _compute(self, work: Work, hotline: Hotline) -> Any:
        call = work.call
        if work.file_id:
            try:
                file = await self._bot.get_file(work.file_id)
                call = replace(call, args=(bytes(await file.download_as_bytearray()), *call.args))
            except TelegramError:
                raise Refusal(_("Telegram would not give me that file: send it again.")) from None
        try:
            return await self._workers.run(call, hotline if work.anytime else None)
        except TimeoutError:
            raise Refusal(
                _("That did not finish in the time allowed; nothing has changed.")
            ) from None
        except work.refusals as error:
            raise Refusal(str(error)) from None

    async def _wait_while_ours(
        self, task: Task, work: Work, hotline: Hotline, computing: asyncio.Task[Any]
    ) -> bool:
        """False once the task has been stopped, or taken over by another process."""
        beats, has_shown_news = 0, False

        def beat(turn: Turn) -> bool:
            nonlocal has_shown_news
            if not queues.hold(turn.session, task, turn.now + _LEASE):
                return False
            news = hotline.news if beats >= _FIRST_NEWS_BEAT else None
            is_due = beats % _PROGRESS_EVERY_BEATS == 0 or (news and not has_shown_news)
            if task.progress_id and is_due:
                progress = general.progress(task, beats * _HEARTBEAT_SECONDS)
                if news and work.anytime:
                    lines = [*progress.lines, work.anytime.describe(turn, news)]
                    progress, has_shown_news = replace(progress, lines=lines), True
                turn.outbox.revise(task.account_id, task.progress_id, progress)
            return True

        is_ours: bool | None = True
        while is_ours and not (await asyncio.wait([computing], timeout=_HEARTBEAT_SECONDS))[0]:
            beats += 1
            is_ours = await self._in_turn(task, beat)
        # Stop closes the task. What the progress message has promised is still handed over.
        if has_shown_news and work.anytime and await self._was_stopped(task):
            hotline.ask_to_stop()
            result, finish = await computing, work.anytime.finish

            def hand_over(turn: Turn) -> None:
                with refusals_answered(turn):
                    finish(turn, result)

            await self._in_turn(task, hand_over)
            return False
        return bool(is_ours)

    async def _was_stopped(self, task: Task) -> bool:
        def is_closed_by_user(session: Session) -> bool:
            row = session.get(Task, task.id)
            return bool(row and row.done_at and row.attempts == task.attempts)

        return await self._database.transact(is_closed_by_user)

    async def _close(self, task: Task, act: Callable[[Turn], None]) -> None:
        def close(turn: Turn) -> None:
            if turn.end(task):
                with refusals_answered(turn):
                    act(turn)

        await self._in_turn(task, close)

    async def _in_turn(self, task: Task, act: Callable[[Turn], Result]) -> Result | None:
        """None where the workplace has been deleted meanwhile, or the account erased."""

        def take_turn(session: Session) -> Result | None:
            place = accounts.open_workplace(session, task.workplace_id)
            account = session.get(Account, task.account_id)
            if place is None or account is None:
                return None
            with speaking(account.language):
                now = self._clock.now()
                turn = Turn(session, now, self._site, account, Address(account.id), place)
                turn.is_unasked = task.is_unasked
                return act(turn)

        return await self._database.transact(take_turn)
