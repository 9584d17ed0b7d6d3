async def test_an_override_names_its_rule_and_survives_repairs(shop):
    assert "Ana would pass 40 hours" in await shop.boss.say("/assign Ana sat 10-15")
    assert await shop.holders() == "AAAAA"
    await shop.boss.press("Do it anyway")
    assert "Sat 2 Jan · 10:00–15:00" in shop.ana.news()

    assert "the same as the published roster" in await shop.boss.say("/plan")
    await shop.boss.say("/undo")
    assert "Ana would pass 40 hours" in await shop.boss.say("/assign Ana sun 10-12")


async def test_a_shift_that_is_taken_away_does_not_come_back(shop):
    await shop.boss.say("/assign Ana 29 Dec off")

    assert (await shop.boss.publish("afresh"))[1]["employee"] == "Ben"


async def test_a_pin_comes_before_the_plan_and_works_as_a_dialog(shop):
    for answer in ("/assign", "Cho", "6 Jan"):
        await shop.boss.say(answer)
    await shop.boss.press("Day")

    assert [row["employee"][0] for row in await shop.boss.publish("4 Jan")] == list("AACAA")


async def test_undoing_an_edit_gives_the_draft_back(shop):
    await shop.boss.say("/plan 4 Jan")
    await shop.boss.say("give Ana the day off on 6 Jan")
    await shop.boss.press("Ana: the day off")
    assert [row["employee"][0] for row in await shop.boss.shifts()] == list("AABAA")

    await shop.boss.say("/undo")
    assert [row["employee"][0] for row in await shop.boss.shifts()] == list("AAAAA")
    assert "more people than it needs on Tue 5 Jan" in await shop.boss.say("/assign Ben 5 Jan Day")


async def test_several_days_are_one_change_and_offer_to_relieve_somebody(shop):
    assert "Sun 3 Jan first, and then Mon 4 Jan" in await shop.boss.say("/assign Ben sat-mon Day")
    await shop.boss.say("/staff Ben max-days 2")
    assert "pass 2 days" in await shop.boss.say("/assign Ben mon, wed and sat Day")

    done = await shop.boss.press("Do it anyway")
    assert "more people than it needs on Mon 28 Dec, Wed 30 Dec" in done
    assert "Sat 2 Jan · 09:00–17:00" in shop.ben.news()
    await shop.boss.press("Ana off Wed")
    assert await shop.holders() == "ABABAAB"
    for _change in range(2):
        await shop.boss.say("/undo")
    assert await shop.holders() == "AAAAA"


async def test_what_has_started_cannot_be_assigned_or_undone(world, shop):
    await shop.boss.say("/assign Ben to the day shift on 29 Dec")
    await world.travel("2026-12-29 09:30")

    assert "use /worked" in await shop.boss.say("/assign Ana today off")
    assert "cannot be undone" in await shop.boss.say("/undo")
    assert "Cho: Tue 29 Dec · 12:00–17:00" in await shop.boss.say("/assign Cho today 12-17")


async def test_a_stale_undo_says_what_has_changed(shop):
    await shop.boss.say("/assign Ana 29 Dec 10-15")
    first = shop.boss.user.messages[-1]
    await shop.boss.say("/assign Ana 29 Dec 11-15")

    assert "has changed again since" in await shop.boss.do(
        lambda: shop.boss.user.press("Undo", first)
    )


async def test_pay_follows_the_hours_really_worked(world, shop):
    await shop.boss.say("/rules preset us")
    await world.travel("2027-01-02 12:00")
    await shop.boss.say("/worked Ana mon 9-20")
    # 43 h at £10 is £430, and the three past 40 earn half as much again: £15.
    assert "Ana · 43 h · £445 · with overtime £15" in await shop.boss.say("/pay")

    await shop.boss.say("/worked Ana 29 Dec no-show")
    assert "Ana · 35 h · £350" in await shop.boss.say("/pay")
    assert "£350\nMon 28 Dec · 09:00–20:00 · 11 h\nWed" in await shop.boss.say("/pay Ana")
    assert "35 h in 4 shifts" in await shop.ana.say("/hours")
    assert "Sat 2 Jan 12:00 · Boss\nAna did not come on 29 Dec" in await shop.boss.say("/history")
    await shop.boss.say("/undo")
    assert "Ana · 43 h" in await shop.boss.say("/pay")


async def test_an_edit_says_what_it_leaves_uncovered(shop):
    assert "It was 09:00–17:00.\n⚠ 3 h of work is not" in await shop.boss.say(
        "/assign Ana 28 Dec 10-15"
    )

    assert "Ben +£88" in (await shop.boss.say("/assign Ana 29 Dec off")).labels
    await shop.boss.say("/assign Cho 29 Dec 9-12")
    assert "Tue 29 Dec · 09:00–17:00" in await shop.boss.say("/open")


async def test_pins_are_checked_against_each_other_and_a_lost_one_is_named(shop):
    await shop.boss.say("/assign Cho 5 Jan 16-23")
    assert "only 10 h of rest" in await shop.boss.say("/assign Cho 6 Jan Day")

    await shop.boss.say("/absent Cho 5 Jan")
    assert "The shift set for Cho on Tue 5 Jan would now break" in await shop.boss.say(
        "/plan 4 Jan"
    )


async def test_a_week_that_is_over_keeps_its_rates_until_it_is_repriced(world, shop):
    await world.travel("2027-01-04 00:01")
    await shop.boss.say("/staff Ana wage 20")

    assert "Ana · 40 h · £400" in await shop.boss.say("/pay 28 Dec")
    assert "Ana · 40 h · £800" in await shop.boss.press("Use today's rates")
    await shop.boss.say("/worked Ana 4 Jan 9-12")
    await shop.boss.say("/staff Ben wage none")
    await shop.boss.say("/worked Ben 4 Jan 9-12")
    month = await shop.boss.say("/pay january")
    assert "28 Dec – 31 Jan" in month
    assert "Ana · 43 h · £860" in month
    assert "no wage for Ben" in month


async def test_a_sentence_can_close_a_weekday_for_good(cafe):
    await cafe.say("we are closed on wednesdays")

    assert "Wed closed" in await cafe.press("Close every Wed")
