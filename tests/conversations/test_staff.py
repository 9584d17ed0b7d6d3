import pytest


@pytest.mark.parametrize(
    ("line", "listed"),
    [
        ("Ana, Ben and Cho", "Ana\nBen\nCho"),
        ("1. Ana\n2. Max Power", "Ana\nMax Power"),
        ("Ana 12.50, Ben £14", "Ana · £12.50\nBen · £14"),
        ("Ana, Ben wage 12,50 role cook", "Ana · cook · £12.50\nBen · cook · £12.50"),
        ("Ana wage 10, role cook/bar, Ben wage 11", "Ana · cook, bar · £10\nBen · £11"),
        ("me, Jess (part time), Sam (kitchen)", "Boss\nJess · part-time\nSam (kitchen)"),
        ("Ana, full time, £13.50/h\nBen - 16h 12.21", "Ana · full-time · £13.50\nBen · £12.21"),
        ("Ana 16h and Ben sat and sun only", "Ana\nBen"),
        ("Ana, Ben (starts 4 Jan)", "Ana\nBen · First day Mon 4 Jan"),
        ("Cook 2, 김민수", "Cook 2\n김민수"),
    ],
)
async def test_adding_people(boss, line, listed):
    await boss.say(f"/staff add {line}")

    assert (await boss.say("/staff")).text.endswith(f"people\n{listed}")


async def test_a_name_that_is_taken_is_skipped_and_the_others_are_added(cafe):
    reply = await cafe.say("/staff add ana, Eli")

    assert "ana is already on the staff" in reply
    assert "Added Eli." in reply


@pytest.mark.parametrize(
    ("line", "sentence"),
    [
        ("Ana wage -5", "A wage cannot be negative."),
        ("Ana wage lots", "A wage must be a number, not “lots”."),
        ("Ana wage 13 hours 200", "Most hours a week must be from 0 to 168."),
        ("Ana wage 13 min-hours 50", "at least 50 where the most allowed is 40"),
        ("Zed wage 13", "Nobody on the staff is called Zed."),
        ("Ana wgae 13", "I do not understand “wgae 13”"),
        ("Ana away 31 Feb", "There is no such date as 31 Feb."),
        ("Ana name Ben", "Ben is already on the staff"),
    ],
)
async def test_a_wrong_change_gets_a_sentence_and_changes_nothing(cafe, line, sentence):
    before = (await cafe.say("/staff Ana")).text
    reply = await cafe.say(f"/staff {line}")

    assert sentence in reply
    assert "For example: /staff" in reply
    assert (await cafe.say("/staff Ana")).text == before


async def test_details_are_understood_without_their_keywords(cafe):
    for words, shown in {
        "13.50": "£13.50 an hour",
        "wage 12.21 part time": "The contract part-time sets no hours yet",
        "max 20 hours a week": "At most 20 h a week",
        "at least 8h": "At least 8 h a week",
        "rest 12h, 16h": "At least 12 h rest between shifts\nAt most 16 h a week",
        "no nights": "No work from 22:00",
        "only works weekends": "Can work Sat–Sun",
        "can't do Sundays after 18.30": "Never works Sun 18:30–00:00",
        "is away the 12th to the 15th": "On leave Tue 12 Jan – Fri 15 Jan",
    }.items():
        assert shown in await cafe.say(f"/staff Ana {words}")

    await cafe.say("/staff Ana role cook")
    assert "Roles: cook" in await cafe.say("/staff Ben cook")
    assert "Added Eli and Fay Cook.\nEli · cook" in await cafe.say("/staff add Eli cook, Fay Cook")


async def test_people_work_only_from_their_first_day_to_their_last(world, cafe):
    await cafe.say("/staff add Eli starts 11 Jan wage 1")
    await cafe.say("/staff Ana wage 1")
    await cafe.say("/plan")
    assert "I cannot reach Ana, Ben, Cho and Dev," in await cafe.say("/publish")

    repair = await cafe.say("/staff Ana is leaving on the 29th")
    assert "Last day Tue 29 Dec" in repair
    assert "On leave" not in repair
    assert "Last day Tue 29 Dec" in await cafe.say("/staff Ana back all")
    await cafe.say("/publish")
    shifts = await cafe.shifts()
    assert not [row for row in shifts if row["employee"] == "Eli"]
    assert max(row["date"] for row in shifts if row["employee"] == "Ana") <= "2026-12-29"

    world.set_time("2026-12-31 12:00")
    await cafe.say("/plan")
    assert "Ana" not in await cafe.say("/staff")
    assert "before the first" in await cafe.say("/staff Eli leaves 10 Jan")


async def test_a_near_miss_finds_the_person_and_a_tie_does_not(cafe):
    assert (await cafe.say("/staff Anna wage 15")).text.startswith("✓ Ana\n£15 an hour")
    await cafe.say("/staff add Sam Lee, Sam Park")
    assert "could be any of Sam Lee, Sam Park" in await cafe.say("/staff sam wage 15")


