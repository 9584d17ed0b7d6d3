"""Translations. A language is one catalogue here, named like `ko.po`; English is the source."""

import gettext
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date
from functools import cache, lru_cache
from importlib.resources import files
from io import BytesIO

from babel import Locale
from babel.dates import format_skeleton
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

ENGLISH = "en"
# The context of what a reader is shown to type.
EXAMPLE = "example"

_language: ContextVar[str] = ContextVar("language", default=ENGLISH)


@cache
def languages() -> tuple[str, ...]:
    names = (entry.name for entry in files(__name__).iterdir())
    return (ENGLISH, *sorted(name[:-3] for name in names if name.endswith(".po")))


@cache
def _catalogue(language: str) -> gettext.NullTranslations:
    if language == ENGLISH:
        return gettext.NullTranslations()
    compiled, source = BytesIO(), (files(__name__) / f"{language}.po").read_bytes()
    write_mo(compiled, read_po(BytesIO(source)), use_fuzzy=False)
    compiled.seek(0)
    return gettext.GNUTranslations(compiled)


@contextmanager
def speaking(language_tag: str | None) -> Iterator[None]:
    """Write texts in this language, or in English where there is no catalogue for it."""
    language = (language_tag or ENGLISH).partition("-")[0].lower()
    token = _language.set(language if language in languages() else ENGLISH)
    try:
        yield
    finally:
        _language.reset(token)


def current_locale() -> Locale:
    return locale_of(_language.get())


@cache
def locale_of(language: str) -> Locale:
    """How dates and money are written. English puts the day first."""
    return Locale.parse("en_GB" if language == ENGLISH else language)


def written(day: date) -> str:
    """Mon 28 Dec"""
    return date_like("MMMEd", day).replace(",", "")


def date_like(skeleton: str, day: date) -> str:
    """With the fields of one of Babel's skeletons, in the reader's order."""
    return _date_in(_language.get(), skeleton, day)


@lru_cache(maxsize=4096)
def _date_in(language: str, skeleton: str, day: date) -> str:
    return format_skeleton(skeleton, day, locale=locale_of(language))


def languages_typed(text: str) -> tuple[str, ...]:
    """Whose words to look for, besides English. Plain ASCII loads no catalogue but the reader's."""
    others = languages()[1:]
    return tuple(each for each in others if each == _language.get() or not text.isascii())


def spellings(language: str, context: str, phrase: str) -> list[str]:
    """The ways to type an English phrase, which a catalogue separates with `|`."""
    translated = _catalogue(language).pgettext(context, phrase)
    return [] if translated == phrase else translated.split("|")


def _(message: str) -> str:
    return _catalogue(_language.get()).gettext(message)


def ngettext(singular: str, plural: str, count: int) -> str:
    return _catalogue(_language.get()).ngettext(singular, plural, count)


def pgettext(context: str, message: str) -> str:
    """For English that has another meaning elsewhere."""
    return _catalogue(_language.get()).pgettext(context, message)


def as_typed(example: str) -> str:
    """An example as the reader would type it. One that has no translation works as it is."""
    return pgettext(EXAMPLE, example)


def N_(message: str) -> str:
    """Mark a text for extraction that is translated later, where it is shown."""
    return message


def E_(example: str) -> str:
    """Mark an example for extraction that goes through `as_typed` later, where it is shown."""
    return example
