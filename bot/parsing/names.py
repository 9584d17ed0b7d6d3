"""Names: tidying a new one, and finding an old one from a near miss or a button's `#id`."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple, Protocol, TypeVar

from rapidfuzz import fuzz, process
from rapidfuzz.distance import OSA

from bot import limits
from bot.locales import _, languages_typed, spellings
from bot.parsing import korean
from bot.refusal import Refusal


class Named(Protocol):
    @property
    def id(self) -> int: ...

    @property
    def name(self) -> str: ...


class Label(NamedTuple):
    """Lets anything be looked for by name."""

    id: int
    name: str


Item = TypeVar("Item", bound=Named)

# Control characters, and the overrides that would turn the rest of a message round.
_UNSEEN = re.compile("[\x00-\x1f\x7f-\x9f\u200b\u202a-\u202e\u2066-\u2069\ufeff]")


def clean_name(text: str) -> str:
    name = " ".join(_UNSEEN.sub(" ", unicodedata.normalize("NFC", text)).split()).strip('"“”')
    if not name:
        raise Refusal(_("The name is missing."))
    if len(name) > limits.NAME_LENGTH:
        raise Refusal(_("A name can have {limit} characters.").format(limit=limits.NAME_LENGTH))
    if re.fullmatch(r"#[0-9]+", name):
        raise Refusal(_("{name} would be mistaken for a button; add a word.").format(name=name))
    return name


def fold(name: str) -> str:
    """The form in which two names count as the same."""
    return " ".join(unicodedata.normalize("NFC", name).casefold().split()).strip('"“”')


def _loose(name: str) -> str:
    letters = unicodedata.normalize("NFD", fold(name))
    return unicodedata.normalize("NFC", "".join(c for c in letters if not unicodedata.combining(c)))


def _is_typo(typed: str, name: str) -> bool:
    # Dan is not a slip for Jan, nor Cook 2 for Cook 3.
    same_numbers = re.findall(r"[0-9]+", typed) == re.findall(r"[0-9]+", name)
    allowed = 0 if len(name) < 3 else 1 if len(name) < 7 else 2
    same_start = typed[:1] == name[:1]
    if korean.has_hangul(name):  # A whole syllable makes another name; one letter of it does not.
        typed, name = (unicodedata.normalize("NFD", each) for each in (typed, name))
        allowed = min(allowed, 1)
    return same_numbers and same_start and OSA.distance(typed, name) <= allowed


def matches(text: str, items: Sequence[Item]) -> list[Item]:
    """Those that fit best: by id, exactly, by a whole word, by their start, or but for a slip."""
    text = text.strip()
    if re.fullmatch(r"#[0-9]+", text):
        return [item for item in items if f"#{item.id}" == text]
    typed = _loose(text)
    names = [(item, _loose(item.name)) for item in items]
    is_stem = len(typed) >= 3 and not typed[-1].isdigit()
    return (
        [item for item in items if fold(item.name) == fold(text)]
        or [item for item, name in names if name == typed]
        or [item for item, name in names if typed in name.split()]
        or [item for item, name in names if is_stem and name.startswith(typed)]
        or _addressed(typed, names)
        or [item for item, name in names if _is_typo(typed, name)]
    )


def _addressed(typed: str, names: Sequence[tuple[Item, str]]) -> list[Item]:
    """민수님 and 민수는 are 민수, and so is 김민수 without his family name."""
    forms = [typed, *korean.bare_names(typed)]
    exact = ([item for item, name in names if name == form] for form in forms)
    given = (
        [item for item, name in names if re.fullmatch("[가-힣]{3}", name) and name[1:] == form]
        for form in forms
    )
    return next(filter(None, chain(exact, given)), [])


def called(name: str, items: Sequence[Item]) -> Item | None:
    """By the whole name, with no allowance for slips."""
    folded = fold(name)
    return next((item for item in items if fold(item.name) == folded), None)


def is_exactly(text: str, item: Named) -> bool:
    return fold(text) in (fold(item.name), f"#{item.id}")


def find(text: str, items: Sequence[Item], unknown: str) -> Item:
    """`unknown` is the sentence for no match, with `{name}` in it."""
    found = matches(text, items)
    if len(found) == 1:
        return found[0]
    if found:
        choices = ", ".join(item.name for item in found[:6])
        raise Refusal(_("“{name}” could be any of {choices}.").format(name=text, choices=choices))
    if text.startswith("#"):
        raise Refusal(_("That has been removed since this button was sent."))
    sentence = unknown.format(name=text)
    names = [item.name for item in items]
    if near := process.extractOne(text, names, scorer=fuzz.ratio, processor=fold, score_cutoff=60):
        sentence += " " + _("Did you mean {name}?").format(name=near[0])
    raise Refusal(sentence)


def split_subject(text: str, items: Sequence[Named]) -> tuple[str, str] | None:
    """The longest `#id` or whole name that the text starts with, and the rest."""
    words = text.split()
    known = {fold(item.name) for item in items}
    if words and re.fullmatch(r"#[0-9]+", words[0]):
        return words[0], " ".join(words[1:])
    for count in range(min(len(words), limits.NAME_LENGTH), 0, -1):
        if fold(" ".join(words[:count])) in known:
            return " ".join(words[:count]), " ".join(words[count:])
    return None


def same_role(text: str, known: Iterable[str]) -> str:
    """The known role that this spells, in the singular or plural, or else a new one."""
    role, known = clean_name(text).lower(), list(known)
    for language in languages_typed(role):
        role = next((name for name in known if role in spellings(language, "role", name)), role)
    return next((name for name in known if name.removesuffix("s") == role.removesuffix("s")), role)


def singular(role: str) -> str:
    """Of "cooks", but not of "waitress"."""
    return re.sub(r"(?<=[a-z][^su])s$", "", role)


def split_list(text: str) -> list[str]:
    return [name for name in re.split(r"\s*(?:[,+&]|\s(?:and|or)\s)\s*", text) if name]


def take_name(text: str, items: Sequence[Item]) -> tuple[Item | None, str]:
    """Whom the text starts with, by whole name or by a first word that fits only them."""
    known, words = split_subject(text, items), text.split(maxsplit=1)
    name, rest = known or [*words, "", ""][:2]
    found = matches(name, items) if name else []
    rest = re.sub(r"^(?:님|씨)[은는이가]?(?: |$)", "", rest)
    return (found[0], rest) if len(found) == 1 else (None, text)
