"""Queueing what the bot says, in the transaction that causes it."""

from base64 import b64encode
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import update
from sqlalchemy.orm import Session
from telegram.constants import MessageLimit

from bot.delivery.buttons import Press
from bot.delivery.parcels import Key, Parcel, Post, Revision, length, paginate
from bot.messages import Message
from db.models import OutboxItem, Workplace


@dataclass(frozen=True)
class Address:
    chat_id: int
    thread_id: int | None = None


@dataclass(frozen=True)
class Outbox:
    """Posts on behalf of one workplace, to which the buttons are tied."""

    session: Session
    now: datetime
    workplace_id: int | None
    # The chat that is waiting for an answer, if one is.
    asker: int | None = None

    def post(
        self,
        to: Address,
        message: Message,
        *,
        replaces: int | None = None,
        roster_id: int | None = None,
    ) -> OutboxItem:
        """Pictures go first, and the buttons go on the last part, whose row is returned."""
        posts = [Post(picture=picture) for picture in message.pictures]
        if message.file:
            content = message.file.content
            data = b64encode(content.encode() if isinstance(content, str) else content)
            posts.append(Post(file_name=message.file.name, file_base64=data.decode()))
        texts = paginate(message.lines)
        if posts and len(texts) == 1 and length(texts[0]) <= MessageLimit.CAPTION_LENGTH:
            posts[-1].html = texts[0]
        else:
            posts += [Post(html=text) for text in texts]
        posts[-1].keys = self._keys(message, posts[-1])
        if len(posts) == 1 and not (message.pictures or message.file):
            posts[0].replaces = replaces
        for post in posts:
            post.thread_id = to.thread_id
            item = self.queue(to.chat_id, post, roster_id)
        return item

    def revise(self, chat_id: int, item_id: int, message: Message | None) -> None:
        """Change the text that an earlier row posted, or with None remove it."""
        revision = Revision(item_id=item_id)
        if message:
            revision.html, revision.keys = paginate(message.lines)[0], self._keys(message)
        self.queue(chat_id, revision)

    def queue(self, chat_id: int, parcel: Parcel, roster_id: int | None = None) -> OutboxItem:
        item = OutboxItem(
            lane=chat_id,
            payload=parcel.model_dump(mode="json"),
            created_at=self.now,
            workplace_id=self.workplace_id,
            roster_id=roster_id,
            is_unasked=chat_id != self.asker,
        )
        self.session.add(item)
        return item

    def _keys(self, message: Message, post: Post | None = None) -> list[list[Key]]:
        on_panel = message.is_panel and not (post and (post.picture or post.file_name))
        keys = [
            [
                Key(label=button.label, url=button.url)
                if button.url
                else Key(
                    label=button.label,
                    data=Press(self.workplace_id, button.line, on_panel).encode(),
                )
                for button in row
            ]
            for row in message.buttons
        ]
        usable = ([key for key in row if key.data or key.url] for row in keys)
        return [row for row in usable if row]


def follow_group(session: Session, old_id: int, new_id: int) -> None:
    """A group that becomes a supergroup gets a new id."""
    session.execute(
        update(Workplace).where(Workplace.group_chat_id == old_id).values(group_chat_id=new_id)
    )
    session.execute(update(OutboxItem).where(OutboxItem.lane == old_id).values(lane=new_id))
