import random
from collections import Counter
from datetime import date, timedelta

import pytest


@pytest.fixture
async def desk(boss):
    """Twenty 3-minute calls an hour keep one person busy, and take three for 80% within 20 s."""
    await boss.say("/support handle 3 min wage 10")
    await boss.say("/support calls mon-fri 9-17 20")
    return boss


def call_counts():
    days = [date(2026, 11, 16) + timedelta(days=day) for day in range(28) if day % 7 < 5]
    rows = [f"{day} {h:02}:{m:02},5" for day in days for h in range(9, 17) for m in (0, 15, 30, 45)]
    return "\n".join(["time,calls", *rows]).encode()


def surveys(drop):
    draw = random.Random(1)
    waits = [round(draw.expovariate(1 / 50)) for _ in range(400)]
    rows = [f"{round(draw.gauss(8 - drop * (w > 60), 1))};{w // 60}:{w % 60:02}" for w in waits]
    return "\n".join(["Rating;Wait time", *rows]).encode()


async def test_from_call_volumes_to_an_agents_schedule_and_through_a_saved_scenario(boss):
    assert "How many calls do you get?" in await boss.say("/support")
    assert "800 calls in a usual week" in await boss.say("mon-fri 9-17 20")
    assert "What does an agent earn" in await boss.say("3 min")
    overview = await boss.say("10")
    assert "Agents · 3 people · £62,400 a year" in overview
    assert len(overview.photos) == 1
    await boss.say("/staff add Ana, Ben, Cho")
    ana = await boss.invite("Ana")

    await boss.publish()
    schedule = await ana.say("/myschedule")
    assert "Mon 28 Dec · 09:00–17:00 Day, agent" in schedule
    assert "Sat 2 Jan · day off" in schedule

    assert "It takes 4 people, and you have 3" in await boss.say("/whatif demand +100%")
    await boss.press("Save")
    await boss.say("Launch")
    assert "Agents · 3 people" in await boss.say("/support")
    await boss.say("/whatif adopt Launch")
    assert "so hire 1 more" in await boss.say("/support")
    assert "is one agent short" in await boss.say("/plan 4 Jan")


async def test_overtime_and_experts_are_on_the_named_roster(desk):
    await desk.say("/support calls mon-fri 17-18 2")
    await desk.say("/support overtime 2 start 9 experts 5% 10 min salary 4000")
    await desk.say("/rules hours 45")

    draft = await desk.say("/plan")

    assert "Every hour is covered" in draft
    assert "5 h are overtime, which adds £25." in draft
    monday = [row for row in await desk.shifts() if row["date"] == "2026-12-28"]
    agents = Counter((row["start"], row["end"]) for row in monday if row["role"] == "agent")
    assert agents == {("09:00", "17:00"): 2, ("09:00", "18:00"): 1}
    assert "expert" in {row["role"] for row in monday}


async def test_the_weekly_job_follows_new_volumes(world, desk):
    await desk.say("/staff add Ana, Ben, Cho, Dev")
    assert len(await desk.publish()) == 15
    await desk.say("/support calls mon-fri 9-17 40")
    await desk.say("/weekly thu 17:00 auto")

    await world.travel("2026-12-31 17:01")

    assert "Published 4 Jan" in desk.news()
    assert len(await desk.shifts()) == 20


async def test_calls_from_a_file_show_their_opening_hours(boss):
    await boss.say("/support")

    assert "Open about 09:00–17:00" in await boss.upload("calls.csv", call_counts())
    reading = await boss.press("Import")

    assert "Mon–Fri: 160 in 09:00–17:00, up to 20 an hour" in reading
    assert "How long does a call take" in reading


async def test_the_papers_ratio_overloads_the_queue_and_can_be_staffed_up(desk):
    await desk.say("/support ratio 100% patience 2 min")
    assert "calls come as fast as they can be answered" in await desk.say("/support")

    assert "40 hours miss 80%" in await desk.press("Test by simulation")
    assert "Every hour meets 80%" in await desk.press("Staff up those hours")
    assert "Agents · 3 people" in await desk.say("/support")
    await desk.say("/support handle 1 min")
    assert "Agents · 1 person" in await desk.say("/support")


