import io

import pytest
from PIL import Image
from telegram import InlineKeyboardButton as Key
from telegram import InlineKeyboardMarkup as Keyboard
from telegram.error import BadRequest, ChatMigrated, Forbidden, NetworkError

MEGABYTE = 1024 * 1024


def png(width=40, height=30):
    picture = io.BytesIO()
    Image.new("1", (width, height)).save(picture, "PNG")
    return picture.getvalue()


def keys(*row_sizes, data="x"):
    return Keyboard([[Key("Go", callback_data=data)] * size for size in row_sizes])


async def test_the_reader_sees_text_without_its_markup(server, bot, ana):
    html = ' 😀 <b>Ann &lt;3</b> &amp; <a href="https://a.example/?b&amp;c">R&D</a>&nbsp;&#33;\n'
    sent = await bot.send_message(ana.id, html, parse_mode="HTML", reply_markup=keys(1))
    [message] = ana.messages
    assert (message.text, message.html) == ("😀 Ann <3 & R&D&nbsp;!", html)
    assert message.buttons == [("Go", "x", None)]
    assert list(sent.parse_entities().values()) == ["Ann <3", "R&D"]
    assert sent.entities[1].url == "https://a.example/?b&c"
    assert server.refusals == []


@pytest.mark.parametrize(
    ("html", "reason"),
    [
        ("Ann <3", 'unsupported start tag "3"'),
        ("a<br>b", 'unsupported start tag "br"'),
        ("a < b", 'unsupported start tag ""'),
        ("<b>a", "can't find end tag"),
        ("<b", "unclosed start tag"),
        ("<b>a</b", "unclosed end tag"),
        ("a</b>", "unexpected end tag"),
        ("<b><i>a</b></i>", "unmatched end tag"),
        ("<span>a</span>", "tg-spoiler"),
        ("<b> </b>", "text is empty"),
    ],
)
async def test_bad_html_fails_the_whole_message(server, bot, ana, html, reason):
    with pytest.raises(BadRequest, match=f"(?i){reason}"):
        await bot.send_message(ana.id, html, parse_mode="HTML")
    assert ana.messages == []
    [refusal] = server.refusals
    assert (refusal.method, refusal.status, refusal.chat_id) == ("sendMessage", 400, ana.id)


@pytest.mark.parametrize(
    ("most", "too_much", "reason"),
    [
        ({"text": f"<b>{'&lt;' * 4096}</b>"}, {"text": "a" * 4097}, "too long"),
        ({"text": "😀" * 2048}, {"text": "😀" * 2048 + "a"}, "too long"),
        ({"text": "<b>a</b> " * 100}, {"text": "<b>a</b> " * 101}, "entities_too_long"),
        ({"reply_markup": keys(8)}, {"reply_markup": keys(9)}, "in a row"),
        ({"reply_markup": keys(*[5] * 20)}, {"reply_markup": keys(*[5] * 20, 1)}, "too long"),
        (
            {"reply_markup": keys(1, data="é" * 32)},
            {"reply_markup": keys(1, data="é" * 32 + "a")},
            "button_data_invalid",
        ),
        ({"reply_markup": keys(1)}, {"reply_markup": keys(1, data=None)}, "text buttons"),
    ],
)
async def test_message_limits_are_exact(bot, ana, most, too_much, reason):
    await bot.send_message(ana.id, parse_mode="HTML", **{"text": "a"} | most)
    with pytest.raises(BadRequest, match=f"(?i){reason}"):
        await bot.send_message(ana.id, parse_mode="HTML", **{"text": "a"} | too_much)


async def test_photo_limits_are_exact(bot, ana):
    for photo, caption in [(png(9000, 1000), "a" * 1024), (png(10, 200), None)]:
        await bot.send_photo(ana.id, photo, caption)
        assert ana.messages[-1].photo == photo
    for photo, caption, reason in [
        (png(9001, 1000), None, "dimensions"),
        (png(10, 201), None, "dimensions"),
        (png(), "a" * 1025, "caption is too long"),
        (png() + bytes(10 * MEGABYTE), None, "too big"),
        (b"words", None, "process_failed"),
    ]:
        with pytest.raises(BadRequest, match=reason):
            await bot.send_photo(ana.id, photo, caption)


async def test_a_document_keeps_its_name_and_can_be_sent_again_by_id(bot, ana):
    sent = await bot.send_document(ana.id, b"a,b", filename="근무표 1.csv", caption="Week")
    await bot.send_document(ana.id, sent.document.file_id)
    assert [message.document for message in ana.messages] == [("근무표 1.csv", b"a,b")] * 2
    assert ana.messages[0].text == sent.caption == "Week"


