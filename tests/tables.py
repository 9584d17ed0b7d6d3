"""Reading made-up tables, and saving them as workbooks."""

import csv
import io
import re
from datetime import date, datetime, time

import xlsxwriter
import xlwt

from bot.imports import reader
from bot.imports.choices import Choices, Setting

TODAY = date(2026, 12, 21)
_FORMATS = {datetime: "yyyy-mm-dd hh:mm", date: "yyyy-mm-dd", time: "hh:mm"}


def read(data, **options):
    known = {name: options.pop(name) for name in Setting.model_fields if name in options}
    data = data if isinstance(data, bytes) else data.encode()
    return reader.read(data, Choices(**options), Setting(today=TODAY, **known))


def cells(text):
    return list(csv.reader(io.StringIO(text)))


def xlsx(**sheets):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True, "strings_to_formulas": False}) as book:
        styles = {kind: book.add_format({"num_format": form}) for kind, form in _FORMATS.items()}
        for name, text in sheets.items():
            sheet = book.add_worksheet(name)
            for row, column, value in _typed(text):
                sheet.write(row, column, value, styles.get(type(value)))
    return file.getvalue()


def xls(text):
    file, book = io.BytesIO(), xlwt.Workbook()
    sheet = book.add_sheet("Sheet1")
    for row, column, value in _typed(text):
        sheet.write(row, column, value, xlwt.easyxf(num_format_str=_FORMATS.get(type(value))))
    book.save(file)
    return file.getvalue()


def _typed(text):
    """As a spreadsheet takes what is typed into it."""
    forms = {
        r"\d{4}-\d\d-\d\d \d\d:\d\d": datetime.fromisoformat,
        r"\d{4}-\d\d-\d\d": date.fromisoformat,
        r"\d\d:\d\d": time.fromisoformat,
        r"-?\d+(\.\d+)?": float,
        r".+": str,
    }
    for row, own in enumerate(cells(text)):
        for column, cell in enumerate(own):
            if cell:
                yield row, column, next(f for p, f in forms.items() if re.fullmatch(p, cell))(cell)
