"""All of a workplace, as a ZIP with a JSON file for each table."""

import io
import json
from collections.abc import Mapping, Sequence
from zipfile import ZIP_DEFLATED, ZipFile


def write(tables: Mapping[str, Sequence[Mapping[str, object]]]) -> bytes:
    file = io.BytesIO()
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        for name, rows in tables.items():
            lines = (json.dumps(row, ensure_ascii=False, default=str) for row in rows)
            archive.writestr(f"{name}.json", "[\n" + ",\n".join(lines) + "\n]\n")
    return file.getvalue()
