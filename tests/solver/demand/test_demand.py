from datetime import datetime, timedelta
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.demand import (
    TypicalWeek,
    cut_zones,
    people_needed,
    sales_per_person,
    suggest_shifts,
    week_of,
    zone_sales,
)
from solver.demand.forecast import forecast
from solver.values import Shift

MONDAY = datetime(2027, 1, 4)


def typical_week(hourly):
    return week_of(forecast(hourly, method="four_weeks"))


def trading(hours, days=range(28)):
    """The same sales each day; hours past 23 are after midnight."""
    return {
        MONDAY + timedelta(days=day, hours=hour): Decimal(amount)
        for day in days
        for hour, amount in hours.items()
    }


def shift(times, **fields):
    start, end = times.split("-")
    return Shift(name=times, start=start, end=end, **fields)


def label(zone):
    return f"{zone.start:%H:%M}-{zone.end:%H:%M}"


def zones_of(hourly, *shifts):
    return {label(zone): zone for zone in zone_sales(typical_week(hourly), shifts)}


@pytest.mark.parametrize(
    ("shifts", "zones"),
    [
        (
            [shift("08:00-14:00"), shift("12:00-21:00"), shift("14:00-23:00")],
            ["08:00-12:00", "12:00-14:00", "14:00-21:00", "21:00-23:00"],
        ),
        (
            [shift("18:00-02:00"), shift("22:00-06:00")],
            ["02:00-06:00", "18:00-22:00", "22:00-02:00"],
        ),
        (
            [shift("11:00-22:00", gap={"start": "15:00", "end": "18:00"})],
            ["11:00-15:00", "18:00-22:00"],
        ),
        ([shift("09:00-09:00")], ["09:00-09:00"]),
        ([], []),
    ],
)
def test_shift_starts_and_ends_cut_the_day(shifts, zones):
    assert [label(zone) for zone in cut_zones(shifts)] == zones


def test_only_the_latest_four_weeks_count():
    week = typical_week(trading({12: 900}, range(14)) | trading({12: 100}, range(14, 42)))
    assert week.sales[0][12] == 100
    assert all(week.trades)


def test_an_absent_hour_is_zero_but_a_closed_day_is_left_out():
    hourly = trading({12: 100, 13: 40}, [day for day in range(28) if day != 8])
    del hourly[MONDAY + timedelta(days=7, hours=13)]
    week = typical_week(hourly)
    assert (week.sales[0][13], week.sales[1][13]) == (30, 40)


def test_a_fortnight_of_closure_is_stepped_over():
    week = typical_week(trading({12: 100}, range(21)) | trading({12: 500}, range(35, 42)))
    assert week.sales[3][12] == 200


def test_part_weeks_average_the_days_that_there_are():
    week = typical_week(trading({12: 100}, range(3, 13)))
    assert {day[12] for day in week.sales} == {100}
    assert week.unseen == ()
    assert typical_week(trading({12: 100}, range(1, 6))).unseen == ("mon", "sun")


def test_days_cut_by_the_export_do_not_thin_the_average():
    hourly = (
        trading({9: 50, 18: 80}, range(1, 14)) | trading({18: 80}, [0]) | trading({9: 50}, [14])
    )
    monday = typical_week(hourly).sales[0]
    assert (monday[9], monday[18]) == (50, 80)


def test_refunds_never_make_negative_demand():
    assert typical_week(trading({12: 100, 13: -20})).sales[0][13] == 0
    with pytest.raises(ValueError, match="no hour with sales"):
        typical_week(trading({12: 0}))


def test_the_peak_and_the_week_survive_json():
    week = typical_week(trading({12: 100}) | trading({19: "250.25"}, range(4, 28, 7)))
    stored = TypicalWeek.model_validate_json(week.model_dump_json())
    assert stored == week
    assert stored.peak.model_dump() == {"weekday": "fri", "hour": 19, "amount": Decimal("250.25")}


def test_a_zone_takes_its_busiest_average_hour():
    hourly = trading({12: 100, 13: 10}, range(14)) | trading({12: 20, 13: 90}, range(14, 28))
    assert zones_of(hourly, shift("12:00-14:00"))["12:00-14:00"].sales == (60,) * 7


def test_a_bar_closed_on_monday_keeps_sunday_night():
    hourly = trading({20: 100, 25: 300}, [day for day in range(28) if day % 7])
    zones = zones_of(hourly, shift("18:00-02:00"))
    assert zones["18:00-02:00"].sales == (None, *(300,) * 6)
    assert list(zones) == ["18:00-02:00"]


