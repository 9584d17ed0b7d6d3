import io
import json
from zipfile import ZipFile

from db.columns import Base


async def held(world):
    """Every row of every table, as text."""

    def read(session):
        return repr(
            [session.execute(table.select()).all() for table in Base.metadata.sorted_tables]
        )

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
