from datetime import date

import pytest

from bot.parsing.absences import read_days_and_hours, read_time_off
from bot.parsing.intents import read_intent
from bot.parsing.names import Label
from bot.refusal import Refusal

TUESDAY = date(2027, 1, 5)


def hours_of(found):
    return found and (found.start.hour, found.end.hour)


@pytest.mark.parametrize(
    ("text", "days", "hours"),
    [
        ("tomorrow and friday", [6, 8], None),
        ("Fri 8 Jan", [8], None),
        ("tonight", [5], None),
        ("3 days", [5, 6, 7], None),
        ("fri for 2 days", [8, 9], None),
        ("next week for 2 days", [11, 12], None),
        ("until thursday", [5, 6, 7], None),
        ("until 7 Jan", [5, 6, 7], None),
        ("fri from 3pm", [8], (15, 0)),
        ("fri after 5", [8], (17, 0)),
        ("fri until 11", [8], (0, 11)),
        ("fri pm", [8], (12, 0)),
        ("fri from 9 to 12", [8], (9, 12)),
    ],
)
def test_times_off(text, days, hours):
    found, span = read_days_and_hours(text, TUESDAY, 0)

    assert ([day.day for day in found], hours_of(span)) == (days, hours)


def test_a_weekday_that_is_not_its_dates_is_refused():
    with pytest.raises(Refusal, match="do not agree"):
        read_days_and_hours("Thu 8 Jan", TUESDAY, 0)


@pytest.mark.parametrize(
    ("text", "command", "hours"),
    [
        ("can't do friday morning", "away", (6, 12)),
        ("I am off friday after 5pm", "away", (17, 0)),
        ("I am away friday", "away", None),
        ("who is off tomorrow", "today", None),
        ("what time do I finish tomorrow?", "next", None),
    ],
)
def test_plain_words(text, command, hours):
    intent = read_intent(text, TUESDAY)

    assert (intent.command, hours_of(intent.hours)) == (command, hours)


def test_being_well_again_is_no_sick_call():
    assert read_intent("I'm not sick anymore", TUESDAY) is None


@pytest.mark.parametrize(
    ("text", "days", "reason"),
    [
        ("7-8 jan for my sister's wedding", [7, 8], "my sister's wedding"),
        ("annual leave next week", list(range(11, 18)), "annual leave"),
        ("on fri, I am moving house", [8], "I am moving house"),
    ],
)
def test_other_words_are_the_reason(text, days, reason):
    found, hours, words = read_time_off(text, TUESDAY, 0)

    assert ([day.day for day in found], hours, words) == (days, None, reason)


@pytest.mark.parametrize("text", ["next week except lunch", "fri and 19", "8 jan to february"])
def test_words_about_time_are_no_reason(text):
    with pytest.raises(Refusal):
        read_time_off(text, TUESDAY, 0)


@pytest.mark.parametrize(
    ("text", "line", "days"),
    [
        ("Bea is off sick until Friday", "sick #1 2027-01-05", 4),
        ("bea can't do thursday", "absent #1 2027-01-07", 1),
        ("is Will working tomorrow?", "why #2 2027-01-06", 1),
        ("how much do I owe Bea", "pay #1", 0),
        ("I will be away tomorrow", "away 2027-01-06", 1),
    ],
)
def test_a_managers_words_about_somebody(text, line, days):
    intent = read_intent(text, TUESDAY, [Label(1, "Bea"), Label(2, "Will")])

    assert (intent.line, len(intent.days)) == (line, days)
