from collections import Counter
from datetime import date, timedelta
from itertools import groupby

import pytest

NEED = [20, 21, 18, 19, 20, 8, 5]
MONDAY = date(2026, 12, 28)


def day(number):
    return (MONDAY + timedelta(days=number)).isoformat()


def lines(shifts, days):
    """For each person, a character a day from the first Monday."""
    worked = {(row["employee"], row["date"]) for row in shifts}
    return {
        name: "".join("1" if (name, day(n)) in worked else "0" for n in range(days))
        for name in {row["employee"] for row in shifts}
    }


def runs(line, mark):
    """Without the first and the last, which the ends of the record cut short."""
    inner = ["".join(run) for _, run in groupby(line)][1:-1]
    return [len(run) for run in inner if mark in run]


@pytest.fixture
async def works(world):
    manager = world.person("Boss")
    await manager.say("/demo rotation")
    return manager


@pytest.fixture
async def depot(boss):
    """Four people, of whom three are needed on weekdays and two at weekends."""
    await boss.say("/staff add Ana, Ben, Cho, Dev wage 10")
    await boss.say("/rules in-a-row 10 hours 48")
    await boss.say("/rotation 5-day 3 3 3 3 2 2 2, 1 of 2 weekends")
    return boss


async def test_the_demo_is_ki_and_kangs_example(works):
    answer = await works.say("/rotation")

    assert "The rotation takes 23 people" in answer
    assert "3 of every 5 weekends off, with 15 off each weekend" in answer
    assert "Nobody works more than 7 days in a row" in answer
    assert "the week needs 111 days of work, and each person gives 5" in answer
    assert len(answer.photos) == 1


async def test_six_weeks_published_one_at_a_time_keep_every_promise_over_the_join(works):
    shifts = [row for week in range(6) for row in await works.publish(day(7 * week))]

    on_duty = Counter(row["date"] for row in shifts)
    assert all(on_duty[day(n)] >= NEED[n % 7] for n in range(42))
    assert len(lines(shifts, 42)) == 23
    for line in lines(shifts, 42).values():
        free = [line[saturday : saturday + 2] == "00" for saturday in range(5, 42, 7)]
        assert min(sum(free[:5]), sum(free[1:])) >= 3
        assert max(runs(line, "1")) <= 7
        assert set(runs(line, "0")) <= {2, 4}
        assert line[:35].count("1") == 25
        assert line[35:] == line[:7]


async def test_the_dialog_asks_for_the_week_the_need_and_the_weekends(boss):
    await boss.say("/rules in-a-row 7 hours 48")
    await boss.say("/rotation")

    assert "Send 7 numbers, from Monday" in await boss.press("Five days")
    assert "3 of 5 · 23 people" in (await boss.say("20 21 18 19 20 8 5")).labels
    assert "The rotation takes 23 people" in await boss.press("3 of 5")
    assert "920 h for 23 people" in await boss.press("Plan next week")


async def test_it_obeys_the_rules_and_offers_to_relax_them(boss):
    answer = await boss.say("/rotation 20 21 18 19 20 8 5 3 of 5")

    assert "takes 23 people" not in answer
    assert "Allow 7 days in a row and 48 h: 23 people" in answer
    assert "takes 23 people" in await boss.press("Allow 7 days in a row and 48 h")


async def test_a_week_longer_than_the_rules_allow_is_named(boss):
    await boss.say("/shift add Long 9-18")

    assert "this week comes to 45 h" in await boss.say("/rotation 1 1 1 1 1 0 0")
    assert "this week comes to 45 h" in await boss.say("/rotation weekends")
    assert "How many weekends" in await boss.press("Allow 45 h")
    assert "takes 1 person" in await boss.press("No promise")


async def test_a_week_published_before_the_rotation_is_repaired_as_it_was(shop):
    assert "takes you back to an ordinary roster" in await shop.boss.say("/rotation 5-day")
    await shop.boss.press("Plan 4 Jan – 10 Jan")
    await shop.boss.say("/publish")

    assert "roster for 2 people" in await shop.boss.say("/absent Ana 30 Dec")
    shop.cho.news()
    await shop.boss.say("/publish")
    assert await shop.holders() == "AABAA"
    assert shop.cho.news().messages == []
    assert "from Mon 4 Jan on then repeat" in await shop.cho.say("/daysoff")


async def test_kims_44_hour_week_has_real_half_days(boss):
    await boss.say("/shift add Day 9-18 break 60")

    assert "takes 14 people" in await boss.say("/rotation 12 10 9 7 9 11 12 11 10 11 12 13 14 13")
    assert "Every hour is covered" in await boss.say("/plan")
    await boss.say("/staff add Ana")
    ana = await boss.invite("Ana")
    await boss.say("/publish")

    shifts = await boss.shifts()
    assert {(row["start"], row["end"]) for row in shifts} == {
        *(("09:00", "18:00"), ("09:00", "13:00"), ("14:00", "18:00"))
    }
    assert sum(int(row["hours"]) for row in shifts) == 14 * 44
    assert "half-day" in ana.news()
    assert "It is the same every week" in await ana.say("/daysoff")


