import random
from datetime import date, datetime, timedelta
from decimal import Decimal

import pytest

from solver.demand import week_of
from solver.demand.forecast import METHODS, forecast

MONDAY = date(2026, 1, 5)
OPENING = {9: 40, 12: 100, 17: 60}


def day(number):
    return MONDAY + timedelta(days=number)


def trade(numbers, times=lambda number: 1, hours=OPENING):
    return {
        datetime(2026, 1, 5) + timedelta(days=number, hours=hour): Decimal(amount * times(number))
        for number in numbers
        for hour, amount in hours.items()
    }


def noisy(seed):
    draw = random.Random(seed)
    return lambda number: draw.uniform(0.9, 1.1)


def total(made, number):
    return float(sum(made.if_open(day(number))))


@pytest.mark.parametrize("method", METHODS)
def test_one_week_of_history_is_repeated(method):
    made = forecast(trade(range(6), lambda number: number + 1), method=method)

    assert [made.if_open(day(7 + n))[12] for n in range(6)] == [100, 200, 300, 400, 500, 600]
    assert not made.is_open(day(13))
    assert made.accuracy is None


def test_a_single_sale_is_enough():
    made = forecast({datetime(2026, 1, 5, 12): Decimal(5)})

    assert (total(made, 7), made.open_weekdays) == (5, {0})
    assert made.unseen_weekdays == [1, 2, 3, 4, 5, 6]


@pytest.mark.parametrize("number", [38, 52, 55])
def test_a_one_off_spike_is_not_expected_again(number):
    history = trade(range(56), noisy(1))
    history[datetime(2026, 1, 5, 17) + timedelta(days=number)] = Decimal(3000)
    next_time = 56 + number % 7

    assert forecast(history).if_open(day(next_time))[17] == pytest.approx(60, abs=8)
    assert forecast(history, method="four_weeks").if_open(day(next_time))[17] > 700


def test_a_lasting_rise_is_followed_sooner_than_by_the_four_week_mean():
    history = trade(range(70), lambda number: 1 if number < 60 else 1.5)

    assert total(forecast(history), 73) > 275
    assert total(forecast(history, method="four_weeks"), 73) == 225


def test_the_back_test_chooses_by_the_kind_of_trade():
    draw = random.Random(2)
    jumpy = forecast(trade(range(140), lambda number: draw.uniform(0.5, 1.5)))
    growing = forecast(trade(range(140), lambda number: 1.01**number))

    assert jumpy.scores["steady"].hourly_error < jumpy.scores["recent"].hourly_error
    assert jumpy.method != "recent"
    assert growing.method == "recent"


def test_the_back_test_does_not_see_the_week_that_it_forecasts():
    made = forecast(trade(range(14), lambda number: 1 if number < 7 else 2))

    assert {round(score.hourly_error, 6) for score in made.scores.values()} == {0.5}
    assert (made.accuracy.weeks, made.accuracy.busy) == (1, pytest.approx(2))


def test_last_years_season_is_expected_again():
    history = trade(range(364 + 100), lambda number: 2 if 100 <= number < 128 else 1)

    assert total(forecast(history, method="seasonal"), 364 + 105) > 300
    assert total(forecast(history, method="balanced"), 364 + 105) == pytest.approx(200, rel=0.05)


def test_a_weekday_is_closed_by_habit_and_not_by_accident():
    shut = {n for n in range(56) if n % 7 == 6 and n != 41} | {30, 37, 44, 51, 52}

    assert forecast(trade(set(range(56)) - shut)).open_weekdays == {0, 1, 3, 4, 5}


def test_holidays_are_learnt_and_kept_out_of_ordinary_days():
    holidays = {day(n): f"feast {n}" for n in (14, 35, 63, 77)}
    made = forecast(trade(range(70), lambda n: 2 if day(n) in holidays else 1), holidays.get)

    assert total(made, 70) == pytest.approx(200, rel=0.05)
    assert total(made, 77) == pytest.approx(400, rel=0.15)


def test_a_place_shuts_for_the_holidays_that_it_shut_for_before():
    holidays = {day(10): "shut", day(17): "open", day(40): "shut", day(41): "open", day(42): "new"}
    made = forecast(trade(set(range(28)) - {10}), holidays.get)
    assert [made.is_open(day(n)) for n in (38, 40, 41, 42)] == [True, False, True, True]

    holidays = {day(n): str(n) for n in (3, 11, 19, 42)}
    assert not forecast(trade(set(range(28)) - {3, 11, 19}), holidays.get).is_open(day(42))


def test_a_night_belongs_to_the_evening_that_began_it():
    made = forecast(trade([4, 11, 18], hours={22: 50, 24: 70, 25: 30}))

    assert made.open_weekdays == {4}
    assert week_of(made).sales[5][:3] == (70, 30, 0)


def test_half_hours_are_kept_and_whole_hours_are_shared_between_them():
    made = forecast(trade([0], hours={9: 30}) | trade([1], hours={9: 10, 9.5: 20}))

    assert (made.usual(0)[18:20], made.usual(1)[18:20]) == ([15, 15], [10, 20])


@pytest.mark.parametrize("seed", range(20))
def test_scattered_history_still_gives_a_forecast(seed):
    draw = random.Random(seed)
    span = draw.choice([30, 400, 3000, 12000])
    history = {
        datetime(2026, 1, 5) + timedelta(hours=draw.randrange(span)): Decimal(10)
        ** draw.randint(0, 9)
        for _ in range(draw.choice([2, 10, 80]))
    }
    made = forecast(history, lambda when: "feast" if when.day == 9 else None)

    assert made.open_weekdays
    assert all(total(made, 600 + number) > 0 for number in range(7))
