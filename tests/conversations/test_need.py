import pytest

from tests.tills import till_export


@pytest.mark.parametrize(
    ("lines", "shown"),
    [
        ("mon-fri 12:00-14:00 4", "Mon–Fri 12–14: 4\nSat–Sun closed"),
        ("9-5 2\nsat 12-14 5", "Sat 09–12: 2 · 12–14: 5 · 14–17: 2"),
        ("9-5 2; sun closed", "Mon–Sat 09–17: 2\nSun closed"),
        ("9-5 2\n9-12 0", "Every day 12–17: 2"),
        ("9-5 1 1 1 1 2 3 0", "Mon–Thu 09–17: 1\nFri 09–17: 2\nSat 09–17: 3\nSun closed"),
        ("weekends 18-22 2 cooks", "Sat–Sun 18–22: 2 cook"),
        ("weekdays 1, sat, sun 2", "Mon–Fri Day: 1\nSat–Sun Day: 2"),
        ("1 on weekdays and 2 at weekends", "Mon–Fri Day: 1\nSat–Sun Day: 2"),
        ("sat-sun 9-12 2, 12-14 4", "Mon–Fri closed\nSat–Sun 09–12: 2 · 12–14: 4"),
        ("mon-fri 9-12 2 12-14 3 cooks 1 bar", "Mon–Fri\n• 09–12: 2\n• 12–14: 1 bar, 3 cook\n"),
        ("2 in the morning, 1 in the afternoon", "Every day 09–12: 2 · 12–17: 1"),
        ("we need 2; mondays are closed", "Mon closed\nTue–Sun Day: 2"),
        ("every day 2\nfri day 3", "Fri Day: 3"),
        ("월-금 오후 6시-오후 9시 3명", "Mon–Fri 18–21: 3"),
        ("9-5 2\n2027-01-05 12-14 4", "Tue 5 Jan 09–12: 2 · 12–14: 4 · 14–17: 2"),
    ],
)
async def test_typing_the_need(boss, lines, shown):
    await boss.say("/shift add Day 9-5")

    assert shown in await boss.say(f"/need {lines}")


@pytest.mark.parametrize(
    ("line", "sentence"),
    [
        ("mon 9-25 2", "25 is not a time of day."),
        ("mon 9-17", "The number of people is missing."),
        ("mon 9-17 -2", "cannot be negative"),
        ("mon 9-17 2.5", "must be a whole number"),
        ("9-17 1 2 3", "3 numbers for 7 days"),
        ("mnd 9-17 2", "I do not understand “mnd”"),
        ("3/4 9-17 2", "I cannot tell day from month"),
    ],
)
async def test_a_wrong_need_gets_a_sentence_and_an_example(cafe, line, sentence):
    reply = await cafe.say(f"/need {line}")

    assert sentence in reply
    assert "For example: /need" in reply
    assert "Every day Early: 1 · Late: 1" in await cafe.say("/need")


async def test_each_shift_can_follow_its_figure(cafe):
    reply = await cafe.say("/need sat 3 on earlies, 2 on lates")

    assert "Sun–Fri Early: 1 · Late: 1\nSat Early: 3 · Late: 2" in reply


async def test_setting_up_asks_about_the_days_that_were_left_out(boss):
    await boss.say("/shift add Day 9-5")

    assert "And how many on each shift on Sat–Sun?" in await boss.say("weekdays 1")
    assert "And how many on each shift on Sun?" in await boss.say("sat closed")
    assert "Mon–Fri Day: 1\nSat closed\nSun Day: 2\n\nWho works here?" in await boss.say("2")


async def test_a_date_overrides_its_day_until_it_is_cleared(cafe):
    await cafe.say("/need 1 Jan closed\n2 Jan Late 2")
    dates = [row["date"] for row in await cafe.publish()]
    assert (dates.count("2027-01-01"), dates.count("2027-01-02")) == (0, 3)

    assert "1 Jan" not in (await cafe.say("/need clear 1 Jan")).messages[0].text
    assert "2 Jan" in await cafe.say("/need")


async def test_a_new_need_redrafts_a_published_week_only_if_it_has_to(cafe):
    await cafe.publish()
    await cafe.say("/need 29 Dec closed")

    same = await cafe.say("/need clear 29 Dec")
    assert "Draft for" not in same
    assert "28 Dec" not in await cafe.say("/need 9 Feb closed")
    fits = await cafe.say("/need daily 10-12 1")
    assert "The published roster for 28 Dec – 3 Jan needs no change." in fits
    assert "Draft for" not in fits
    assert "28 Dec" not in await cafe.say("/need 10 Feb closed")
    assert "is not covered" in await cafe.say("/need 30 Dec 2-4am 1")