async def test_with_several_shifts_the_rotation_fixes_the_days(boss):
    await boss.say("/shift add Early 6-14, Late 14-22, Night 22-6")
    await boss.say("/rules in-a-row 10 hours 48")
    await boss.say("/staff add " + ", ".join(f"Cook {number}" for number in range(10)))
    await boss.say("/rotation 6 6 6 6 6 3 3 1 of 2")

    shifts = [row for week in range(3) for row in await boss.publish(day(7 * week))]

    crews = Counter((row["date"], row["shift"]) for row in shifts)
    for n, shift in ((n, shift) for n in range(21) for shift in ("Early", "Late", "Night")):
        assert crews[day(n), shift] >= (2 if n % 7 < 5 else 1)
    assert all(line[:7] == line[14:] for line in lines(shifts, 21).values())


async def test_too_few_staff_keep_their_days_off_and_the_manager_hears_whom_to_hire(depot):
    await depot.say("/staff remove Dev")

    answer = await depot.say("/rotation")
    assert "You have 3, so hire 1 more." in answer
    assert "is off in the rotation" in await depot.say("/plan 2 weeks")
    assert len(await depot.shifts()) == 30


async def test_a_new_hire_takes_a_turn_and_changes_nobody(depot):
    before = await depot.publish("28 Dec 2 weeks")
    await depot.say("/staff add Eli wage 10")

    assert "You have 5, 1 more than that" in await depot.say("/rotation")
    after = lines(before + await depot.publish("11 Jan 2 weeks"), 28)
    assert after.pop("Eli").count("1") == 10
    assert all(line[:14] == line[14:] for line in after.values())


async def test_a_leaver_changes_only_those_who_are_told(works):
    await works.say("/staff add Zoe wage 12000")
    before = await works.publish("28 Dec 5 weeks")
    await works.say("/staff remove Ana")

    draft = await works.say("/plan 1 Feb 5 weeks")

    after = lines(before + await works.shifts(), 70)
    changed = [name for name, line in after.items() if name != "Ana" and line[:35] != line[35:]]
    assert "Every hour is covered" in draft
    assert len(changed) <= 4
    assert all(name in draft for name in changed)


async def test_leave_moves_one_persons_days_off_for_that_week_alone(works):
    usual = lines(await works.publish("28 Dec 2 weeks"), 14)
    await works.say("/staff Ana away 29 Dec")

    draft = await works.say("/plan 28 Dec 2 weeks")

    after = lines(await works.shifts(), 14)
    [moved] = [name for name in usual if name != "Ana" and usual[name] != after[name]]
    assert "Every hour is covered" in draft
    assert f"days off move this once for {moved}." in draft
    assert (after[moved][:7].count("0"), after[moved][7:]) == (2, usual[moved][7:])
    assert "00" in after[moved][:7]


async def test_nobody_comes_in_on_a_closed_day(depot):
    await depot.say("/need 1 Jan closed")

    assert "2027-01-01" not in {row["date"] for row in await depot.publish()}


async def test_part_timers_stay_outside_the_rotation_and_fill_gaps(depot):
    await depot.say("/staff Dev days sat-sun")

    assert "outside it and filling gaps: Dev" in await depot.say("/rotation")
    shifts = await depot.publish()
    assert {row["date"] for row in shifts if row["employee"] == "Dev"} <= {day(5), day(6)}


async def test_the_weekly_job_continues_the_cycle(world, depot):
    shifts = await depot.publish()
    await depot.say("/weekly thu 17:00 auto")
    for thursday in (3, 10):
        await world.travel(f"{day(thursday)} 17:01")
        assert "Published" in depot.news()
        shifts += await depot.shifts()

    for line in lines(shifts, 21).values():
        assert line[:7] == line[14:]
        assert "00" in (line[5:7], line[12:14])


async def test_an_employee_sees_the_whole_cycle_once_it_is_published(depot):
    ana = await depot.invite("Ana")
    assert "Nothing is published" in await ana.say("/daysoff")
    line = lines(await depot.publish(), 7)["Ana"]

    outlook = await ana.say("/daysoff")
    weekend = "Sat 2 Jan – Sun 3 Jan" if line.endswith("00") else "Sat 9 Jan – Sun 10 Jan"
    assert f"Next free weekend: {weekend}" in outlook
    assert "4 Jan – 10 Jan · not yet published" in outlook
    assert "Then the same 2 weeks again" in outlook

    await depot.say("/rotation 1 of 3")
    assert (await ana.say("/daysoff")).text == outlook.text
    await depot.publish("4 Jan")
    assert "Your days off in later weeks have changed too" in ana.news()
    later = await ana.say("/daysoff")
    assert "18 Jan – 24 Jan" in later
    assert "from Mon 4 Jan on then repeat" in later


