from collections import Counter

import pytest
from sqlalchemy import select

from db.models import Assignment, Roster, RosterState


def holders(shifts, day, shift):
    return {row["employee"] for row in shifts if (row["date"], row["shift"]) == (day, shift)}


async def test_the_draft_is_the_cheapest_lawful_roster(cafe):
    await cafe.say("/settings priority cost")
    await cafe.say("/staff Ana wage 10")
    await cafe.say("/staff Dev wage 30")

    # Fourteen shifts of eight hours: five at £10, and nine at £12.
    assert "£1,264 in wages, 112 h for 3 people." in await cafe.say("/plan")
    assert "Proved to be the best" in await cafe.say("/roster")


async def test_several_weeks_at_once(cafe):
    draft = await cafe.say("/plan 6 Jan 2 weeks")

    assert "Draft for 4 Jan – 17 Jan" in draft
    assert len(draft.photos) == 2
    assert len(await cafe.shifts()) == 28


@pytest.mark.parametrize(
    ("line", "sentence"),
    [
        ("2026-12-01", "That week is over"),
        ("9 weeks", "must be from 1 to 8"),
        ("2027-02-30", "There is no such date"),
        ("9999-12-31", "more than two years"),
        ("soonish", "“soonish” is not a date."),
    ],
)
async def test_a_wrong_plan_gets_a_sentence_and_an_example(cafe, line, sentence):
    reply = await cafe.say(f"/plan {line}")

    assert sentence in reply
    assert "For example: /plan" in reply


async def test_placeholders_fill_the_week_and_can_be_named(boss):
    await boss.say("/shift add Day 9-5")
    await boss.say("/need 2")
    assert "Every hour is covered" in await boss.say("/plan")
    before = await boss.shifts()
    assert {row["employee"] for row in before} == {"Person 1", "Person 2", "Person 3"}

    await boss.press("Name them")
    assert "1 still has no name." in await boss.say("Ana, Ben")
    await boss.say("/staff Person 3 name Cho")

    names = {"Person 1": "Ana", "Person 2": "Ben", "Person 3": "Cho"}
    assert "Published" in await boss.say("/publish")
    assert await boss.shifts() == [row | {"employee": names[row["employee"]]} for row in before]


async def test_placeholders_follow_the_need_and_its_roles(boss):
    await boss.say("/shift add Day 9-5")
    await boss.say("/need 4")
    await boss.say("/plan")
    await boss.say("/need clear")
    await boss.say("/need mon-fri 2\nmon-fri 1 cook")

    assert "Every hour is covered" in await boss.say("/plan")
    assert "Staff · Blue Door · 2 people" in await boss.say("/staff")


async def test_a_shortage_names_the_day_role_gap_and_cause(boss):
    await boss.say("/shift add Dinner 18-22")
    await boss.say("/need sat 18-22 3 cooks")
    await boss.say("/staff add Ana, Ben role cook\nCho")
    await boss.say("/staff Ana away 2 Jan")

    draft = await boss.say("/plan")
    assert "Sat 2 Jan 18:00–22:00 is 2 people short as cook." in draft
    assert "It takes 3, and you have 2. Ana is on leave." in draft
    assert [row["employee"] for row in await boss.shifts()] == ["Ben"]


async def test_need_before_the_first_shift_is_a_named_gap(boss):
    await boss.say("/shift add Early 06:00-14:00")
    await boss.say("/need mon 05:00-14:00 1")

    draft = await boss.say("/plan")
    assert "Mon 28 Dec 05:00–06:00 is 1 person short.\nNo shift covers that time." in draft
    assert len(await boss.shifts()) == 1


async def test_minimum_hours_that_cannot_be_given_are_reported(cafe):
    await cafe.say("/staff Ana min-hours 30 days sat-sun")

    assert "Ana gets only 16 of 30 hours in the week of" in await cafe.say("/plan")
    await cafe.say("/staff Ana away 9 Jan")
    assert "only 8 h in the week of Mon 4 Jan: about 7 h too few" in await cafe.say("/plan 4 Jan")


async def test_back_to_back_shifts_never_go_to_one_person(boss):
    await boss.say("/shift add Night 16:30-08:30, Day 08:30-16:30")
    await boss.say("/need mon Night 1\ntue Day 1")
    await boss.say("/staff add Ana wage 1, Ben wage 50")

    assert {row["employee"] for row in await boss.publish()} == {"Ana", "Ben"}


async def test_rest_carries_over_from_the_published_week(boss):
    await boss.say("/shift add Early 06:00-14:00, Late 15:00-23:00")
    await boss.say("/need sun Late 1\nmon Early 1")
    await boss.say("/staff add Ana wage 1, Ben wage 50")

    assert holders(await boss.publish("28 Dec"), "2027-01-03", "Late") == {"Ana"}
    assert holders(await boss.publish("4 Jan"), "2027-01-04", "Early") == {"Ben"}


