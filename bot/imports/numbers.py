"""Numbers as people and tills write them."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from babel.numbers import list_currencies

from bot.imports.choices import Decisions

LARGEST = Decimal(10**12)

_LONGEST_CELL = 40
_PARTS = re.compile(r"(\D*?)([.,]?\d(?:[\d.,' ]*\d)?)(e[+-]?\d{1,2})?(\D*)")
# A short cut for what most cells hold.
_USUAL_PRICE = re.compile(r"([$£€]?)((?:[0-9]{1,9}|[1-9][0-9]{0,2},[0-9]{3})\.[0-9]{1,2})")
_MINUS = str.maketrans({"−": "-", "–": "-", "’": "'"})
_SIGN = re.compile(r"[-+() ]")
# In "4,-" the dash stands for no cents.
_NO_CENTS = re.compile(r"(?<=\d)[.,]-+")
# A Korean code page stores the won sign as a backslash.
_WITHOUT_CENTS = {"₩", "\\", "원", "krw", "won", "¥", "円", "jpy"}
_CURRENCY_WORDS = {"kr", "zł", "kč", "ft", "fr", "lei", "руб", "р", "грн", "rs", "rp", "rm", "r"}
_CURRENCY_WORDS |= {"euro", "euros", "元", "tl"}
_COUNT_WORDS = {"x", "pc", "pcs", "ea", "item", "items", "개", "건", "명"}


def _spelling(decimal_mark: str, group_mark: str) -> re.Pattern[str]:
    # Groups of two come before the last group of three in India.
    grouped = rf"[1-9]\d{{0,2}}(?:[{group_mark}' ]\d{{2,3}})*[{group_mark}' ]\d{{3}}"
    return re.compile(rf"({grouped}|\d*)(?:[{decimal_mark}](\d+))?")


_WITH_POINT, _WITH_COMMA = _spelling(".", ","), _spelling(",", ".")


class Figure(NamedTuple):
    """A cell's value if the decimal mark is a point, and if it is a comma."""

    point: Decimal | None
    comma: Decimal | None
    has_currency: bool

    @property
    def likeliest(self) -> Decimal:
        return self.point if self.point is not None else self.comma or Decimal(0)


def figure(cell: str) -> Figure | None:
    if usual := _USUAL_PRICE.fullmatch(cell):
        return Figure(Decimal(usual[2].replace(",", "")), None, bool(usual[1]))
    if len(cell) > _LONGEST_CELL:
        return None
    text = unicodedata.normalize("NFKC", cell).translate(_MINUS).lower().lstrip("'")
    parts = _PARTS.fullmatch(_NO_CENTS.sub("", text))
    if parts is None:
        return None
    before, digits, exponent, after = parts.groups("")
    if digits[0] == "." and before[-1:].isalpha():  # "Rs.50" is fifty.
        digits = digits[1:]
    unit = _SIGN.sub("", before + after).strip(".")
    has_currency = bool(unit) and is_currency(unit)
    if unit and not has_currency and unit not in _COUNT_WORDS:
        return None
    sign = "-" if "-" in before + after or ("(" in before and ")" in after) else ""
    point, comma = (_value(form, sign, digits, exponent) for form in (_WITH_POINT, _WITH_COMMA))
    if point is None and comma is None:
        return None
    is_grouped = unit in _WITHOUT_CENTS or (unit in ("$", "£") and "," in digits)
    if exponent and point is not None:
        comma = None
    if is_grouped and point is not None and comma is not None:
        point = comma = max(point, comma, key=abs)
    return Figure(point, comma, has_currency)


def read_numbers(cells: Iterable[str], decisions: Decisions) -> dict[str, Decimal]:
    """The value of each cell that has one. The other cells decide what "1.234" means."""
    figures = {cell: found for cell in dict.fromkeys(cells) if (found := figure(cell))}
    unclear = [
        cell
        for cell, (point, comma, _) in figures.items()
        if point is not None and comma is not None and point != comma
    ]
    points = any(found.comma is None for found in figures.values())
    commas = any(found.point is None for found in figures.values())
    if unclear and points == commas:
        example = figures[unclear[0]]
        labels = {"point": _plain(example.point), "comma": _plain(example.comma)}
        commas = (
            decisions.settle("decimal_mark", labels, unclear[0], decisions.decimal_mark) == "comma"
        )
    return {
        cell: found.comma if commas and found.comma is not None else found.likeliest
        for cell, found in figures.items()
    }


def is_currency(word: str) -> bool:
    """A sign such as € or US$, a code such as eur, or a usual abbreviation; in lower case."""
    has_sign = len(word) <= 4 and any(unicodedata.category(letter) == "Sc" for letter in word)
    return has_sign or word in _currency_names()


@cache
def _currency_names() -> set[str]:
    return {code.lower() for code in list_currencies()} | _WITHOUT_CENTS | _CURRENCY_WORDS


def _value(spelling: re.Pattern[str], sign: str, digits: str, exponent: str) -> Decimal | None:
    match = spelling.fullmatch(digits)
    if match is None:
        return None
    whole = re.sub(r"\D", "", match[1]) or "0"
    value = Decimal(f"{sign}{whole}.{match[2] or ''}{exponent}")
    return value if abs(value) < LARGEST else None


def _plain(value: Decimal | None) -> str:
    """With no mark at all, or with two decimals, so that the answer is not unclear too."""
    value = value or Decimal(0)
    return f"{value:.0f}" if value == value.to_integral_value() else f"≈ {value:.2f}"
