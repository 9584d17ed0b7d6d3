import asyncio

import pytest


def drafts(reply):
    return [line for line in reply.text.splitlines() if line.startswith("Draft for")]


async def test_next_week_is_planned_at_the_workplaces_time_and_the_manager_is_asked(world, cafe):
    ana = await cafe.invite("Ana")
    assert "Next time: Thu 24 Dec." in await cafe.say("/weekly thu 17:00")

    await world.travel("2026-12-24 16:59")
    assert drafts(cafe.news()) == []
    await world.travel("2026-12-24 17:00")
    assert drafts(cafe.news()) == ["Draft for 28 Dec – 3 Jan · Blue Door"]
    assert "Your new shifts" not in ana.news()
    await cafe.press("Publish")
    assert "Your new shifts" in ana.news()


async def test_auto_publishes_week_after_week(world, cafe):
    ana = await cafe.invite("Ana")
    await cafe.say("/weekly fri 9am auto")

    for day, week in [("2026-12-25", "28 Dec – 3 Jan"), ("2027-01-01", "4 Jan – 10 Jan")]:
        await world.travel(f"{day} 09:00")
        assert f"Published {week}" in cafe.news()
        assert week in ana.news()


async def test_auto_holds_back_a_week_that_is_short(world, cafe):
    await cafe.say("/need sat Late 9")
    await cafe.say("/weekly thu 17:00 auto")
    await world.travel("2026-12-24 17:00")

    reply = cafe.news()
    assert "I have not published it" in reply
    assert "Publish" in reply.labels


async def test_it_runs_once_across_restarts_a_clock_set_back_and_a_new_time(world, cafe):
    await cafe.say("/weekly thu 17:00")
    await world.travel("2026-12-24 17:00")
    await world.restart()
    await world.travel("2026-12-24 16:00")
    await cafe.say("/weekly fri 09:00")
    await world.travel("2026-12-25 10:00")

    assert sum("Draft for" in message.text for message in cafe.user.messages) == 1


async def test_two_processes_plan_a_week_once(world, cafe):
    await cafe.say("/weekly thu 17:00")
    async with world.another_bot() as other:
        world.set_time("2026-12-24 17:00")
        await asyncio.gather(world.bot.tick.run(), other.tick.run())
        await world.settle()

    assert len(drafts(cafe.news())) == 1


async def test_the_scheduler_catches_up_on_every_week_that_is_not_over(world, cafe):
    await cafe.say("/weekly thu 17:00 auto")
    await world.stop()
    world.set_time("2027-01-08 08:00")
    await world.start()

    await cafe.user.wait_for("Published 11 Jan – 17 Jan", timeout=60)
    reply = cafe.news()
    assert "Published 8 Jan – 10 Jan" in reply
    assert "28 Dec" not in reply


@pytest.mark.parametrize(
    ("at", "set_on", "before", "due"),
    [
        ("sun 17:00", "2027-03-22", "2027-03-28 14:59", "2027-03-28 15:00"),
        ("sun 17:00", "2027-10-25", "2027-10-31 15:59", "2027-10-31 16:00"),
        ("sun 02:30", "2027-03-22", "2027-03-28 00:59", "2027-03-28 01:30"),  # Skipped.
        ("sun 02:30", "2027-10-25", "2027-10-31 00:29", "2027-10-31 00:30"),  # Happens twice.
        ("mon 00:00", "2027-03-23", "2027-03-28 21:59", "2027-03-28 22:00"),
    ],
)
async def test_it_keeps_its_local_time_when_the_clocks_change(world, cafe, at, set_on, before, due):
    await cafe.say("/settings timezone Europe/Berlin")
    await world.travel(f"{set_on} 12:00")
    await cafe.say(f"/weekly {at}")

    await world.travel(before, "UTC")
    assert drafts(cafe.news()) == []
    await world.travel(due, "UTC")
    assert len(drafts(cafe.news())) == 1
    await world.travel(f"{due[:10]} 23:30", "UTC")
    assert drafts(cafe.news()) == []


async def test_a_published_week_is_left_alone(world, cafe):
    await cafe.publish()
    await cafe.say("/weekly thu 17:00 auto")
    await world.travel("2026-12-24 17:00")

    assert "already published" in cafe.news()


async def test_it_can_be_set_by_dialog_and_switched_off(world, cafe):
    await cafe.say("/weekly")
    assert "At what time?" in await cafe.say("thursday")
    assert "not a time of day" in await cafe.say("27:00")
    assert "Every Thursday at 17:00" in await cafe.say("5pm")
    assert "publish it if nothing is short" in await cafe.press("Publish by itself")

    await cafe.press("Switch off")
    await world.travel("2026-12-24 17:00")
    assert cafe.news().messages == []
