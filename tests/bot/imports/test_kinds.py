from datetime import date

import pytest

from bot.imports.choices import KIND_NAMES
from bot.imports.faults import UnreadableFileError
from bot.imports.pasted import is_table
from bot.locales import languages, speaking
from bot.views.exports import tables
from bot.views.uploads.templates import template
from tests.tables import TODAY, cells, read, xls, xlsx

MONDAY, TUESDAY = date(2026, 12, 28), date(2026, 12, 29)


def joined(text, separator):
    return "\n".join(separator.join(row) for row in cells(text))


def shouted(text):
    heading, _, body = text.partition("\n")
    return f"{heading.upper()}\n{body}"


WAYS_TO_SAVE = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 and tabs": lambda text: joined(text, "\t").encode("utf-16"),
    "semicolons and decimal commas": lambda text: joined(text, ";").replace(".", ","),
    "bars": lambda text: joined(text, " | "),
    "title and blank rows": lambda text: "Blue Door\n\n" + text.replace("\n", "\r\n\r\n"),
    "total": lambda text: text + "Total,,3\n",
    "capitals": shouted,
    "xlsx": lambda text: xlsx(Notes="Made by Ana", Data=text),
    "xls": xls,
}


def content(reading):
    """Without what tells of the file rather than of its contents."""
    about = {"skipped", "decisions", "layout", "answers", "column", "score_column", "wait_column"}
    found = reading.model_dump(exclude=dict.fromkeys(about, True) | {"factors": True})
    for entry in found.get("entries", ()):
        del entry["line"]
    for record in found.get("records", ()):
        record["factors"] = list(record["factors"].values())
    return found


@pytest.mark.parametrize("way", WAYS_TO_SAVE)
@pytest.mark.parametrize("kind", KIND_NAMES)
def test_each_template_is_told_apart_and_read_alike_however_it_is_saved(kind, way):
    text = template(kind, TODAY).file.content
    reading = read(text)
    assert (reading.kind, reading.skipped, reading.unused) == (kind, (), ())
    assert content(read(WAYS_TO_SAVE[way](text))) == content(reading)


def people(text, **options):
    return [(e.name, e.wage, e.roles) for e in read(text, **options).entries]


def test_staff_lists():
    korean = '사번,성명,직무,시급,연락처\n7,김민지,주방,"10,030원",010-1234-5678'.encode("cp949")
    assert people(korean) == [("김민지", 10030, ("주방",))]
    assert people("First name,Last name,Hourly rate\nAna,Silva,£12/h") == [("Ana Silva", 12, ())]
    assert people("Name;Role\nAna;cook, bar\n'=1+1;") == [
        ("Ana", None, ("cook", "bar")),
        ("=1+1", None, ()),
    ]
    assert people("Ana\t12\nBen\t13") == [("Ana", 12, ()), ("Ben", 13, ())]
    assert len(people("Ana\nBen", expected="staff")) == 2


def test_names_in_a_code_page_can_be_read_in_another():
    assert people("Name,Wage\nЗоя Орлова,12".encode("cp1251"))[0][0] == "Зоя Орлова"
    assert people("Name,Wage\n张伟,12".encode("gbk"), encoding="gbk")[0][0] == "张伟"
    assert people("Name,Wage\nZoë Léa ".encode() + b"Ren\xe9,12")[0][0] == "Zoë Léa René"


def test_faulty_people_are_left_out_by_reason():
    reading = read("Name,Wage\nAna,12\nBen,13\nCho,14\nana,9\nDev,lots\n,11")
    assert [(s.reason, s.line) for s in reading.skipped] == [
        ("repeated", 5),
        ("bad_value", 6),
        ("no_name", 7),
    ]


def duties(text, **options):
    reading = read(text, **options)
    assert reading.kind == "schedule"
    return sorted((e.name, e.day, [p.span for p in e.parts]) for e in reading.entries)


SCHEDULES = {
    "list": "Employee,Date,Start,End\nAna,28/12/2026,9,5\nBen,29/12/2026,10,6",
    "list of ranges": "Date,Name,Shift\n12/28/2026,Ana,9am-5pm\n12/29/2026,Ben,10:00 - 18:00",
    "dated starts": "Name,Start,End\nAna,2026-12-28 09:00,2026-12-28 17:00\n"
    "Ben,2026-12-29 10:00,2026-12-29 18:00",
    "Korean list": "날짜,이름,출근,퇴근\n2026.12.28,Ana,오전 9시,오후 5시\n"
    "2026.12.29,Ben,10시,18시",
    "grid": "Name,Mon 28 Dec,Tue 29 Dec,Wed 30 Dec,Hours\nAna,9-17,OFF,,8\nBen,-,10-6,x,8",
    "two-row heading": "Rota\n,Mon,Tue,Wed\n,28/12,29/12,30/12\nAna,9-5\nBen,,10-18\nTotal,1,1",
    "Korean grid": "이름,12월 28일 (월),12월 29일 (화)\nAna,09:00~17:00,휴무\nBen,휴무,10~18",
    "month's grid": "2026년 12월 근무표\n성명,27,28,29,30,31\nAna,,9-17\nBen,,,10-18",
    "days down": "Date,Ana,Ben\n2026-12-28,9-17,off\n2026-12-29,off,10-18",
    "week in the title": "Week commencing 28/12/2026\nStaff,Mon,Tue,Wed\nAna,9-5\nBen,,10-6",
    "start and end columns": "Name,28 Dec,,29 Dec,\n,In,Out,In,Out\nAna,9:00,17:00\n"
    "Ben,,,10:00,18:00",
    "counts of days": "Name,46384,46385,46386\nAna,9-17\nBen,,10-18",
    "names last": "29 Dec,28 Dec,27 Dec,Name\n,9-17,,Ana\n10-18,,,Ben",
    "timesheet": "Employee,Date,Clock in,Clock out,Total pay\nAna,2026-12-28,9am,5pm,$96.50\n"
    "Ben,2026-12-29,10am,6pm,$96.50",
    "names in cells": "Shift,2026-12-28,2026-12-29,2026-12-30\n9-17,Ana,,\n10-18,,Ben,",
}


