async def test_the_manager_picks_from_ranked_candidates_and_the_pick_survives_a_new_plan(shop):
    await shop.boss.say("/staff add Dev wage 9")
    await shop.boss.say("/absent Dev 29 Dec")
    await shop.ana.say("/sick 29 Dec")
    assert shop.boss.news().labels[:3] == ["Ben +£88", "Cho +£104", "Offer it to all"]

    await shop.boss.press("Cho +£104")
    assert "Tue 29 Dec · 09:00–17:00" in shop.cho.news()
    assert (await shop.boss.publish("afresh"))[1]["employee"] == "Cho"


async def test_of_two_claims_at_once_one_wins(world, shop):
    await shop.ana.say("/sick 29 Dec")
    assert "not on offer" in await shop.ben.say(f"/{_line(shop.boss, 'Offer it to all')} take")
    await shop.boss.press("Offer it to all")
    for person in (shop.ben, shop.cho):
        assert "£" not in person.news()

    async with world.another_bot():
        shop.ben.user.press("Take")
        await world.settle(shop.cho.user.press("Take"))
    replies = {"ABAAA": shop.ben.news(), "ACAAA": shop.cho.news()}
    assert "It is yours" in replies.pop(await shop.holders())
    assert "has taken that shift" in replies.popitem()[1]


def _line(person, label):
    data = next(b.data for m in person.user.messages for b in m.buttons if b.label == label)
    return data.split(":", 1)[1].removesuffix(" offer")


async def test_a_claim_is_checked_against_the_rules_when_it_is_made(shop):
    await shop.ana.say("/sick 29 Dec")
    await shop.boss.press("Offer it to all")
    await shop.boss.say("/assign Ben 28 Dec 18-2")

    assert "Ben would get only 7 h of rest" in await shop.ben.press("Take")
    assert "Take Tue 29 Dec 09:00–17:00" in (await shop.cho.say("/open")).labels


async def test_an_unclaimed_shift_comes_back_before_it_starts(world, shop):
    await shop.ana.say("/sick 29 Dec")
    await shop.boss.press("Offer it to all")

    await world.travel("2026-12-28 08:00")
    assert shop.boss.news().messages == []
    await world.travel("2026-12-28 09:01")
    assert "Nobody has taken this shift yet" in shop.boss.news()
    await world.travel("2026-12-29 09:01")
    assert "has started" in await shop.ben.press("Take")


async def test_the_manager_acts_for_an_injured_person_and_can_undo_it(shop):
    await shop.boss.say("/sick Ana 29-30 Dec")
    assert await shop.holders() == "A--AA"

    await shop.boss.say("/undo")
    assert await shop.holders() == "AAAAA"
    assert "Wed 30 Dec · 09:00–17:00 Day\nIt was a day off" in shop.ana.news()
    assert "the same as the published roster" in await shop.boss.say("/plan")


async def test_sickness_leaves_a_shift_that_has_started_as_it_is(world, shop):
    await world.travel("2026-12-29 09:30")
    await shop.ana.say("/sick today")

    assert "Their shift has started" in shop.boss.news()
    assert await shop.holders() == "AAAAA"


async def test_a_draft_from_before_some_cover_cannot_wipe_it_out(shop):
    await shop.boss.say("/plan")
    await shop.ana.say("/sick 29 Dec")
    await shop.boss.press("Cho +£104")

    assert "Not published" in await shop.boss.say("/publish")
    assert await shop.holders() == "ACAAA"


async def test_a_gap_can_be_offered_as_an_open_shift(shop):
    await shop.boss.say("/need 29 Dec 4")
    await shop.boss.press("Offer as open shifts")
    await shop.boss.say("/publish")
    await shop.boss.say("/staff add Dev")
    dev = await shop.boss.invite("Dev")

    await dev.say("/open")
    assert "It is yours" in await dev.press("Take Tue 29 Dec")
    assert sorted(await shop.holders()) == list("AAAAABCD")


async def test_with_nobody_lawful_the_nearest_can_be_allowed_but_never_one_on_leave(shop):
    await shop.boss.say("/staff Ben hours 4")
    await shop.boss.say("/absent Cho 29 Dec")
    await shop.ana.say("/sick 29 Dec")
    assert shop.boss.news().labels == ["Ben anyway +£88", "Draft a repair", "Do without"]

    assert "Ben would pass 4 hours" in await shop.boss.press("Ben anyway")
    await shop.boss.press("Do it anyway")
    assert "the same as the published roster" in await shop.boss.say("/plan")
    assert await shop.holders() == "ABAAA"


async def test_somebody_in_two_workplaces_sees_the_clash_and_is_sick_in_both(shop):
    for line in ("/new Bar Europe/London", "Day 12-20", "/need tue 1", "/staff add Ana, Sam"):
        await shop.boss.say(line)
    link = (await shop.boss.say("/invite Ana")).link
    await shop.ana.do(lambda: shop.ana.user.open_link(link))
    await shop.boss.say("/assign Ana 29 Dec Day")
    await shop.boss.publish()

    assert "two places at once on Tue 29 Dec" in await shop.ana.say("/myschedule")
    assert "Ana is off on Sat 2 Jan" in await shop.ana.say("/why sat")
    reply = await shop.ana.say("/sick 29 Dec")
    assert "manager at Bar" in reply
    assert "manager at Blue Door" in reply
