"""An event's line as Koreans write it, reworded into the terms that `event_lines` reads."""

import re
from collections.abc import Collection, Sequence
from datetime import date

from bot.locales import _, written
from bot.parsing import korean, names
from bot.parsing.date_lists import ISO
from bot.parsing.dates import read_date
from bot.parsing.events import days_in_month, either, read_time
from bot.refusal import Refusal

_ASKING = re.compile(
    r"\s*(?:예약 ?)?(?:가능(?:한 ?날짜?(?: ?있나요)?|한가요|해요?|할까요|합니까|하나요"
    r"|한지| ?여부)?|되나요|돼요|될까요"
    r"|비어 ?있(?:나요|어요)|비었(?:나요|어요)|(?:자리|빈 ?[룸홀방]) ?있(?:나요|어요))[?. ]*$"
)
_DATE_AND_WEEKDAY = re.compile(
    r"((?:[0-9]{4}년 ?)?[0-9]{1,2}월 ?[0-9]{1,2}일)"
    rf"(?: ?\(([{korean.WEEKDAYS}])(?:요일)?\)"
    rf"| ?([{korean.WEEKDAYS}])요일| ([{korean.WEEKDAYS}])\b)"
)
_WEEKDAY = rf"\b(?:(?:이번|다다음|다음|담|차|금) ?주 )?[{korean.WEEKDAYS}]요일\b"
_WEEKS = ("첫", "둘", "셋", "넷")
_IN_MONTH = re.compile(
    rf"(?<![0-9]년 )\b(1[0-2]월|[1-9]월) (?:(?:([{''.join(_WEEKS)}])째|(마지막)) ?주? )?"
    rf"([{korean.WEEKDAYS}]요일|주말)(?: ?중에?)?\b"
)
_DAY_ALONE = r"(?<!set-up )(?<!clear-down )(?<!days )\b[0-9]{1,2}일\b"
_HEADS = re.compile(
    r"(?<![^\s,(])(?:(?!약)([가-힣]+) ?)?(?:약 ?)?([0-9][0-9,]*)여? ?[명인]"
    r"(?: ?(?:규모|예상|정도|내외))?\b"
)
_CREW = ("스태프", "스탭", "알바")


def plain_dates(text: str, today: date) -> str:
    """Each date with its month. A weekday beside one is checked, and dropped."""

    def check(match: re.Match[str]) -> str:
        day, weekday = read_date(match[1], today), match[2] or match[3] or match[4]
        if korean.WEEKDAYS[day.weekday()] != weekday:
            text = _("{date} does not fall on {weekday}: check the date, or leave the weekday out.")
            raise Refusal(text.format(date=written(day), weekday=f"{weekday}요일"), example="")
        return match[1]

    def in_month(match: re.Match[str]) -> str:
        days = days_in_month(match[4], match[1], today)
        if match[2] or match[3]:
            nth = _WEEKS.index(match[2]) if match[2] else -1
            weekdays = {day.weekday() for day in days}
            days = sorted([day for day in days if day.weekday() == n][nth] for n in weekdays)
        return either(days, today)

    text = korean.with_month(korean.plain_dates(_ASKING.sub("", text)), today)
    text = re.sub(r"\b[0-9]{1,2}박 ?([0-9]{1,2})일\b", r"\1 days", text)
    text = korean.plain_when(_DATE_AND_WEEKDAY.sub(check, text))
    text = _IN_MONTH.sub(in_month, text)
    if re.search(f"[0-9]월|{ISO}", text):
        return text
    return re.sub(f"{_WEEKDAY}|{_DAY_ALONE}", lambda m: str(read_date(m[0], today)), text)


def plain_times(text: str) -> str:
    """저녁6시~10시 as 18:00-22:00."""

    def spell(match: re.Match[str]) -> str:
        return "-".join(f"{at:%H:%M}" for at in read_time(match[1]) if at)

    first = rf"{korean.CLOCK}|[0-9]{{1,2}}(?= ?[-–~] ?[0-9]{{1,2}}시)"
    return re.sub(rf"(?<![\w:-])((?:{first})(?: ?[-–~] ?{korean.CLOCK})?)(?: 시작)?\b", spell, text)


def mark_rooms(text: str, rooms: Sequence[names.Named]) -> str:
    """A room needs no keyword: 그랜드홀과 채플홀에서 is `room #1 and #2`."""
    ids = {room.name: room.id for room in rooms if korean.has_hangul(room.name)}
    if not ids:
        return text
    one = "(?:" + "|".join(map(re.escape, sorted(ids, key=len, reverse=True))) + ")"
    joint = r"(?:, ?| ?[+&/] ?| (?:or|and|및) |(?:과|와|이?랑|하고|이?나) )"

    def mark(match: re.Match[str]) -> str:
        marks = [f"#{ids[name]}" for name in re.findall(one, match[1])]
        is_either = re.search(r" or |나 ", re.sub(one, "", match[1]))
        return "room " + (" or " if is_either else " and ").join(marks)

    several = rf"{one}(?:{joint}{one})*"
    return re.sub(rf"(?<![^\s,])(?:rooms? )?({several})(?:에서|으?로|에)?(?![^\s,])", mark, text)


def mark_heads(text: str, roles: Collection[str], keyword: str) -> str:
    """200명 are guests, unless they follow a role or other guests, or stand in a crew."""
    done = 0
    while match := _HEADS.search(text, done):
        word, count, before = match[1] or "", match[2], text[: match.start()]
        keywords = re.findall(keyword, before)
        # Before the date, 100인 is part of a name such as 100인 토론회.
        is_name = (
            "명" not in match[0] and not keywords and bool(re.search(ISO, text[match.end() :]))
        )
        if is_name or (keywords and "crew" in keywords[-1]):
            term = match[0]
        elif word in _CREW:
            term = f"crew {count}명"
        elif word in roles or (word and "seats" in keywords):
            term = f"crew {word} {count}명"
        elif before.endswith("seats "):
            term = count
        else:
            term = f"{word} seats {count}".lstrip()
        text, done = f"{before}{term}{text[match.end() :]}", len(before) + len(term)
    return text
