"""`python -m bot.locales.update [CODE ...]` updates every catalogue, and starts new ones."""

import sys
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path
from typing import Any

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_python
from babel.messages.pofile import read_po, write_po

from bot.locales import EXAMPLE, languages
from bot.parsing import intents, vocabulary

FOLDER = Path(__file__).parent

_MARKS = dict.fromkeys(("_", "N_", "ngettext", "pgettext", "as_typed", "E_"))
_HEADER = """\
# Rotabot in {name}. docs/languages.md says who wrote it, and how to change it.
msgid ""
msgstr ""
"Language: {code}\\n"
"Content-Type: text/plain; charset=utf-8\\n"
"Plural-Forms: {plurals}\\n"

"""


def template() -> Catalog:
    """Every text of today's source, in the order of its files."""
    found = Catalog()
    for context, text in (*_marked(), *vocabulary.phrases(), *intents.phrases()):
        found.add(text, context=context).flags.clear()
    return found


def _marked() -> Iterator[tuple[str | None, str | tuple[str, str]]]:
    for path in sorted(FOLDER.parent.rglob("*.py")):
        for _line, mark, found, _notes in extract_python(
            BytesIO(path.read_bytes()), _MARKS, (), {}
        ):
            texts: Any = found
            first, second = (*texts, None)[:2] if isinstance(texts, tuple) else (texts, None)
            if first and second and mark == "pgettext":
                yield first, second
            elif first and second and mark == "ngettext":
                yield None, (first, second)
            elif first and mark != "pgettext":
                yield (EXAMPLE if mark in ("as_typed", "E_") else None), first


def read(language: str) -> Catalog:
    path = FOLDER / f"{language}.po"
    if not path.exists():
        return Catalog(locale=language)
    return read_po(BytesIO(path.read_bytes()), abort_invalid=True)


def update(language: str, source: Catalog) -> list[str]:
    """Keeps each translation whose English is unchanged. Returns the texts that have none."""
    old, new, missing = read(language), Catalog(locale=language), []
    for message in list(source)[1:]:
        known = old.get(message.id, message.context)
        added = new.add(message.id, known.string if known else None, context=message.context)
        added.flags = {"fuzzy"} if known and known.fuzzy else set()
        forms = added.string if isinstance(added.string, tuple | list) else [added.string]
        if not all(forms) or added.fuzzy:
            missing.append(str(message.id))
    body = BytesIO()
    write_po(body, new, width=0, no_location=True, omit_header=True)
    name = new.locale.english_name if new.locale else language
    header = _HEADER.format(name=name, code=language, plurals=new.plural_forms)
    draft = FOLDER / f"{language}.new"
    draft.write_bytes(header.encode() + body.getvalue().rstrip() + b"\n")
    draft.replace(FOLDER / f"{language}.po")
    return missing


if __name__ == "__main__":
    texts = template()
    for code in dict.fromkeys([*languages()[1:], *sys.argv[1:]]):
        to_do = update(code, texts)
        print(f"bot/locales/{code}.po: {len(to_do)} to translate", *to_do[:20], sep="\n  ")
