from datetime import date
from decimal import Decimal

import pytest

from bot.parsing.crews import read_crew
from bot.parsing.date_lists import read_month
from bot.parsing.event_lines import split_event_line
from bot.parsing.events import read_money
from bot.parsing.names import Label
from bot.parsing.rooms import split_rooms
from bot.refusal import Refusal

TODAY = date(2026, 12, 21)
ROOMS = [Label(1, "Main Hall"), Label(2, "Room 2"), Label(3, "Blue Room"), Label(4, "A")]


def read(line):
    name, settings = split_event_line(line, TODAY, ROOMS)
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
        ("Murder in a Teacup 5 Mar", "Murder in a Teacup; dates 03-05"),
        ('"Black Friday" 26 Nov 2027', '"Black Friday"; dates 11-26'),
    ],
)
def test_an_events_line(line, meaning):
    assert read(line) == meaning


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("C Fri 13 Mar", "does not fall on Fri"),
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


def test_each_part_of_a_crew_has_its_own_hours():
    teams = read_crew("2 ushers 9-17, 1 tech 8-12 and 17-23", [])

    assert [(team.people, team.role, team.hours.start.hour) for team in teams] == [
        (2, "usher", 9),
        (1, "tech", 8),
        (1, "tech", 17),
    ]


def test_short_amounts_and_months():
    assert read_money("£1.5k", "A value") == Decimal(1500)
    assert read_month("February", TODAY) == date(2027, 2, 1)
    assert read_month("dec", TODAY) == date(2026, 12, 1)
    assert read_month("May Ball", TODAY) is None
