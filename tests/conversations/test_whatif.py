import pytest


async def state(boss):
    return [(await boss.say(line)).text for line in ("/staff", "/shift", "/need")]


@pytest.mark.parametrize(
    ("change", "outcome"),
    [
        ("wages +10%", "£1,478 a week, which is £6,989 more a year"),
        ("wages 10", "£1,120 a week"),
        ("demand +100%", "64 h a week not covered"),
        ("shift 6", "£1,008 a week"),
        ("without Ana and Ben", "32 h a week not covered"),
        ("staff -2", "32 h a week not covered"),
        ("demand +100%, staff +2", "£2,688 a week"),
    ],
)
async def test_a_scenario_is_measured_and_touches_nothing(cafe, change, outcome):
    before = await state(cafe)

    answer = await cafe.say(f"/whatif {change}")

    assert "Now\n£1,344 a week" in answer
    assert outcome in answer
    assert await state(cafe) == before


async def test_saved_scenarios_are_compared_and_one_is_adopted_once(cafe):
    for change, name in (("wages +25%", "Rise"), ("shift 6", "Short days")):
        await cafe.say(f"/whatif {change}")
        await cafe.say(f"/whatif save {name}")

    table = await cafe.say("/whatif compare")
    assert "1. Rise · wages +25%\n£1,680 a week" in table
    assert "2. Short days · shifts of 6 h\n£1,008 a week" in table
    assert len(table.photos) == 1

    assert "Adopted: wages +25%." in await cafe.press("Adopt Rise")
    assert "removed since" in await cafe.press("Adopt Rise")
    assert "Ana · £15" in await cafe.say("/staff")


async def test_more_sales_need_more_people_once_adopted(boss):
    await boss.say("/shift add Day 9-5")
    await boss.say("/sales 9-5 400")
    await boss.say("4")
    await boss.say("/whatif demand +20% service 100%")
    await boss.press("Adopt")

    assert "09–17: 5" in await boss.say("/need")  # 480 at 100 a person.


async def test_a_rotation(world):
    boss = world.person("Boss")
    await boss.say("/demo rotation")

    assert "It takes 25 people, and you have 23" in await boss.say("/whatif demand +10%")
    assert "takes 20 people" in await boss.say("/whatif budget 9,600,000")


async def test_a_venue_is_measured_in_its_first_week_with_a_crew(boss):
    await boss.say("/rooms add Hall")
    await boss.say("/event add Gala 20 Jan crew 2")
    await boss.say("/staff add Ana, Ben, Cho wage 10")

    answer = await boss.say("/whatif demand +50%")

    assert "Now\n£160 a week" in answer
    assert "£240 a week" in answer


async def test_failure_rates_and_service_times(boss):
    await boss.say("/support calls mon-fri 9-17 20")
    await boss.say("/support handle 180 wage 10 maintainer-pay 5200")
    await boss.say("/support equipment panel installed 100 failures 12 repair 1")

    assert "£62,400 more a year" in await boss.say("/whatif failures +100%")
    assert "It takes 2 people" in await boss.say("/whatif service times -50%")
    assert "buys 7" in await boss.say("/whatif budget 41,600 a year")


async def test_what_a_budget_buys_in_a_cafe(cafe):
    await cafe.say("/need 4")

    answer = await cafe.say("/whatif budget 2700")

    assert "pays for 50% of the staff-hours" in answer
    assert "costs £2,688" in answer
    assert "does not keep even one person" in await cafe.say("/whatif budget 100")


@pytest.mark.parametrize(
    ("line", "sentence"),
    [
        ("demand 20", "Give the change in per cent"),
        ("failures +5%", "Only a support centre"),
        ("service 90%", "needs sales or calls"),
        ("staff -4", "nobody on the staff"),
        ("without Zed", "Nobody on the staff is called Zed."),
        ("adopt Summer", "There is no scenario"),
        ("sunshine", "I do not understand “sunshine”"),
    ],
)
async def test_bad_input_gets_a_sentence(cafe, line, sentence):
    assert sentence in await cafe.say(f"/whatif {line}")


async def test_the_bot_does_not_choose_who_leaves(cafe):
    await cafe.say("/whatif staff -1")

    assert "I will not choose who leaves" in await cafe.press("Adopt")


async def test_a_small_rise_in_demand_is_carried_or_said_to_be_lost(cafe):
    assert "£1,632 a week" in await cafe.say("/whatif demand +20%")  # 17 shifts in place of 14.
    assert "the need stays as it is" in await cafe.say("/whatif demand +1%")


async def test_a_shorter_night_stays_on_its_date(boss):
    await boss.say("/shift add Early 6-14, Night 22-6")
    await boss.say("/need 1")

    assert "Early 06:00–12:00, Night 22:00–04:00" in await boss.say("/whatif shift 6")
    assert "Night 22:00–04:00" in await boss.say("/whatif adopt")


async def test_a_stale_scenario_is_named_and_the_rest_are_compared(cafe):
    for line in ("without Ana", "save Leaver", "wages +25%"):
        await cafe.say(f"/whatif {line}")
    await cafe.say("/staff remove Ana")

    assert "Which scenario" in await cafe.say("/whatif remove")
    table = await cafe.say("/whatif compare")

    assert "left out “Leaver”. Ana has already left." in table
    assert "£1,680 a week" in table


async def test_a_centre_with_equipment_alone_and_a_venue_without_crews(boss):
    await boss.say("/support maintainer-pay 5200")
    await boss.say("/support equipment panel installed 100 failures 12 repair 1")
    assert "£62,400 more a year" in await boss.say("/whatif failures +100%")
    assert "no call volumes yet" in await boss.say("/whatif demand +10%")

    await boss.say("/new Halls Europe/London")
    await boss.say("/rooms add Hall")
    assert "has a date and a crew" in await boss.say("/whatif wages +5%")


async def test_a_budget_that_overloads_the_queue_and_a_time_to_answer(boss):
    await boss.say("/support handle 3 min wage 14")
    await boss.say("/support calls mon-fri 9-17 600")

    answer = await boss.say("/whatif budget 1000 a day")

    assert "With £5,000 a week the queue would be overloaded" in answer
    assert "at least £17,360 a week" in answer  # 31 agents, for the work of 30.
    assert "service level 90% in 10 s" in await boss.say("/whatif service 90% in 10 s")
    assert "How would wages change?" in await boss.say("/whatif Wages")