async def test_the_charts_of_cost(desk):
    by_start = await desk.say("/support starts")
    by_level = await desk.say("/support levels")

    assert "Starting a shift at 09:00 is cheapest, at £1,200 a week." in by_start
    assert "50% answered within 20 s: £41,600" in by_level
    assert len(by_start.photos) == len(by_level.photos) == 1


async def test_one_team_against_a_team_in_each_region(desk):
    await desk.say("/support calls clear")
    await desk.say("/support region add East, West")
    for region in ("East", "West"):
        await desk.say(f"/support region {region} calls mon-fri 9-17 20")
    await desk.say("/support site add Porto Europe/Lisbon wage 5")

    comparison = await desk.say("/support pooling")

    assert "One central team saves £41,600 a year." in comparison  # Four agents in place of six.
    assert "Porto · 4 people · £41,600 a year" in comparison


async def test_field_crews_with_neighbours_and_never_shrinking(desk):
    await desk.say("/support maintainer-pay 1000 installer-pay 1000")
    await desk.say("/support region add East, West")
    for region in ("East", "West"):
        await desk.say(f"/support equipment {region} panel installed 50 monthly 1")
    await desk.say("/support equipment East pump installs 1 0 0 0 install-hours 8")
    await desk.say("/support equipment East pump fix installs feb 1")
    await desk.say("/support region East neighbour West 25%")
    await desk.say("/support never-shrink on")

    crews = await desk.say("/support crews")

    assert "Help between neighbours saves £12,000." in crews
    assert "Never shrinking adds £10,000" in crews  # February's installer stays to December.
    assert "Installations: 0 1 0" in crews
    assert "Maintenance · 1 person · £12,000 a year" in await desk.say("/support")


async def test_surveys_suggest_a_priced_target(desk):
    await desk.upload("survey.csv", surveys(drop=2))
    found = await desk.press("Import")

    assert "Imported 400 rows" in found
    assert "falls off after a wait of 6" in found
    assert "against £62,400 in the present plan" in found
    assert "Target: " in await desk.press("Use this target")


async def test_surveys_that_show_nothing_say_so(desk):
    assert "Send me your satisfaction surveys" in await desk.say("/support satisfaction")
    await desk.upload("survey.csv", surveys(drop=0))
    assert "show no link" in await desk.press("Import")
    assert "Surveys kept: 402" in await desk.say("/support survey 4 35 s\n5 1:10")


async def test_the_demo_has_all_four_kinds_of_staff(world):
    boss = world.person("Boss")
    await boss.say("/demo support")

    overview = await boss.say("/support")

    assert all(kind in overview for kind in ("Agents", "Experts", "Maintenance", "Installers"))
    assert "hire" not in overview
    draft = await boss.press("Plan next week")
    assert "Every hour is covered" in draft
    assert "are overtime" in draft


@pytest.mark.parametrize(
    ("line", "sentence"),
    [
        ("shift 5 start 9", "5 hours do not divide a day"),
        ("shift 7.5", "give whole hours"),
        ("shrinkage 120%", "must be from 0% to 90%"),
        ("target 100% in 20 s", "no team answers them all in time"),
        ("abandon 5%", "First tell me how long callers wait"),
        ("calls mon 9-17 -4", "Calls cannot be negative."),
        ("calls mon 9-17 1 2 3", "one for each day or each hour"),
        ("caps 20% 50% 30%", "only 6 of the 10 installations of panel in Blue Door fit quarter 1"),
        ("equipment panel fix installs jan 9", "more than its cap of 5"),
        ("region Nowhere wage 3", "There is no region called Nowhere."),
    ],
)
async def test_bad_input_is_explained_and_changes_nothing(desk, line, sentence):
    await desk.say("/support equipment panel installs 10 install-hours 8")
    before = (await desk.say("/support settings field")).text

    assert sentence in await desk.say(f"/support {line}")
    assert (await desk.say("/support settings field")).text == before


