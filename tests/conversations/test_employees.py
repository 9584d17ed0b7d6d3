import pytest


async def one_person_workplace(boss, shift, need):
    await boss.say(f"/shift add {shift}")
    await boss.say(f"/need {need}")
    await boss.say("/staff add Ana wage 10")
    return await boss.invite("Ana")


async def test_shifts_days_off_hours_and_the_next_shift(world, boss):
    ana = await one_person_workplace(boss, "Day 9-5 break 30", "mon-wed, fri 1")
    await boss.publish()

    schedule = await ana.say("/myschedule")
    assert "28 Dec – 3 Jan · 30 h\nMon 28 Dec · 09:00–17:00 Day" in schedule
    assert "Thu 31 Dec · day off" in schedule
    assert "Thu 31 Dec, Sat 2 Jan – Sun 3 Jan" in await ana.say("/daysoff")
    assert "30 h in 4 shifts" in await ana.say("/hours")
    await world.travel("2026-12-30 12:00")
    assert "Your shift has started" in await ana.say("/next")
    await world.travel("2026-12-30 18:00")
    assert "Fri 1 Jan · 09:00–17:00" in await ana.say("/next")
    await world.travel("2027-01-01 17:01")
    assert "no shift coming up" in await ana.say("/next")


async def test_someone_who_joins_late_sees_their_shifts_at_once(world, cafe):
    await cafe.publish("3 weeks")
    ana = await cafe.invite("Ana")

    assert "4 Jan – 10 Jan" in await ana.say("/myschedule")
    assert "11 Jan – 17 Jan" in await ana.press("Later weeks")
    assert "28 Dec – 3 Jan" in ana.user.messages[1].text


async def test_sunday_nights_crew_is_on_duty_early_on_monday(world, boss):
    ana = await one_person_workplace(boss, "Night 18:00-06:00", "sun 1")
    await boss.publish()

    await world.travel("2027-01-04 01:55")
    assert "Night 18:00–06:00 · since yesterday · on duty now\nAna" in await ana.say("/today")
    await world.travel("2027-01-04 06:05")
    assert "Ana" not in await ana.say("/today")


@pytest.mark.parametrize(("day", "hours"), [("2027-03-27", 7), ("2027-10-30", 9)])
async def test_a_night_when_the_clocks_change_is_paid_by_real_time(boss, day, hours):
    await boss.say("/settings timezone Europe/Berlin")
    ana = await one_person_workplace(boss, "Night 22:00-06:00", "sat 1")

    assert f"£{hours}0 in wages" in await boss.say(f"/plan {day}")
    await boss.say("/publish")
    assert f"{hours} h in 1 shift" in await ana.say("/hours")


async def test_a_morning_shift_keeps_its_local_time_when_the_clocks_change(world, boss):
    await boss.say("/settings timezone Europe/Berlin")
    ana = await one_person_workplace(boss, "Day 08:30-16:30", "sat-sun 1")
    assert [row["start"] for row in await boss.publish("2027-03-27")] == ["08:30", "08:30"]

    await world.travel("2027-03-28 06:20", "UTC")
    assert "on duty now" not in await ana.say("/today")
    await world.travel("2027-03-28 06:40", "UTC")
    assert "on duty now" in await ana.say("/today")


async def test_totals_follow_a_week_that_starts_on_sunday_across_the_new_year(boss):
    await boss.say("/settings week sun")
    ana = await one_person_workplace(boss, "Day 9-5", "1")
    shifts = await boss.publish("2026-12-28")

    assert all("2026-12-27" <= row["date"] <= "2027-01-02" for row in shifts)
    assert (await ana.say("/hours")).text.endswith("27 Dec – 2 Jan\n40 h in 5 shifts")


async def test_someone_in_two_workplaces_sees_both(world, cafe):
    ana = await cafe.invite("Ana")
    await cafe.publish()
    other = world.person("Other boss")
    for line in ("/new Red Door UTC", "Night 1:00am-5:00am", "mon 1", "closed", "Annie"):
        await other.say(line)
    await other.publish()
    await ana.say(f"/start {(await other.say('/invite Annie')).link}")

    schedule = await ana.say("/myschedule")
    assert "Your shifts · Blue Door" in schedule
    assert "Your shifts · Red Door" in schedule
    assert "Red Door\nMon 28 Dec · 01:00–05:00" in await ana.say("/next")
