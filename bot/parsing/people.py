"""People and their details as a manager writes them: `Jess (part time)`, `Marek 16h, £12.21`."""

import re
from collections.abc import Collection, Mapping

from bot.parsing.keywords import entries, leftover, split_settings
from bot.parsing.weekdays import DAY_LIST, take_weekdays

Keys = Mapping[str, Collection[str]]

_BULLET = re.compile(r"^\s*(?:[0-9]{1,3}[.)]|[-*•])\s+")
_ASIDE = re.compile(r"\s*\(([^()]*)\)|(?:\s[-–—]|:)\s+([^,;()]+)")
_ME = re.compile(r"^(?:me|myself|i)$|\s*\(me\)$", re.IGNORECASE)

_AMOUNT = r"[0-9]+(?:[.,][0-9]+)*"
_HOURS = rf"({_AMOUNT}) ?(?:h|hrs?|hours)\b(?! rest| a day)(?:(?:/| a | per )(?:week|wk))?"
_AN_HOUR = r"(?: ?/ ?(?:hour|hr|h)| (?:an|per) hour| ?ph)"
# "Ana 12.50" has a wage in it; "Cook 2" is a name.
_WAGE = (
    rf"([$£€₩]{_AMOUNT}|[0-9]+[.,]{_AMOUNT}[€원]?|[0-9]{{4,}}원?|[0-9]+(?=€|{_AN_HOUR})€?)"
    rf"{_AN_HOUR}?"
)
_PHRASES = {
    rf"(?:at least|min|minimum) {_HOURS}": r"min-hours \1",
    rf"(?:(?:at most|up to|no more than|max|maximum) )?{_HOURS}(?: max)?": r"hours \1",
    _WAGE: r"wage \1",
    r"(full|part)[- ]?timer?": r"contract \1-time",
    rf"(?:can )?only (?:works? |does |do )?(?:on |at )?({DAY_LIST})": r"days \1",
    rf"({DAY_LIST}) only": r"days \1",
}
_PATTERNS = {
    re.compile(rf"(?<!\S)(?:is )?(?:{phrase})(?![^\s,])", re.IGNORECASE): keywords
    for phrase, keywords in _PHRASES.items()
}
# Their values may hold any of those phrases.
_FREE_VALUES = ("name", "away", "back", "unavailable", "available", "breaks", "days")


def in_keywords(text: str, keys: Keys, has_subject: bool = True) -> str:
    """With each detail that was written without its keyword given one."""
    for pattern, keywords in _PATTERNS.items():
        for phrase in reversed(list(pattern.finditer(text))):
            before = text[: phrase.start()]
            subject, settings = split_settings(before, keys, has_subject=has_subject)
            last = settings[-1] if settings else None
            is_free = last and last.key in _FREE_VALUES and not before.rstrip().endswith(",")
            if (last.value and not is_free) if last else (subject or not has_subject):
                text = before + phrase.expand(keywords) + text[phrase.end() :]
    return text


def take_me(name: str) -> tuple[bool, str]:
    """Whether the writer means themselves, and what is left of the name."""
    rest, found = _ME.subn("", name)
    return bool(found), rest


def split_people(text: str, keys: Keys) -> list[str]:
    """One line for each person. Keywords that only the last of a line has are for all on it."""
    people: list[str] = []
    lines = text.strip().splitlines()
    for line in (_BULLET.sub("", line) for line in lines):
        plain = _ASIDE.sub(lambda aside: _without_marks(aside, keys), line)
        pieces = _pieces(plain, keys)
        is_one_a_line = len(lines) > 1 and len(pieces) == 1
        if pieces and not is_one_a_line and not _details(pieces[-1], keys):
            pieces[-1:] = re.split(rf"(?:^|\s+)(?:and|&)\s+(?!(?i:{DAY_LIST}) only)", pieces[-1])
        pieces = [piece for piece in pieces if piece]
        shared = _details(pieces[-1], keys) if pieces and plain == line else ""
        if shared and not any(_details(in_keywords(p, keys), keys) for p in pieces[:-1]):
            pieces[:-1] = [f"{piece} {shared}" for piece in pieces[:-1]]
        people += [in_keywords(piece, keys) for piece in pieces]
    return people


def _pieces(line: str, keys: Keys) -> list[str]:
    pieces: list[str] = []
    for piece in entries(line):
        if pieces and _continues(pieces[-1], piece, keys):
            pieces[-1] += f", {piece}"
        else:
            pieces.append(piece)
    return pieces


def _without_marks(aside: re.Match[str], keys: Keys) -> str:
    """The brackets of "Sam (kitchen)" are part of a name."""
    words = aside[1] or aside[2] or ""
    return f" {words}" if is_all_details(words, keys) else aside[0]


def is_all_details(text: str, keys: Keys) -> bool:
    spelt = in_keywords(text, keys, has_subject=False)
    subject, settings = split_settings(spelt, keys)
    # Max Power is somebody else.
    return bool(not subject and settings and settings[0].value and spelt[0].islower())


def _details(piece: str, keys: Keys) -> str:
    settings = split_settings(piece, keys, has_subject=True)[1]
    return " ".join(f"{setting.key} {setting.value}" for setting in settings)


def _continues(before: str, piece: str, keys: Keys) -> bool:
    """As in "Ana, full time, role cook" and "Ana days sat, sun"."""
    subject = split_settings(piece, keys)[0]
    is_more_days = subject and _details(before, keys) and not leftover(take_weekdays(subject)[1])
    return is_all_details(piece, keys) or bool(is_more_days)
