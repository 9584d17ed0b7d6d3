import re

import pytest

from tests.process import rotabot
from tests.tills import till_export


async def ask(user, text, awaited):
    user.say(text)
    return await user.wait_for(awaited, timeout=120)


async def type_the_need(boss):
    await ask(boss, "/shift add Day 8-16", "How many people")
    await ask(boss, "/need mon-sat 2", "Who works here?")


async def upload_sales(boss):
    boss.upload("till.csv", till_export())
    await boss.wait_for("Is that right?", timeout=120)
    boss.press("Import")
    await boss.wait_for("How many people work that hour?", timeout=120)
    await ask(boss, "3", "Who works here?")


@pytest.mark.parametrize("enter_need", [type_the_need, upload_sales])
async def test_from_the_owners_link_to_an_employees_schedule(server, tmp_path, enter_need):
    boss, ana = server.user("Boss"), server.user("Ana")
    async with rotabot(server, tmp_path) as process:
        greeting = await process.stdout.readuntil(b"Rotabot is running")
        boss.open_link(re.search(r"https://\S+", greeting.decode())[0])
        await ask(boss, "/new Blue Door Europe/London", "is set up")
        await enter_need(boss)
        await ask(boss, "/staff add Ana, Ben, Cho, Dev", "Added")
        ana.open_link((await ask(boss, "/invite Ana", "https://")).text.split()[-1])
        await ana.wait_for("Nothing is published yet")
        await ask(boss, "/plan", "Every hour is covered")
        await ask(boss, "/publish", "Published")
        await ana.wait_for("Your new shifts")

        schedule = (await ask(ana, "/myschedule", "Your shifts")).text
        process.terminate()

        assert "08:00–16:00" in schedule
        assert "day off" in schedule
        assert await process.wait() == 0
    assert server.refusals == []


async def test_a_killed_process_loses_nothing(server, tmp_path):
    boss = server.user("Boss")
    async with rotabot(server, tmp_path, OWNER_IDS=str(boss.id)):
        await ask(boss, "/new Blue Door Europe/London", "is set up")
    boss.say("Early 7-15")  # The answer to a question that the dead process asked.

    async with rotabot(server, tmp_path):
        assert "07:00–15:00" in (await boss.wait_for("Early 07", timeout=120)).text


@pytest.mark.parametrize(
    ("setting", "sentence"),
    [
        ({"TELEGRAM_BOT_TOKEN": "12:wrong-secret"}, "Telegram refused TELEGRAM_BOT_TOKEN"),
        ({"OWNER_IDS": "me"}, "OWNER_IDS is not valid"),
        ({"DATABASE_URL": "rotabot.db"}, "DATABASE_URL cannot be used"),
    ],
)
async def test_a_wrong_setting_gets_one_sentence(server, tmp_path, setting, sentence):
    async with rotabot(server, tmp_path, **setting) as process:
        printed = (await process.stdout.read()).decode()

        assert await process.wait() == 2
    assert sentence in printed
    assert printed.count("\n") == 1
    assert "wrong-secret" not in printed
