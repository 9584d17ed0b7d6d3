"""The Bot API's methods. Each takes the request's parameters and returns its result."""

import re

from tests.telegram_server.files import DOCUMENT_LIMIT
from tests.telegram_server.keyboards import read_keyboard
from tests.telegram_server.markup import Formatted, read_caption, read_text
from tests.telegram_server.messages import Document, Message
from tests.telegram_server.refusals import ApiError, bad_request
from tests.telegram_server.world import BOT, BOT_ID

ANSWER_WITHIN = 15  # Seconds. Telegram does not publish the figure.
DELETE_WITHIN = 48 * 3600
TOAST_LIMIT = 200
CHAT_ACTION = re.compile(
    r"typing|choose_sticker|find_location|upload_(photo|document)"
    r"|(record|upload)_(video|voice|video_note)"
)
NOT_MODIFIED = (
    "message is not modified: specified new message content and reply markup are exactly the same"
    " as a current content and reply markup of the message"
)
ADMIN_RIGHTS = (
    "can_change_info",
    "can_delete_messages",
    "can_delete_stories",
    "can_edit_stories",
    "can_invite_users",
    "can_manage_chat",
    "can_manage_video_chats",
    "can_post_stories",
    "can_promote_members",
    "can_restrict_members",
)
MEMBER_FIELDS = {
    "creator": {"is_anonymous": False},
    "administrator": {"is_anonymous": False, "can_be_edited": False}
    | dict.fromkeys(ADMIN_RIGHTS, True),
}


