import asyncio

import pytest
from telegram import BotCommandScopeAllGroupChats, BotCommandScopeChat
from telegram import InlineKeyboardButton as Key
from telegram import InlineKeyboardMarkup as Keyboard
from telegram.error import BadRequest


def keys(*labels):
    return Keyboard([[Key(label, callback_data=label.lower()) for label in labels]])


async def test_commands_carry_entities_and_people_have_long_ids(server, bot):
    cho = server.user("Cho", language_code="ko")
    update_id = cho.say("😀 1/2 or /plan")
    [update] = await bot.get_updates()
    assert update.update_id == update_id
    assert list(update.message.parse_entities(["bot_command"]).values()) == ["/plan"]
    assert (update.effective_user.id, update.effective_user.language_code) == (cho.id, "ko")
    assert cho.id.bit_length() == 52


async def test_an_edit_arrives_without_a_message(bot, ana):
    ana.edit(ana.say("/plan"), "never mind")
    first, second = await bot.get_updates()
    assert second.message is None
    assert second.edited_message.message_id == first.message.message_id
    assert (second.edited_message.text, second.edited_message.entities) == ("never mind", ())


async def test_privacy_mode_passes_only_commands_for_this_bot(server, bot, ana):
    group = server.group("Team", [ana])
    for text in ["hello", "see /roster", "/roster@other_bot"]:
        assert ana.say(text, chat=group) is None
    ana.say(f"/roster@{server.username}", chat=group)
    ana.say("/link", chat=group, anonymous=True)
    _, named, anonymous = await bot.get_updates()
    assert (named.effective_user.id, anonymous.effective_user.id) == (ana.id, 1087968824)
    assert anonymous.message.sender_chat.id == group.id


async def test_a_link_carries_a_short_plain_payload(server, bot, ana):
    for payload in ["a" * 65, "a=b"]:
        with pytest.raises(AssertionError, match="No link carries"):
            ana.say(f"/start {payload}")
    link = Key("Join", url=f"https://t.me/{server.username}?start={'a' * 64}")
    await bot.send_message(ana.id, "Hi", reply_markup=Keyboard([[link]]))
    ana.press("Join")
    ana.say("/start a=b", typed=True)
    texts = [update.message.text for update in await bot.get_updates()]
    assert texts == [f"/start {'a' * 64}", "/start a=b"]


async def test_uploads_download_up_to_20_megabytes(bot, ana):
    most = bytes(20 * 1024 * 1024)
    ana.upload("sales.csv", most, caption="/sales")
    ana.upload("more.csv", most + b"!")
    ana.send_photo()
    fits, too_big, photo = [update.message for update in await bot.get_updates()]
    assert (fits.document.file_name, fits.caption) == ("sales.csv", "/sales")
    assert await (await fits.document.get_file()).download_as_bytearray() == most
    with pytest.raises(BadRequest, match="too big"):
        await too_big.document.get_file()
    assert (await (await photo.photo[-1].get_file()).download_as_bytearray())[:2] == b"\xff\xd8"


async def test_a_press_finds_the_newest_button_and_prefers_a_whole_label(bot, ana):
    await bot.send_message(ana.id, "Old", reply_markup=keys("Publish", "Undo"))
    await bot.send_message(ana.id, "New", reply_markup=keys("Publish later", "Publish"))
    ana.press("Publish")
    ana.press("Und")
    ana.press("Publish", ana.messages[0])
    ana.press_data("stale", ana.messages[1])
    queries = [update.callback_query for update in await bot.get_updates()]
    pressed = [(query.message.text, query.data) for query in queries]
    assert pressed == [("New", "publish"), ("Old", "undo"), ("Old", "publish"), ("New", "stale")]
    with pytest.raises(AssertionError, match=r"no button 'Stop'.*Publish later.*Undo"):
        ana.press("Stop")


async def test_a_press_is_answered_once_and_soon(server, bot, ana):
    await bot.send_message(ana.id, "Hi", reply_markup=keys("Go"))
    ana.press("Go")
    ana.press("Go")
    first, second = [update.callback_query for update in await bot.get_updates()]
    await first.answer("Done")
    with pytest.raises(BadRequest, match="too old"):
        await first.answer("Again")
    server.advance(60)
    with pytest.raises(BadRequest, match="too old"):
        await second.answer("Late")
    assert ana.toasts == ["Done"]


async def test_waiting_returns_each_message_once_and_again_after_an_edit(bot, ana):
    waiting = asyncio.create_task(ana.wait_for("Plan"))
    await bot.send_message(ana.id, "Hello")
    sent = await bot.send_message(ana.id, "Planning")
    assert (await waiting).id == sent.message_id
    with pytest.raises(AssertionError, match=r"no new message with 'Plan'.*Hello"):
        await ana.wait_for("Plan", timeout=0.01)
    await sent.edit_text("Planned")
    assert (await ana.wait_for("Plan")).text == "Planned"


async def test_the_narrowest_menu_in_the_readers_language_is_in_force(server, bot, ana):
    cho, own = server.user("Cho", language_code="ko"), BotCommandScopeChat(ana.id)
    await bot.set_my_commands([("help", "Help")])
    await bot.set_my_commands([("help", "도움말")], language_code="ko")
    await bot.set_my_commands([("plan", "Plan")], scope=own)
    await bot.set_my_commands([("link", "Link")], scope=BotCommandScopeAllGroupChats())
    assert (ana.menu, cho.menu) == ({"plan": "Plan"}, {"help": "도움말"})
    assert server.group("Team", [ana]).menu_for(ana) == {"link": "Link"}
    assert [each.command for each in await bot.get_my_commands(scope=own)] == ["plan"]
    await bot.delete_my_commands(scope=own)
    assert ana.menu == {"help": "Help"}


@pytest.mark.parametrize("command", [("Plan", "a"), ("a-b", "a"), ("a" * 33, "a"), ("a", "")])
async def test_malformed_commands_are_refused(bot, command):
    with pytest.raises(BadRequest, match="_invalid"):
        await bot.set_my_commands([command])


async def test_members_have_their_status(server, bot, ana):
    people = [ana, *map(server.user, ["Ben", "Cho", "Dee"])]
    group = server.group("Team", people[:3])
    group.admins.append(people[1])
    statuses = [(await bot.get_chat_member(group.id, each.id)).status for each in people]
    assert statuses == ["creator", "administrator", "member", "left"]
