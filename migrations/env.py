"""Alembic's entry point. The bot passes its connection; the command line uses a scratch file."""

from typing import Literal

from alembic import context
from sqlalchemy import Connection, TypeDecorator, create_engine

from db.models import Workplace


def _render_item(kind: str, item: object, _context: object) -> str | Literal[False]:
    """Write plain column types, so that a migration never imports code that may change."""
    if kind == "type" and isinstance(item, TypeDecorator):
        return f"sa.{item.impl!r}"
    return False


def _run(connection: Connection) -> None:
    context.configure(
        connection=connection,
        target_metadata=Workplace.metadata,
        render_as_batch=True,
        render_item=_render_item,
    )
    with context.begin_transaction():
        context.run_migrations()


if given := context.config.attributes.get("connection"):
    _run(given)
else:
    with create_engine("sqlite:///scratch.db").begin() as scratch:
        _run(scratch)
