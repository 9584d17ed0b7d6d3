async def give_away(shop, day="29 Dec", to="Ben"):
    await shop.ana.say(f"/swap {day} {to}")
    return await shop.ana.press("Give it away")


async def test_the_colleague_accepts_and_then_the_manager(shop):
    assert "I have asked Ben" in await give_away(shop)
    assert "Ana asks you for a swap" in shop.ben.news()
    assert "waiting for Ben" in await shop.boss.say("/requests")
    await shop.ben.press("Accept")
    assert await shop.holders() == "AAAAA"

    await shop.boss.press("Approve")
    assert await shop.holders() == "ABAAA"
    assert "Tue 29 Dec · day off" in shop.ana.news()
    assert shop.cho.news().messages == []
    await shop.boss.say("/undo")
    assert await shop.holders() == "AAAAA"


async def test_a_trade_needs_no_manager_once_that_is_switched_off(shop):
    await shop.boss.say("/settings swaps auto")
    await give_away(shop)
    await shop.ben.press("Accept")

    await shop.ben.say("/swap 29 Dec Ana")
    await shop.ben.press("Trade for Fri 1 Jan")
    await shop.ana.press("Accept")
    assert await shop.holders() == "AAAAB"
    assert "Swapped" in shop.boss.user.messages[-2].text


async def test_a_double_tap_makes_one_request(shop):
    await give_away(shop)

    assert "asked for that already" in await shop.ana.press("Give it away")
    assert shop.ben.news().labels == ["Accept", "Decline"]
    await shop.boss.say("/requests")
    await shop.boss.press("Withdraw")
    assert "This is off" in shop.ana.news()
    assert "This is off" in shop.ben.news()


async def test_only_lawful_swaps_are_offered_and_a_colleagues_reason_stays_private(shop):
    await shop.boss.say("/absent Ben 29 Dec")

    assert (await shop.ana.say("/swap 29 Dec")).labels == ["Cho"]
    refusal = await shop.ana.say("/swap 29 Dec Ben")
    assert "Ben cannot work then" in refusal
    assert "leave" not in refusal


async def test_rules_are_checked_again_at_each_yes(shop):
    await give_away(shop)
    await shop.ben.press("Accept")
    await shop.boss.say("/staff Ben hours 4")

    assert "Ben would pass 4 hours" in await shop.boss.press("Approve")
    assert "nothing changes" in shop.ana.news()
    assert await shop.holders() == "AAAAA"


async def test_a_shift_offered_to_two_goes_to_one(shop):
    await shop.boss.say("/settings swaps auto")
    await give_away(shop, to="Ben")
    await give_away(shop, to="Cho")

    await shop.cho.press("Accept")
    assert "gone to somebody else since" in await shop.ben.press("Accept")
    assert await shop.holders() == "ACAAA"


async def test_nobody_swaps_a_shift_that_is_not_theirs(shop):
    await shop.ana.say("/swap with Ben")
    assert "Ben can take Tue 29 Dec" in await shop.ana.press("Tue 29 Dec")
    data = shop.ana.user.messages[-1].buttons[0].data

    cho = shop.cho
    assert "somebody else" in await cho.do(lambda: cho.user.press_data(data, cho.user.messages[0]))
    assert shop.ben.news().messages == []
