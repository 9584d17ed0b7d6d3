"""The terminal chat: reads lines, and keeps the four commands that exist only here."""

import asyncio
import shlex
import sys
import tempfile
import threading
from contextlib import suppress
from pathlib import Path

from pydantic import SecretStr

from bot import app
from bot.clock import Clock
from bot.imports.decoding import MAX_BYTES
from bot.parsing.keywords import first_word
from bot.refusal import Refusal
from bot.settings import Settings, StartupError
from bot.terminal import cast
from bot.terminal.phone import GROUP_ID, MANAGER, Phone
from bot.terminal.screen import Screen
from bot.terminal.transport import Transport

_ONLY_HERE = """\
Type commands as in Telegram, or a button's number. Only here:
  /as NAME    be that employee (/as alone: the manager)    /group       enter or leave the group
  /send FILE  upload a file                                /time DATE   move the clock
Ctrl-D ends the chat.
"""


async def chat(configured: Settings, folder: Path | None, with_demo: bool) -> None:
    folder = _prepared(folder)
    database = folder / "terminal.db"
    is_new = not database.exists()
    settings = configured.model_copy(
        update={
            "telegram_bot_token": SecretStr("1:terminal"),
            "database_url": f"sqlite:///{database}",
            "open_signup": False,
            "messages_per_second": 0,
            "owner_ids": frozenset({MANAGER.id}),
        }
    )
    clock, pools, names = Clock(), app.Pools(), {MANAGER.id: MANAGER.name, GROUP_ID: "the group"}
    screen = Screen(folder, pools.paint, lambda chat_id: names.get(chat_id, "an employee"))
    transport = Transport(screen.show)
    try:
        async with app.running(
            settings, clock, pools, transport=transport, paint=screen.paint
        ) as bot:
            phone = Phone(bot, clock, transport, screen, names)
            names |= await cast.recall_names(phone)
            print(
                f"Rotabot in the terminal."
                f" To come back to this chat: rotabot --folder {shlex.quote(str(folder))}\n"
            )
            for line in ("/demo restaurant", "/plan") if with_demo and is_new else ("/start",):
                print(f"{phone.prompt}{line}\n")
                await phone.type(line)
            print(_ONLY_HERE)
            while (typed := await _read_line(phone.prompt)) is not None:
                await _act(phone, typed)
    finally:
        await pools.close()


def _prepared(folder: Path | None) -> Path:
    try:
        folder = folder or Path(tempfile.mkdtemp(prefix="rotabot-"))
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise StartupError(f"Cannot use the folder {error.filename}: {error.strerror}.") from None
    return folder


async def _act(phone: Phone, line: str) -> None:
    word, rest = first_word(line)
    try:
        match word:
            case "/as":
                await cast.become(phone, rest)
            case "/group":
                phone.toggle_group()
            case "/send":
                await phone.upload(*_read_file(rest))
            case "/time":
                await cast.travel(phone, rest)
            case _ if line:
                await phone.type(line)
    except Refusal as refusal:
        example = f"\nFor example: {refusal.example}" if refusal.example else ""
        print(f"{refusal.sentence}{example}\n")


def _read_file(name: str) -> tuple[str, bytes]:
    path = Path(name.strip("'\"")).expanduser()
    try:
        with path.open("rb") as file:
            return path.name, file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        reason = error.strerror if isinstance(error, OSError) else error
        raise Refusal(f"Cannot read “{name}”: {reason}.", example="/send sales.csv") from None


async def _read_line(prompt: str) -> str | None:
    """On a thread that does not hold up the exit, which the loop's own threads would."""
    loop = asyncio.get_running_loop()
    line: asyncio.Future[str | None] = loop.create_future()

    def read() -> None:
        try:
            text = input(prompt).strip()
            print("" if sys.stdin.isatty() else f"{text}\n")
        except (EOFError, OSError, RuntimeError):
            text = None
            print()
        with suppress(RuntimeError):  # The loop has closed.
            loop.call_soon_threadsafe(lambda: None if line.done() else line.set_result(text))

    threading.Thread(target=read, daemon=True).start()
    return await line
