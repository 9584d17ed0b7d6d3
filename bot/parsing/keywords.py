"""Command lines made of keywords and their values, such as `Ana wage 12.50 role cook`."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from bot.locales import _
from bot.parsing import korean
from bot.refusal import Refusal

_FILLER = re.compile(
    r"\b(?:and|on|at|from|for|of|the|every|each|only|next|this)\b"
    r"|\b(?:그리고|및|매주|이번|다음(?! ?[주달])|님|씨)\b|[,;&+:·]",
    re.I,
)
_NOTHING = frozenset({"off", "none", "no", "clear", "remove", "-", "없음"})

ADD = ("add", "new", "hire")
REMOVE = ("remove", "delete", "del")
_ACT_AT_ONCE = (*REMOVE, "remove?", "disconnect")


@dataclass(frozen=True)
class Setting:
    key: str
    value: str


def first_word(text: str) -> tuple[str, str]:
    """The first word in lower case, and the rest."""
    word, rest = [*text.split(maxsplit=1), "", ""][:2]
    return word.lower(), rest.strip()


def leftover(text: str) -> str:
    """What is still unread, apart from punctuation and little words."""
    return " ".join(_FILLER.sub(" ", text).split())


def expect_nothing_more(text: str) -> None:
    if unread := leftover(text):
        raise Refusal(_("I do not understand “{text}” there.").format(text=unread))


def means_nothing(value: str) -> bool:
    return value.strip().lower() in _NOTHING


def entries(text: str) -> list[str]:
    """A list typed on separate lines, or with commas that are not inside a number."""
    pieces = re.split(r"[\n;]|,(?![0-9])|(?<![0-9]),", text)
    return [piece.strip(" \t•·") for piece in pieces if piece.strip(" \t•·")]


def split_settings(
    text: str,
    spellings: Mapping[str, Collection[str]],
    *,
    has_subject: bool = False,
    takes_the_rest: Collection[str] = ("name",),
    flags: Collection[str] = (),
) -> tuple[str, list[Setting]]:
    """The words before the first keyword, and each keyword with the words after it.

    The first word of the subject or of a value is never a keyword, so someone called Max can be
    on a contract called "weekends". `flags` are the keywords that take no value.
    """
    keys = {
        tuple(spelling.replace("-", " ").split()): key
        for key, others in spellings.items()
        for spelling in (key, *others)
    }
    words = text.split()
    found: list[tuple[str, list[str]]] = [("", [])]
    position = 0
    while position < len(words):
        key, value = found[-1]
        may_be_keyword = bool(value) or key in flags or not (key or has_subject)
        match = _keyword_at(words, position, keys) if may_be_keyword else None
        if match and key not in takes_the_rest:
            found.append((match[0], []))
            position += match[1]
        else:
            value.append(words[position])
            position += 1
    # The "=" of "wage = 12" is punctuation; that of a name such as "=1+1" is not.
    subject, *settings = (
        Setting(key, re.sub(r"^[:=]+(?: |$)", "", " ".join(value)).strip(" ,;").rstrip(" :"))
        for key, value in found
    )
    if not has_subject and len(settings) == 1 and korean.has_hangul(subject.value):
        # Korean puts its verb last, as in 1월 5일 휴가.
        last = settings[0]
        is_only = subject.value.endswith("만")  # 주말만 가능 is about the other days.
        if not (last.value or is_only or last.key in (*flags, *takes_the_rest, *_ACT_AT_ONCE)):
            return "", [Setting(last.key, subject.value)]
    return subject.value, settings


def _keyword_at(
    words: list[str], position: int, keys: Mapping[tuple[str, ...], str]
) -> tuple[str, int] | None:
    """The longest keyword that starts here, and how many words it takes."""
    for count in range(min(6, len(words) - position), 0, -1):
        phrase = " ".join(words[position : position + count]).lower().rstrip(":=")
        if key := keys.get(tuple(re.split(r"[-_ ]", phrase))):
            return key, count
    return None
