import pytest
from sqlalchemy import func, select

from db.models import Workplace


async def test_a_cafe_gets_its_first_roster_in_seven_replies(world):
    boss = world.person("Boss")
    await boss.say("/start")

    assert "What is your workplace called?" in await boss.press("Set up a workplace")
    assert "Which city's time" in await boss.say("Blue Door")
    assert "Which shifts do you run?" in await boss.press("London")
    assert "How many people" in await boss.say("Early 7-3, Late 2-10")
    assert "Who works here?" in await boss.say("1")
    assert "Added Ana, Ben and Cho." in await boss.say("Ana, Ben and Cho")
    draft = await boss.press("Plan next week")

    assert "Draft for 28 Dec – 3 Jan · Blue Door" in draft
    assert "Every hour is covered" in draft
    assert len(draft.photos) == 1
    assert "Publish" in draft.labels


async def test_a_mistake_loses_nothing_already_typed(world):
    boss = world.person("Boss")
    await boss.say("/new A very long name for a little café by the river")

    assert "I do not know the time zone “Atlantis”" in await boss.say("Atlantis")
    assert "little café by the river is set up, in Asia/Seoul" in await boss.say("seoul")
    assert "KRW" in await boss.say("/settings")


async def test_a_dialog_survives_a_restart(world, boss):
    await boss.say("/shift add Night")
    await world.restart()

    assert "Night 22:00–06:00" in await boss.say("22-6")


async def test_cancel_drops_the_question(boss):
    await boss.say("/staff add")

    assert "Cancelled." in await boss.say("/cancel")
    assert "I did not follow that" in await boss.say("Ana")
    assert "nothing to cancel" in await boss.say("/cancel")


async def test_an_old_question_lapses(world, boss):
    await boss.say("/staff add")
    await world.travel("2026-12-23 09:00")

    assert "I did not follow that" in await boss.say("thanks")


async def test_planning_too_early_asks_for_what_is_missing(boss):
    assert "Which shifts do you run?" in await boss.say("/plan")
    await boss.say("Day 9-5")
    assert "How many people" in await boss.say("/plan")


async def test_a_near_miss_of_a_command_is_offered(cafe):
    assert (await cafe.say("/rulse")).labels == ["/rules"]
    assert "At most 40 h a week" in await cafe.press("/rules")


async def test_help_keeps_other_kinds_of_workplace_to_one_line(cafe):
    listed = await cafe.say("/help")

    assert "/rooms –" not in listed
    assert "For other kinds of workplace: /rotation /rooms" in listed


async def test_edits_and_photos_get_an_answer_and_change_nothing(cafe):
    sent = cafe.user.say("/staff Ana wage 13")
    await cafe.do(lambda: sent)

    assert "edited" in await cafe.do(lambda: cafe.user.edit(sent, "/staff Ana wage 99"))
    assert "CSV" in await cafe.do(cafe.user.send_photo)
    assert "£13 an hour" in await cafe.say("/staff Ana")


async def test_switching_keeps_workplaces_apart(cafe):
    await cafe.say("/new Red Door Asia/Seoul")
    assert "Nobody on the staff is called Ana." in await cafe.say("/staff Ana")

    assert "You are now in Blue Door." in await cafe.say("/switch blue")
    assert "£12 an hour" in await cafe.say("/staff Ana")


async def test_a_button_acts_on_the_workplace_that_it_came_from(cafe):
    await cafe.say("/rules")
    await cafe.say("/new Red Door Asia/Seoul")
    await cafe.press("Most hours a week")

    reply = await cafe.say("35")
    assert "Rules · Blue Door" in reply
    assert "At most 35 h" in reply


async def test_moving_between_panels_edits_one_message(cafe):
    [panel] = (await cafe.say("/staff")).messages

    assert (await cafe.press("Ana")).messages == [panel]
    assert panel.text.startswith("Ana")


@pytest.mark.parametrize(
    ("button", "answer", "shown"),
    [
        ("Name", "Green Door", "Settings · Green Door"),
        ("Time zone", "new york", "America/New_York"),
        ("Currency", "eur", "Currency: EUR"),
        ("Week start", "sunday", "Weeks start on Sunday"),
        ("Priority", "cost", "Priority: the lowest cost"),
    ],
)
async def test_settings_by_dialog(boss, button, answer, shown):
    await boss.say("/settings")
    await boss.press(button)

    assert "For example" in await boss.say("x" * 60)
    assert shown in await boss.say(answer)


async def test_deleting_a_workplace_asks_first_and_leaves_nothing_of_it(world, cafe):
    ana = await cafe.invite("Ana")
    await cafe.publish()

    assert "cannot be undone" in await cafe.say("/settings delete")
    assert "Blue Door is deleted." in await cafe.press("Yes, delete it")
    assert "not in a workplace" in await ana.say("/myschedule")
    for table in Workplace.metadata.tables.values():
        if "workplace_id" in table.columns and table.name != "outbox":
            assert await world.query(select(func.count()).select_from(table)) == [0], table.name


async def test_the_demo_is_the_papers_restaurant(world):
    boss = world.person("Boss")
    await boss.say("/demo restaurant")

    assert "Mon 08–12: 4 · 12–14: 13 · 14–21: 11 · 21–23: 2" in await boss.say("/need")
    report = await boss.say("/staffing")
    assert "₩7,657,500 a week" in report
    assert "Today you staff 1,641 h, and are short in 5 of 28" in report
    assert "This saves about" in report
    assert len(report.photos) == 1