@pytest.mark.parametrize("weeks", [("28 Dec", "4 Jan"), ("4 Jan", "28 Dec")])
async def test_days_in_a_row_carry_over_in_both_directions(boss, weeks):
    await boss.say("/shift add Day 9-13")
    await boss.say("/need fri-tue 1")
    await boss.say("/rules in-a-row 3")
    await boss.say("/staff add Ana wage 1, Ben wage 50")
    shifts = await boss.publish(weeks[0]) + await boss.publish(weeks[1])

    run = [min(holders(shifts, f"2027-01-0{day}", "Day")) for day in range(1, 6)]
    assert "Ana,Ana,Ana,Ana" not in ",".join(run)
    assert run.count("Ana") >= 3


async def test_twelve_shifts_go_evenly_to_seven_equal_people(boss):
    await boss.say("/shift add Day 9-5")
    await boss.say("/need mon-sat 2")
    await boss.say("/staff add Ana, Ben, Cho, Dev, Eli, Fay, Gus")

    counts = Counter(row["employee"] for row in await boss.publish())
    assert sorted(counts.values()) == [1, 1, 2, 2, 2, 2, 2]


async def test_weekends_even_out_over_weeks_planned_one_at_a_time(cafe):
    await cafe.say("/need clear")
    await cafe.say("/need sat Early 1")
    weeks = ["28 Dec", "4 Jan", "11 Jan", "18 Jan", "25 Jan", "1 Feb", "8 Feb", "15 Feb"]

    counts = Counter([(await cafe.publish(week))[0]["employee"] for week in weeks])
    assert counts == {"Ana": 2, "Ben": 2, "Cho": 2, "Dev": 2}


@pytest.mark.parametrize(
    ("shift", "limit"), [("22:00-06:00", "away 29 Dec"), ("10:00-18:00", "not monday morning")]
)
async def test_leave_and_availability_block_by_real_overlap(boss, shift, limit):
    await boss.say(f"/shift add Work {shift}")
    await boss.say("/need mon 1")
    await boss.say("/staff add Ana wage 1, Ben wage 50")
    await boss.say(f"/staff Ana {limit}")

    assert [row["employee"] for row in await boss.publish()] == ["Ben"]


async def test_need_after_midnight_on_sunday_is_met_by_that_weeks_night_shift(boss):
    await boss.say("/shift add Night 22:00-06:00")
    await boss.say("/need sun 22:00-06:00 1\nmon 02:00-06:00 2")
    await boss.say("/staff add Ana, Ben, Cho")

    assert "Every hour is covered" in await boss.say("/plan")
    assert [row["date"] for row in await boss.shifts()] == ["2027-01-03"] * 2


async def test_a_split_shift_covers_lunch_and_dinner(boss):
    await boss.say("/shift add Split 11-14 18-22")
    await boss.say("/need mon 12-14 1\nmon 18-21 1")
    await boss.say("/staff add Ana wage 10")

    assert "£70 in wages, 7 h" in await boss.say("/plan")
    [row] = await boss.shifts()
    assert [row[key] for key in ("start", "gap_start", "gap_end", "end")] == [
        *("11:00", "14:00", "18:00", "22:00")
    ]


async def test_planning_again_changes_as_little_as_it_can_and_keeps_ids(world, cafe):
    await cafe.say("/staff add Eli wage 12")
    before = await cafe.publish()
    absent = before[0]["employee"]
    assert "now breaks a rule" in await cafe.say(f"/staff {absent} away 28 Dec")
    await cafe.say("/rules rest off")

    assert "changes the published roster for 2 people" in await cafe.press("Repair 28 Dec")
    await cafe.say("/publish")
    assert len([row for row in await cafe.shifts() if row not in before]) == 1
    states = await world.query(select(Roster.state).order_by(Roster.id))
    assert states == [RosterState.SUPERSEDED, RosterState.PUBLISHED]
    assert set(Counter(await world.query(select(Assignment.uid))).values()) == {2}


async def test_planning_a_week_under_way_keeps_the_shifts_that_have_started(world, cafe):
    before = await cafe.publish()
    await world.travel("2026-12-30 10:00")
    on_duty = min(holders(before, "2026-12-30", "Early"))
    await cafe.say(f"/staff remove {on_duty}")
    after = await cafe.publish("this week")

    started = 5  # Monday's and Tuesday's, and this morning's.
    assert after[:started] == before[:started]
    assert on_duty not in {row["employee"] for row in after[started:]}


async def test_a_first_plan_in_midweek_starts_today(world, cafe):
    await world.travel("2026-12-24 12:00")

    assert "Draft for 24 Dec – 27 Dec" in await cafe.say("/plan today")
    assert len(await cafe.shifts()) == 8
    assert "Published" in await cafe.say("/publish")


async def test_a_draft_can_be_discarded(cafe):
    await cafe.say("/plan")

    assert "Discarded" in await cafe.press("Discard")
    assert "There is no draft" in await cafe.say("/publish")
    assert "replaced or discarded" in await cafe.press("Publish")


async def test_a_gap_names_only_those_who_might_have_filled_it(cafe):
    await cafe.say("/staff Ana away 2 Jan")
    await cafe.say("/staff Ben starts 4 Jan")
    await cafe.say("/need 0; 2 Jan Early 1 Late 2")

    assert "Ana is on leave. The others already work that day." in await cafe.say("/plan")
    await cafe.say("/staff remove Ana")
    assert "Everyone who could do it already works that day." in await cafe.say("/plan")
