"""One chat or workplace cannot starve another."""

import asyncio

import pytest
from sqlalchemy import select

from bot.app import Pools
from db.models import Task


class Gate:
    """Holds solves back from the real workers until it is opened."""

    size = 2

    def __init__(self, workers):
        self.workers, self.held, self.opened = workers, 0, asyncio.Event()

    async def run(self, call, hotline=None):
        self.held += 1
        await self.opened.wait()
        return await self.workers.run(call, hotline)


@pytest.fixture
async def gate(world, pools):
    world.pools = Pools()
    world.pools.solving, world.pools.drawing = Gate(pools.solving), pools.drawing
    await world.restart()
    return world.pools.solving


async def test_a_workplace_has_one_solve_at_a_time_and_three_waiting(world, cafe, gate):
    for day in ("4 Jan", "4 Jan", "11 Jan", "18 Jan", "25 Jan"):
        cafe.user.say(f"/plan {day}")
    await cafe.user.wait_for("already working on that")
    await cafe.user.wait_for("still busy with your earlier requests")
    rival = world.person("Rival")
    for line in ("/new Red Door UTC", "Day 9-5", "1", "Zed", "/plan"):
        rival.user.say(line)
    await world.until(lambda: gate.held == 2)

    started = select(Task.workplace_id).where(Task.attempts > 0).order_by(Task.id)
    assert await world.query(started) == [1, 2]
    assert await world.sql("SELECT count(*) FROM tasks") == 4


async def test_a_weekly_plan_outlives_the_manager_in_whose_name_it_runs(world, cafe, gate):
    ana = await cafe.invite("Ana")
    await cafe.say("/managers add Ana")
    await cafe.say("/weekly thu 17:00")
    await cafe.say("/erase")
    world.set_time("2026-12-24 17:01")
    await world.bot.tick.run()
    await world.until(lambda: gate.held)
    cafe.user.press("Yes, erase")
    await cafe.user.wait_for("Erased")
    gate.opened.set()

    await world.travel("2026-12-24 17:02")  # The first start's lease has run out.
    assert ana.news().text.count("This is your weekly plan") == 1


async def test_a_chat_past_its_rate_waits_while_others_are_answered(world, monkeypatch):
    monkeypatch.setattr("bot.limits.UPDATES_A_MINUTE", 2)
    await world.restart(messages_per_second=30)
    flood, other = world.person("Flood").user, world.person("Other").user
    for _ in range(5):
        flood.say("/cancel")
    for _ in range(2):
        await flood.wait_for()
        other.say("/cancel")
        await other.wait_for()

    assert await world.sql("SELECT count(*) FROM inbox WHERE done_at IS NULL") == 3
