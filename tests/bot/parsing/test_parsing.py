from datetime import date, time
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.parsing import names
from bot.parsing.dates import read_date, take_dates
from bot.parsing.figures import read_figure_line
from bot.parsing.numbers import read_amount
from bot.parsing.times import take_ranges
from bot.parsing.weekdays import read_weekdays
from bot.parsing.zones import read_zone
from bot.refusal import Refusal
from solver.values import TimeRange

TODAY = date(2026, 12, 21)
STAFF = [names.Label(n, name) for n, name in enumerate(["Ana Silva", "Anatol", "Dan", "José"])]


@pytest.mark.parametrize(
    ("typed", "start", "end"),
    [
        ("9-5", "09:00", "17:00"),
        ("9am to 5.30pm", "09:00", "17:30"),
        ("2-10", "14:00", "22:00"),
        ("6-10pm", "18:00", "22:00"),
        ("22-6", "22:00", "06:00"),
        ("19:00–09:00", "19:00", "09:00"),
        ("0930-1800", "09:30", "18:00"),
        ("noon-midnight", "12:00", "00:00"),
        ("18.30 - 24:00", "18:30", "00:00"),
        ("오후 6시-오후 9시 반", "18:00", "21:30"),
    ],
)
def test_hours_as_people_type_them(typed, start, end):
    assert take_ranges(typed)[0] == [TimeRange(start=start, end=end)]


@given(st.integers(0, 1439), st.integers(0, 1439))
def test_hours_on_the_24_hour_clock_mean_what_they_say(first, last):
    start, end = time(*divmod(first, 60)), time(*divmod(last, 60))
    [hours] = take_ranges(f"{start:%H:%M}-{end:%H:%M}")[0]

    assert hours.start == start
    # Ten, eleven and twelve have no leading zero, so they alone can be the other half of the day.
    assert hours.end == end or (10 <= end.hour <= 12 and end <= start)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("2027-01-05", date(2027, 1, 5)),
        ("5 Jan", date(2027, 1, 5)),
        ("January 5th", date(2027, 1, 5)),
        ("Tue 5 Jan", date(2027, 1, 5)),
        ("25/12", date(2026, 12, 25)),
        ("12/25", date(2026, 12, 25)),
        ("1월 5일", date(2027, 1, 5)),
        ("tomorrow", date(2026, 12, 22)),
        ("fri", date(2026, 12, 25)),
        ("fri next week", date(2027, 1, 1)),
    ],
)
def test_dates_as_people_type_them(typed, meant):
    assert read_date(typed, TODAY) == meant


def test_a_run_of_dates_crosses_the_new_year():
    assert len(take_dates("30 Dec - 2 Jan", TODAY)[0]) == 4


@pytest.mark.parametrize(
    ("typed", "days"),
    [("fri-mon", [4, 5, 6, 0]), ("Tuesdays and wendesday", [1, 2]), ("월-수", [0, 1, 2])],
)
def test_weekdays_as_people_type_them(typed, days):
    assert read_weekdays(typed) == days


@pytest.mark.parametrize(
    ("typed", "amount"),
    [("12,50", "12.5"), ("£12.50/h", "12.5"), ("1,589,755", "1589755"), ("1.234,5", "1234.5")],
)
def test_amounts_as_people_type_them(typed, amount):
    assert read_amount(typed, "A wage") == Decimal(amount)


@pytest.mark.parametrize("typed", ["-3", "NaN", "1e9", "1.500", "12..5", "9" * 30])
def test_an_amount_that_is_wrong_or_could_mean_two_things_is_refused(typed):
    with pytest.raises(Refusal):
        read_amount(typed, "A wage")


@pytest.mark.parametrize(
    ("typed", "meant"), [("ana", "Ana Silva"), ("jose", "José"), ("Anatl", "Anatol")]
)
def test_a_near_miss_finds_the_name(typed, meant):
    assert names.find(typed, STAFF, "{name}?").name == meant


def test_another_short_name_is_not_taken_for_a_slip():
    with pytest.raises(Refusal, match="Did you mean Dan"):
        names.find("Jan", STAFF, "{name}?")
    minsu = [names.Label(1, "김민수")]
    assert (names.matches("김민지", minsu), names.matches("김민슈", minsu)) == ([], minsu)


@pytest.mark.parametrize("typed", ["europe/london", "London", "uk", "Scotland", "Leeds, UK"])
def test_a_time_zone_by_its_city(typed):
    assert read_zone(typed) == "Europe/London"


WORDS = [
    "mon",
    "-",
    "9",
    "17",
    "24:00",
    "99",
    "Jan",
    "/",
    ",",
    ".",
    "pm",
    "²",
    "월",
    "시",
    "0",
    " ",
]


@given(st.lists(st.sampled_from(WORDS), max_size=8).map("".join))
def test_any_line_is_understood_or_refused_with_a_sentence(text):
    try:
        line = read_figure_line(text, TODAY, [], [])
    except Refusal as refusal:
        sentence = refusal.sentence
    else:
        sentence = "." if set(line.weekdays) <= set(range(7)) else ""
    assert sentence.endswith(".")