@pytest.mark.parametrize("form", SCHEDULES)
def test_schedules(form):
    assert duties(SCHEDULES[form]) == [
        ("Ana", MONDAY, [(540, 1020)]),
        ("Ben", TUESDAY, [(600, 1080)]),
    ]


@pytest.mark.parametrize("language", sorted(languages()))
def test_our_own_workbook_is_known_in_every_language(language):
    with speaking(language):
        heading = ",".join(column.label for column in tables.shifts(None, []).columns)
    shifts = f"{heading}\n2026-12-28,11:00,22:00,Split,Ana,,7,0,14:00,18:00"
    book = xlsx(Week=SCHEDULES["grid"], Shifts=shifts)
    assert duties(book) == [("Ana", MONDAY, [(660, 840), (1080, 1320)])]


def test_stacked_weeks_run_into_the_new_year_with_nights_and_split_shifts():
    text = "Name,28 Dec,29 Dec\nAna,22-6,\nName,4 Jan,5 Jan\nAna,11-14 / 18-22,"
    assert duties(text) == [
        ("Ana", MONDAY, [(1320, 1800)]),
        ("Ana", date(2027, 1, 4), [(660, 840), (1080, 1320)]),
    ]


def test_hours_by_weekday_could_be_a_schedule_or_availability():
    text = "Name,Mon,Tue,Wed\nAna,9-17,9-17,"
    assert [option.key for option in read(text).options] == ["schedule", "availability"]
    assert duties(text, kind="schedule")[1] == ("Ana", 1, [(540, 1020)])


def blocked(text):
    reading = read(text)
    assert reading.kind == "availability"
    return {(e.name, e.day): e.blocked for e in reading.entries if e.blocked}


def test_availability_in_slots_with_people_as_columns_beside_a_summary():
    rows = [
        f"4/{day}/17 {time}\t1\tYES: PERFECT\t{'NO' if day == 4 and 'PM' in time else 'YES'}"
        for day in (3, 4, 5)
        for time in ("11:30 AM", "12:00 PM", "12:30 PM")
    ]
    text = "\n".join([" \tCan Make It\tAna\tBen", *rows])
    assert blocked(text) == {("Ben", date(2017, 4, 4)): [(720, 780)]}


def test_hours_that_can_be_worked_rule_out_the_rest_of_the_week():
    found = blocked("Name,Day,Available from,Available to\nAna,mon-fri,18:00,02:00")
    assert found["Ana", 0] == [(0, 1080)]
    assert found["Ana", 1] == [(120, 1080)]
    assert (found["Ana", 5], found["Ana", 6]) == ([(120, 1440)], [(0, 1440)])


def test_a_forms_answers_in_parts_of_the_day():
    heading = (
        "Timestamp,Your name,Availability [Monday],Availability [Tuesday],Availability [Friday]"
    )
    found = blocked(f'{heading}\n2026-12-13 10:15,Ana,"Morning, Evening",Anytime,Not available')
    assert found == {("Ana", 0): [(0, 360), (720, 1080)], ("Ana", 4): [(0, 1440)]}


def test_a_list_of_leave():
    found = blocked("Name,From,To\nAna,2026-12-28,2026-12-29")
    assert found == {("Ana", MONDAY): [(0, 1440)], ("Ana", TUESDAY): [(0, 1440)]}


def test_need_as_a_grid_of_hours_or_of_shifts():
    by_hours = read("Time,Mon,Tue,Wed\n09:00,1,2,0\n09:30,3,2,1").entries
    assert [(e.hours, e.people) for e in by_hours if e.day == 0] == [
        ((540, 570), 1),
        ((570, 600), 3),
    ]
    by_shift = read("근무,월,화,수\n오픈,1,2,2\n마감,2,2,3").entries
    assert (by_shift[-1].shift, by_shift[-1].day, by_shift[-1].people) == ("마감", 2, 3)


def test_sales_as_a_grid_of_hours_by_dates():
    text = "Hour,2027-01-13,2027-01-14,2027-01-15\n09:00,10.50,20,30\n10:00,5,,100"
    assert read(text, expected="sales").total == 165.5
    turned = "\n".join(map(",".join, zip(*cells(text), strict=True)))
    assert read(turned, expected="sales").figures == read(text, expected="sales").figures


def test_rows_of_one_event_are_its_choices_and_past_ones_are_left_out():
    reading = read("Event,Date\nGala,2027-01-16\nFair,2026-01-05\nGala,2027-01-23")
    assert [first.day for first, _last in reading.entries[0].choices] == [16, 23]
    assert reading.skipped[0].reason == "past"


def test_a_missing_column_is_named():
    with pytest.raises(UnreadableFileError, match="no column called “people”"):
        read("Name,Wage\nAna,12", kind="need")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Ana\t12\nBen\t13", True),
        ("name,wage\nAna,12", True),
        ("2027-01-13 09:00,5\n2027-01-13 10:00,7", True),
        ("Ana, Ben\nCho, Dev\nEve, Flo", False),
        ("Ana wage 12, role cook\nBen wage 13, role bar", False),
        ("mon-fri 2, sat 3\nsun 1, 25 Dec closed", False),
        ("Early shift, Late shift", False),
    ],
)
def test_an_answer_with_commas_is_no_table(text, expected):
    assert is_table(text, could_be_an_answer=True) == expected
