"""Whether a message is a table."""

import re

from bot.imports.headings import meanings
from bot.imports.vocabulary import is_heading


def is_table(text: str, could_be_an_answer: bool) -> bool:
    """A typed list has commas too, so with a question open it takes tabs or a heading."""
    lines = [line for line in text.splitlines() if line.strip() and not line.startswith("```")]
    for separator in "\t;|,":
        rows = [line.split(separator) for line in lines if separator in line.strip()]
        if len(rows) < max(2, len(lines) / 2):
            continue
        known = [c for c in rows[0] if not re.search(r"\d", c) and (is_heading(c) or meanings(c))]
        has_heading = len(known) >= max(2, len(rows[0]) / 2) or (len(rows[0]) > 3 and known)
        is_dated = all(re.match(r"\d+[-/.]\d+[-/.]\d+[ T,;]+\d+:", separator.join(r)) for r in rows)
        if separator == "\t" or has_heading or is_dated:
            return True
        if len(rows) > 2 and not could_be_an_answer:
            return True
    return False
