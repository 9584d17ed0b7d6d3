"""Rooms as they are typed: `Hall 400 seats with stage, Room 1 (80 people)`."""

import re

from bot.parsing import korean
from bot.parsing.keywords import entries

_NUMBER = r"[0-9]+(?:,[0-9]{3})*"
_UNIT = r"(?:seats?|seater|seated|people|persons?|guests|delegates|pax|places|capacity)\b"
_VERB = r"(?:seats|seating|holds|capacity(?: of)?|size):?"
_SIZE = (
    rf"(?:(?:(?:for|up to|holds|max) )*({_NUMBER})[ -]?{_UNIT}(?! [0-9])"
    rf"|{_VERB} ({_NUMBER})(?: seats(?! [0-9]))?)"
)

# Hangul has no capitals, but the names of rooms end alike.
_ROOM = re.compile(r"(?:[홀룸실관장당층방]|[0-9A-Z]|스튜디오|라운지|가든)(?: |$)")


def with_seats(text: str) -> str:
    """The text with each way of giving a size as `seats 80`."""

    def unbracket(match: re.Match[str]) -> str:
        features = re.sub(r"^\W*(?:with|has)\b|,", " ", match[4]).strip()
        return f" seats {match[1] or match[2] or match[3]}" + f" with {features}" * bool(features)

    text = re.sub(rf" ?\((?:{_SIZE}|({_NUMBER})(?=\)))([^)]*)\)", unbracket, text, flags=re.I)
    text = re.sub(rf"(?: [-–]|:) ({_NUMBER})(?=,|$)", r" seats \1", text)
    text = re.sub(
        rf"(?:[-–] )?(?<!\S){_SIZE}", lambda size: f"seats {size[1] or size[2]}", text, flags=re.I
    )
    # In Korean, features follow the size without a keyword: 40석 빔프로젝터 있음.
    text = re.sub(r" (?:있음|있어요|있고|완비|구비)\b", "", text)
    return re.sub(r"(seats [0-9,]*[0-9]) (?=[가-힣])", r"\1 with ", text)


def split_rooms(text: str) -> list[str]:
    """After "with", a comma goes on to another feature, unless a room's name follows it."""
    lines: list[str] = []
    for row in text.splitlines():
        for index, entry in enumerate(entries(with_seats(" ".join(row.split())))):
            has_features = index and re.search(r"\b(?:with|has|features)\b", lines[-1])
            is_detail = index and re.match(r"(?:with|has|features|seats) ", entry)
            is_plain = entry.islower() or (korean.has_hangul(entry) and not _ROOM.search(entry))
            if is_detail or (has_features and is_plain and "seats" not in entry):
                lines[-1] += f" {entry}"
            else:
                lines.append(entry)
    return lines
