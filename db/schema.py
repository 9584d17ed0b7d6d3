"""Which version of the schema a database has, and Alembic's steps between versions."""

from alembic import command
from alembic.config import Config
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection

from db.faults import DatabaseUnusable

SCRIPTS = "migrations:."


class FromLaterRelease(DatabaseUnusable):
    """Its tables may hold what this release knows nothing of."""


def version(connection: Connection) -> str | None:
    """None for an empty database. One from a later release is refused."""
    found = MigrationContext.configure(connection).get_current_revision()
    known = {script.revision for script in _scripts().walk_revisions()}
    if found is not None and found not in known:
        raise FromLaterRelease(
            f"{connection.engine.url.database} is from a later release of Rotabot (schema {found})."
            " I have left it untouched: upgrade Rotabot, or restore an earlier backup."
        )
    return found


def latest() -> str | None:
    return _scripts().get_current_head()


def migrate(connection: Connection, to: str = "head") -> None:
    command.upgrade(_config(connection), to)


def _scripts() -> ScriptDirectory:
    return ScriptDirectory.from_config(_config())


def _config(connection: Connection | None = None) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", SCRIPTS)
    return config
