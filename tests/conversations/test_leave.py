async def test_leave_is_approved_with_one_tap_after_seeing_the_cover(shop):
    await shop.ana.say("/away 29 Dec for a wedding")
    assert "“a wedding”\nTue 29 Dec 09:00–17:00: Ben and Cho could take it" in shop.boss.news()

    assert "Tue 29 Dec 09:00–17:00: open → Ben" in await shop.boss.press("Approve")
    assert "Tue 29 Dec · day off\nIt was 09:00–17:00" in shop.ana.news()
    await shop.boss.say("/publish")
    assert await shop.holders() == "ABAAA"
    assert "Tue 29 Dec · 09:00–17:00 Day\nIt was a day off" in shop.ben.news()
    assert shop.ana.news().messages == shop.cho.news().messages == []
    assert "Boss has approved that already" in await shop.boss.press("Decline")


async def test_declined_or_withdrawn_leave_changes_nothing(shop):
    await shop.ana.say("/away 29 Dec")
    await shop.boss.press("Decline")
    assert "Declined by Boss" in shop.ana.news()

    await shop.ana.say("/away 30 Dec")
    await shop.ana.say("/requests")
    await shop.ana.press("Withdraw")
    assert "has been withdrawn" in await shop.boss.press("Approve")
    assert await shop.holders() == "AAAAA"


async def test_nobody_approves_their_own_leave_or_sees_a_colleagues(shop):
    await shop.ana.say("/away 29 Dec")

    assert "waiting for somebody else" in await shop.ana.say("/requests #1 yes")
    assert "no such request" in await shop.ben.say("/requests #1 yes")
    assert "Nothing is waiting" in await shop.ben.say("/requests")


async def test_a_recurring_limit_and_a_wish_shape_the_next_plan(shop):
    await shop.boss.say("/settings priority fair")
    await shop.ana.say("/available not mon morning")
    await shop.boss.press("Approve")
    await shop.ben.say("/available rather not 4 Jan")
    assert "comes too late" in await shop.ben.say("/available rather not 29 Dec")

    assert "Wishes met: 1 of 1" in await shop.boss.say("/plan 4 Jan")
    assert (await shop.boss.shifts("4 Jan"))[0]["employee"] == "Cho"


async def test_staff_are_asked_for_wishes_once_before_the_weekly_job(world, shop):
    await shop.boss.say("/weekly thu 17:00")
    await world.travel("2026-12-30 12:00")
    shop.ben.news()

    await world.travel("2026-12-30 17:01")
    assert "Any wishes for 4 Jan – 10 Jan?" in shop.ben.news()
    assert "Would like Tue 5 Jan off" in await shop.ben.press("Tue 5 Jan")
    await world.travel("2026-12-30 19:00")
    assert shop.ben.news().messages == []


async def test_an_absence_moves_one_shift_and_a_new_hire_none(shop):
    draft = await shop.boss.say("/absent Ana 2026-12-30")
    assert "for 2 people.\n• Wed 30 Dec 09:00–17:00: Ana → Ben\n" in draft
    await shop.boss.say("/publish")

    await shop.boss.say("/staff add Eve wage 5")
    assert "the same as the published roster" in await shop.boss.say("/plan")
    assert await shop.holders() == "AABAA"


async def test_an_absence_can_be_undone(shop):
    await shop.boss.say("Ana can't do 30 Dec")
    await shop.boss.press("Ana is away Wed 30 Dec")

    assert "Undone: Ana is no longer away Wed 30 Dec" in await shop.boss.say("/undo")
    assert "taken back your time off Wed 30 Dec" in shop.ana.news()
    assert "no draft" in await shop.boss.say("/publish")
    assert "the same as the published roster" in await shop.boss.say("/plan")


async def test_a_leaver_and_a_changed_need_draft_their_repairs(world, shop):
    assert "Sat 2 Jan 09:00–17:00: added for Ben" in await shop.boss.say("/need 2 Jan 1")
    await shop.boss.say("/publish")
    await world.travel("2026-12-30 10:00")

    await shop.boss.say("/staff remove Ana")
    await shop.boss.say("/publish")
    assert await shop.holders() == "AAABBB"


async def test_undoing_a_repair_never_puts_somebody_to_work_on_their_leave(shop):
    await shop.boss.say("/absent Ana tue")
    await shop.boss.say("/publish")

    await shop.boss.say("/undo")
    assert await shop.holders() == "A-AAA"


async def test_a_repair_that_is_left_unpublished_is_chased(world, shop):
    await shop.boss.say("/absent Ana 28 Dec")

    await world.travel("2026-12-28 07:01")
    assert "Ana cannot come, but is still on the published roster" in shop.boss.news()
    assert shop.ana.news().messages == []


async def test_a_leavers_shifts_open_at_once_and_their_hours_can_be_corrected(world, shop):
    await world.travel("2026-12-29 18:00")

    assert "£424 in wages, 40 h" in await shop.boss.say("/staff remove Ana")
    assert await shop.holders() == "AA---"
    assert "Ana did not come" in await shop.boss.say("/worked Ana today no-show")


async def test_cancelling_leave_withdraws_its_request(shop):
    await shop.ana.say("/away 29 Dec")

    assert "This is off" in await shop.ana.say("/away cancel 29 Dec")
    assert "Nothing is waiting" in await shop.boss.say("/requests")
    assert "no leave then" in await shop.ana.say("/away cancel 29 Dec")


async def test_availability_can_be_given_as_the_only_times(shop):
    assert "except every Mon–Wed 08:00–18:00" in await shop.ana.say("/available mon-wed 8-18")

    await shop.boss.press("Approve")
    assert await shop.holders() == "AAA--"
    assert "Ana cannot work then" in await shop.boss.say("/assign Ana 28 Dec 12-20")
    await shop.boss.say("/undo")
    assert "Any time suits you" in await shop.ana.say("/available")
    assert "for Ana every day 18:00–" in await shop.ana.say("/available not after 6pm")
