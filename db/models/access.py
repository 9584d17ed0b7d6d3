"""Telegram users: who they are, what they may do, and what the bot last asked them."""

from datetime import datetime, time

from sqlalchemy import BigInteger, ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from db.columns import Base, Json, workplace_key


class Account(Base):
    """The one record that spans workplaces, because a person may belong to several."""

    __tablename__ = "accounts"

    # Telegram's user id, which is also the id of the private chat.
    id: Mapped[int] = mapped_column(BigInteger, primary_key=True, autoincrement=False)
    name: Mapped[str]
    # Telegram's code for it, until they choose one.
    language: Mapped[str | None]
    has_chosen_language: Mapped[bool] = mapped_column(default=False)
    may_create: Mapped[bool] = mapped_column(default=False)
    current_workplace_id: Mapped[int | None] = mapped_column(
        ForeignKey("workplaces.id", ondelete="SET NULL")
    )
    menu_digest: Mapped[str | None]
    reminder_minutes: Mapped[int] = mapped_column(default=120)  # 0 for none.
    # No reminder is sent between these. Equal times mean that there are no quiet hours.
    quiet_from: Mapped[time] = mapped_column(default=time(22))
    quiet_until: Mapped[time] = mapped_column(default=time(7))


class Manager(Base):
    __tablename__ = "managers"

    workplace_id: Mapped[int] = workplace_key(primary_key=True)
    account_id: Mapped[int] = mapped_column(
        BigInteger, ForeignKey("accounts.id", ondelete="CASCADE"), primary_key=True, index=True
    )
    # The longest-serving gets the weekly plan. The founder has none.
    added_at: Mapped[datetime | None]


class Invitation(Base):
    """Lets its holder become a person on the staff, or else a manager, or else an owner."""

    __tablename__ = "invitations"

    token_digest: Mapped[str] = mapped_column(primary_key=True)
    workplace_id: Mapped[int | None] = workplace_key()
    person_id: Mapped[int | None] = mapped_column(ForeignKey("people.id", ondelete="CASCADE"))
    expires_at: Mapped[datetime]


class Dialog(Base):
    """An open question: the start of a command line, which the answer completes."""

    __tablename__ = "dialogs"

    account_id: Mapped[int] = mapped_column(
        BigInteger, ForeignKey("accounts.id", ondelete="CASCADE"), primary_key=True
    )
    workplace_id: Mapped[int | None] = workplace_key()
    line: Mapped[str]
    # What a command line cannot carry, such as an uploaded file.
    attachment: Mapped[Json | None]
    expires_at: Mapped[datetime]
