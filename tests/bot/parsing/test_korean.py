from datetime import date, time

import pytest

from bot.parsing import names
from bot.parsing.absences import read_days_and_hours
from bot.parsing.dates import take_coming_days
from bot.parsing.intents import read_intent
from bot.parsing.keywords import Setting, split_settings
from bot.parsing.numbers import read_amount, read_minutes
from bot.parsing.shifts import split_shift_line
from bot.parsing.times import take_ranges, take_time
from bot.parsing.vocabulary import in_english
from bot.parsing.weekdays import read_weekdays
from bot.refusal import Refusal

MONDAY = date(2026, 12, 21)


def written(days):
    return " ".join(f"{day.month}/{day.day}" for day in days)


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("월-금", [0, 1, 2, 3, 4]),
        ("월～수", [0, 1, 2]),
        ("월요일", [0]),
        ("월수금", [0, 2, 4]),
        ("금요일부터 일요일까지", [4, 5, 6]),
        ("화요일이랑 목요일에", [1, 3]),
        ("매주 토요일", [5]),
        ("주말에는", [5, 6]),
        ("평일", [0, 1, 2, 3, 4]),
        ("매일", [0, 1, 2, 3, 4, 5, 6]),
    ],
)
def test_weekdays(text, days):
    assert read_weekdays(text) == days


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("오늘", "12/21"),
        ("내일은", "12/22"),
        ("내일모레", "12/23"),
        ("이번 주 금요일", "12/25"),
        ("다음주금요일에", "1/1"),
        ("다음 주말", "1/2 1/3"),
        ("25일", "12/25"),
        ("낼", "12/22"),
        ("담주 화욜이요", "12/29"),
        ("1.9(토)", "1/9"),
        ("5일", "1/5"),
        ("１월 ５일", "1/5"),
        ("2027년 1월 5일", "1/5"),
        ("1월 5일~7일", "1/5 1/6 1/7"),
        ("1월 5-6일", "1/5 1/6"),
        ("1월 5일부터 7일까지", "1/5 1/6 1/7"),
        ("28일~30일", "12/28 12/29 12/30"),
        ("1월 5일, 7일", "1/5 1/7"),
        ("12월 31일 (목) – 1월 1일 (금)", "12/31 1/1"),
    ],
)
def test_dates(text, days):
    found, rest = take_coming_days(text, MONDAY)

    assert (written(found), rest.strip(" ,")) == (days, "")


def test_a_date_that_does_not_exist_is_refused():
    with pytest.raises(Refusal, match="no such date"):
        take_coming_days("2월 30일", MONDAY)


@pytest.mark.parametrize(
    ("text", "at"),
    [
        ("오후 6시", time(18)),
        ("오전 9시 30분", time(9, 30)),
        ("9시 반에", time(9, 30)),
        ("저녁 7시", time(19)),
        ("낮 12시", time(12)),
        ("밤 12시", time(0)),
        ("밤 1시", time(1)),
        ("정오", time(12)),
    ],
)
def test_times(text, at):
    assert take_time(text) == (at, " ")


@pytest.mark.parametrize(
    ("text", "start", "end"),
    [
        ("9시부터 18시까지", 9, 18),
        ("9시에서 6시", 9, 18),
        ("오후 2시~10시", 14, 22),
        ("밤 10시부터 새벽 6시까지", 22, 6),
        ("９～１８", 9, 18),
    ],
)
def test_ranges(text, start, end):
    (hours,), rest = take_ranges(text)

    assert (hours.start, hours.end, rest) == (time(start), time(end), " ")


@pytest.mark.parametrize(
    ("text", "days", "hours"),
    [
        ("내일 오후", "12/22", (12, 18)),
        ("내일 오후 2시부터 5시까지", "12/22", (14, 17)),
        ("금요일 5시 이후", "12/25", (17, 0)),
        ("금요일 오전 11시까지", "12/25", (0, 11)),
        ("1월 20일 하루 쉴게요", "1/20", None),
        ("내일 오전 반차", "12/22", (6, 12)),
        ("수요일까지", "12/21 12/22 12/23", None),
        ("내일부터 3일간", "12/22 12/23 12/24", None),
        ("다음 주", "12/28 12/29 12/30 12/31 1/1 1/2 1/3", None),
    ],
)
def test_time_off(text, days, hours):
    found, span = read_days_and_hours(text, MONDAY, first_weekday=0)

    assert (written(found), span and (span.start.hour, span.end.hour)) == (days, hours)


@pytest.mark.parametrize(
    ("text", "amount"),
    [
        ("3명", 3),
        ("세 명", 3),
        ("10,030원", 10_030),
        ("１０，０３０원", 10_030),
        ("만원", 10_000),
        ("1만원", 10_000),
        ("만오천원", 15_000),
        ("만천원이요", 11_000),
        ("1.2만", 12_000),
        ("1만 2천원", 12_000),
        ("1만2천5백 원", 12_500),
        ("1만 30원", 10_030),
        ("2억 5천만원", 250_000_000),
    ],
)
def test_amounts(text, amount):
    assert read_amount(text, "A wage") == amount


