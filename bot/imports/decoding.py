"""Bytes to text, whichever encoding they were saved in."""

import codecs
import re
import unicodedata

import charset_normalizer

from bot.imports.choices import Decisions
from bot.imports.faults import UnreadableFileError, quoted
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
_STRAY = "rotabot.stray_byte"


def _as_western(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


# A letter that another program typed into a UTF-8 file.
codecs.register_error(_STRAY, _as_western)


def decode(data: bytes, decisions: Decisions) -> str:
    # Some exports pad with zero bytes, or end with the end-of-file mark of DOS.
    encoding = _encoding(data)
    if encoding in _CODE_PAGES:
        encoding = _code_page(data, encoding, decisions)
    text = data.decode(encoding, _STRAY if encoding == "utf-8" else "replace").rstrip("\0\x1a")
    start = text[:_SAMPLE_BYTES]
    if len(_CONTROLS.findall(start)) > max(2, len(start) / 100) or _MARKUP.match(start):
        raise UnreadableFileError(
            _("This file is not a table. If a spreadsheet opens it, save it as xlsx or CSV there.")
        )
    return text.replace("\ufeff", "").replace("\0", "")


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


def _code_page(data: bytes, likeliest: str, decisions: Decisions) -> str:
    """A few names cannot prove a code page, so the others stay on offer, each with a sample."""
    found = re.search(rb"[A-Za-z]{0,20}[\x80-\xff][^,;\t\r\n]{0,40}", data)
    sample = found[0] if found else b""
    spelled = {page: quoted(sample.decode(page, "ignore")) for page in (likeliest, *_CODE_PAGES)}
    labels = {page: f"{text} ({page})" for page, text in spelled.items()}
    return decisions.settle("encoding", labels, likeliest=likeliest)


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
    # Detection is unsure of a few words among many figures, so the usual cases go first.
    if _is_cyrillic(sample):
        return "cp1251"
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
    whole = letters.replace("\ufffd", "")
    # Other encodings make the odd valid character by chance, but seldom a Latin-1 letter.
    is_latin = all(letter <= "ÿ" for letter in whole)
    return len(letters) - len(whole) <= len(letters) / (2 if is_latin else 10)


def _is_cyrillic(sample: bytes) -> bool:
    """Whole words in lower case, which the bytes of other scripts hardly ever make."""
    letters = _beyond_ascii(sample, "cp1251")
    words = re.findall(
        r"(?<![A-Za-zА-яЁё])[А-ЯЁ]?[а-яё]{2,}(?![A-Za-zА-яЁё])", sample.decode("cp1251", "replace")
    )
    return len("".join(words)) >= 0.7 * len(letters)


def _is_korean(sample: bytes) -> bool:
    letters = _beyond_ascii(sample, "euc_kr")
    return len(re.findall("[가-힣￦]", letters)) >= 0.9 * len(letters)


def _is_western(sample: bytes) -> bool:
    """Accents, currency signs and punctuation, and never a whole word of them."""
    kinds = {unicodedata.category(letter) for letter in set(_beyond_ascii(sample, "cp1252"))}
    usual = {"Ll", "Lu", "Sc", "Zs", "Pd", "Pi", "Pf"}
    return kinds <= usual and not re.search(rb"[\x80-\xff]{4}", sample)
