import pytest


@pytest.mark.parametrize(
    ("preset", "total"),
    [
        # Five shifts of 13:00-23:00 at £10, in a week with no public holiday.
        # An hour's break leaves 9 h, so 45 h: £450. One a day is overtime: 5 x £5 = £25. A tenth
        # of each shift is after 22:00: 4.5 h x £5 = £22.50. The weekly holiday is 8 h: £80.
        ("korea", "£577.50"),
        # The break and the weekly holiday alone: £450 + £80.
        ("korea-small", "£530"),
        # Half an hour's break leaves 47.5 h, within the average of 48, with no premium.
        ("eu", "£475"),
        # No break, so 50 h: £500, and 10 h past 40 at half as much again: £50.
        ("us", "£550"),
    ],
)
async def test_the_draft_costs_what_the_payroll_shows(boss, preset, total):
    for line in ("/shift add Late 13-23", "/need mon-fri 1", "/staff add Ana wage 10"):
        await boss.say(line)
    await boss.say(f"/rules preset {preset}")

    draft = await boss.say("/plan 11 Jan")
    assert f"{total} in wages" in draft
    assert "Every hour is covered" in draft
    await boss.say("/publish")
    assert f"In all, {total}." in await boss.say("/pay 11 Jan")


async def test_a_preset_is_ordinary_rules_and_is_called_an_aid_once(shop):
    assert "not legal advice" in await shop.boss.say("/rules preset us")
    assert "not legal advice" not in await shop.boss.say("/rules preset korea")

    assert "22:00 to 06:00 pays 25% more" in await shop.boss.say("/rules night premium 25%")
    for line in ("/rules max 3 nights in a row", "/rules no more than 3 nights in a row"):
        limits = await shop.boss.say(line)
        assert "At most 52 h a week" in limits
        assert "At most 3 nights in a row" in limits
    assert "At most 45 h a week" in await shop.boss.say("/rules hours 45")


async def test_holidays_that_differ_by_region_ask_for_one(world, boss):
    await world.travel("2027-03-01 12:00")
    whole_country = await boss.say("/rules holidays GB")
    assert "Regional holidays are left out" in whole_country
    assert "Mon 29 Mar" not in whole_country

    assert "in England: Fri 26 Mar, Mon 29 Mar" in await boss.press("England")
    assert "in Scotland: Fri 26 Mar, Mon 3 May" in await boss.say("/rules holidays scotland")
    assert "in Bayern" in await boss.say("/rules holidays Germany, BY")
    assert "no public holidays for “DE Texas”" in await boss.say("/rules holidays DE Texas")
    assert "egion" not in await boss.say("/rules holidays KR")


async def test_a_minor_gets_no_nights_holidays_or_long_days(boss):
    for line in ("/shift add Short 9-13, Night 20-23", "/need 1", "/rules preset korea"):
        await boss.say(line)
    await boss.say("/staff add Kid wage 5")
    await boss.say("/staff Kid minor yes")
    await boss.say("/staff add Ana, Ben wage 20")

    own = [row for row in await boss.publish() if row["employee"] == "Kid"]
    assert {row["shift"] for row in own} == {"Short"}
    assert len(own) == 6
    assert "2027-01-01" not in {row["date"] for row in own}
    assert "7 hours" in await boss.say("/assign Kid 29 Dec 9-19")


async def test_a_new_rule_names_the_published_week_that_breaks_it(shop):
    assert "28 Dec – 3 Jan now breaks a rule" in await shop.boss.say("/rules preset korea")

    await shop.boss.press("Repair")
    await shop.boss.say("/publish")
    assert "09:00–17:00 Day, 30 min break" in shop.ana.news()