@pytest.mark.parametrize(
    ("button", "answer", "shown", "undo"),
    [
        ("Wage", "14.25", "£14.25 an hour", "wage none"),
        ("Roles", "cook and bar", "Roles: cook, bar", "role none"),
        ("Contract", "student", "Contract: student", "contract none"),
        ("Leave", "5-9 Jan", "On leave Tue 5 Jan – Sat 9 Jan", "back all"),
        ("Leave", "tomorrow 9-12", "On leave Tue 22 Dec 09:00–12:00", "back tomorrow"),
        ("Can't work", "mon morning", "Never works Mon 06:00–12:00", "available mon"),
        ("Days", "fri-mon", "Can work Fri–Mon", "days any"),
        ("Counts as", "0.5", "Counts as 0.5 people", "counts 1"),
    ],
)
async def test_each_detail_can_be_set_by_dialog_and_taken_back(cafe, button, answer, shown, undo):
    await cafe.say("/staff Ana")
    await cafe.press(button)

    assert shown in await cafe.say(answer)
    card = await cafe.say(f"/staff Ana {undo}")
    assert card.text.startswith("✓ Ana")
    assert shown not in card


async def test_cancelling_a_day_of_leave_keeps_the_rest(cafe):
    await cafe.say("/staff Ana away 5-9 Jan")

    card = await cafe.say("/staff Ana back 7 Jan")
    assert "On leave Tue 5 Jan – Wed 6 Jan\nOn leave Fri 8 Jan – Sat 9 Jan" in card


async def test_a_persons_limits_override_the_contracts_and_the_workplaces(cafe):
    await cafe.say("/contract add short hours 16 wage 10")
    await cafe.say("/staff Ana, Ben contract short wage none")
    await cafe.say("/staff Ben hours 24")

    worked = [row["employee"] for row in await cafe.publish()]
    assert (worked.count("Ana"), worked.count("Ben")) == (2, 3)


async def test_a_contract_can_ask_for_five_days_in_a_row(cafe):
    await cafe.say("/contract add full-time 5 days in a row")
    await cafe.say("/staff Ana, Ben contract full-time")
    shifts = await cafe.publish()

    dates = sorted({row["date"] for row in shifts})
    for name in ("Ana", "Ben"):
        own = {row["date"] for row in shifts if row["employee"] == name}
        week = "".join("x" if day in own else "." for day in dates)
        assert len(own) == 5
        assert "xxxxx" in week * 2


async def test_contracts_can_be_changed_and_removed(cafe):
    await cafe.say("/contract")
    await cafe.press("Add a contract")
    await cafe.press("full-time")
    await cafe.press("Share on duty")
    assert "At least 60% of those on duty" in await cafe.say("60")
    assert "more than 100%" in await cafe.say("/contract add temp share 50%")

    await cafe.say("/staff Ana contract full")
    await cafe.say("/contract full-time name core")
    assert "Ana · core" in await cafe.say("/staff")
    await cafe.say("/contract remove core")
    assert "Ana · £12" in await cafe.say("/staff")


async def test_a_manager_can_work_shifts_too(cafe):
    assert "You are not on the staff" in await cafe.say("/myschedule")
    await cafe.press("I work shifts too")
    await cafe.press("Cho")
    await cafe.say("/plan")

    assert "Your new shifts" in await cafe.say("/publish")
    assert {"myschedule", "plan"} <= set(cafe.user.menu)
    assert "✓ Cho\n£15 an hour" in await cafe.say("/staff me wage 15")
    assert "already on the staff, as Cho" in await cafe.say("/staff add me")


async def test_a_long_staff_list_is_paged(boss):
    await boss.say("/staff add " + ", ".join(f"Cook {number:02}" for number in range(40)))

    assert "Cook 18" not in await boss.say("/staff")
    assert "Cook 18" in await boss.press("2/3")


@pytest.mark.parametrize(
    ("line", "shown"),
    [
        ("rest 12", "At least 12 h rest"),
        ("5 days in a row", "At most 5 days in a row"),
        ("max hours 37.5", "At most 37.5 h a week"),
        ("night premium 30%", "30%"),
        ("days 4", "At most 4 days a week"),
        ("days 1", "At most one day a week"),
        ("weekly rest 35h", "One unbroken rest of 35 h"),
        ("days off 2", "Days off come at least 2 together"),
        ("weekends off 1 of 3", "At least 1 in 3 weekends off"),
        ("cap late 3", "Late at most 3 times a week"),
        ("never late then early", "Never Early the day after Late"),
    ],
)
async def test_rules_can_be_set_and_planned_with(cafe, line, shown):
    assert shown in await cafe.say(f"/rules {line}")
    assert "Draft for" in await cafe.say("/plan")


async def test_a_rule_can_be_lifted_and_restored(cafe):
    assert "rest between" not in await cafe.say("/rules rest off")
    assert "At least 11 h rest between" in await cafe.say("/rules rest default")
    for label, is_on in (("No nights", True), ("✓ No nights", False)):
        await cafe.press("More rules")
        assert ("No work from 22:00" in await cafe.press(label)) == is_on
