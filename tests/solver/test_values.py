import pytest
from pydantic import ValidationError

from solver.values import TimeRange, WorkingTime


@pytest.mark.parametrize(("end", "minutes"), [("24:00", 300), ("09:00:00", 840), ("19:00", 1440)])
def test_an_end_at_or_before_the_start_is_on_the_next_day(end, minutes):
    assert WorkingTime(start="19:00", end=end).paid_minutes == minutes


@pytest.mark.parametrize("clock", ["25:00", "9", "noon", None, "9" * 30 + ":00"])
def test_a_wrong_time_is_named(clock):
    with pytest.raises(ValidationError, match="is not a time of day"):
        TimeRange(start=clock, end="10:00")


def test_a_gap_after_midnight_splits_a_night():
    night = WorkingTime(start="20:00", end="06:00", gap={"start": "01:00", "end": "03:00"})
    assert night.parts == ((20 * 60, 25 * 60), (27 * 60, 30 * 60))


@pytest.mark.parametrize(
    ("fields", "message"),
    [({"gap": {"start": "16:00", "end": "18:00"}}, "inside"), ({"break_minutes": 480}, "shorter")],
)
def test_a_shift_must_leave_time_to_work(fields, message):
    with pytest.raises(ValidationError, match=message):
        WorkingTime(start="09:00", end="17:00", **fields)
