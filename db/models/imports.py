"""Files that managers have sent."""

from datetime import datetime

from sqlalchemy.orm import Mapped, mapped_column

from db.columns import Base, InWorkplace, Json


class Import(InWorkplace, Base):
    """From its arrival, through any questions and its preview, to what is remembered of it."""

    __tablename__ = "imports"

    # Telegram keeps a file. A pasted table is kept here until it is imported.
    file_id: Mapped[str | None]
    text: Mapped[str | None] = mapped_column(deferred=True)
    # The kind that had been asked for and, for calls, the region as a button names it.
    expected: Mapped[str | None]
    region: Mapped[str]
    choices: Mapped[Json]
    question: Mapped[Json | None]
    reading: Mapped[Json | None] = mapped_column(deferred=True)
    imported_at: Mapped[datetime | None]
    # What later files need to know of this one.
    memory: Mapped[Json | None]