async def test_a_role_that_everybody_has_is_not_repeated(boss):
    for line in ("/shift add Day 9-5", "/staff add Ana, Ben", "/staff all role cook"):
        await boss.say(line)
    await boss.say("/need mon 2 cook")
    await boss.publish()

    assert "\nAna, Ben" in await boss.say("/today 28 Dec")


async def test_sales_that_count_items_have_no_currency(boss):
    await boss.upload(
        "till.csv", till_export().replace(b"revenue", b"quantity").replace(b".00", b"")
    )
    await boss.press("quantity")

    assert "Your busiest hour takes 400," in await boss.press("Import")


async def test_typed_sales_become_need(boss):
    await boss.say("/shift add Day 9-5")
    await boss.say("/sales")

    assert "How many people work that hour?" in await boss.say("9-12 100\nsat 12-17 1,000")
    # 1,000 / 4 x 80% is 200 a person; the quiet mornings keep the crew of two.
    made = await boss.say("4 of us")
    assert "Sat 09–12: 2 · 12–17: 5" in made
    assert "the peak gets 5 and not 4" in made
    assert "Sat 09–12: 2 · 12–17: 4" in await boss.press("4 at the peak is enough")
    assert "Sat 09–12: 1 · 12–17: 4" in await boss.say("/sales crew 1")
    assert "Sat 09–12: 1 · 12–17: 6" in await boss.say("/need sat 12-17 6")


async def test_a_sales_file_is_shown_first_and_leads_to_a_roster(boss):
    preview = await boss.upload("till.csv", till_export())
    assert "192 rows, 16 Nov 2026 to 12 Dec 2026\nTotal: 20,400 (revenue)" in preview

    reading = await boss.press("Import")
    assert "Your busiest hour takes £400, on Saturday 12:00–13:00." in reading
    assert "Mon–Fri 08–16: 2\nSat 08–16: 4\nSun closed" in await boss.say("3")
    assert "Every hour is covered" in await boss.press("Plan without names")


async def test_need_from_sales_follows_the_shifts(boss):
    await boss.upload("till.csv", till_export())
    await boss.press("Import")
    await boss.say("3")
    await boss.say("/shift add Lunch 12-14")

    assert "Sat 08–12: 2 · 12–14: 4 · 14–16: 2" in await boss.say("/need")


async def test_the_same_file_twice_counts_nothing_twice(boss):
    for _ in range(2):
        await boss.upload("till.csv", till_export())
        reading = await boss.press("Import")

    assert "Your busiest hour takes £400," in reading


async def test_a_file_that_cannot_be_read_changes_nothing(cafe):
    assert "CSV" in await cafe.upload("sales.pdf", b"%PDF-1.7 \x00\x01")
    assert "over 20 MB" in await cafe.upload("big.csv", b"0" * 21_000_000)
    assert "Every day Early: 1 · Late: 1" in await cafe.say("/need")


async def test_another_column_can_be_counted_and_is_remembered(cafe):
    await cafe.upload("till.csv", till_export())
    await cafe.say("/help")
    await cafe.press("Read it differently")
    await cafe.press("What is counted")
    await cafe.say("tickets")
    assert "in place of your own numbers" in await cafe.press("Import")
    assert "Every day Early: 1 · Late: 1" in await cafe.press("Keep my numbers")

    assert "(tickets)" in await cafe.upload("till.csv", till_export())
    await cafe.press("Cancel")
    assert "send it again" in await cafe.press("Import")


async def test_sales_can_be_forgotten(boss):
    await boss.say("/shift add Day 9-5")
    await boss.say("/sales 9-5 300")
    await boss.say("3")

    assert "How many people do you need" in await boss.say("/sales clear")


async def test_staffing_says_whom_to_employ_and_what_that_saves(boss):
    await boss.say("/shift add Day 9-5")
    await boss.say("/need 2")
    await boss.say("/contract add full-time wage 10 block 5")

    report = await boss.say("/staffing")
    assert "Employ 3 people" in report  # 14 days of work in tours of five.
    assert "£1,200 a week for 120 h, where 112 h are needed. Proved best." in report
    assert "saves £80 a week" in report

    await boss.press("Compare with today")
    assert "This saves about £480 a week" in await boss.say("3")


async def test_staffing_obeys_the_rules_and_prices_them(boss):
    await boss.say("/shift add Long 9-18")
    await boss.say("/need mon-fri 1")

    report = await boss.say("/staffing")
    assert "Employ 2 people" in report  # Five nine-hour days would pass 40 hours.
    assert "Lifting “Most hours a week” needs 1 person fewer." in report


async def test_planning_asks_again_for_the_peak_that_was_left_open(boss):
    await boss.say("/shift add Day 9-5")
    await boss.say("/sales 9-5 300")

    assert "How many people work your busiest hour?" in await boss.say("/plan")
    assert "Every day 09–17: 4" in await boss.say("3")
