from datetime import date
from decimal import Decimal

import pytest

from bot.locales import speaking
from bot.parsing.crews import read_crew
from bot.parsing.dates import read_month
from bot.parsing.event_lines import split_event_line
from bot.parsing.events import read_money
from bot.parsing.names import Label
from bot.parsing.rooms import split_rooms
from bot.parsing.vocabulary import in_english
from bot.refusal import Refusal

TODAY = date(2026, 12, 21)
ROOMS = [Label(1, "Main Hall"), Label(2, "Room 2"), Label(3, "Blue Room"), Label(4, "A")]
ROOMS += [Label(5, "그랜드홀"), Label(6, "채플홀")]


def read(line):
    name, settings = split_event_line(in_english("event", line), TODAY, ROOMS, ["서빙"])
    return "; ".join([name, *(f"{s.key} {s.value}" for s in settings)]).replace("2027-", "")


@pytest.mark.parametrize(
    ("line", "meaning"),
    [
        ("C 20 or 27 Mar", "C; dates 03-20 or 03-27"),
        ("C Mar 20 or 27, 2 days", "C; days 2; dates 03-20 or 03-27"),
        ("C 18, 19 and 20 Jan", "C; days 3; dates 01-18..01-20"),
        ("C 6 Mar and 7 Mar", "C; days 2; dates 03-06..03-07"),
        ("C Fri 12 - Sun 14 Mar", "C; dates 03-12..03-14"),
        ("C 11 Jan cost 5 or 27 Mar", "C; dates 01-11 cost 5 or 03-27"),
        ("C crew 1 9-17, 20 or 27 Mar", "C; crew 1 9-17; dates 03-20 or 03-27"),
        ("C 5 Mar 2000 people", "C; seats 2,000; dates 03-05"),
        ("C 5 Mar crew 2 people", "C; crew 2 people; dates 03-05"),
        ("C 5 Mar 7pm in Blue Room", "C; time 7pm; rooms #3; dates 03-05"),
        ("C 5 Mar 19-23 rooms Main Hall or A", "C; time 19-23; rooms #1 or #4; dates 03-05"),
        ("C in Room 2 5 Mar", "C; rooms #2; dates 03-05"),
        ("5 Mar Gala 200 people, Main Hall", "Gala; seats 200; rooms #1; dates 03-05"),
        ("C any Saturday in Feb", "C; dates 02-06 or 02-13 or 02-20 or 02-27"),
        ("C dates 2 days 5 Mar", "C; days 2; dates 03-05"),
        ("C next Saturday", "C; dates 2026-12-26"),
        ("Murder in a Teacup 5 Mar", "Murder in a Teacup; dates 03-05"),
        ('"Black Friday" 26 Nov 2027', '"Black Friday"; dates 11-26'),
    ],
)
def test_an_events_line(line, meaning):
    assert read(line) == meaning


@pytest.mark.parametrize(
    ("line", "meaning"),
    [
        (
            "결혼식 1월 9일 토요일 오후 1시, 하객 250명",
            "결혼식; time 13:00; seats 250; dates 01-09",
        ),
        ("1/9(토) 2시 박·최 결혼식 채플홀", "박·최 결혼식; time 14:00; rooms #6; dates 01-09"),
        ("신년회 1월 7일 저녁 6시부터 10시까지", "신년회; time 18:00-22:00; dates 01-07"),
        ("돌잔치 1월 10일이나 17일 약 60명", "돌잔치; seats 60; dates 01-10 or 01-17"),
        ("동창회 2월 둘째 주 토요일", "동창회; dates 02-13"),
        ("연회 2월 토요일 중에 가능한 날", "연회; dates 02-06 or 02-13 or 02-20 or 02-27"),
        ("학회 1/20~21 1박2일", "학회; days 2; dates 01-20..01-21"),
        ("학회 다음 달 20일 그랜드홀과 채플홀에서", "학회; rooms #5 and #6; dates 01-20"),
        ("연회 내년 12월 4일 서빙 두 명", "연회; crew 서빙 2명; dates 12-04"),
        ("연회 16일 200명 안내 2명", "연회; seats 200; crew 안내 2명; dates 01-16"),
        ("다음 주 토욜에 200명 결혼식 가능해요?", "결혼식; seats 200; dates 01-02"),
        ("결혼 준비 박람회 1월 9일 준비 1일", "결혼 준비 박람회; set-up 1일; dates 01-09"),
        ("100인 토론회 1월 9일 100인", "100인 토론회; seats 100; dates 01-09"),
        ('"인력 개발 포럼" 2027. 1. 20.', '"인력 개발 포럼"; dates 01-20'),
        ("결혼식 1월 16일로 연기해 주세요", "결혼식; move 01-16"),
        ("결혼식 채플홀로 바꿔 주세요", "결혼식; rooms #6"),
    ],
)
def test_an_events_line_in_korean(line, meaning):
    with speaking("ko"):
        assert read(line) == meaning


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("C Fri 13 Mar", "does not fall on Fri"),
        ("신년회 1월 9일(금)", "does not fall on 금요일"),
        ("신년회 1월 9일 안내 4명", "do not understand “안내”"),
        ("C 1/9", "cannot tell day from month"),
        ("C 6 and 9 Mar", "without a gap"),
        ("Expo 2, 20 Mar", "whether 2 is a date"),
        ("C 5 Mar crew 2 ushers, 200 people", "whether 200 people are crew"),
    ],
)
def test_a_line_that_could_mean_two_things_is_refused(line, cause):
    with pytest.raises(Refusal, match=cause):
        read(line)


def test_a_size_is_never_part_of_a_rooms_name():
    typed = "Hall, 1,200 people, Room 1 (80 seats), Loft for 20 guests, Room 101"

    assert split_rooms(typed) == [
        "Hall seats 1,200",
        "Room 1 seats 80",
        "Loft seats 20",
        "Room 101",
    ]
    assert split_rooms(in_english("rooms", "그랜드홀 300명 무대 있음, 조명, 채플홀")) == [
        "그랜드홀 seats 300 with 무대 조명",
        "채플홀",
    ]


def test_each_part_of_a_crew_has_its_own_hours():
    teams = read_crew("2 ushers 9-17, 1 tech 8-12 and 17-23", [])

    assert [(team.people, team.role, team.hours.start.hour) for team in teams] == [
        (2, "usher", 9),
        (1, "tech", 8),
        (1, "tech", 17),
    ]
    assert [(team.role, team.people) for team in read_crew("서빙 4, 음향 기사 1명", [])] == [
        ("서빙", 4),
        ("음향 기사", 1),
    ]


def test_short_amounts_and_months():
    assert read_money("£1.5k", "A value") == Decimal(1500)
    assert read_month("February", TODAY, months_ahead=11) == date(2027, 2, 1)
    assert read_month("dec", TODAY) == date(2026, 12, 1)
    assert read_month("May Ball", TODAY) is None
