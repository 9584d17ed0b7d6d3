from collections import Counter
from datetime import datetime, timedelta
from decimal import Decimal

import pytest
from sqlalchemy import select

from bot.services.needs import history
from bot.services.support import expected
from bot.services.workplace import accounts
from db.models import PastHour, Workplace


def trading(first, days, each_hour=100):
    """From 9 to 17, and shut on Sundays."""
    hours = (datetime.fromisoformat(first) + timedelta(hours=hour) for hour in range(24 * days))
    return {at: Decimal(each_hour) for at in hours if 9 <= at.hour < 17 and at.weekday() != 6}


async def store(world, hourly, kind="sales"):
    def keep(session):
        workplace = accounts.open_workplace(session, session.scalar(select(Workplace.id)))
        history.store(session, workplace, kind, hourly)
        expected.follow_forecast(session, workplace)

    await world.bot.database.transact(keep)


async def on_duty(manager):
    """Each day of next week's draft."""
    await manager.say("/plan")
    counts = Counter(row["date"] for row in await manager.shifts())
    return [counts[f"{datetime(2026, 12, 28) + timedelta(days=n):%F}"] for n in range(7)]


@pytest.fixture
async def shop(world, boss):
    """One person for every 50 an hour."""
    await boss.say("/shift add Day 9-17")
    await boss.say("/staff add Ana, Ben, Cho, Dev, Eve")
    await store(world, trading("2026-11-23", 28))
    await boss.say("/sales pace 100%")
    await boss.say("/sales peak 2")
    return boss


async def test_overlapping_history_counts_nothing_twice_and_a_gap_keeps_its_days(world, boss):
    await store(world, trading("2026-11-02", 21))
    await store(world, trading("2026-11-02", 7, 1) | trading("2026-11-16", 14, 1))

    assert Counter(await world.query(select(PastHour.amount))) == {1: 3 * 48, 100: 48}


async def test_adjusted_days_reach_the_roster_until_they_are_reset(shop):
    shown = await shop.say("/forecast")
    assert "I expect sales of about £4,800." in shown
    assert "Mon 28 Dec is a holiday. I plan it as a usual day.\nFri 1 Jan is a holiday." in shown
    assert "off by 0% on a day's total" in shown
    assert (len(shown.photos), "out of date" in shown) == (1, False)

    assert "Sat 2 Jan +30%, as you said." in await shop.say("Saturday +30%")
    await shop.say("/forecast every mon +100%, tue closed")
    assert "I have you down as closed" in await shop.say("/forecast sun +10%")
    await shop.press("Open that day")
    assert await on_duty(shop) == [4, 0, 2, 2, 2, 3, 2]

    await shop.say("/forecast adjust")
    assert "Sat 2 Jan" not in await shop.press("Reset Sat 2 Jan")
    assert "about £4,800." in await shop.say("/forecast clear")
    assert "about £4,000." in await shop.press("Closed on Fri 1 Jan")

    await shop.say("/need 29 Dec closed")
    assert "about £3,200." in await shop.say("/forecast")
    await shop.say("/forecast 29 Dec open")
    assert "29 Dec" not in await shop.say("/need")
    await shop.say("/need wed closed")
    assert "about £3,200." in await shop.say("/forecast")


async def test_a_busy_week_and_more_trade_each_take_more_people(world, shop):
    assert "about £5,040. That is a busy week: 5% above" in await shop.say("/forecast busy")
    assert "Mon–Sat 09–17: 3" in await shop.say("/need")

    await shop.say("/forecast typical")
    assert "Method: Four-week mean." in await shop.say("/forecast choi")
    await store(world, trading("2026-11-23", 28, 200))
    assert "Mon–Sat 09–17: 4" in await shop.say("/need")


async def test_the_weekly_job_still_publishes_on_stale_figures_and_says_so(world, shop):
    world.set_time("2027-01-11 09:00")
    await shop.say("/weekly thu 17:00 auto")
    await world.travel("2027-01-14 17:01")

    news = shop.news()
    assert "Published" in news
    assert "Your sales end on 19 Dec 2026" in news


async def test_a_support_centre_follows_its_forecast(world, boss):
    assert "How many calls do you get?" in await boss.say("/settings kind support")
    assert "I need your past calls" in await boss.say("/forecast")
    await store(world, trading("2026-11-23", 28, 40), "calls")
    assert "about 1,920 calls" in await boss.say("/forecast")

    assert "Sun closed\nThe other days follow your calls" in await boss.say("/need sun closed")

    await boss.say("/forecast mon +50%, tue closed")
    monday, tuesday, wednesday, *_ = await on_duty(boss)
    assert (monday, tuesday) == (round(wednesday * 1.5), 0)
    assert wednesday > 0

    await boss.say("/shift add Day 8-17")  # The plan had made one of that name.
    await boss.say("/support calls mon-fri 9-17 20")
    await boss.say("/plan")
    assert "Day 08:00–17:00 (9 h)" in await boss.say("/shift")