def test_quiet_zones_are_open_and_closed_ones_are_not():
    weekdays = [day for day in range(28) if day % 7 < 5]
    hourly = trading({9: 50, 16: 70}, weekdays) | trading({9: 50}, range(5, 28, 7))
    zones = zones_of(hourly, shift("04:00-08:00"), shift("06:00-14:00"), shift("14:00-20:00"))
    assert zones["04:00-06:00"].sales == (*(0,) * 6, None)
    assert zones["14:00-20:00"].sales == (*(70,) * 5, None, None)


def test_a_half_hour_start_takes_that_hour_and_makes_no_gap():
    zones = zones_of(trading({8: 90, 10: 40}), shift("08:30-12:30"))
    assert {name: zone.sales[0] for name, zone in zones.items()} == {"08:30-12:30": 90}


def test_sales_outside_every_shift_get_a_zone():
    zones = zones_of(trading({5: 30, 9: 50}), shift("06:00-14:00", days=["mon"]))
    assert list(zones) == ["05:00-06:00", "06:00-14:00"]
    assert (zones["05:00-06:00"].sales, zones["05:00-06:00"].covered) == ((30,) * 7, (False,) * 7)
    assert zones["06:00-14:00"].sales == (50,) * 7
    assert zones["06:00-14:00"].covered == (True, *(False,) * 6)


@pytest.mark.parametrize(
    ("peak", "servers", "level", "expected"),
    [(1_589_755, 19, "0.8", "66938"), (300, 3, "0.8", "80"), (100, 3, "1", "33.334")],
)
def test_sales_per_person_rounds_up_to_five_figures(peak, servers, level, expected):
    assert str(sales_per_person(Decimal(peak), servers, Decimal(level))) == expected


@pytest.mark.parametrize(
    ("arguments", "cause"), [((0, 3, 1), "sales"), ((9, 0, 1), "person"), ((9, 3, 0), "level")]
)
def test_sales_per_person_refuses_zeros(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        sales_per_person(*arguments)


@pytest.mark.parametrize(("sales", "need"), [(None, 0), (0, 2), (240, 3), (Decimal("240.01"), 4)])
def test_need_rounds_up_from_the_minimum_crew(sales, need):
    assert people_needed(sales, Decimal(80), min_staff=2) == need


@pytest.mark.parametrize(
    ("hours", "shifts"),
    [
        (range(9, 17), ["09:00-17:00"]),
        (range(7, 20), ["07:00-14:00", "14:00-20:00"]),
        (range(20, 27), ["20:00-03:00"]),
        (range(24), ["06:00-14:00", "14:00-22:00", "22:00-06:00"]),
    ],
)
def test_suggested_shifts(hours, shifts):
    week = typical_week(trading(dict.fromkeys(hours, 10)))
    assert [label(each) for each in suggest_shifts(week)] == shifts


sold_hours = st.sets(st.integers(0, 167), min_size=1, max_size=12).map(
    lambda hours: trading({hour: hour + 1 for hour in hours}, [0, 7])
)
clocks = st.integers(0, 47).map(lambda half: f"{half // 2:02}:{half % 2 * 30:02}")
shifts = st.builds(
    lambda start, end, days: shift(f"{start}-{end}", days=days),
    clocks,
    clocks,
    st.sampled_from([["sun"], ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]]),
)


@settings(max_examples=100, derandomize=True, database=None, deadline=None)
@given(sold_hours, st.lists(shifts, max_size=3))
def test_no_hour_with_sales_vanishes(hourly, shifts):
    week = typical_week(hourly)
    allowed_for = [0] * 168
    for zone in zone_sales(week, shifts):
        for day, sales in enumerate(zone.sales):
            for minute in range(*zone.span, 30):
                hour = (day * 24 + minute // 60) % 168
                allowed_for[hour] = max(allowed_for[hour], sales or 0)
    assert all(allowed_for[hour] >= week.at(hour) for hour in range(168))


@settings(max_examples=50, derandomize=True, database=None, deadline=None)
@given(sold_hours)
def test_suggested_shifts_are_short_and_cover_every_sale(hourly):
    week = typical_week(hourly)
    suggested = [shift(label(times)) for times in suggest_shifts(week)]
    assert 1 <= len(suggested) <= 3
    assert all(each.paid_minutes <= 480 for each in suggested)
    assert all(all(zone.covered) for zone in zone_sales(week, suggested))
