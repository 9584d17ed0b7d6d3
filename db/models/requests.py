"""What staff ask for."""

import datetime as dt
from enum import StrEnum

from sqlalchemy import Enum, ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from db.columns import Base, InWorkplace, Json
from db.models.people import Person


class Asking(StrEnum):
    LEAVE = "LEAVE"
    LIMIT = "LIMIT"
    SWAP = "SWAP"


class RequestState(StrEnum):
    WITH_COLLEAGUE = "WITH_COLLEAGUE"
    WITH_MANAGER = "WITH_MANAGER"
    GRANTED = "GRANTED"
    DECLINED = "DECLINED"
    WITHDRAWN = "WITHDRAWN"


class Request(InWorkplace, Base):
    __tablename__ = "requests"

    person_id: Mapped[int] = mapped_column(ForeignKey("people.id", ondelete="CASCADE"), index=True)
    asking: Mapped[Asking] = mapped_column(Enum(Asking, native_enum=False, length=20))
    terms: Mapped[Json]
    last_day: Mapped[dt.date | None]  # After which it is too late.
    state: Mapped[RequestState] = mapped_column(Enum(RequestState, native_enum=False, length=20))
    decided_by: Mapped[str | None]

    person: Mapped[Person] = relationship()
