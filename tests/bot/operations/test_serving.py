import aiohttp
from sqlalchemy import text

from bot.operations import monitor, webhook
from tests import databases
from tests.process import greeting, rotabot

SECRET = "a-secret-of-enough-letters"


async def test_it_starts_through_passing_faults_and_logs_no_token(server, tmp_path):
    server.fail_next("getMe", 429)
    server.fail_next("getUpdates", 500, description=f"No route to /bot{server.token}/getUpdates")
    async with rotabot(server, tmp_path) as process:
        printed = await greeting(process) + (await process.stdout.readuntil(b"again")).decode()
        process.terminate()

        assert await process.wait() == 0
    assert "<token>/getUpdates" in printed
    assert server.token.partition(":")[2] not in printed


@databases.only_sqlite
async def test_the_webhook_confirms_only_what_it_has_stored(world, boss):
    async def limit(pages):
        await world.bot.database.transact(
            lambda db: db.execute(text(f"PRAGMA max_page_count={pages}"))
        )

    world.expects_trouble = True
    await world.restart(
        webhook_url="https://127.0.0.1/hook", webhook_secret=SECRET, webhook_listen="127.0.0.1:0"
    )
    headers = {"X-Telegram-Bot-Api-Secret-Token": SECRET}
    async with webhook.receiving(world.bot) as address, aiohttp.ClientSession() as http:
        update_id = boss.user.say("/help " + "가" * 4000)
        for pages, status in ((1, 503), (1_000_000, 200)):
            await limit(pages)
            async with http.post(
                address, json=world.server.unconfirmed[-1], headers=headers
            ) as got:
                stored = await world.sql(
                    f"SELECT count(*) FROM inbox WHERE update_id = {update_id}"
                )
                assert (got.status, stored) == (status, status == 200)
        await world.settle()


async def test_an_update_that_has_waited_too_long_fails_the_health_check(world, monkeypatch):
    monkeypatch.setattr("bot.limits.UPDATES_A_MINUTE", 1)
    await world.restart(messages_per_second=30, monitor_listen="127.0.0.1:0")
    user = world.person("Ana").user
    user.say("/cancel")
    user.say("/cancel")
    await user.wait_for()
    world.set_time("2026-12-21 12:10")

    async with (
        monitor.monitoring(world.bot, world.clock) as address,
        aiohttp.ClientSession() as http,
        http.get(f"{address}/health") as health,
        http.get(f"{address}/metrics") as page,
    ):
        assert (health.status, (await health.text())[:20]) == (503, "An update has waited")
        figures = await page.text()
    assert 'rotabot_backlog{queue="inbox"} 1.0' in figures
    for name in ("oldest_seconds", "update_seconds", "task_seconds", "sendings", "faults"):
        assert f"# HELP rotabot_{name}" in figures
