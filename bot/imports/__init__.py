"""Users' tables as typed records. Everything that goes in or comes out can be pickled."""

from bot.imports.decoding import MAX_BYTES
from bot.imports.reading import (
    Choices,
    Option,
    Question,
    SalesReading,
    Skipped,
    UnreadableFileError,
)
from bot.imports.sales import read_sales

__all__ = [
    "MAX_BYTES",
    "Choices",
    "Option",
    "Question",
    "SalesReading",
    "Skipped",
    "UnreadableFileError",
    "read_sales",
]
