"""Translations. A language is one catalogue here, named like `ko.po`; English is the source."""

import gettext
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from importlib.resources import files
from io import BytesIO

from babel import Locale
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

ENGLISH = "en"

_language: ContextVar[str] = ContextVar("language", default=ENGLISH)


@cache
def languages() -> frozenset[str]:
    names = (entry.name for entry in files(__name__).iterdir())
    return frozenset({ENGLISH, *(name[:-3] for name in names if name.endswith(".po"))})


@cache
def _catalogue(language: str) -> gettext.NullTranslations:
    if language == ENGLISH:
        return gettext.NullTranslations()
    compiled = BytesIO()
    write_mo(compiled, read_po(BytesIO((files(__name__) / f"{language}.po").read_bytes())))
    compiled.seek(0)
    return gettext.GNUTranslations(compiled)


@contextmanager
def speaking(language_tag: str | None) -> Iterator[None]:
    """Write texts in this language, or in English where there is no catalogue for it."""
    language = (language_tag or ENGLISH).partition("-")[0]
    token = _language.set(language if language in languages() else ENGLISH)
    try:
        yield
    finally:
        _language.reset(token)


def current_locale() -> Locale:
    """How dates and money are written. English puts the day first."""
    return _locale(_language.get())


@cache
def _locale(language: str) -> Locale:
    return Locale.parse("en_GB" if language == ENGLISH else language)


def _(message: str) -> str:
    return _catalogue(_language.get()).gettext(message)


def ngettext(singular: str, plural: str, count: int) -> str:
    return _catalogue(_language.get()).ngettext(singular, plural, count)


def N_(message: str) -> str:
    """Mark a text for extraction that is translated later, where it is shown."""
    return message
