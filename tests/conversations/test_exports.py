import csv
import io
import zipfile
from datetime import date, time

from python_calamine import CalamineWorkbook


async def exported(manager, line):
    return (await manager.say(f"/export {line}")).messages[-1].document


async def test_the_workbook_has_the_grid_the_list_and_pay_with_names_as_text(cafe):
    await cafe.say("/staff Ana name =1+1")
    await cafe.say("/staff Ben name 김민수 <3")
    await cafe.say("/staff add Eli starts 4 Jan")
    await cafe.say("/plan")
    data = (await exported(cafe, "xlsx")).data

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    grid, shifts, pay = (book.get_sheet_by_name(name).to_python() for name in book.sheet_names)
    assert grid[2][:2] == ["Employee", date(2026, 12, 28)]
    assert [row[0] for row in grid[3:7]] == ["=1+1", "Cho", "Dev", "김민수 <3"]
    assert sum(row.count("07:00–15:00") for row in grid) == 7
    assert (len(shifts), shifts[1][:4]) == (15, [date(2026, 12, 28), time(7), time(15), "Early"])
    assert (pay[1][0], pay[-1][3], pay[-1][13]) == ("=1+1", 14 * 8, 14 * 8 * 12)
    with zipfile.ZipFile(io.BytesIO(data)) as parts:
        assert b"<f>" not in parts.read("xl/worksheets/sheet1.xml")
        # The week is printed on one page, and the list on as many as it takes.
        runs_on = [b'fitToHeight="0"' in parts.read(f"xl/worksheets/sheet{n}.xml") for n in (1, 2)]
        assert runs_on == [False, True]

    wall = (await cafe.press("PDF to print")).messages[-1].document
    assert (wall.name, wall.data[:5]) == ("roster-2026-12-28.pdf", b"%PDF-")


async def test_payroll_follows_recorded_hours_and_premiums(world, boss):
    await boss.say("/shift add Day 9-17")
    await boss.say("/need mon-fri 1")
    await boss.say("/staff add =Ana wage 10")
    await boss.say("/rules preset us")
    await boss.publish()
    assert "shifts that are still to come" in await boss.say("/export payroll")
    world.set_time("2027-01-04 09:00")
    await boss.say("/worked =Ana 29 Dec 9-19")

    async def rows(which):
        document = await exported(boss, f"payroll {which}")
        return list(csv.DictReader(io.StringIO(document.data.decode("utf-8-sig"))))

    [row] = await rows("last week")
    wanted = "employee", "hours", "overtime_hours", "overtime_premium", "total_pay"
    assert [row[key] for key in wanted] == ["'=Ana", "42", "2", "10", "430"]
    assert await rows("January") == await rows("") == [row]
    assert "Nobody has hours in 30 Nov – 27 Dec." in await boss.say("/export payroll last month")
    assert "Nobody has hours in 4 Jan – 10 Jan." in await boss.say("/export payroll today")
    assert not (await boss.say("/export pdf 21 Dec")).labels  # It is too late to plan that week.


async def test_a_venues_day_and_workbook_name_the_event_of_each_shift(boss):
    for line in ("/settings kind venue", "/rooms add Hall", "/staff add Ana"):
        await boss.say(line)
    await boss.say("/event add Fair 28 Dec room Hall")
    assert "no booked event has a crew" in await boss.say("/plan")
    await boss.say("/event Fair crew 1")
    await boss.publish()

    assert "Fair in Hall: Ana" in await boss.say("/today 28 Dec")
    book = CalamineWorkbook.from_filelike(io.BytesIO((await exported(boss, "xlsx")).data))
    assert book.get_sheet_by_name("Shifts").to_python()[1][-1] == "Fair in Hall"
    assert "Fair in Hall" in book.get_sheet_by_index(0).to_python()[3][1]
