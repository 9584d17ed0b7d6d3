"""What Korean does to dates, times, numbers and names that no list of words can describe."""

import re
import unicodedata
from datetime import date
from decimal import Decimal

from bot.locales import current_locale

WEEKDAYS = "월화수목금토일"
_POLITE = "이?요|입니다|이에요|예요"
_PLEASE = (
    r"(?:해 ?주세요|해 ?줘요?|해요|할게요|합니다|했어요|됐어요|됨|부탁(?:해요|드려요|드립니다))"
)
# What may follow a keyword: 시급은, 취소해 주세요.
ENDING = rf"(?:[은는을를]|{_POLITE}| ?(?:좀 )?{_PLEASE})[.!]?"
# Before an hour, these say which half of the day it is in.
HALF_OF_DAY = "오전|오후|새벽|아침|낮|저녁|밤"
CLOCK = rf"(?:(?:{HALF_OF_DAY}) ?)?[0-9]{{1,2}}시(?: ?[0-9]{{1,2}}분| ?반)?"

_WHEN = (
    r"[0-9][일시분]|시 ?반|요일|오늘|내일|모레|글피|어제|주말|평일|주중|매일|정오|자정"
    rf"|(?:이번|다음|지난|저번) ?[주달]|{HALF_OF_DAY}"
)
# A word that is no amount, date or time, nor "none".
OTHER_WORD = rf"(?!{_WHEN}|[{WEEKDAYS}]요일|[내금]년|올해|정오|없|안 ?함|약|무제한)[가-힣]"
_END = rf"{_WHEN}|[0-9]|\b[{WEEKDAYS}]"
_NEXT_END = rf"[0-9]|{_WHEN}|[{WEEKDAYS}](?:요일|까지|\b)"
_DAY_OF_MONTH = r"([0-9]{1,2}월) ?([0-9]{1,2})"
_MONTH_AND_DAY = r"(?<![\w/.])(1[0-2]|0?[1-9]){}(3[01]|[12][0-9]|0?[1-9])"
_SPELLINGS = (
    (rf"(?<=[{WEEKDAYS}])욜", "요일"),
    (r"\b낼(?=[은도]?\b(?! [수거]))", "내일"),
    (r"\b담 ?달", "다음 달"),
    (r"\b([2-9][0-9])년(?= ?[0-9]{1,2}월)", r"20\1년"),
    (r"\b(20[0-9]{2})\. ([0-9]{1,2})\. ([0-9]{1,2})\b\.?", r"\1년 \2월 \3일"),
    (_MONTH_AND_DAY.format("[./]") + rf"\.?(?= ?\([{WEEKDAYS}]\))", r"\1월 \2일"),
)
_WHEN_REWORDINGS = (
    (rf"(?<=[0-9]일) ?(?:\([{WEEKDAYS}](?:요일)?\)|[{WEEKDAYS}]요일)", ""),
    (rf"({_END}) ?(?:부터|에서) ?(?={_NEXT_END})", r"\1~"),
    (rf"({_END}) ?까지[는만]?\b", r"\1"),
    (rf"({_WHEN})(?:에[는도만]?|부터|이랑|하고|으?로|{_POLITE}|[엔은는도만과와랑])\b", r"\1"),
    (r"(?<=[0-9]일)(?:이나| 또는| 혹은| 아니면) ", " or "),
    (r"(요일|주말)마다\b", r"\1 every"),
    (rf"((?:이번|다음|지난|저번) ?주)(?=[{WEEKDAYS}])", r"\1 "),
    (r"(이번|다음) ?주 ?말\b", r"\1 주 주말"),
    (r"내일 ?모레", "모레"),
    (rf"{_DAY_OF_MONTH}일? ?[-–~] ?([0-9]{{1,2}}일)(?!\w)", r"\1 \2일~\1 \3"),
    (rf"{_DAY_OF_MONTH}일[-–~]([0-9]{{1,2}})(?![\w:])", r"\1 \2일~\1 \3일"),
)
_NEXT_IN_LIST = re.compile(
    rf"{_DAY_OF_MONTH}일?(,| or) ?(?=(?:[0-9]{{1,2}}, ?)*[0-9]{{1,2}}일(?!\w))"
)
_COUNTS = ("한", "두", "세", "네", "다섯", "여섯", "일곱", "여덟", "아홉", "열")
_LENGTHS = {"이틀": 2, "사흘": 3, "나흘": 4}
_POWERS = {"억": 10**8, "만": 10**4, "천": 1000, "백": 100}
_FIGURE = r"[0-9][0-9,]*(?:\.[0-9]+)?"
_SPOKEN_AMOUNT = re.compile(
    rf"(?<![\w.,])(?<![0-9][-–~:])(?:{_FIGURE}|(?=[만천백]+ ?원\b)|(?=만 ?[0-9]+[천백]))[억만천백]+"
    rf"(?: ?{_FIGURE}[천백]+만?|(?<=억) ?{_FIGURE}만)*(?: ?{_FIGURE}(?= ?원))?"
    # Before any other word it is part of a name, such as 1만 관중 축제.
    r"(?: ?([원명석])|(?! [가-힣]))(?!\w)"
)
_DIGITS = str.maketrans("일이삼사오육칠팔구", "123456789")
_AMOUNT_IN_WORDS = re.compile(rf"\b((?:[0-9일이삼사오육칠팔구]*[만천백])+) ?원(?:{_POLITE})?\b")
_FULL_WIDTH = re.compile(r"[＋－]?[０-９][０-９，．：／％～－]*|(?<=\w)[～〜](?=\w)|\u3000")
_AFTER_NAME = re.compile(
    rf" ?(?:님|씨)?(?:이랑|에게|한테|하고|이는|이가|{_POLITE}|[은는이가을를의과와랑도])?"
)
_CHANGE_TO = re.compile(
    rf"으?로 (?:(?:변경|수정|설정)(?:{ENDING})?|바꿔(?: ?주세요| ?줘)?|{_PLEASE})$"
)
_TIME_OFF = (
    r"\b(?:하루 ?종일|하루만?|종일|(?<=오[전후] )반차|쉴게요|쉴래요|쉬겠습니다|쉽니다|쉬어요"
    rf"|쉬고 ?싶(?:어요|습니다)|(?:연차|휴가|휴무)(?: ?신청| 쓸게요)?(?:{ENDING})?)(?!\w)"
)


