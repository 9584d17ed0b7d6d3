"""Bytes to text, whichever encoding they were saved in."""

import codecs
import re
import unicodedata

import charset_normalizer

from bot.imports.faults import UnreadableFileError
from bot.locales import _

MAX_BYTES = 20 * 1024 * 1024

_SAMPLE_BYTES = 32_768
# UTF-32 first, because its mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CODE_PAGES = ["cp949", "cp932", "gbk", "cp874", *(f"cp{page}" for page in range(1250, 1258))]
_PICTURE = re.compile(rb"(?s)\xff\xd8\xff|\x89PNG|GIF8[79]a|RIFF....WEBP|....ftyp|II\*\0|MM\0\*")
_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x19]")
_MARKUP = re.compile(r"\s*(<[!?a-zA-Z]|\{\s*\"|\[\s*[{\[]|\{\\rtf)")


def decode(data: bytes) -> str:
    # Some exports pad with zero bytes, or end with the end-of-file mark of DOS.
    text = data.decode(_encoding(data), errors="replace").rstrip("\0\x1a")
    start = text[:_SAMPLE_BYTES]
    if len(_CONTROLS.findall(start)) > len(start) / 100 or _MARKUP.match(start):
        raise UnreadableFileError(
            _("This file is not a table. If a spreadsheet opens it, save it as xlsx or CSV there.")
        )
    return text.replace("\ufeff", "")


def refuse_too_large(size: int) -> None:
    if size > MAX_BYTES:
        message = _("This file is over {limit} MB. Export only the last few months and send that.")
        raise UnreadableFileError(message.format(limit=MAX_BYTES // 1024**2))


def refuse_other_files(data: bytes) -> None:
    refuse_too_large(len(data))
    if data.startswith(b"%PDF"):
        raise UnreadableFileError(_("I cannot read a PDF. Send the table as a CSV or Excel file."))
    if _PICTURE.match(data):
        raise UnreadableFileError(
            _("I cannot read a picture. Send the table as a CSV or Excel file.")
        )


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:_SAMPLE_BYTES].rstrip(b"\0")
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return encoding
    # Only the lines that are not ASCII say anything about the encoding.
    lines = (line for line in data.splitlines() if not line.isascii())
    sample = b"\n".join(lines)[:_SAMPLE_BYTES]
    if _is_utf8(sample):
        return "utf-8"
    # Detection is unsure of a few words among many figures, so the two usual cases go first.
    if _is_korean(sample):
        return "cp949"
    if _is_western(sample):
        return "cp1252"
    match = charset_normalizer.from_bytes(sample, cp_isolation=_CODE_PAGES).best()
    return match.encoding if match else "cp1252"


def _beyond_ascii(sample: bytes, encoding: str) -> str:
    return re.sub(r"[\x00-\x7f]+", "", sample.decode(encoding, errors="replace"))


def _is_utf8(sample: bytes) -> bool:
    """Forgives the odd damaged character."""
    letters = _beyond_ascii(sample, "utf-8")
    return letters.count("\ufffd") <= len(letters) / 10


def _is_korean(sample: bytes) -> bool:
    letters = _beyond_ascii(sample, "euc_kr")
    return len(re.findall("[가-힣￦]", letters)) >= 0.9 * len(letters)


def _is_western(sample: bytes) -> bool:
    """Accents, currency signs and punctuation, and never a whole word of them."""
    kinds = {unicodedata.category(letter) for letter in set(_beyond_ascii(sample, "cp1252"))}
    usual = {"Ll", "Lu", "Sc", "Zs", "Pd", "Pi", "Pf"}
    return kinds <= usual and not re.search(rb"[\x80-\xff]{4}", sample)