async def test_the_alternatives_are_priced_side_by_side(boss):
    await boss.say("/staff add Ana, Ben wage 10")
    await boss.say("/rotation 1 1 1 1 1 1 0")

    prices = await boss.press("Compare costs")

    assert "Full-timers only\n£800" in prices
    assert "With part-timers\n£480 · saves £320" in prices
    assert "With overtime at 1.5 times pay\n£520 · saves £280" in prices


async def test_need_is_typed_in_the_order_of_the_workplaces_week(boss):
    await boss.say("/settings week sun")
    await boss.say("/rotation 5 1 1 1 1 1 2")

    assert "Sun Day: 5\nMon–Fri Day: 1\nSat Day: 2" in await boss.say("/need")


@pytest.mark.parametrize(
    ("line", "sentence"),
    [
        ("1 2 3", "The need has 3 numbers, and a week takes 7"),
        ("3", "The need has 1 number, and"),
        ("mon 3 cooks", "I do not understand “cooks” there"),
        ("44-hour 1 2 3 4 5 6 7", "The need has 7 numbers, and a week of half-days takes 14"),
        ("3 3 3 3 -2 2 2", "cannot be negative"),
        ("2 of 2", "nobody is left for the weekend's need"),
        ("6 of 5", "Nobody can have 6 of 5 weekends off"),
        ("block 8", "A block of 8 off leaves no time to work in a week of 7"),
    ],
)
async def test_bad_input_is_refused_by_name_and_changes_nothing(depot, line, sentence):
    assert sentence in await depot.say(f"/rotation {line}")
    assert "1 of every 2 weekends off" in await depot.say("/rotation")


async def test_a_spare_person_shares_weekends_and_a_new_cycle_follows_those_worked(boss):
    await boss.say("/staff add Ana, Ben, Cho, Dan, Eve, Fay")
    await boss.say("/rotation 5-day 3 3 3 3 3 2 3, 2 of 5 weekends")
    shifts = await boss.publish("28 Dec 2 weeks")

    assert "⚠" not in await boss.say("/rotation even spare")
    shifts += await boss.publish("11 Jan 5 weeks")

    for line in lines(shifts, 49).values():
        free = [line[saturday : saturday + 2] == "00" for saturday in range(5, 49, 7)]
        assert line.count("1") == 35
        assert min(sum(free[:5]), sum(free[1:6])) >= sum(free[2:]) == 2


async def test_a_join_that_no_dealing_keeps_is_warned_of(boss):
    await boss.say("/staff add Ana, Ben, Cho, Dev")
    await boss.say("/rules in-a-row 10 hours 48")
    assert "Every weekend is free for 1 person" in await boss.say("/rotation 3 3 3 3 3 3 2")
    await boss.publish("28 Dec 3 weeks")

    assert "no way to keep “Weekends off” for" in await boss.say("/rotation 1 of 4")


async def test_roles_are_covered_kept_and_reported_when_short(boss):
    await boss.say("/shift add Day 9-17")
    await boss.say("/staff add Ana, Ben, Cho role nurse")
    await boss.say("/staff add Dan, Eve, Fay, Gus")
    await boss.say("/need mon-sun 2 nurse")

    assert "⚠" not in await boss.say("/rotation 4 4 4 4 4 4 4")
    assert "Every day Day: 4, 2 nurse" in await boss.say("/need")
    assert "Every hour is covered" in await boss.say("/plan")
    await boss.say("/staff remove Cho")
    assert "⚠ Short of nurse" in await boss.say("/rotation")


async def test_a_sunday_week_start_is_named_and_choices_are_priced_with_rules_relaxed(boss):
    await boss.say("/settings week sun")
    await boss.say("/rotation mon-fri 3 weekends 2")

    assert "1 of 3 · breaks a rule; relaxed, 4" in (await boss.say("/rotation weekends")).labels
    assert "splits each weekend over two weeks" in await boss.say("/rotation 1 of 3")
    await boss.press("Start weeks on Monday")
    assert "1 of every 3 weekends off" in await boss.say("/rotation")


async def test_a_night_shift_has_no_second_half_day(boss):
    await boss.say("/shift add Night 22-6")

    assert "half of Night starts after midnight" in await boss.say("/rotation 44-hour" + " 2" * 14)
    assert "Send 7 numbers" in await boss.press("Five days")


async def test_no_demand_needs_nobody(boss):
    assert "nobody is needed" in await boss.say("/rotation 0 0 0 0 0 0 0")
