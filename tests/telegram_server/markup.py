"""Telegram's HTML, which is far stricter than a browser's, and its limits on text."""

import re
from typing import NamedTuple

from tests.telegram_server.refusals import bad_request

TEXT_LIMIT = 4096
CAPTION_LIMIT = 1024
ENTITY_LIMIT = 100

ENTITY_TYPES = {
    "a": "text_link",
    "b": "bold",
    "blockquote": "blockquote",
    "code": "code",
    "del": "strikethrough",
    "em": "italic",
    "i": "italic",
    "ins": "underline",
    "pre": "pre",
    "s": "strikethrough",
    "span": "spoiler",
    "strike": "strikethrough",
    "strong": "bold",
    "tg-emoji": "custom_emoji",
    "tg-spoiler": "spoiler",
    "tg-time": "date_time",
    "u": "underline",
}
NAMED_CHARACTERS = {"lt": "<", "gt": ">", "amp": "&", "quot": '"'}

CHARACTER = re.compile(r"&(?:(lt|gt|amp|quot)(?![A-Za-z])|#([0-9]{1,7})|#x([0-9a-fA-F]{1,6}));?")
TAG_NAME = re.compile(r"</?([^\s>]*)")
ATTRIBUTE = re.compile(r"""\s+([\w-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([A-Za-z0-9.-]+)))?""")
START_TAG = re.compile(rf"<[^\s>]+((?:{ATTRIBUTE.pattern})*)\s*>")
END_TAG = re.compile(r"</[^\s>]*\s*>")


class Formatted(NamedTuple):
    text: str
    entities: list[dict]


def utf16_length(text):
    return len(text.encode("utf-16-le")) // 2


def read_text(source, parse_mode):
    formatted = _read(source, parse_mode)
    if not formatted.text:
        raise bad_request("message text is empty")
    if utf16_length(formatted.text) > TEXT_LIMIT:
        raise bad_request("message is too long")
    return formatted


def read_caption(source, parse_mode):
    formatted = _read(source, parse_mode)
    if utf16_length(formatted.text) > CAPTION_LIMIT:
        raise bad_request("message caption is too long")
    return formatted


def _read(source, parse_mode):
    if parse_mode and parse_mode.lower() != "html":
        raise bad_request("unsupported parse_mode: this server reads only HTML")
    formatted = _trim(_parse_html(source) if parse_mode else Formatted(source, []))
    if len(formatted.entities) > ENTITY_LIMIT:
        raise bad_request("ENTITIES_TOO_LONG")
    return formatted


def _parse_html(source):
    text, entities, open_tags, position = "", [], [], 0
    while (start := source.find("<", position)) >= 0:
        text += _unescape(source[position:start])
        name = TAG_NAME.match(source, start)[1].lower()
        where = f"at byte offset {len(source[:start].encode())}"
        if source.startswith("</", start):
            tag = END_TAG.match(source, start)
            if not open_tags:
                raise _unparsable(f"Unexpected end tag {where}")
            if not tag:
                raise _unparsable(f"Unclosed end tag {where}")
            opened, entity = open_tags.pop()
            if name not in (opened, ""):
                found = f'expected "</{opened}>", found "</{name}>"'
                raise _unparsable(f"Unmatched end tag {where}, {found}")
            entities.append(entity | {"length": utf16_length(text) - entity["offset"]})
        else:
            tag = START_TAG.match(source, start)
            if name not in ENTITY_TYPES:
                raise _unparsable(f'Unsupported start tag "{name}" {where}')
            if not tag:
                raise _unparsable(f"Unclosed start tag {where}")
            open_tags.append((name, _entity(name, tag[1], where) | {"offset": utf16_length(text)}))
        position = tag.end()
    if open_tags:
        raise _unparsable(f'Can\'t find end tag corresponding to start tag "{open_tags[-1][0]}"')
    return Formatted(text + _unescape(source[position:]), entities)


def _entity(name, attribute_source, where):
    attributes = {key: "".join(value) for key, *value in ATTRIBUTE.findall(attribute_source)}
    if name == "span" and attributes.get("class") != "tg-spoiler":
        raise _unparsable(f'Tag "span" must have class "tg-spoiler" {where}')
    link = {"url": _unescape(attributes.get("href", ""))} if name == "a" else {}
    return {"type": ENTITY_TYPES[name]} | link


def _unescape(source):
    """Telegram knows four named characters and shows any other, such as &nbsp;, as typed."""

    def character(match):
        name, decimal, hexadecimal = match.groups()
        if name:
            return NAMED_CHARACTERS[name]
        code = int(decimal) if decimal else int(hexadecimal, 16)
        if 0xD800 <= code <= 0xDFFF:
            raise _unparsable("Text contains invalid Unicode characters")
        return chr(code) if 0 < code < 0x10FFFF else match[0]

    return CHARACTER.sub(character, source)


def _trim(formatted):
    text = formatted.text.strip()
    cut = len(formatted.text) - len(formatted.text.lstrip())
    size = utf16_length(text)
    entities = []
    for entity in sorted(formatted.entities, key=lambda entity: entity["offset"]):
        start = max(entity["offset"] - cut, 0)
        end = min(entity["offset"] + entity["length"] - cut, size)
        if start < end:
            entities.append(entity | {"offset": start, "length": end - start})
    return Formatted(text, entities)


def _unparsable(reason):
    return bad_request(f"can't parse entities: {reason}")
