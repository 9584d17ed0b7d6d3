"""Pay under each labour preset, at a wage of 10, worked out in the comments."""

import datetime as dt
from decimal import Decimal

import pytest

from solver.roster.pay import Pay, week_pay
from solver.roster.solve import solve
from solver.values import WorkingTime
from tests.solver.roster.builders import at, date, line, person, problem, stage, wanted, worked

KOREA = Pay(
    overtime_after_hours_per_week=40,
    overtime_after_hours_per_day=8,
    overtime_premium=0.5,
    night_premium=0.5,
    holiday_premium=0.5,
    long_holiday_premium=1,
    weekly_holiday=True,
)
KOREA_UNDER_FIVE = Pay(weekly_holiday=True)
EU = Pay()
US = Pay(overtime_after_hours_per_week=40, overtime_premium=0.5)


def days(numbers, start, end, break_minutes=0):
    times = WorkingTime(start=start, end=end, break_minutes=break_minutes)
    return [(date(day), times) for day in numbers]


def amounts(pay, shifts, timezone="Asia/Seoul", **more):
    slip = week_pay(pay, Decimal(10), shifts, timezone=timezone, **more)
    return slip.base, slip.overtime, slip.night, slip.holiday, slip.weekly_holiday, slip.total


# Five days of 9 hours, and 10 hours from 13:00 to 23:00 on a Saturday that is a holiday: 55 hours.
LONG_WEEK = days(range(5), "09:00", "19:00", 60) + days([5], "13:00", "23:00")


@pytest.mark.parametrize(
    ("pay", "expected"),
    [
        # Overtime 5 x 1 h x 5; night 1 h x 5; holiday 8 h x 5 + 2 h x 10; weekly holiday 8 h x 10.
        (KOREA, (550, 25, 5, 60, 80, 720)),
        # No premiums, but the weekly holiday of 8 h x 10 stays.
        (KOREA_UNDER_FIVE, (550, 0, 0, 0, 80, 630)),
        (EU, (550, 0, 0, 0, 0, 550)),
        # The holiday is a day like any other: 15 h past 40, x 5.
        (US, (550, 75, 0, 0, 0, 625)),
    ],
)
def test_a_long_week_under_each_preset(pay, expected):
    assert amounts(pay, LONG_WEEK, holidays=[date(5)]) == expected


def test_daily_overtime_is_not_counted_again_weekly():
    # Six days of 9 h: 6 h daily, then 48 - 40 = 8 h weekly. 14 h x 5.
    assert amounts(KOREA, days(range(6), "09:00", "18:00")) == (540, 70, 0, 0, 80, 690)


def test_a_break_comes_out_of_night_and_day_alike_and_night_stacks():
    # 20:00-08:00 less 90 min is 10.5 h, of which 8/12 is night: 7 h x 5. Overtime is 2.5 h x 5.
    shifts = days([0], "20:00", "08:00", 90)
    assert amounts(KOREA, shifts) == (105, 12.5, 35, 0, 0, 152.5)
    # Begun on a holiday: 8 h x 5 + 2.5 h x 10, and no overtime on top.
    assert amounts(KOREA, shifts, holidays=[date(0)]) == (105, 0, 35, 65, 0, 205)
    slip = week_pay(KOREA, Decimal(10), shifts, timezone="UTC")
    assert (slip.hours, slip.overtime_hours, slip.night_hours) == (10.5, 2.5, 7)


@pytest.mark.parametrize(
    ("end", "contracted", "paid"),
    # Three days: 15 h / 40 x 8 = 3 h, and a contract of 20 h gives 4 h whatever is worked.
    [("14:00", None, 30), ("13:59", None, 0), ("10:00", 20, 40), ("17:00", 14, 0)],
)
def test_the_weekly_holiday_starts_at_fifteen_hours(end, contracted, paid):
    assert amounts(KOREA, days(range(3), "09:00", end), contracted_hours=contracted)[4] == paid


def test_the_night_that_the_clocks_go_back_is_nine_hours():
    # 9 h x 10; 1 h of overtime x 5; 9 h of night x 5.
    night = [(dt.date(2027, 10, 30), WorkingTime(start="22:00", end="06:00"))]
    assert amounts(KOREA, night, "Europe/Berlin") == (90, 5, 45, 0, 0, 140)


def test_more_than_a_week_is_refused():
    with pytest.raises(ValueError, match="not in one week"):
        amounts(US, days([0, 7], "09:00", "17:00"))


def test_the_solver_avoids_overtime_only_where_that_is_cheaper():
    # Ana's sixth day costs 8 h x 15 = 120: more than Ben at 14 (112), less than Ben at 16 (128).
    for wage, total, premium in [(14, 512, 0), (16, 520, 40)]:
        staff = [person(), person("Ben", wage=wage)]
        result = solve(problem(staff=staff, demand=wanted("EEEEEE"), pay=US))
        assert (result.wage_cost, result.premium_cost) == (total, premium)
        assert stage(result, "cost").bound == total


def test_history_in_the_week_counts_towards_overtime_but_is_not_charged():
    # 40 h are worked already, so Saturday is 8 h x 15.
    staff = [person(history=worked("EEEEE"))]
    result = solve(problem(staff=staff, demand=wanted(".....E"), pay=US, plan_from=at(5)))
    assert (line(result), result.wage_cost, result.premium_cost) == (".....E.", 120, 40)
