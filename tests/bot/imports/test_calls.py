import pytest

from bot.imports import Choices, UnreadableFileError
from bot.imports.support import read_support_file

ANY_MINUTE = ("09:02", "09:03", "09:17", "09:41", "10:26")
HOURLY = ("09:00", "10:00", "11:00", "12:00", "13:00")


def read(heading, row, times, **choices):
    lines = [heading, *(row.format(time) for time in times)]
    return read_support_file("\n".join(lines).encode(), Choices(**choices))


@pytest.mark.parametrize(
    ("heading", "row", "times", "total"),
    [
        ("time,wait", "2027-01-13 {},40", ANY_MINUTE, 5),
        ("time,priority", "2027-01-13 {},2", ANY_MINUTE, 5),
        ("date,start,talk time,q_time", "2027-01-13,{},1:30,12", ANY_MINUTE, 5),
        ("time,Calls offered,Calls abandoned,AHT", "2027-01-13 {},30,2,180", HOURLY, 150),
        ("time,call_id,volume", "2027-01-13 {},77,3", ANY_MINUTE, 15),
    ],
)
def test_calls_are_counted_by_their_column_or_by_the_row(heading, row, times, total):
    assert read(heading, row, times).total == total


def test_an_unknown_column_in_a_report_is_asked_about():
    question = read("time,Line A,wait", "2027-01-13 {},30,12", HOURLY)

    assert [option.label for option in question.options] == ["Line A", "Number of rows"]
    assert read("time,Line A", "2027-01-13 {},30", HOURLY, amount="rows").total == 5


@pytest.mark.parametrize("data", [b"%PDF", b"day,calls\n2027-01-13,4", b"agent,calls\nAna,4"])
def test_errors_do_not_speak_of_sales(data):
    with pytest.raises(UnreadableFileError) as refused:
        read_support_file(data, Choices())

    assert "sale" not in str(refused.value)


def test_a_surveys_total_is_no_survey_and_its_date_no_factor():
    data = b"date,score,wait\n46400,4,10\n46401,2,90\nTotal,6,100\nAverage,3,50"

    reading = read_support_file(data, Choices())

    assert [record["score"] for record in reading.records] == [4, 2]
    assert (reading.factors, reading.skipped) == ([], 2)
