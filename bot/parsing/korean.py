"""What Korean does to dates, times, numbers and names that no list of words can describe."""

import re
import unicodedata
from decimal import Decimal

WEEKDAYS = "월화수목금토일"
TOPIC = "은|는|을|를"
# Before an hour, these say which half of the day it is in.
HALF_OF_DAY = "오전|오후|새벽|아침|낮|저녁|밤"

_WHEN = (
    r"[0-9][일시분]|시 ?반|요일|오늘|내일|모레|글피|어제|주말|평일|주중|매일|정오|자정"
    rf"|(?:이번|다음|지난|저번) ?[주달]|{HALF_OF_DAY}"
)
_END = rf"{_WHEN}|[0-9]|\b[{WEEKDAYS}]"
_NEXT_END = rf"[0-9]|{_WHEN}|[{WEEKDAYS}](?:요일|까지|\b)"
_DAY_OF_MONTH = r"([0-9]{1,2}월) ?([0-9]{1,2})"
_WHEN_REWORDINGS = (
    (rf"(?<=[0-9]일) ?(?:\([{WEEKDAYS}](?:요일)?\)|[{WEEKDAYS}]요일)", ""),
    (rf"({_END}) ?(?:부터|에서) ?(?={_NEXT_END})", r"\1~"),
    (rf"({_END}) ?까지[는만]?\b", r"\1"),
    (rf"({_WHEN})(?:에[는도만]?|부터|이랑|하고|[엔은는도만과와랑])\b", r"\1"),
    (r"(요일|주말)마다\b", r"\1 every"),
    (rf"((?:이번|다음|지난|저번) ?주)(?=[{WEEKDAYS}])", r"\1 "),
    (r"(이번|다음) ?주 ?말\b", r"\1 주 주말"),
    (r"내일 ?모레", "모레"),
    (rf"{_DAY_OF_MONTH}일? ?[-–~] ?([0-9]{{1,2}}일)(?!\w)", r"\1 \2일~\1 \3"),
)
_NEXT_IN_LIST = re.compile(rf"{_DAY_OF_MONTH}일?, ?(?=(?:[0-9]{{1,2}}, ?)*[0-9]{{1,2}}일(?!\w))")
_POWERS = {"억": 10**8, "만": 10**4, "천": 1000, "백": 100}
_FIGURE = r"[0-9][0-9,]*(?:\.[0-9]+)?"
_SPOKEN_AMOUNT = re.compile(
    rf"(?<![\w.,])(?<![0-9][-–~:])(?:{_FIGURE}|(?=[만천백]+ ?원\b)|(?=만 ?[0-9]+천))[억만천백]+"
    rf"(?: ?{_FIGURE}[천백]+만?|(?<=억) ?{_FIGURE}만)*(?: ?{_FIGURE}(?= ?원))?"
    # Before any other word it is part of a name, such as 1만 관중 축제.
    r"(?: ?([원명석])|(?! [가-힣]))(?!\w)"
)
_FULL_WIDTH = re.compile(r"[＋－]?[０-９][０-９，．：／％～－]*|(?<=\w)[～〜](?=\w)|\u3000")
_AFTER_NAME = re.compile(r" ?(?:님|씨)?(?:이랑|에게|한테|하고|이는|이가|[은는이가을를의과와랑도])?")


def tidy(text: str) -> str:
    """Plain digits and amounts, and 오후 joined to its hour so that it is not taken for a name."""
    text = unicodedata.normalize("NFC", text)
    text = re.sub(rf"\b({HALF_OF_DAY}) (?=[0-9]{{1,2}}시(?!간))", r"\1", plain_numbers(text))
    return re.sub(r"(?<=[0-9]) (?=[명원]\b)", "", text)


def plain_numbers(text: str) -> str:
    """１２ as 12, and 1만 2천원 as 12000원."""
    text = _FULL_WIDTH.sub(lambda m: unicodedata.normalize("NFKC", m[0]).replace("〜", "~"), text)
    return _SPOKEN_AMOUNT.sub(lambda match: f"{_amount(match[0]):f}{match[1] or ''}", text)


def _amount(text: str) -> Decimal:
    total = group = figure = Decimal(0)
    for piece in re.findall(rf"{_FIGURE}|[억만천백]", text):
        if piece not in _POWERS:
            figure = Decimal(piece.replace(",", ""))
        elif piece in "천백":
            group, figure = group + (figure or 1) * _POWERS[piece], Decimal(0)
        else:
            total += (group + figure or 1) * _POWERS[piece]
            group = figure = Decimal(0)
    return (total + group + figure).normalize()


def plain_when(text: str) -> str:
    """Dates and times without particles: 1월 5일부터 9일까지 as 1월 5일~1월 9일."""
    if text.isascii():
        return text
    text = plain_numbers(text)
    for pattern, replacement in _WHEN_REWORDINGS:
        text = re.sub(pattern, replacement, text)
    for _day in range(31):
        text, found = _NEXT_IN_LIST.subn(r"\1 \2일, \1 ", text)
        if not found:
            break
    return text


def open_ends(text: str) -> str:
    """5시 이후, 금요일까지 and 3일간, in the English words that say the same of time off."""
    clock = rf"(?:(?:{HALF_OF_DAY}) ?)?[0-9]{{1,2}}(?:시(?: ?[0-9]{{1,2}}분| ?반)?|:[0-9]{{2}})"
    text = re.sub(r"([0-9]+)일(?:간| ?동안)", r"\1 days", plain_numbers(text))
    text = re.sub(
        rf"({clock}) ?(?:이후(?:로|에)?는?|부터는?(?! ?(?:{_NEXT_END})))", r"after \1", text
    )
    if re.search("부터|에서|[-–~]", text):
        return text
    text = re.sub(rf"({clock}) ?(?:이?전에?|까지)는?\b", r"before \1", text)
    return f"until {text}" if "까지" in text else text


def spread_weekdays(text: str) -> str:
    """월수금 as 월 수 금. 금일 is no Friday and Sunday, but today."""
    run = "".join(f"{day}?" for day in WEEKDAYS)
    pattern = rf"\b(?!금일\b)(?=[{WEEKDAYS}]{{2}})({run})(?:요일)?\b"
    return re.sub(pattern, lambda match: " ".join(match[1]), text)


def bare_names(text: str) -> list[str]:
    """What the text may be without 님, 씨 or a particle, the longest first."""
    ends = range(len(text) - 1, max(0, len(text) - 6), -1)
    return [text[:end] for end in ends if _AFTER_NAME.fullmatch(text, end)]
