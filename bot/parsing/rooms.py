"""Rooms as they are typed: `Hall 400 seats with stage, Room 1 (80 people)`."""

import re

from bot.parsing.keywords import entries

_NUMBER = r"[0-9]+(?:,[0-9]{3})*"
_UNIT = r"(?:seats?|seater|seated|people|persons?|guests|delegates|pax|places|capacity)\b"
_VERB = r"(?:seats|seating|holds|capacity(?: of)?|size):?"
_SIZE = rf"(?:(?:(?:for|up to|holds|max) )*({_NUMBER})[ -]?{_UNIT}(?! [0-9])|{_VERB} ({_NUMBER}))"


def with_seats(text: str) -> str:
    """The text with each way of giving a size as `seats 80`."""

    def unbracket(match: re.Match[str]) -> str:
        features = re.sub(r"^\W*(?:with|has)\b|,", " ", match[4]).strip()
        return f" seats {match[1] or match[2] or match[3]}" + f" with {features}" * bool(features)

    text = re.sub(rf" ?\((?:{_SIZE}|({_NUMBER})(?=\)))([^)]*)\)", unbracket, text, flags=re.I)
    text = re.sub(rf"(?: [-–]|:) ({_NUMBER})(?=,|$)", r" seats \1", text)
    return re.sub(
        rf"(?:[-–] )?(?<!\S){_SIZE}", lambda size: f"seats {size[1] or size[2]}", text, flags=re.I
    )


def split_rooms(text: str) -> list[str]:
    """After "with", a comma goes on to another feature, unless a capital follows it."""
    lines: list[str] = []
    for row in text.splitlines():
        for index, entry in enumerate(entries(with_seats(" ".join(row.split())))):
            has_features = index and re.search(r"\b(?:with|has|features)\b", lines[-1])
            is_detail = index and re.match(r"(?:with|has|features|seats) ", entry)
            if is_detail or (has_features and entry.islower() and "seats" not in entry):
                lines[-1] += f" {entry}"
            else:
                lines.append(entry)
    return lines
