"""A list of new people, with or without their details."""

import re
from collections.abc import Collection, Mapping

from bot.parsing.keywords import entries, leftover, split_settings
from bot.parsing.weekdays import take_weekdays

_BULLET = re.compile(r"^\s*(?:[0-9]{1,3}[.)]|[-*•])\s+")
# "Ana 12.50" has a wage in it; "Cook 2" is a name.
_BARE_WAGE = re.compile(r"\s([$£€₩][0-9][0-9.,]*|[0-9]+[.,][0-9]+[€원]?|[0-9]{4,}원?)$")


def split_people(text: str, keys: Mapping[str, Collection[str]]) -> list[str]:
    """One line for each person. Details that only the last of a line has are for all on it."""
    people: list[str] = []
    lines = text.strip().splitlines()
    for line in lines:
        pieces: list[str] = []
        for piece in entries(_BULLET.sub("", line)):
            if pieces and _continues(pieces[-1], piece, keys):
                pieces[-1] += f", {piece}"
            else:
                pieces.append(piece)
        is_one_a_line = len(lines) > 1 and len(pieces) == 1
        if pieces and not is_one_a_line and not _details(pieces[-1], keys):
            pieces[-1:] = re.split(r"(?:^|\s+)(?:and|&)\s+", pieces[-1])
        pieces = [piece for piece in pieces if piece]
        shared = _details(pieces[-1], keys) if pieces else ""
        if shared and not any(_details(piece, keys) for piece in pieces[:-1]):
            pieces[:-1] = [f"{piece} {shared}" for piece in pieces[:-1]]
        people += [p if _details(p, keys) else _BARE_WAGE.sub(r" wage \1", p) for p in pieces]
    return people


def _details(piece: str, keys: Mapping[str, Collection[str]]) -> str:
    settings = split_settings(piece, keys, has_subject=True)[1]
    return " ".join(f"{setting.key} {setting.value}" for setting in settings)


def _continues(before: str, piece: str, keys: Mapping[str, Collection[str]]) -> bool:
    """As in "Ana wage 12, role cook" and "Ana days sat, sun"."""
    if not _details(before, keys):
        return False
    subject, settings = split_settings(piece, keys)
    starts_with_keyword = not subject and piece[0].islower() and bool(settings[0].value)
    return starts_with_keyword or bool(subject and not leftover(take_weekdays(subject)[1]))
