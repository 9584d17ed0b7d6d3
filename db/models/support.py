"""A support centre's figures, and any workplace's saved scenarios."""

from sqlalchemy import JSON
from sqlalchemy.orm import Mapped, mapped_column

from db.columns import Base, InWorkplace, Json, workplace_key


class SupportCentre(Base):
    __tablename__ = "support_centres"

    workplace_id: Mapped[int] = workplace_key(primary_key=True)
    # Volumes, pay, regions and equipment, as one document.
    figures: Mapped[Json]
    # Of the problem whose plan the workplace's shifts and need now follow.
    planned_digest: Mapped[str | None]
    # The latest file's records, and those typed one by one.
    surveys: Mapped[list[Json]] = mapped_column(JSON, default=list, deferred=True)
    typed_surveys: Mapped[list[Json]] = mapped_column(JSON, default=list, deferred=True)


class Scenario(InWorkplace, Base):
    __tablename__ = "scenarios"

    name: Mapped[str | None]  # None until it is saved.
    changes: Mapped[list[Json]] = mapped_column(JSON)
