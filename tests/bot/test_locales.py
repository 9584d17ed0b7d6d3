import ast
from pathlib import Path

from babel.messages.extract import extract_from_dir

import bot

SOURCE = Path(bot.__file__).parent


def test_every_text_can_be_extracted_for_translation():
    extracted = {
        text
        for _file, _line, texts, *_ in extract_from_dir(SOURCE)
        for text in (texts if isinstance(texts, tuple) else [texts])
    }
    written = {
        call.args[0].value
        for path in SOURCE.rglob("*.py")
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(call, ast.Call)
        and getattr(call.func, "id", "") in ("_", "N_", "ngettext")
        and isinstance(call.args[0], ast.Constant)
    }

    assert "Plan next week" in written
    assert written - extracted == set()
