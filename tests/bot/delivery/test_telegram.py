"""Telegram's limits, errors and habits, where no conversation happens to meet them."""

import pytest
from sqlalchemy import select

from bot.delivery.outbox import Address, Outbox
from bot.delivery.pace import Pace
from bot.handlers import COMMANDS
from bot.messages import Button, File, Message
from db.models import Account, OutboxItem


async def post(world, chat_ids, message):
    def queue(session):
        for chat_id in chat_ids:
            Outbox(session, world.clock.now(), None).post(Address(chat_id), message)

    await world.bot.database.transact(queue)
    await world.settle()


def refused(world):
    """What the server has turned down, which the test then expects."""
    found = [refusal.description for refusal in world.server.refusals]
    world.server.refusals.clear()
    return found


@pytest.mark.parametrize(("emoji", "parts"), [(512, 1), (513, 2)])
async def test_a_text_too_long_for_a_caption_follows_its_file(world, boss, emoji, parts):
    await post(world, [boss.user.id], Message(["😀" * emoji], file=File("a.csv", "a")))

    assert (len((news := boss.news()).messages), news.text.count("😀")) == (parts, emoji)


async def test_a_button_whose_data_does_not_fit_costs_only_itself(world, boss):
    buttons = [Button("Fits", "가" * 21), Button("Too long", "가" * 21 + "x")]
    await post(world, [boss.user.id], Message(["Choose."], [buttons]))

    assert boss.news().labels == ["Fits"]


async def test_no_list_of_a_large_staff_has_too_many_buttons(world, boss):
    await boss.say("/staff add " + ", ".join(f"Cook {number}" for number in range(120)))
    last = [boss.user.say(f"/{command.name}") for command in COMMANDS][-1]
    await world.settle(last)

    assert refused(world) == []
    assert any("Cook 0" in label for label in boss.news().labels)


async def test_chats_that_cannot_be_reached_are_given_up_at_once(world, boss):
    await post(world, [world.person("Silent").user.id, 12345, boss.user.id], Message(["Hello."]))

    assert boss.news().text == "Hello."
    assert sorted(refused(world)) == [
        "Bad Request: chat not found",
        "Forbidden: bot can't initiate conversation with a user",
    ]


@pytest.mark.parametrize("hears_of_it", [True, False])
async def test_a_supergroup_is_followed_by_the_news_or_by_the_error(world, boss, hears_of_it):
    group = world.group(boss)
    await boss.say("/link", group)
    old_id, group.chat.has_bot = group.chat.id, hears_of_it
    news, group.chat.has_bot = group.chat.upgrade(), True
    await world.settle(news)
    if not hears_of_it:
        await post(world, [old_id], Message(["Hello."]))
        assert (group.news().text, len(refused(world))) == ("Hello.", 1)

    assert await world.sql("SELECT group_chat_id FROM workplaces") == group.chat.id != old_id


async def test_a_double_tap_on_a_panel_posts_nothing(world, cafe):
    [panel] = (await cafe.say("/staff")).messages
    data = next(button.data for button in panel.buttons if "Ana" in button.label)
    cafe.user.press_data(data, panel)

    assert (await cafe.do(lambda: cafe.user.press_data(data, panel))).messages == [panel]
    assert ["not modified" in refusal for refusal in refused(world)] == [True]


async def test_a_press_too_old_to_answer_still_acts(world, boss):
    await boss.say("/settings delete")
    press = boss.user.press("Yes, delete it")
    world.server.advance(100)
    await world.settle(press)
    await world.until(lambda: world.server.refusals)

    assert boss.news().text == "✓ Blue Door is deleted."
    assert "query is too old" in refused(world)[0]


async def test_only_a_topics_thread_id_is_sent_back(world, boss):
    for is_forum, thread_id, answered_in in ((False, 7, None), (True, 1, None), (True, 7, 7)):
        group = world.group(boss, forum=is_forum)
        [answer] = (await boss.say("/help", group, thread_id=thread_id)).messages

        assert (answer.thread_id, refused(world)) == (answered_in, [])


async def test_a_lower_update_id_after_a_quiet_week_is_not_taken_for_an_old_one(world, boss):
    await world.settle(earlier := boss.user.say("/help"))
    world.server.advance(8 * 24 * 3600)
    await world.settle(later := boss.user.say("/rules"))

    assert later < earlier
    assert "At least 11 h rest" in boss.news()


async def test_it_asks_for_the_kinds_of_update_that_it_reads(world, boss):
    allowed = (await world.bot.application.bot.get_webhook_info()).allowed_updates

    assert set(allowed) == {"message", "edited_message", "callback_query"}


async def test_ids_that_many_people_share_get_no_account(world, boss):
    shared = world.person("Shared")
    group = world.group(boss, shared)
    for shared.user.id in (1087968824, 136817688, 777000):
        assert "anonymous" in await shared.say("/link", group)

    assert await world.query(select(Account.id)) == [boss.user.id]


async def test_a_429_is_waited_out_and_holds_up_only_its_chat(world, boss):
    world.server.fail_next("sendMessage", 429, retry_after=3600)
    boss.user.say("/rules")
    await world.until(lambda: not world.server.has_faults_left)
    other = world.person("Other").user
    other.say("/help")
    await other.wait_for()
    world.set_time("2026-12-21 12:50")
    other.say("/help")
    await other.wait_for()
    assert boss.news().messages == []

    await world.travel("2026-12-21 13:10")
    assert "At least 11 h rest" in boss.news()


async def test_a_message_whose_answer_is_lost_arrives_twice_rather_than_never(world, boss):
    world.server.drop_next("sendMessage", after_handling=True)

    assert (await boss.say("/staff add Ana")).text.count("Added") == 2
    assert await world.sql("SELECT count(*) FROM people") == 1


async def test_a_group_rests_after_twenty_messages_even_if_each_is_an_answer():
    pace = Pace(1000)
    for number in range(20):
        assert pace.resting() == []
        for chat_id in (-5, 5):
            await pace.wait_to_send(OutboxItem(lane=chat_id, created_at=number, is_unasked=False))

    assert pace.resting() == [-5]
