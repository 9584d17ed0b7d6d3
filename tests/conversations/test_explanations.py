async def test_a_gap_names_what_stops_each_person_and_its_fix_works(shop):
    await shop.boss.say("/absent Ben 2 Jan")
    await shop.boss.say("/absent Cho 28 Dec - 3 Jan")
    await shop.boss.say("/staff Ben days sat")

    draft = await shop.boss.say("/need 2 Jan 1")
    assert "Ana would pass 40 hours, Ben is on leave, Cho is on leave." in draft
    assert "Allow Ana 48 h (Sat), +£80" in draft.labels
    assert "Every hour is covered" in await shop.boss.press("Allow Ana 48 h")
    await shop.boss.say("/publish")
    assert await shop.holders() == "AAAAAA"


async def test_why_prices_the_alternative(shop):
    works = await shop.boss.say("/why is Ana working on Tuesday?")
    assert "Giving Ana the day off would cost £8 more and change the shifts of Ben" in works

    await shop.boss.say("/absent Cho 29 Dec")
    assert "Cho is off on Tue 29 Dec.\nCho is on leave." in await shop.boss.say("/why Cho tue")

    await shop.boss.say("/assign Ben 2 Jan Day")
    await shop.boss.say("/need 2 Jan 1")
    assert "move Ana's other shifts" in await shop.boss.say("/why Ana 2 Jan")


async def test_why_leaves_an_open_shift_elsewhere_out_of_the_price(shop):
    await shop.ana.say("/sick 28 Dec")

    assert "would cost £8 more" in await shop.boss.say("/why Ana 31 Dec")


async def test_an_employee_learns_nothing_of_others(shop):
    await shop.boss.say("/absent Ben 29 Dec")

    own = await shop.ana.say("/why tue")
    assert "Ana works Tue 29 Dec" in own
    assert not any(secret in own for secret in ("£", "Ben", "Cho", "cheap", "leave"))
    assert "only about your own" in await shop.ana.say("/why Ben tue")


async def test_the_fairness_chart_counts_what_each_has_carried(shop):
    await shop.boss.say("/assign Ben 2 Jan 22-6")

    chart = await shop.boss.say("/fairness")
    assert "Hours: 0–40\nWeekends: 0–1\nNights: 0–1" in chart
    assert len(chart.photos) == 1
