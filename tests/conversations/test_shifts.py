import pytest


@pytest.mark.parametrize(
    ("line", "shown"),
    [
        ("Night 19:00-09:00", "Night 19:00–09:00 (14 h, ends the next day)"),
        ("Day 9-5 break 30", "Day 09:00–17:00 (7.5 h, 30 min unpaid break)"),
        ("Day 9am to 5pm with a 1h break", "Day 09:00–17:00 (7 h, 60 min unpaid break)"),
        ("Split 11-14, 18-22", "Split 11:00–14:00 + 18:00–22:00 (7 h)"),
        ("Sunday brunch 9.30-14 sat, sun", "Sunday brunch 09:30–14:00 (4.5 h, Sat–Sun)"),
        ("18-23", "Late 18:00–23:00"),
        ("7-3 and 11-5", "Early 07:00–15:00 (8 h)\n✓ Day 11:00–17:00 (6 h)"),
        ("mon-fri 7-3 and 11-5", "Day 11:00–17:00 (6 h, Mon–Fri)"),
        ("11-2 and 6-10", "Split 11:00–14:00 + 18:00–22:00"),
        ("Open 7-3 break 30 Close 2-10", "30 min unpaid break)\n✓ Close 14:00–22:00"),
        ("we're open 8-4 weekdays and 9-3 on saturdays", "Mon–Fri)\n✓ Day 09:00–15:00 (6 h, Sat)"),
        ("mon-fri 8-4 Saturday 9-3", "Mon–Fri)\n✓ Saturday 09:00–15:00 (6 h, Sat)"),
        ("Bar 2 18-23", "Bar 2 18:00–23:00"),
    ],
)
async def test_adding_a_shift(boss, line, shown):
    assert shown in await boss.say(f"/shift add {line}")


@pytest.mark.parametrize(
    ("line", "sentence"),
    [
        ("Day 9-25", "25 is not a time of day."),
        ("Day 9:75-17", "9:75 is not a time of day."),
        ("Day 9", "A shift needs a start and an end."),
        ("Day 9-10 break 60", "The break must be shorter than the shift."),
        ("Day 11-15 14:00-22:00", "The second part of a split shift must start after"),
    ],
)
async def test_a_wrong_shift_gets_a_sentence_and_an_example(boss, line, sentence):
    reply = await boss.say(f"/shift add {line}")

    assert sentence in reply
    assert "For example: /shift" in reply
    assert "Which shifts do you run?" in await boss.say("/shift")


async def test_only_the_wrong_time_is_typed_again(boss):
    await boss.say("/shift add Night 22-61")

    assert "Night 22:00–06:00" in await boss.say("22-6")


async def test_one_bad_shift_does_not_lose_the_others(boss):
    reply = await boss.say("/shift add Early 7-15\nLate 14-99\nNight 22-6")

    assert "I skipped “Late 14-99”. 99 is not a time of day." in reply
    assert (await boss.say("/shift")).labels[:3] == ["Early", "Night", "Add a shift"]


async def test_changing_a_shift_by_dialog(cafe):
    await cafe.say("/shift")
    await cafe.press("Late")
    for button, answer in [("Times", "15-23"), ("Break", "45"), ("Days", "fri-sun")]:
        await cafe.press(button)
        await cafe.say(answer)
    await cafe.press("Rename")

    reply = await cafe.say("Close")
    assert "Close 15:00–23:00 (7.25 h, 45 min unpaid break, Fri–Sun)" in reply
    assert "Mon–Thu Early: 1\nFri–Sun Early: 1 · Close: 1" in await cafe.say("/need")
    assert "✓ Close 16:00–23:00" in await cafe.say("/shift change close to 16-23")


async def test_removing_a_shift_takes_its_need_and_rules_but_not_published_work(cafe):
    await cafe.say("/rules never Late then Early cap Late 4")
    published = await cafe.publish()

    assert "Removed Late." in await cafe.say("/shift remove Late")
    assert "Late" not in await cafe.say("/rules")
    assert await cafe.shifts() == published
    assert {row["shift"] for row in await cafe.publish("4 Jan")} == {"Early"}


async def test_a_near_miss_is_not_removed_without_asking(cafe):
    assert "Remove the shift Late?" in await cafe.say("/shift remove Ltae")
    assert "Late" in await cafe.press("No, keep")
