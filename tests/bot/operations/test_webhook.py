import re

import aiohttp
import pytest

from tests import databases
from tests.process import greeting, rotabot, run

SECRET = "a-secret-of-enough-letters"
WEBHOOK = {"WEBHOOK_URL": "https://127.0.0.1/hook", "WEBHOOK_LISTEN": "127.0.0.1:0"}


@pytest.fixture
async def http():
    async with aiohttp.ClientSession() as session:
        yield session


async def addresses(process):
    """Of the monitor, and of the webhook."""
    return re.findall(r"http://127\.0\.0\.1:\d+", await greeting(process))


async def deliver(http, address, update, secret=SECRET):
    headers = {"X-Telegram-Bot-Api-Secret-Token": secret}
    async with http.post(f"{address}/hook", json=update, headers=headers) as response:
        return response.status


async def test_two_processes_share_the_work_and_double_nothing(server, tmp_path, http):
    boss, url = server.user("Boss"), await databases.create(tmp_path)
    settings = WEBHOOK | {"WEBHOOK_SECRET": SECRET, "DATABASE_URL": url, "OPEN_SIGNUP": "true"}
    async with (
        rotabot(server, tmp_path, **settings) as one,
        rotabot(server, tmp_path, **settings) as other,
    ):
        (monitor, first), (_, second) = await addresses(one), await addresses(other)
        for line in ("/new Blue Door UTC", "Day 9-17", "1", "Ana, Ben", "/plan"):
            boss.say(line)
        assert await deliver(http, first, server.unconfirmed[0], secret="a guess") == 403
        assert await deliver(http, first, ["no", "update"]) == 400
        assert boss.messages == []
        for update in server.unconfirmed:  # As Telegram does when it misses an answer.
            assert [await deliver(http, each, update) for each in (first, second)] == [200, 200]
        await boss.wait_for("Draft for", timeout=120)

        async with http.get(f"{monitor}/health") as health, http.get(f"{monitor}/metrics") as page:
            assert (health.status, await health.text()) == (200, "ok\n")
            assert 'rotabot_backlog{queue="inbox"} 0.0' in await page.text()
        for process in (one, other):
            process.terminate()
            assert await process.wait() == 0

    texts = [message.text for message in boss.messages]
    assert len(texts) == len(set(texts))
    assert server.calls["getUpdates"] == 0
    assert server.refusals == []


async def test_a_webhook_needs_its_secret(server, tmp_path):
    status, printed = await run(server, tmp_path, **WEBHOOK)

    assert (status, printed.count("\n")) == (2, 1)
    assert "WEBHOOK_SECRET is not valid: a webhook needs one" in printed
    assert not server.calls


async def test_a_forgotten_webhook_shows_in_the_health_check_and_the_doctor_removes_it(
    server, tmp_path, http
):
    async with http.post(
        f"{server.url}/bot{server.token}/setWebhook", json={"url": "https://127.0.0.1"}
    ):
        pass
    async with rotabot(server, tmp_path) as process:
        [monitor] = await addresses(process)
        await process.stdout.readuntil(b"Telegram refuses polling")
        async with http.get(f"{monitor}/health") as health:
            assert health.status == 503
            assert "has a webhook" in await health.text()

    status, printed = await run(server, tmp_path, "doctor", "--delete-webhook")
    assert status == 0
    assert re.findall(r"^ok +(\w+)", printed, re.M) == ["token", "database", "solver", "fonts"]


async def test_the_doctor_names_each_fault_and_never_the_token(server, tmp_path):
    (tmp_path / "rotabot.db").write_text("Buy milk.\n" * 100)

    status, printed = await run(server, tmp_path, "doctor", TELEGRAM_BOT_TOKEN="12:wrong-secret")
    assert status == 1
    assert re.findall(r"^FAIL +(\w+)", printed, re.M) == ["token", "database"]
    assert "wrong-secret" not in printed
