import pytest

from tests.tables import read

ANY_MINUTE = ("09:02", "09:03", "09:17", "09:41", "10:26")
HOURLY = ("09:00", "10:00", "11:00", "12:00", "13:00")


def read_calls(heading, row, times, **choices):
    lines = [heading, *(row.format(time) for time in times)]
    return read("\n".join(lines), expected="calls", **choices)


@pytest.mark.parametrize(
    ("heading", "row", "times", "total"),
    [
        ("time,wait", "2027-01-13 {},40", ANY_MINUTE, 5),
        ("time,priority", "2027-01-13 {},2", ANY_MINUTE, 5),
        ("date,start,talk time,q_time", "2027-01-13,{},1:30,12", ANY_MINUTE, 5),
        ("time,Calls offered,Calls abandoned,AHT", "2027-01-13 {},30,2,180", HOURLY, 150),
        ("time,total", "2027-01-13 {},30", HOURLY, 150),
        ("time,call_id,volume", "2027-01-13 {},77,3", ANY_MINUTE, 15),
    ],
)
def test_calls_are_counted_by_their_column_or_by_the_row(heading, row, times, total):
    reading = read_calls(heading, row, times)
    assert (reading.kind, reading.total) == ("calls", total)


def test_an_unknown_column_in_a_report_is_asked_about():
    question = read_calls("time,Line A,wait", "2027-01-13 {},30,12", HOURLY)

    assert [option.label for option in question.options] == ["Line A", "Number of rows"]
    assert read_calls("time,Line A", "2027-01-13 {},30", HOURLY, amount="rows").total == 5


def test_a_log_counts_from_each_arrival_and_times_only_answered_calls():
    reading = read(
        "call_id\tdate\tser_start\tivr_entry\tivr_exit\toutcome\tser_time\n"
        "71\t990201\t8:00:20\t7:59:50\t8:00:10\tAGENT\t100\n"
        "72\t990201\t0:00:00\t8:31:00\t8:31:09\tHANG\t4\n"
        "75\t990202\t9:07:30\t9:07:00\t9:07:20\tAGENT\t201\n"
    )
    assert [f"{start:%F %R}" for start in reading.figures] == [
        "1999-02-01 07:30",
        "1999-02-01 08:30",
        "1999-02-02 09:00",
    ]
    assert (reading.kind, reading.handle_seconds) == ("calls", 150.5)


def test_a_reports_talk_time_is_shared_among_the_calls_that_were_answered():
    heading = "time,Total calls,Calls answered,Total talk time"
    assert read_calls(heading, "2027-01-13 {},30,20,1:00:00", HOURLY).handle_seconds == 180


@pytest.mark.parametrize(("column", "length"), [("Talk Time", 240), ("Handle Time", 200)])
def test_wrap_up_is_added_to_a_length_that_lacks_it(column, length):
    reading = read_calls(f"time,Wrap Time,{column}", "2027-01-13 {},40,200", ANY_MINUTE)
    assert reading.handle_seconds == length


def test_a_surveys_total_is_no_survey_and_its_date_no_factor():
    reading = read("date,score,wait\n46400,4,10\n46401,2,90\nTotal,6,100\nAverage,3,50")

    assert [record["score"] for record in reading.records] == [4, 2]
    assert (reading.factors, reading.skipped[0].count) == ([], 2)
