import asyncio

import aiohttp
import pytest
from telegram.error import Conflict, InvalidToken, NetworkError, RetryAfter

from tests.telegram_server import TelegramServer
from tests.telegram_server.conftest import connect

with_rate_limits = pytest.mark.parametrize("server", [{"rate_limits": True}], indirect=True)


@pytest.fixture(autouse=True)
def _retry_after_is_a_timedelta(monkeypatch):
    monkeypatch.setenv("PTB_TIMEDELTA", "1")


async def start_polling(server, bot):
    before = server.calls["getUpdates"]
    poll = asyncio.create_task(bot.get_updates(timeout=600))
    for _ in range(1000):
        polling = server.calls["getUpdates"] > before
        await asyncio.sleep(0.01)
        if polling:
            return poll
    raise AssertionError("The poll never arrived.")


async def test_wrong_token_and_unknown_method(server, bot):
    assert bot.username == server.username
    stranger = connect(server, token="1:wrong")
    with pytest.raises(InvalidToken):
        await stranger.initialize()
    await stranger.shutdown()
    with pytest.raises(InvalidToken):  # The library's word for any 404.
        await bot.send_dice(1)
    assert [refusal[:2] for refusal in server.refusals] == [("getMe", 401), ("sendDice", 404)]


async def test_parameters_may_come_as_json_or_in_the_address(server, ana):
    url = f"{server.url}/bot{server.token}/sendmessage?chat_id={ana.id}"
    async with aiohttp.ClientSession() as http, http.post(url, json={"text": "Hi"}) as response:
        assert (await response.json())["result"]["text"] == "Hi"


async def test_only_a_later_offset_confirms_an_update(server, bot, ana):
    first, second = ana.say("a"), ana.say("b")
    assert [update.update_id for update in await bot.get_updates(limit=1)] == [first]
    assert len(server.unconfirmed) == 2
    await bot.get_updates(offset=second)
    assert [update["update_id"] for update in server.unconfirmed] == [second]


async def test_allowed_updates_holds_until_it_is_changed(bot, ana):
    await bot.get_updates(allowed_updates=["message"])
    await bot.get_updates()
    said = ana.say("a")
    assert ana.edit(said, "b") is None
    assert [update.update_id for update in await bot.get_updates()] == [said]


async def test_presses_wait_150_seconds_and_messages_a_day(server, bot, ana):
    await bot.send_message(ana.id, "Hi")
    ana.press_data("go", ana.messages[0])
    ana.say("a")
    waiting = []
    for seconds in (100, 51, 24 * 3600):
        server.advance(seconds)
        waiting.append(len(await bot.get_updates()))
    assert waiting == [2, 1, 0]


async def test_ids_start_afresh_after_a_quiet_week(server, bot, ana):
    before = ana.say("a")
    server.advance(7 * 24 * 3600)
    ana.say("b")
    [update] = await bot.get_updates(offset=before + 1)
    assert update.update_id < before


async def test_a_long_poll_ends_with_an_update(server, bot, ana):
    poll = await start_polling(server, bot)
    assert not poll.done()
    ana.say("a")
    assert [update.message.text for update in await poll] == ["a"]


async def test_a_second_poller_ends_the_first(server, bot):
    poll = await start_polling(server, bot)
    await bot.get_updates()
    with pytest.raises(Conflict, match="other getUpdates"):
        await poll


async def test_an_abandoned_poll_is_no_rival(server, bot):
    poll = await start_polling(server, bot)
    poll.cancel()
    await asyncio.wait([poll])
    await bot.get_updates()
    assert server.refusals == []


async def test_a_webhook_bars_polling(bot, ana):
    ana.say("a")
    await bot.set_webhook("https://bot.example/hook")
    info = await bot.get_webhook_info()
    assert (info.url, info.pending_update_count) == ("https://bot.example/hook", 1)
    with pytest.raises(Conflict, match="webhook is active"):
        await bot.get_updates()
    await bot.delete_webhook(drop_pending_updates=True)
    assert await bot.get_updates() == ()


async def test_closing_the_server_answers_a_waiting_poll():
    async with TelegramServer() as server:
        bot = connect(server)
        await bot.initialize()
        poll = await start_polling(server, bot)
    assert await poll == ()
    await bot.shutdown()


@with_rate_limits
async def test_a_chat_takes_a_short_burst_and_then_says_how_long_to_wait(server, bot, ana):
    sends = [bot.send_message(ana.id, "Hi") for _ in range(4)]
    answers = await asyncio.gather(*sends, return_exceptions=True)
    [refused] = [answer for answer in answers if isinstance(answer, RetryAfter)]
    server.advance(refused.retry_after.total_seconds())
    await bot.send_message(ana.id, "Hi")
    assert len(ana.messages) == 4


@with_rate_limits
async def test_a_group_takes_twenty_a_minute(server, bot, ana):
    group = server.group("Team", [ana])
    for _ in range(20):
        await bot.send_message(group.id, "Hi")
        server.advance(1)
    with pytest.raises(RetryAfter):
        await bot.send_message(group.id, "Hi")
    server.advance(40)
    await bot.send_message(group.id, "Hi")


@with_rate_limits
async def test_all_chats_together_take_thirty_a_second(server, bot):
    people = [server.user(f"Person {number}") for number in range(31)]
    for person in people:
        person.say("/start")
    for person in people[:30]:
        await bot.send_message(person.id, "Hi")
    server.advance(-30)  # However slow the machine, the last send falls within that second.
    with pytest.raises(RetryAfter):
        await bot.send_message(people[30].id, "Hi")


async def test_injected_failures_pass(server, bot, ana):
    server.fail_next("sendMessage", times=2)
    server.fail_next("sendMessage", status=429, retry_after=7)
    for _ in range(2):
        with pytest.raises(NetworkError, match="Internal Server Error"):
            await bot.send_message(ana.id, "Hi")
    with pytest.raises(RetryAfter) as flood:
        await bot.send_message(ana.id, "Hi")
    await bot.send_message(ana.id, "Hi")
    assert flood.value.retry_after.total_seconds() == 7
    assert (len(ana.messages), server.refusals) == (1, [])


@pytest.mark.parametrize("after_handling", [False, True])
async def test_a_dropped_request_may_have_taken_effect(server, bot, ana, after_handling):
    server.drop_next("sendMessage", after_handling=after_handling)
    with pytest.raises(NetworkError):
        await bot.send_message(ana.id, "Hi")
    await bot.send_message(ana.id, "Hi")
    assert len(ana.messages) == 1 + after_handling
