"""The `rotabot` command. Each branch imports only what it runs, to start quickly."""

import argparse
import io
import math
import sys
from collections.abc import Sequence
from pathlib import Path

from bot.garbage import collect_less_often


def main(argv: Sequence[str] | None = None) -> int:
    collect_less_often()
    for stream in (sys.stdin, sys.stdout):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    options = build_parser().parse_args(argv)
    try:
        if options.command == "solve":
            from bot.terminal.solve import solve_file

            return solve_file(options.file, as_json=options.json, time_limit=options.time_limit)
        if options.command == "read":
            from bot.terminal.read import read_file

            answers = vars(options)
            return read_file(options.file, answers, as_json=options.json, timezone=options.timezone)
        return _run(options)
    except KeyboardInterrupt:
        return 130


def _run(options: argparse.Namespace) -> int:
    import asyncio

    from bot import settings
    from db.faults import DatabaseUnusable

    try:
        configured = settings.load()
        if options.command == "doctor":
            from bot.operations.doctor import examine

            return 0 if asyncio.run(examine(configured, options.delete_webhook)) else 1
        if options.command in ("backup", "restore"):
            from bot.operations.backups import back_up, restore

            asyncio.run(
                (back_up if options.command == "backup" else restore)(configured, options.file)
            )
        elif configured.telegram_bot_token.get_secret_value() and not (
            options.empty or options.folder
        ):
            from bot.operations.serve import serve

            asyncio.run(serve(configured))
        else:
            from bot.terminal.chat import chat

            asyncio.run(chat(configured, options.folder, with_demo=not options.empty))
    except (settings.StartupError, DatabaseUnusable) as error:
        print(f"rotabot: {error}", file=sys.stderr)
        return 2
    return 0


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="rotabot",
        description="The Telegram bot or, with no TELEGRAM_BOT_TOKEN, a chat in this terminal.",
    )
    parser.add_argument("--empty", action="store_true", help="a terminal chat without the demo")
    parser.add_argument(
        "--folder", type=Path, help="a terminal chat that keeps its database and pictures here"
    )
    commands = parser.add_subparsers(dest="command")
    solve = commands.add_parser("solve", help="solve a problem document")
    solve.add_argument("file", type=Path, help="a JSON problem document")
    solve.add_argument("--json", action="store_true", help="print the result as one JSON object")
    solve.add_argument("--time-limit", type=_seconds, default=60.0, metavar="S", help="default 60")
    read = commands.add_parser("read", help="show how a table is understood")
    read.add_argument("file", type=Path, help="a CSV, TSV, xlsx or xls file")
    read.add_argument("--json", action="store_true", help="print the reading as one JSON object")
    read.add_argument("--kind", help="what the file holds, such as sales, calls or schedule")
    read.add_argument("--encoding", metavar="PAGE", help="a code page, such as cp1251")
    read.add_argument("--sheet", metavar="NAME", help="the sheet to read")
    read.add_argument("--timestamp", metavar="COLUMN", help="the column that says when")
    read.add_argument("--amount", metavar="COLUMN", help="the column to add up, or rows")
    read.add_argument("--date-order", choices=("dmy", "mdy", "ymd"))
    read.add_argument("--decimal-mark", choices=("point", "comma"))
    read.add_argument("--timezone", metavar="ZONE", help="the workplace's")
    read.add_argument("--clock", choices=("written", "local"), help="for times with a zone")
    read.add_argument("--spread", metavar="HOURS", help="for daily figures: '9-21 busy 12-14'")
    backup = commands.add_parser("backup", help="copy the database, even while the bot runs")
    backup.add_argument("file", type=Path, nargs="?", help="a new file, or a folder")
    restore = commands.add_parser("restore", help="put a backup in the database's place")
    restore.add_argument("file", type=Path, help="a file from rotabot backup")
    doctor = commands.add_parser("doctor", help="check the token, database, solver and fonts")
    doctor.add_argument("--delete-webhook", action="store_true", help="so that polling works again")
    return parser


def _seconds(text: str) -> float:
    try:
        if 0 < (seconds := float(text)) < math.inf:
            return seconds
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds above 0, such as 10")
