from sqlalchemy import select

from db.models import PastHour, Person, Shift
from tests.tables import xlsx

WEEK = "Name,Mon 28 Dec,Tue 29 Dec,Wed 30 Dec\n"


async def take(manager, text):
    await manager.upload("file.csv", text.encode())
    return await manager.press("Import")


async def test_a_pasted_staff_list_waits_for_the_tap(world, boss):
    table = "Name\tRate\tRole\nAnn <3\t12,50\tcook\nBen\t13\t\nCho\tlots\t"
    preview = await boss.say(table)
    assert "• Ann <3 · £12.50 an hour · cook" in preview
    assert "1 row has a value that I cannot read (line 4: “lots”)" in preview
    assert await world.query(select(Person)) == []

    assert "Imported 2 rows" in await boss.press("Import")
    assert "imported already" in await boss.press("Import")
    assert "nothing changes" in await boss.say(table)
    assert await world.query(select(Person.wage)) == [12.5, 13]


async def test_a_staff_list_sets_first_and_last_days(boss):
    preview = await boss.say(
        "Name\tRole\tStart date\tLeaving date\n"
        "Ana\tcook\t14/03/1998\t15/01/2027\nBen\tbar\t04/01/2027\tn/a\n"
        "Cho\tbar\t01/02/2020\t30/06/2021\nDev\tbar\t\t-"
    )
    assert "New people: Ana, Ben and Dev.\nNot added, because they have left: Cho." in preview
    await boss.press("Import")

    assert "Last day Fri 15 Jan" in await boss.say("/staff Ana")
    assert "First day Mon 4 Jan" in await boss.say("/staff Ben")
    assert "Changed: Dev." in await boss.say("Name\tStart date\nDev\t18 Jan 2027\nAna\t1 May 2019")


async def test_one_refused_row_imports_nothing(world, boss):
    refused = await boss.upload("team.csv", b"name,max hours\nAna,30\nBen,400")

    assert "Line 3: Most hours a week must be" in refused
    assert "Import" not in refused.labels
    assert await world.query(select(Person)) == []


async def test_the_templates_of_other_kinds_can_be_sent_back(boss):
    async def send_back(kind):
        document = (await boss.say(f"/import template {kind}")).messages[-1].document
        return await take(boss, document.data.decode("utf-8-sig"))

    assert "Sat 10–16: 3" in await send_back("need")
    await send_back("availability")
    assert "Never works Wed, Sun" in await boss.say("/staff Ana")
    assert "Book Fair" in await send_back("events")
    assert "panel" in await send_back("equipment")


async def test_an_answer_is_remembered_and_a_shared_hour_counts_once(world, boss):
    morning = "When,Total\n01/02/2026 09:10,1\n01/02/2026 10:10,2"
    rest = "When,Total\n01/02/2026 10:40,4\n01/02/2026 11:10,8"
    await boss.upload("till.csv", morning.encode())
    await boss.press("1 Feb 2026 (day first)")
    await boss.press("Import")

    for text in (rest, morning, rest):
        await take(boss, text)
        hours = await world.query(select(PastHour.amount).order_by(PastHour.start))
        assert hours == [1, 6, 8]


async def test_daily_sales_ask_how_a_day_is_spread(boss):
    assert "How is a day's trade spread?" in await boss.upload(
        "a.xlsx", xlsx(Sales="Date,Sales\n2026-12-14,900")
    )
    assert "opening hours" in await boss.say("all day")
    assert "spread over 09:00–17:00" in await boss.say("9-5 busy 12-1")
    assert "takes £200, on Monday 12:00–13:00" in await boss.press("Import")


async def test_a_schedule_is_audited_and_mended(cafe):
    grid = WEEK + "Ana,L,E,E\nBen,E,L,\nCho,E,E,E\nDev,Early,,"
    await cafe.upload("rota.csv", grid.encode())

    audit = await cafe.press("Check it")

    assert "£864 in wages, for 72 h." in audit
    assert "Ana would get only 9 h of rest." in audit
    assert "Wed 30 Dec 14:00–22:00 is 1 person short." in audit
    assert "£576 in wages, for 48 h.\nIt saves £288, or 33.3%." in audit
    assert "Every hour is covered" in await cafe.press("Mend it into a draft")
    assert "Published" in await cafe.say("/publish")


async def test_a_schedule_sets_up_an_empty_workplace(world, boss):
    preview = await boss.upload("rota.csv", (WEEK + "Ana,9-17,9-17,\nBen,,12-20,9-17").encode())
    assert "New people: Ana and Ben." in preview
    assert await world.query(select(Shift)) == []
    assert "It keeps every rule" in await boss.press("Add them and check")

    assert "As in your file." in await boss.press("Use it as my draft")

    assert "Published" in await boss.say("/publish")
    assert [(row["employee"], row["start"]) for row in await boss.shifts()] == [
        ("Ana", "09:00"),
        ("Ana", "09:00"),
        ("Ben", "12:00"),
        ("Ben", "09:00"),
    ]


async def test_exporting_and_importing_changes_nothing(cafe):
    await cafe.say("/staff Ana name =1+1")
    await cafe.say("/shift add Split 11-14 18-22 break 15, Night 22-6")
    await cafe.say("/need mon Split 1\nwed Night 1")
    shifts = await cafe.publish()
    assert {"Split", "Night"} < {row["shift"] for row in shifts}
    state = [(await cafe.say(command)).text for command in ("/staff", "/shift", "/history")]

    for form in ("csv", "xlsx"):
        document = (await cafe.say(f"/export {form}")).messages[-1].document
        assert "nothing changes" in await cafe.upload(f"roster.{form}", document.data)
    assert "Use it as my draft" not in (await cafe.press("Check it")).labels

    assert await cafe.shifts() == shifts
    assert [(await cafe.say(c)).text for c in ("/staff", "/shift", "/history")] == state
