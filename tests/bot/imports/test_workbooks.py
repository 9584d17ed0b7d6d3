import io
import zipfile

import pytest
import xlsxwriter

from bot.imports.faults import UnreadableFileError
from bot.imports.workbooks import MAX_UNPACKED_BYTES
from tests.tables import read, xls, xlsx

JANUARY = "When,Amount\n2027-01-13 09:00,1.125"
FEBRUARY = "When,Amount\n2027-02-13 09:00,2"


def test_sheets_with_the_same_columns_are_read_as_one_unless_they_share_rows():
    assert read(xlsx(Jan=JANUARY, Feb=FEBRUARY)).total == 3.125
    assert read(xlsx(Jan=JANUARY, Copy=JANUARY)).topic == "sheet"


def test_sheets_of_different_kinds_are_asked_about():
    data = xlsx(Till=JANUARY, Team="Name,Wage\nAna,12")
    assert [option.label for option in read(data).options] == ["Till", "Team"]
    assert read(data, sheet="team").kind == "staff"


def written(write):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        write(book.add_worksheet())
    return file.getvalue()


def test_a_date_merged_down_belongs_to_each_row():
    def write(sheet):
        sheet.write_row(1, 1, ["Date", "Time", "Amount"])
        sheet.merge_range(2, 1, 3, 1, "2027-01-13")
        sheet.write_row(2, 2, ["09:00", 4])
        sheet.write_row(3, 2, ["10:00", 5])

    assert read(written(write)).total == 9


def zipped(name, megabytes):
    file = io.BytesIO()
    with (
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package,
        package.open(name, "w") as part,
    ):
        for _ in range(megabytes):
            part.write(bytes(1024**2))
    return file.getvalue()


def spanning(row, column):
    return written(lambda sheet: (sheet.write(0, 0, "When"), sheet.write(row, column, 1)))


REFUSALS = {
    "unpacks to over 200 MB": lambda: zipped("xl/workbook.xml", MAX_UNPACKED_BYTES // 1024**2 + 1),
    "zip file or a document": lambda: zipped("word/document.xml", 1),
    "500,000 rows": lambda: spanning(1_000_000, 0),
    "200 columns": lambda: spanning(1, 16_000),
    "5,000,000 cells": lambda: spanning(400_000, 150),
    "damaged": lambda: xlsx(Jan=JANUARY)[:-200],
    "is damaged": lambda: xls(JANUARY)[:700],
    "empty": lambda: xlsx(Jan=""),
}


@pytest.mark.parametrize("words", REFUSALS)
def test_a_refusal_names_its_cause(words):
    with pytest.raises(UnreadableFileError, match=words):
        read(REFUSALS[words]())