def has_hangul(text: str) -> bool:
    return bool(re.search("[가-힣]", text))


def without_request(text: str) -> str:
    """12000원으로 바꿔 주세요 and 3명이요 say no more than their values."""
    return re.sub(rf"(?<=[0-9][명원석분])(?:{_POLITE})\.?$", "", _CHANGE_TO.sub("", text))


def tidy(text: str) -> str:
    """Plain digits and amounts, and 오후 joined to its hour so that it is not taken for a name."""
    text = unicodedata.normalize("NFC", text)
    text = re.sub(rf"\b({HALF_OF_DAY}) (?=[0-9]{{1,2}}시(?!간))", r"\1", plain_numbers(text))
    text = re.sub(
        rf"\b({'|'.join(_LENGTHS)})(?:간| ?동안)?\b", lambda m: f"{_LENGTHS[m[1]]}일간", text
    )
    return re.sub(r"(?<=[0-9]) (?=[명원]\b)", "", text)


def plain_numbers(text: str) -> str:
    """１２ as 12, 1만 2천원 as 12000원, and 두 명 as 2명."""
    counts = rf"(?<!열 )\b({'|'.join(_COUNTS)}) ?(명|시간)(?:{_POLITE})?\b"
    text = re.sub(counts, lambda match: f"{_COUNTS.index(match[1]) + 1}{match[2]}", text)
    text = _AMOUNT_IN_WORDS.sub(lambda match: f"{match[1].translate(_DIGITS)}원", text)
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


def plain_dates(text: str) -> str:
    """Short forms in full: 토욜, 낼, 27년. To somebody who reads Korean, 1/9 is in January."""
    if current_locale().language == "ko":
        text = re.sub(_MONTH_AND_DAY.format("/") + r"(?![0-9/])일?", r"\1월 \2일", text)
    for pattern, replacement in () if text.isascii() else _SPELLINGS:
        text = re.sub(pattern, replacement, text)
    return text


def with_month(text: str, today: date) -> str:
    """다음 달 5일 and 내년 3월 6일, with their month or year in figures."""
    for words, step in (("이번 ?달", 0), ("다음 ?달", 1)):
        month = (today.month + step - 1) % 12 + 1
        text = re.sub(rf"\b{words} ?(?=[0-9]{{1,2}}일)", f"{month}월 ", text)
    for words, step in (("올해", 0), ("내년", 1)):
        text = re.sub(rf"\b{words} ?(?=[0-9]{{1,2}}월)", f"{today.year + step}년 ", text)
    return text


def plain_when(text: str) -> str:
    """Dates and times without particles: 1월 5일부터 9일까지 as 1월 5일~1월 9일."""
    text = plain_dates(text)
    if text.isascii():
        return text
    text = plain_numbers(text)
    for pattern, replacement in _WHEN_REWORDINGS:
        text = re.sub(pattern, replacement, text)
    for _day in range(31):
        text, found = _NEXT_IN_LIST.subn(r"\1 \2일\3 \1 ", text)
        if not found:
            break
    return text


def open_ends(text: str) -> str:
    """5시 이후, 금요일까지 and 3일간, in the English words that say the same of time off."""
    clock = rf"{CLOCK}|(?:(?:{HALF_OF_DAY}) ?)?[0-9]{{1,2}}:[0-9]{{2}}"
    text = re.sub(_TIME_OFF, "", text)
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


def without_particle(text: str, name: str) -> str:
    """A line that starts 민수님은, as one that starts 민수."""
    return re.sub(
        rf"^{re.escape(name)}(?: ?[님씨][은는이가을를의]?|[은는을를의])(?= )", lambda _: name, text
    )


def bare_names(text: str) -> list[str]:
    """What the text may be without 님, 씨 or a particle, the longest first."""
    ends = range(len(text) - 1, max(0, len(text) - 6), -1)
    return [text[:end] for end in ends if _AFTER_NAME.fullmatch(text, end)]
