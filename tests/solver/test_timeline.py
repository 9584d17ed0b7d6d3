from datetime import date
from zoneinfo import ZoneInfo

import pytest

from solver.timeline import instant, paid_minutes, period
from solver.values import WorkingTime

BERLIN = ZoneInfo("Europe/Berlin")
SPRING, AUTUMN = date(2027, 3, 28), date(2027, 10, 31)


@pytest.mark.parametrize(("eve", "hours"), [(date(2027, 3, 27), 7), (date(2027, 10, 30), 9)])
def test_a_night_lasts_its_real_time(eve, hours):
    assert paid_minutes(eve, WorkingTime(start="22:00", end="06:00"), BERLIN) == hours * 60


@pytest.mark.parametrize("day", [SPRING, AUTUMN])
def test_a_morning_shift_keeps_its_local_time(day):
    assert f"{instant(day, 8 * 60 + 30, BERLIN).astimezone(BERLIN):%H:%M}" == "08:30"


def test_a_skipped_time_moves_on_and_a_repeated_one_is_its_first():
    assert f"{instant(SPRING, 150, BERLIN):%H:%M}" == "01:30"
    assert f"{instant(AUTUMN, 150, BERLIN):%H:%M}" == "00:30"


def test_periods_that_only_touch_do_not_overlap():
    morning = period(SPRING, (360, 840), BERLIN)
    assert not morning.overlaps(period(SPRING, (840, 900), BERLIN))
    assert morning.overlaps(period(SPRING, (839, 900), BERLIN))
