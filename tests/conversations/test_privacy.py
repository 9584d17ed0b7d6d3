import io
import json
from zipfile import ZipFile

from sqlalchemy import select

from db.columns import Base
from db.models import Person


async def held(world, but=()):
    """Every row of every table, as text."""

    def read(session):
        # A row's own repr would shorten its long values.
        tables = (table for table in Base.metadata.sorted_tables if table.name not in but)
        return repr([tuple(row) for table in tables for row in session.execute(table.select())])

    return await world.bot.database.transact(read)


async def test_somebody_who_leaves_is_erased_and_their_shifts_go_back(world, shop):
    await shop.boss.say("/staff Ana wage 10.37")
    await shop.ana.say("/sick 28 Dec")
    await shop.ana.say("/away 2 Feb")
    await shop.ana.say("/available rather not sat")
    await world.travel("2026-12-29 18:00")

    assert "go for good" in await shop.ana.say("/erase")
    assert "Erased" in await shop.ana.press("Yes, erase")
    assert "Ana has left Blue Door" in shop.boss.news()
    everything = await held(world)
    assert not any(secret in everything for secret in ("Ana", "10.37", "2027-02-02", "SICK"))
    assert await shop.holders() == "-F---"
    assert "not in a workplace" in await shop.ana.say("/myschedule")


async def test_nothing_that_a_manager_sent_or_a_solver_said_keeps_them(world, shop):
    await shop.boss.upload("rota.csv", b"Name,Mon 4 Jan,Tue 5 Jan\nAna,9-17,\nBen,,9-17")
    await shop.boss.press("heck")
    await shop.boss.say("/whatif without Ana")
    await shop.boss.say("/whatif save Life after ana")
    await shop.boss.say("/absent Ana 11 Jan")
    await shop.boss.say("/need 11 Jan 3")
    assert "Ana is on leave" in await shop.boss.say("/plan 11 Jan")
    await world.travel("2026-12-27 21:30")  # A reminder goes out.
    await shop.ana.say("/erase")
    await shop.ana.press("Yes, erase")

    everything = await held(world, but=("inbox", "outbox"))
    for secret in ("Ana", "after ana", "'away'", str(shop.ana.user.id)):
        assert secret not in everything
    assert "Mon 11 Jan" in await shop.boss.say("/roster 11 Jan")


async def test_a_leaver_is_erased_and_not_the_newcomer_with_their_name(world, shop):
    await shop.boss.say("/staff remove Cho")
    await shop.boss.say("/staff add Cho wage 14")

    assert "Erase Cho, who left on" in await shop.boss.say("/erase Cho")
    await shop.boss.press("Yes, erase")
    assert await world.query(select(Person.wage).order_by(Person.id)) == [10, 11, None, 14]


async def test_an_export_too_large_for_telegram_is_refused(boss, monkeypatch):
    monkeypatch.setattr("bot.handlers.workplace.privacy._LARGEST_FILE_BYTES", 100)

    assert "too large for Telegram" in await boss.say("/export all")


async def test_a_manager_erases_a_leaver_but_not_the_only_manager(world, shop):
    await shop.boss.say("/staff remove Cho")
    assert "Only a manager" in await shop.ana.say("/erase Cho")

    await shop.boss.say("/erase Cho")
    await shop.boss.press("Yes, erase")
    assert await world.sql("SELECT count(*) FROM people WHERE name = 'Cho'") == 0
    assert "only manager of Blue Door" in await shop.boss.say("/erase")


async def test_an_export_has_all_of_one_workplace_and_deleting_leaves_none(world, shop):
    rival = world.person("Rival")
    for line in ("/new Red Door UTC", "/staff add Zed"):
        await rival.say(line)

    document = (await shop.boss.say("/export all")).messages[-1].document
    with ZipFile(io.BytesIO(document.data)) as archive:
        people = json.loads(archive.read("people.json"))
        assert len(json.loads(archive.read("assignments.json"))) == 5
    assert [(person["name"], person["wage"]) for person in people] == [
        ("Ana", "10"), ("Ben", "11"), ("Cho", "13"),
    ]  # fmt: skip

    await shop.boss.say("/settings delete")
    await shop.boss.press("Yes, delete it")
    for table in Base.metadata.sorted_tables:
        if "workplace_id" in table.c and table.name != "outbox":
            assert not await world.sql(
                f'SELECT count(*) FROM "{table.name}" WHERE workplace_id = 1'
            )
    assert "Zed" in await rival.say("/staff")


async def test_an_account_can_manage_only_so_many_workplaces(boss, monkeypatch):
    monkeypatch.setattr("bot.limits.WORKPLACES", 1)

    for line in ("/new Red Door UTC", "/demo rotation"):
        assert "delete one in /settings first" in await boss.say(line)
