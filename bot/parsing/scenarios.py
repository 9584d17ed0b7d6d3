"""A scenario as it is typed: `wages +5%, demand +20%, without Ana`."""

import re
from decimal import Decimal
from typing import Literal, cast

from pydantic import BaseModel

from bot import limits
from bot.locales import _
from bot.parsing.keywords import expect_nothing_more, split_settings
from bot.parsing.numbers import read_amount, read_count, read_seconds, read_share
from bot.parsing.vocabulary import keyword
from bot.refusal import Refusal

Key = Literal["wages", "demand", "service", "shift", "staff", "without", "failures", "times"]

KEYS: dict[Key, tuple[str, ...]] = {
    "wages": ("wage", "pay"),
    "demand": ("need", "calls", "sales"),
    "service": ("service level", "pace", "target"),
    "shift": ("shift length", "shifts"),
    "staff": ("people", "hire", "agents"),
    "without": (),
    "failures": ("failure rate", "failure rates"),
    "times": ("service time", "service times", "handle", "call length"),
}

_PEOPLE = r"(?:people|persons?|staff|agents?)"
_AMOUNT = r"([0-9.]+ ?%)"
# Other ways to say a change, and their plain form.
_SENTENCES = {
    r"^(?:we|i) (?:had |have |get |got )?|\?$": "",
    r"\b(?:hired?|add(?:ed)?) ([0-9]+)(?: more)?(?: " + _PEOPLE + r")?\b": r"staff +\1",
    rf"\b([0-9]+) (?:more|extra) {_PEOPLE}\b": r"staff +\1",
    rf"\b([0-9]+) (?:fewer|less) {_PEOPLE}\b": r"staff -\1",
    rf"{_AMOUNT} (?:more|higher) (\w+)": r"\2 +\1",
    rf"{_AMOUNT} (?:fewer|less|lower) (\w+)": r"\2 -\1",
    r"\b([0-9.]+)[- ]?(?:h|hours?) shifts?\b": r"shift \1",
    r"\b(?:(?:go|goes|went) up|rises?|rose)\b": "up",
    r"\b(?:(?:go|goes|went) down|falls?|fell|drops?)\b": "down",
    r"^(.+) (?:leaves?|left|quits?)$": r"without \1",
}


class Change(BaseModel):
    key: Key
    # A factor to multiply by, or else an amount: a wage, a share, hours or a number of people.
    factor: Decimal | None = None
    amount: Decimal = Decimal(0)
    # For "without": as typed, until it is resolved to a person's `#id`.
    name: str = ""
    # For "service": the time to answer, if that changes too.
    seconds: Decimal | None = None


def bare_key(text: str) -> Key | None:
    """What would change, where nothing more is said."""
    return next((key for key, others in KEYS.items() if text.lower() in (key, *others)), None)


def read_changes(text: str) -> list[Change]:
    for pattern, plain in _SENTENCES.items():
        text = re.sub(pattern, plain, text, flags=re.IGNORECASE)
    unread, settings = split_settings(text, cast(dict[str, tuple[str, ...]], KEYS))
    expect_nothing_more(unread)
    if not settings:
        raise Refusal(_("Say what would change."))
    return [_read(cast(Key, each.key), each.value.removesuffix(" and")) for each in settings]


def _read(key: Key, text: str) -> Change:
    if not text:
        raise Refusal(
            _("Say by how much “{what}” would change.").format(what=keyword("whatif", key))
        )
    if key == "without":
        return Change(key=key, name=text)
    if key == "service":
        share, *wait = re.split(r"\s*(?:within|in|/)\s*", text.lower(), maxsplit=1)
        seconds = read_seconds(wait[0], _("The time to answer"), 0) if wait else None
        level = read_share(share, _("The service level"), 1, 200)
        return Change(key=key, amount=level, seconds=seconds)
    if key == "shift":
        return Change(key=key, amount=read_amount(text, _("A shift's length"), 1, 16))
    text = re.sub(r"^up (?:by )?", "+", re.sub(r"^down (?:by )?|^[−–]", "-", text))
    sign = -1 if text.startswith("-") else 1
    if key == "staff":
        people = read_count(text.lstrip("+- "), _("The number of people"), 1, limits.PEOPLE)
        return Change(key=key, amount=Decimal(sign * people))
    if key == "wages" and "%" not in text and text[0] not in "+-":
        return Change(key=key, amount=read_amount(text, _("A wage"), Decimal("0.01"), 10**9))
    if "%" not in text:
        raise Refusal(_("Give the change in per cent, such as +10% or -5%."))
    percent = read_amount(text.lstrip("+- "), _("The change"), 0, 900 if sign > 0 else 99)
    return Change(key=key, factor=1 + sign * percent / 100)
