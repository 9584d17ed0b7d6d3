import asyncio
from contextlib import suppress

import pytest
from sqlalchemy import select
from telegram import Update

from db.models import Person


@pytest.mark.parametrize("status", [429, 500, 502])
async def test_a_reply_is_sent_again_after_a_passing_failure(world, boss, status):
    world.server.fail_next("sendMessage", status)

    assert len((await boss.say("/rules")).messages) == 1


async def test_replies_keep_their_order_over_a_dropped_connection(world, boss):
    world.server.drop_next("sendMessage")
    boss.news()

    boss.user.say("/rules")
    await world.settle(boss.user.say("/settings"))

    assert [message.text.split()[0] for message in boss.news().messages] == ["Rules", "Settings"]


async def test_an_update_that_arrives_twice_takes_effect_once(world, boss):
    await world.stop()
    boss.user.say("/new Second Europe/Paris")
    [again] = [u for u in world.server.unconfirmed if "Second" in u["message"]["text"]]
    await world.start()
    await world.settle(again["update_id"])

    await world.bot.inbox.store([Update.de_json(again, world.bot.application.bot)])
    await world.settle()

    assert (await boss.say("/switch")).labels == ["Blue Door", "• Second", "New workplace"]


async def test_a_question_survives_a_restart(world, cafe):
    await cafe.say("/staff Ana wage")
    await world.restart()

    assert "£15 an hour" in await cafe.say("15")


async def test_an_unsent_reply_survives_a_restart(world, boss):
    world.server.fail_next("sendMessage", 429, retry_after=3600)
    sent = world.server.calls["sendMessage"]
    boss.news()
    boss.user.say("/rules")
    await world.until(lambda: world.server.calls["sendMessage"] > sent)

    await world.restart()
    await world.travel("2026-12-21 14:00")

    assert "At least 11 h rest" in boss.news()


async def test_a_solve_resumes_after_a_restart(world, boss):
    await boss.say("/demo restaurant")
    boss.user.say("/staffing")
    await boss.user.wait_for("Working out")

    await world.restart()
    await world.settle()

    assert boss.news().text.count("₩7,657,500") == 1


async def test_a_solve_can_be_stopped(world, boss):
    await boss.say("/demo restaurant")
    boss.user.say("/plan 8 weeks")
    await boss.user.wait_for("Planning")

    assert "Stopped." in await boss.press("Stop")
    assert "There is no draft" in await boss.say("/publish")


async def test_two_processes_on_one_database_answer_each_update_once(world, boss):
    async with world.another_bot() as second:
        boss.news()
        last = [boss.user.say(f"/staff add Cook {number}") for number in range(20)][-1]
        waiting = [Update.de_json(u, second.application.bot) for u in world.server.unconfirmed]
        await second.inbox.store(waiting)
        await world.settle(last)

    assert await world.query(select(Person.name).order_by(Person.id)) == [
        f"Cook {number}" for number in range(20)
    ]
    assert len(boss.news().messages) == 20


async def test_a_second_poller_is_named_in_the_log(world, caplog):
    world.expects_trouble = True
    async with world.another_bot() as second:
        polling = asyncio.create_task(second.inbox.poll())
        await world.until(lambda: "Another program is polling" in caplog.text)
        polling.cancel()
        with suppress(asyncio.CancelledError):
            await polling

    assert {refusal.status for refusal in world.server.refusals} == {409}
