from datetime import UTC, datetime

from icalendar import Calendar


async def events(person):
    document = (await person.say("/calendar")).messages[-1].document
    return {str(event["uid"]): event for event in Calendar.from_ical(document.data).events}


async def test_a_calendar_keeps_its_uids_counts_moves_and_drops_what_is_given_away(shop):
    first = await events(shop.ana)
    monday, tuesday, *rest = first
    assert list(await events(shop.ana)) == list(first)

    await shop.boss.say("/assign Ana 28 Dec 10-15")
    await shop.boss.say("/swap Ana 29 Dec Ben")
    await shop.boss.press("Give it away")
    later = await events(shop.ana)
    assert {uid: event["sequence"] for uid, event in later.items()} == {
        monday: 1,
        **dict.fromkeys(rest, 0),
    }
    assert list(await events(shop.ben)) == [tuesday]


async def test_a_calendar_is_in_utc_and_its_names_stay_text(shop):
    await shop.boss.say("/settings timezone Asia/Seoul")
    await shop.boss.say("/settings name Soup; salad, END:VEVENT")

    event = next(iter((await events(shop.ana)).values()))
    assert event.start == datetime(2026, 12, 28, 0, tzinfo=UTC)
    assert event["summary"] == "Soup; salad, END:VEVENT: Day"


async def test_a_reminder_comes_once_and_keeps_out_of_quiet_hours(world, shop):
    await world.travel("2026-12-28 06:59")
    assert shop.ana.news().messages == []
    await world.travel("2026-12-28 07:01")
    assert "Your next shift · Blue Door\nMon 28 Dec" in shop.ana.news()
    await world.restart()
    await world.travel("2026-12-28 08:00")
    assert shop.ana.news().messages == []

    await shop.ana.say("/remind 4h")
    await world.travel("2026-12-28 21:01")
    assert "Tue 29 Dec" in shop.ana.news()
    await world.travel("2026-12-29 05:01")
    await shop.ana.say("/remind off")
    await world.travel("2026-12-29 21:01")
    assert shop.ana.news().messages == []


async def test_the_manager_sees_who_has_not_tapped_got_it(shop):
    await shop.ana.press("Got it")
    await shop.ben.press("Got it")
    assert "Not yet tapped “Got it”: Cho." in await shop.boss.say("/seen")

    await shop.boss.say("/assign Ben 2 Jan Day")
    assert "Ben and Cho." in await shop.boss.say("/seen")
    await shop.boss.press("Ask them again")
    assert "asks whether you have seen" in shop.cho.news()
    assert "Only a manager" in await shop.ana.say("/seen")


async def test_a_co_manager_is_asked_too_until_removed(world, shop):
    await shop.boss.say("/managers add Ben")
    await shop.ana.say("/away 29 Dec")
    await shop.ben.press("Approve")
    assert "Ben has approved that already" in await shop.boss.press("Approve")

    link, owner = (await shop.boss.say("/managers invite")).link, world.person("Owner")
    await owner.do(lambda: owner.user.open_link(link))
    await owner.say("/managers remove Ben")
    assert "Only a manager" in await shop.ben.say("/pay")
    await owner.say("/managers remove Boss")
    await owner.say("/managers remove Owner")
    assert "Pay for" in await owner.say("/pay")


async def test_plain_words_get_the_answer_or_a_button(world, shop):
    await world.travel("2026-12-28 18:00")

    assert "Tue 29 Dec · 09:00–17:00" in await shop.ana.say("when do I work tomorrow?")
    assert "40 h in 5 shifts" in await shop.ana.say("how many hours do I have")
    assert "Ana" in await shop.ben.say("who's working tomorrow")
    await shop.ana.say("can't do friday")
    assert shop.boss.news().messages == []
    await shop.ana.press("Ask for Fri 1 Jan off")
    assert "Ana asks for leave Fri 1 Jan" in shop.boss.news()
    assert "did not follow" in await shop.ana.say("nice weather")