async def test_a_days_calls_are_spread_over_its_hours(boss):
    typed = await boss.say("/support calls mon-fri 9-17 320 calls a day, sat 9-13 2/day")
    assert "Mon–Fri: 320 in 09:00–17:00, up to 40 an hour" in typed
    assert "up to 0.5 an hour" in typed

    assert "During which hours" in await boss.say("/support calls 200 calls a day")
    assert "Mon–Fri: 200 in 09:00–17:00" in await boss.say("mon-fri 9-17")
    await boss.say("/support calls 200 a day")
    assert "Mon–Fri: 80 in" in await boss.say("mon-fri 9-17 400 a week")


async def test_a_small_number_without_a_unit_is_asked_about(desk):
    assert "minutes or seconds" in await desk.say("/support patience 2")
    assert "patience: 120 s" in await desk.say("2 min")


async def test_shifts_fit_the_opening_hours_and_waste_is_priced(boss):
    await boss.say("/support handle about 3 min wage 10 target 80% of calls in 20 seconds")
    await boss.say("/support calls mon-fri 8-18 around 20 calls an hour, sat 9-13 20")
    await boss.say("/plan")
    await boss.say("/shift remove Early")
    await boss.say("/plan afresh")
    times = {(row["start"], row["end"]) for row in await boss.shifts()}
    assert times == {("08:00", "16:00"), ("10:00", "18:00"), ("09:00", "13:00")}

    overview = await boss.say("/support")

    assert "36% of the paid hours are spare" in overview
    # Three agents are paid for 11 hours in place of 16, on 260 days.
    assert "Up to 2 h of overtime would save £39,000 a year, with 5 people." in overview
    assert "are spare" not in await boss.press("Allow 2 h of overtime")

    await boss.say("/shift add Long 8-19, Odd 8:30-17")
    overview = await boss.say("/support")
    assert "Shifts: 08:00–19:00, 09:00–13:00." in overview
    assert "I cannot use Odd" in overview


@pytest.mark.parametrize(
    "closing", ["/support calls wed closed", "/need wed closed", "/forecast every wed closed"]
)
async def test_a_closed_weekday_stays_closed_whatever_calls_came_on_it(desk, closing):
    await desk.say("/support experts 5% 10 min")
    await desk.upload("calls.csv", call_counts())
    await desk.press("Import")
    await desk.say(closing)

    await desk.upload("calls.csv", call_counts())
    assert "Wed, Sat–Sun: closed" in await desk.press("Import")
    await desk.say("/plan 4 Jan")

    assert {row["date"][-2:] for row in await desk.shifts()} == {"04", "05", "07", "08"}
    assert "Wed: 80 in 09:00–13:00" in await desk.say("/support calls wed 9-13 20")


async def test_half_the_calls_take_more_than_half_the_agents(desk):
    await desk.say("/support handle 6 min")
    await desk.upload("calls.csv", call_counts())
    await desk.press("Import")
    await desk.say("/forecast 4 Jan -50%")

    await desk.say("/plan 4 Jan")

    days = Counter(row["date"] for row in await desk.shifts())
    assert (days["2027-01-04"], days["2027-01-05"]) == (3, 4)


async def test_equipment_is_read_as_people_say_it(desk):
    assert "It makes no work yet" in await desk.say("/support equipment 200 routers")
    card = await desk.say("/support equipment routers failures 2 a year repair 3 hours")

    assert "Units in service: 200\nHours to repair: 3\nFailures: 2 a unit a year" in card
    assert "Maintenance: 1 in every month" in await desk.press("Crews by month")


async def test_a_new_plan_keeps_the_managers_own_shift_and_need(desk):
    await desk.say("/shift add Office 9-17")
    await desk.say("/staff add Ana, Ben, Cho, Dev, Eli")
    assert "£1,200" in await desk.say("/plan")  # Nobody has a wage of their own.
    await desk.say("/need clear mon")
    assert "£1,200" in await desk.say("/plan afresh")
    await desk.say("/need sat 9-17 1")
    await desk.say("/support calls mon-fri 9-17 2")

    await desk.say("/plan afresh")

    rows = await desk.shifts()
    assert {row["shift"] for row in rows} == {"Office"}
    days = Counter(row["date"] for row in rows)
    assert (days["2026-12-28"], days["2027-01-02"]) == (1, 1)
