"""`rotabot backup` and `rotabot restore`."""

from pathlib import Path

from sqlalchemy import Connection

from bot.settings import Settings
from db import backup
from db.engine import Database


async def back_up(settings: Settings, file: Path | None) -> None:
    def save(connection: Connection) -> Path:
        target = backup.usual_place(connection, "backup")
        if file:
            target = file / target.name if file.is_dir() else file
        backup.save(connection, target)
        return target

    async with Database(settings.database_url, must_exist=True) as database:
        print(await database.maintain(save))


async def restore(settings: Settings, file: Path) -> None:
    async with Database(settings.database_url) as database:
        before = await database.maintain(lambda connection: backup.restore(connection, file))
        await database.migrate()
    print(f"Restored {file}." + (f" What was there is kept at {before}" if before else ""))
