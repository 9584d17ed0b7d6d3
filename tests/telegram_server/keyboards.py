"""Inline keyboards and their limits."""

from urllib.parse import urlsplit

from tests.telegram_server.messages import Button
from tests.telegram_server.refusals import bad_request

DATA_LIMIT = 64
ROW_LIMIT = 8
BUTTON_LIMIT = 100


def read_keyboard(markup):
    rows = [[_button(item) for item in row] for row in markup.get("inline_keyboard", []) if row]
    if any(len(row) > ROW_LIMIT for row in rows):
        raise bad_request(f"REPLY_MARKUP_INVALID: more than {ROW_LIMIT} buttons in a row")
    if sum(map(len, rows)) > BUTTON_LIMIT:
        raise bad_request("reply markup is too long")
    return rows


def _button(item):
    button = Button(item.get("text", ""), item.get("callback_data"), item.get("url"))
    if not button.label.strip():
        raise bad_request("can't parse inline keyboard button: text must be non-empty")
    if button.url:
        address = urlsplit(button.url)
        if address.scheme not in ("http", "https", "tg") or not address.netloc:
            raise bad_request(f"inline keyboard button URL '{button.url}' is invalid")
    elif not button.data:
        raise bad_request("text buttons are unallowed in the inline keyboard")
    elif len(button.data.encode()) > DATA_LIMIT:
        raise bad_request("BUTTON_DATA_INVALID")
    return button
