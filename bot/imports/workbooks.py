"""An xlsx or xls workbook to rows of cells, as if each sheet had been saved as text."""

import datetime as dt
import io
import re
import zipfile

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from bot.imports.delimited import Row, kept_rows, refuse_past_limits
from bot.imports.faults import UnreadableFileError
from bot.locales import _

MAX_UNPACKED_BYTES = 200 * 1024**2
MAX_CELLS = 5_000_000

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?r="([A-Z]{1,3})(\d{1,8})"[^>/]*>')
_CHUNK_BYTES = 4 * 1024**2


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND))


def read_sheets(data: bytes) -> dict[str, list[Row]]:
    """The visible sheets that hold anything, by name."""
    try:
        if data.startswith(_ZIP):
            _check_package(data)
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
            sheets = {
                sheet.name: _rows(book.get_sheet_by_name(sheet.name))
                for sheet in book.sheets_metadata
                if (sheet.typ, sheet.visible) == (SheetTypeEnum.WorkSheet, SheetVisibleEnum.Visible)
            }
    except (UnreadableFileError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # A panic in the library's Rust is no Exception.
        raise UnreadableFileError(
            _(
                "I cannot open this workbook: it is damaged or has a password."
                " Save it again as xlsx or CSV, without a password, and send that."
            )
        ) from None
    return {name: rows for name, rows in sheets.items() if rows}


def _check_package(data: bytes) -> None:
    """Before the library opens it, which takes memory for every cell up to the furthest."""
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        parts = package.infolist()
        if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
            text = _("This workbook unpacks to over {limit} MB. Send a shorter period, as CSV.")
            raise UnreadableFileError(text.format(limit=MAX_UNPACKED_BYTES // 1024**2))
        if not any(part.filename.lower().endswith("workbook.xml") for part in parts):
            raise UnreadableFileError(
                _("This is a zip file or a document, not a table. Send a CSV, xlsx or xls file.")
            )
        if sum(_cells_spanned(package, part) for part in parts) > MAX_CELLS:
            text = _("This workbook spans over {limit} cells. Send a shorter period, as CSV.")
            raise UnreadableFileError(text.format(limit=f"{MAX_CELLS:,}"))


def _cells_spanned(package: zipfile.ZipFile, part: zipfile.ZipInfo) -> int:
    """Reading it to the end also proves that the part is as long as it says."""
    height = width = 0
    with package.open(part) as file:
        tail = b""
        while chunk := file.read(_CHUNK_BYTES):
            if cells := _FILLED_CELL.findall(tail + chunk):
                columns, lines = map(set, zip(*cells, strict=True))
                height = max(height, *map(int, lines))
                width = max(width, *map(_column_number, columns))
                refuse_past_limits(height, width)
            tail = chunk[-200:]
    return height * width


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _rows(sheet: CalamineSheet) -> list[Row]:
    refuse_past_limits(sheet.height, sheet.width)
    values = sheet.to_python(skip_empty_area=False)
    # A date or a name that is merged down several rows belongs to each of them.
    for (top, left), (bottom, _right) in sheet.merged_cell_ranges or ():
        for row in values[top + 1 : bottom + 1]:
            if left < len(row) and not isinstance(values[top][left], int | float):
                row[left] = values[top][left]
    first = sheet.start[1] if sheet.start else 0
    return kept_rows((n, list(map(_text, row[first:]))) for n, row in enumerate(values, 1))


def _text(value: object) -> str:
    match value:
        case str():
            return value
        case bool():
            return "yes" if value else "no"
        case float():
            text = f"{value:.8f}".rstrip("0").rstrip(".")
            # With three decimals, the point could be taken for a thousands mark.
            return text + "0" if text[-4:-3] == "." else text
        case dt.datetime():
            return f"{value + dt.timedelta(milliseconds=500):%Y-%m-%d %H:%M:%S}"
        case dt.time():
            return _text(dt.datetime.combine(dt.date.min, value) - dt.datetime.min)
        case dt.timedelta():
            minutes, seconds = divmod(round(value.total_seconds()), 60)
            return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(value)