class Methods:
    def __init__(self, world, rate_limits):
        self._world = world
        self._rate_limits = rate_limits

    def get_me(self, _):
        return BOT | {"can_join_groups": True, "can_read_all_group_messages": False}

    async def get_updates(self, request):
        self._set_allowed_updates(request)
        limit = min(max(request.integer("limit", 100), 1), 100)
        offset, seconds = request.integer("offset"), request.integer("timeout")
        return await self._world.updates.poll(offset, limit, seconds)

    def set_webhook(self, request):
        url = request.text("url")
        if url and not url.startswith("https://"):
            raise bad_request("bad webhook: An HTTPS URL must be provided for webhook")
        if not re.fullmatch(r"[A-Za-z0-9_-]{0,256}", request.text("secret_token")):
            raise bad_request("secret token contains unallowed characters")
        self._set_allowed_updates(request)
        self._world.updates.set_webhook(url, request.flag("drop_pending_updates"))
        return True

    def delete_webhook(self, request):
        self._world.updates.set_webhook("", request.flag("drop_pending_updates"))
        return True

    def get_webhook_info(self, _):
        updates = self._world.updates
        return {
            "url": updates.webhook,
            "has_custom_certificate": False,
            "pending_update_count": len(updates.pending),
            "allowed_updates": updates.allowed,
        }

    def send_message(self, request):
        return self._send(request, "text", {})

    def send_photo(self, request):
        photo = self._attachment(request, "photo")
        media = {"photo": self._world.files.add_photo(photo)}
        return self._send(request, "caption", media, photo=photo.data)

    def send_document(self, request):
        document = self._attachment(request, "document")
        if len(document.data) > DOCUMENT_LIMIT:
            raise ApiError(413, "Request Entity Too Large")
        media = {"document": self._world.files.add_document(document)}
        return self._send(request, "caption", media, document=document)

    def send_chat_action(self, request):
        self._reachable_chat(request)
        if not CHAT_ACTION.fullmatch(request.text("action")):
            raise bad_request("wrong parameter action in request")
        return True

    def edit_message_text(self, request):
        message = self._message_to_edit(request)
        if message.is_media:
            raise bad_request("there is no text in the message to edit")
        return self._edit(request, message, _formatted(request, "text"), request.text("text"))

    def edit_message_caption(self, request):
        message = self._message_to_edit(request)
        if not message.is_media:
            raise bad_request("there is no caption in the message to edit")
        return self._edit(request, message, _formatted(request, "caption"), request.text("caption"))

    def edit_message_reply_markup(self, request):
        message = self._message_to_edit(request)
        return self._edit(request, message, Formatted(message.text, message.entities), message.html)

    def delete_message(self, request):
        chat, message_id = self._reachable_chat(request), request.integer("message_id")
        if message := _find(chat, message_id):
            if self._world.now() - message.envelope["date"] > DELETE_WITHIN:
                raise bad_request("message can't be deleted for everyone")
            chat.messages.remove(message)
        elif message_id not in chat.incoming_ids:
            raise bad_request("message to delete not found")
        elif chat.id < 0:
            raise bad_request("message can't be deleted")
        chat.incoming_ids.discard(message_id)
        return True

    def answer_callback_query(self, request):
        if len(request.text("text")) > TOAST_LIMIT:
            raise bad_request("MESSAGE_TOO_LONG")
        user, pressed = self._world.presses.pop(request.text("callback_query_id"), (None, 0))
        if user is None or self._world.now() - pressed > ANSWER_WITHIN:
            raise bad_request(
                "query is too old and response timeout expired or query ID is invalid"
            )
        user.toasts.append(request.text("text"))
        return True

    def set_my_commands(self, request):
        self._world.menus.set(*_menu_address(request), request.json("commands", list))
        return True

    def delete_my_commands(self, request):
        self._world.menus.set(*_menu_address(request), [])
        return True

    def get_my_commands(self, request):
        return self._world.menus.get(*_menu_address(request))

    def get_file(self, request):
        return self._world.files.prepare_download(request.text("file_id"))

    def get_chat_member(self, request):
        chat, user_id = self._reachable_chat(request), request.integer("user_id")
        if user_id == BOT_ID:
            return {"status": "member", "user": BOT}
        user = self._world.chats.get(str(user_id))
        if user is None or user_id < 0 or (chat.id > 0 and user is not chat):
            raise bad_request("member not found")
        status = "member" if user is chat else chat.status_of(user)
        return {"status": status, "user": user.user_json()} | MEMBER_FIELDS.get(status, {})

    def _set_allowed_updates(self, request):
        if "allowed_updates" in request:
            self._world.updates.allowed = request.json("allowed_updates", list)

    def _reachable_chat(self, request):
        chat = self._world.find_chat(request.get("chat_id"))
        chat.check_reachable()
        return chat

    def _attachment(self, request, name):
        if name not in request:
            raise bad_request(f"there is no {name} in the request")
        file = request[name]
        if not isinstance(file, Document):
            return self._world.files.find(file)
        if not file.data:
            raise bad_request("file must be non-empty")
        return file

    def _send(self, request, text_field, media, **attachment):
        chat, thread_id = self._reachable_chat(request), request.integer("message_thread_id")
        if thread_id and thread_id not in chat.topics:
            raise bad_request("message thread not found")
        text, entities = _formatted(request, text_field)
        keyboard = read_keyboard(request.json("reply_markup", dict))
        self._spend(chat)
        envelope = chat.envelope(BOT, thread_id) | media
        content = (text, request.text(text_field), entities, keyboard)
        message = Message(
            envelope["message_id"],
            chat,
            envelope,
            *content,
            thread_id=thread_id or None,
            **attachment,
        )
        chat.messages.append(message)
        chat.notify()
        return message.to_json()

    def _message_to_edit(self, request):
        chat, message_id = self._reachable_chat(request), request.integer("message_id")
        if message_id in chat.incoming_ids:
            raise bad_request("message can't be edited")
        if not (message := _find(chat, message_id)):
            raise bad_request("message to edit not found")
        return message

    def _edit(self, request, message, formatted, html):
        """An edit that names no keyboard removes the one there was."""
        markup = request.json("reply_markup", dict)
        if markup and "inline_keyboard" not in markup:
            raise bad_request("inline keyboard expected")
        content = (*formatted, read_keyboard(markup))
        if content == (message.text, message.entities, message.keyboard):
            raise bad_request(NOT_MODIFIED)
        self._spend(message.chat)
        message.text, message.entities, message.keyboard = content
        message.html = html
        message.edits += 1
        message.chat.notify()
        return message.to_json() | {"edit_date": int(self._world.now())}

    def _spend(self, chat):
        if self._rate_limits:
            self._rate_limits.spend(chat.id)


def _formatted(request, field):
    read = read_text if field == "text" else read_caption
    return read(request.text(field), request.text("parse_mode"))


def _menu_address(request):
    return request.json("scope", dict), request.text("language_code")


def _find(chat, message_id):
    """Messages from before a group's upgrade stay behind under its old id."""
    for message in reversed(chat.messages):
        if message.id == message_id and message.envelope["chat"]["id"] == chat.id:
            return message
    return None