async def test_empty_and_oversized_documents_are_refused(bot, ana):
    with pytest.raises(BadRequest, match="non-empty"):
        await bot.send_document(ana.id, b"", filename="a.csv")
    with pytest.raises(NetworkError, match="Too Large"):
        await bot.send_document(ana.id, bytes(50 * MEGABYTE + 1), filename="a.csv")


async def test_edits_apply_in_place_and_must_change_something(bot, ana):
    sent = await bot.send_message(ana.id, "One", reply_markup=keys(1))
    with pytest.raises(BadRequest, match="not modified"):
        await sent.edit_text("One ", reply_markup=keys(1))
    await sent.edit_reply_markup(keys(2))
    assert (ana.messages[0].text, ana.messages[0].labels) == ("One", ["Go", "Go"])
    await sent.edit_text("Two")
    assert [(message.text, message.buttons) for message in ana.messages] == [("Two", [])]
    with pytest.raises(BadRequest, match="no caption"):
        await sent.edit_caption("Three")


async def test_a_photo_has_a_caption_to_edit_but_no_text(bot, ana):
    sent = await bot.send_photo(ana.id, png(), "Draft")
    with pytest.raises(BadRequest, match="no text in the message"):
        await sent.edit_text("Published")
    await sent.edit_caption("Published")
    assert ana.messages[0].text == "Published"


async def test_a_message_can_be_deleted_for_two_days(server, bot, ana):
    first, second = [await bot.send_message(ana.id, text) for text in "ab"]
    await first.delete()
    with pytest.raises(BadRequest, match="to edit not found"):
        await first.edit_text("c")
    server.advance(48 * 3600 + 1)
    with pytest.raises(BadRequest, match="can't be deleted"):
        await second.delete()
    assert [message.text for message in ana.messages] == ["b"]


async def test_unreachable_people(server, bot, ana):
    with pytest.raises(BadRequest, match="Chat not found"):
        await bot.send_message(12345, "Hi")
    with pytest.raises(Forbidden, match="can't initiate conversation"):
        await bot.send_message(server.user("Ben").id, "Hi")
    ana.block()
    with pytest.raises(Forbidden, match="blocked by the user"):
        await bot.send_chat_action(ana.id, "typing")
    ana.unblock()
    assert await bot.send_chat_action(ana.id, "typing")
    ana.deactivate()
    with pytest.raises(Forbidden, match="deactivated"):
        await bot.send_message(ana.id, "Hi")
    statuses = [each.my_chat_member.new_chat_member.status for each in await bot.get_updates()]
    assert statuses == ["kicked", "member"]


async def test_a_group_moves_to_a_new_id_and_can_kick_the_bot(server, bot, ana):
    group = server.group("Team", members=[ana])
    old_id = group.id
    group.upgrade()
    with pytest.raises(ChatMigrated) as moved:
        await bot.send_message(old_id, "Hi")
    await bot.send_message(moved.value.new_chat_id, "Hi")
    assert [message.text for message in group.messages] == ["Hi"]
    group.kick_bot()
    with pytest.raises(Forbidden, match="kicked from the supergroup"):
        await bot.send_message(group.id, "Hi")
    added, left, arrived, kicked = await bot.get_updates()
    assert added.my_chat_member.new_chat_member.status == "member"
    assert (left.message.chat_id, left.message.migrate_to_chat_id) == (old_id, group.id)
    assert (arrived.message.chat_id, arrived.message.migrate_from_chat_id) == (group.id, old_id)
    assert kicked.my_chat_member.new_chat_member.status == "kicked"


async def test_only_a_living_topic_takes_a_thread_id(server, bot, ana):
    forum, plain = server.group("F", [ana], forum=True), server.group("P", [ana])
    for group, thread_id in [(forum, 7), (forum, 1), (plain, 7)]:
        ana.say("/link", chat=group, thread_id=thread_id)
    heard = [update.message for update in await bot.get_updates() if update.message]
    threads = [(each.message_thread_id, bool(each.is_topic_message)) for each in heard]
    assert threads == [(7, True), (None, False), (7, False)]
    await bot.send_message(forum.id, "Hi", message_thread_id=7)
    assert forum.messages[0].thread_id == 7
    forum.delete_topic(7)
    for group, thread_id in [(forum, 7), (forum, 1), (plain, 7)]:
        with pytest.raises(BadRequest, match="thread not found"):
            await bot.send_message(group.id, "Hi", message_thread_id=thread_id)