@pytest.mark.parametrize(
    ("text", "minutes"), [("30분", 30), ("두 시간", 120), ("1시간 반", 90), ("1시간 15분", 75)]
)
def test_lengths(text, minutes):
    assert read_minutes(text, "A break") == minutes


@pytest.mark.parametrize(("text", "start"), [("오전 7-15", 7), ("오후 2시-10시", 14)])
def test_a_shift_may_be_named_for_its_half_of_the_day(text, start):
    name, (times,) = split_shift_line(in_english("shift", text))

    assert (name, take_ranges(times.value)[0][0].start) == (text[:2], time(start))


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("김민수님", ["김민수"]),
        ("민수 씨", ["김민수"]),
        ("민수는", ["김민수"]),
        ("하은", ["하은"]),
        ("하은이가", ["하은"]),
        ("지영님", ["이지영", "박지영"]),
        ("철수님", []),
    ],
)
def test_names(text, found):
    people = [names.Label(*each) for each in enumerate(["김민수", "하은", "이지영", "박지영"])]

    assert [person.name for person in names.matches(text, people)] == found


@pytest.mark.parametrize(
    ("command", "text", "english"),
    [
        ("staff", "추가 민수 시급은 1만원 역할 주방", "add 민수 wage 10000원 role 주방"),
        ("staff", "민수, 지영 추가", "add 민수, 지영"),
        ("staff", "add 민수 추가", "add 민수"),
        ("staff", "민수 시급10030", "민수 wage 10030"),
        ("staff", "민수 연소자 아니요", "민수 minor off"),
        ("staff", "추가 김시급, 나은", "add 김시급, 나은"),
        ("staff", "민수 이름 휴가 １", "민수 name 휴가 １"),
        ("need", "12월 25일 휴무", "12월 25일 closed"),
        ("assign", "민수 화 휴무", "민수 화 off"),
        ("available", "월-금 9-17만 가능", "only 월-금 9-17"),
        ("available", "주말만 가능합니다", "only 주말"),
        ("staff", "민수 시급 12000원으로 바꿔 주세요", "민수 wage 12000원"),
        ("event", "신년회 취소해 줘", "cancel 신년회"),
        ("rules", "주 최대 45시간", "hours 45시간"),
        ("rules", "주말 휴무 3주 중 1번", "weekends-off 1 of 3"),
        ("event", "추가 1만 관중 축제 1만 석", "add 1만 관중 축제 10000 seats"),
        ("new", "추가 １만 카페", "추가 １만 카페"),
    ],
)
def test_keywords(command, text, english):
    assert in_english(command, text) == english


def test_a_name_in_use_is_not_taken_for_a_keyword():
    line = in_english("staff", "민수 계약 휴가 대체 시급 1만원", lambda: ["휴가 대체"])

    assert line == "민수 contract 휴가 대체 wage 10000원"


def test_a_keyword_may_follow_its_value_unless_it_would_act_or_mislead():
    keys = {"away": (), "available": (), "remove": ()}

    assert split_settings("1월 5일 away", keys) == ("", [Setting("away", "1월 5일")])
    assert split_settings("내일 remove", keys)[0] == "내일"
    assert split_settings("주말만 available", keys)[0] == "주말만"


def test_a_name_loses_its_particle_unless_that_is_part_of_another():
    assert in_english("staff", "이지님은 시급 1만원", lambda: ["이지"]) == "이지 wage 10000원"
    assert in_english("staff", "이지은 시급 1만원", lambda: ["이지", "이지은"]).startswith("이지은")


@pytest.mark.parametrize(
    ("text", "command", "days"),
    [
        ("내일 몇 시 근무예요?", "next", "12/22"),
        ("금요일 못 나가요", "away", "12/25"),
        ("금요일엔 일 할 수 없어요", "away", "12/25"),
        ("오늘 아파요", "sick", "12/21"),
        ("토요일 대타 구해요", "swap", "12/26"),
        ("저 언제 쉬어요?", "daysoff", ""),
        ("다음 주 근무 알려 주세요", "myschedule", "12/28"),
        ("오늘 누가 근무해요?", "today", "12/21"),
        ("이번 주 몇 시간 일해요?", "hours", "12/21"),
        ("다음 주 근무표 보여 주세요", "roster", "12/28"),
    ],
)
def test_sentences(text, command, days):
    intent = read_intent(text, MONDAY)

    assert (intent.command, written(intent.days)) == (command, days)


@pytest.mark.parametrize("text", ["안녕하세요", "이제 안 아파요"])
def test_other_words_ask_for_nothing(text):
    assert read_intent(text, MONDAY) is None
