import pickle
from datetime import date, datetime
from decimal import Decimal

import pytest

from bot.imports.choices import Choices, Question
from bot.imports.decoding import MAX_BYTES
from bot.imports.faults import UnreadableFileError
from tests.tables import read

PLAIN = """\
When,Item,Amount
2027-01-13 09:15,Café crème,4.50
2027-01-13 09:40,Tea,1200.25
2027-01-14 18:05,Scone,3.00
"""
HOURLY = {datetime(2027, 1, 13, 9): Decimal("1204.75"), datetime(2027, 1, 14, 18): Decimal(3)}
HEADING, _, BODY = PLAIN.partition("\n")


def labels(question):
    return [option.label for option in question.options]


def test_a_reading_says_what_was_understood():
    reading = read(PLAIN)
    assert reading.figures == HOURLY
    assert (reading.rows, reading.total, reading.column) == (3, Decimal("1207.75"), "Amount")
    assert (reading.first, reading.last) == (date(2027, 1, 13), date(2027, 1, 14))
    assert reading.skipped == ()


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("utf-8", "매출"),
        ("utf-8-sig", "Total €"),
        ("utf-16", "매출"),
        ("utf-16-le", "Total €"),
        ("utf-16-be", "Total €"),
        ("cp949", "결제금액"),
        ("cp1252", "Payé £"),
        ("cp1251", "Сумма продажи за день"),
    ],
)
def test_encodings(encoding, name):
    reading = read(PLAIN.replace("Amount", name).replace("Café crème", "Latte").encode(encoding))
    assert (reading.figures, reading.column) == (HOURLY, name)


LAYOUTS = {
    "tabs": PLAIN.replace(",", "\t"),
    "bars": PLAIN.replace(",", " | "),
    "decimal commas": PLAIN.replace(",", ";").replace(".", ","),
    "decimal commas, no heading": BODY.replace(",", ";").replace(".", ","),
    "declared separator": "sep=~\n" + PLAIN.replace(",", "~"),
    "old line ends": PLAIN.replace("\n", "\r"),
    "titles": "Blue Door\nExported,2027-01-15 10:00\nBy,Ana\n\n" + PLAIN,
    "title, no heading": "Blue Door\n" + BODY,
    "groups and units": f"Sale,,Money\n{HEADING}\n,,EUR\n{BODY}",
    "padding": PLAIN.replace("\n", ",,\r\n") + ",,,,\n",
    "repeated heading": PLAIN.replace("2027-01-14", HEADING + "\n2027-01-14"),
    "total": PLAIN + "Total,,1207.75\n",
    "dated subtotal": PLAIN + "2027-01-14 23:59,Subtotal,3.00\n",
    "stray quotation mark": PLAIN.replace("Tea", '"Tea'),
    "two-line cell": PLAIN.replace("Tea", '"Tea,\nno milk"'),
    "two columns": PLAIN.replace("When", "Date,Time").replace("13 ", "13,").replace("14 ", "14,"),
    "receipt numbers": "".join(
        f"{number},{line}\n"
        for number, line in zip(["Receipt #", 71, 75, 90], PLAIN.splitlines(), strict=True)
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(layout):
    assert read(LAYOUTS[layout]).figures == HOURLY


@pytest.mark.parametrize(
    "written",
    [
        "2027-01-13T18:05:09.120+09:00",
        "2027-01-13T18:05:09-05:00",
        "2027-01-13 18:05:09 -0500",
        "2027-01-13T18:05:09Z",
        "13/01/2027 18:05",
        "1/13/2027 6:05 PM",
        "1/13/2027 6:05:09 p.m.",
        "13.01.2027 18.05",
        "13-Jan-27 6pm",
        "Wed, January 13th, 2027 at 6:05pm",
        "13 janv. 2027 18h05",
        "2027. 1. 13. 오후 6:05:09",
        "2027년 1월 13일 (수) 18시 05분",
        "20270113 18:05",
        "20270113180509",
        "46400.75",
        "1799863509",
    ],
)
def test_timestamps(written):
    assert list(read(f'Timestamp,Amount\n"{written}",5\n').figures) == [datetime(2027, 1, 13, 18)]


@pytest.mark.parametrize(
    ("written", "day", "hour"),
    [
        ("9", 13, 9),
        ("930", 13, 9),
        ("093015", 13, 9),
        ("18.30", 13, 18),
        ("9-10", 13, 9),
        ("09:00-10:00", 13, 9),
        ("09:00 ~ 09:59", 13, 9),
        ("1:00 - 2:00 PM", 13, 13),
        ("11:00 - 12:00 PM", 13, 11),
        ("11:30 - 12:30 PM", 13, 11),
        ("12:10 AM", 13, 0),
        ("12:10 PM", 13, 12),
        ("0.75", 13, 18),
        ("25:30", 14, 1),
    ],
)
def test_times_in_their_own_column(written, day, hour):
    reading = read(f"Date,Hour,Sales\n2027-01-13 00:00:00,{written},5\n")
    assert list(reading.figures) == [datetime(2027, 1, day, hour)]


@pytest.mark.parametrize(
    ("written", "value"),
    [
        ("$1,234.50", "1234.5"),
        ("1.234,50 €", "1234.5"),
        ("1\u202f234,5", "1234.5"),
        ("CHF 1'234.50", "1234.5"),
        ("1,23,456", "123456"),
        ("12,000원", "12000"),
        ("Rs.50", "50"),
        ("4,-", "4"),
        ("0.125", "0.125"),
        ("1.2E+3", "1200"),
        ("１２", "12"),
        ("-$2.00", "-2"),
        ("($2.00)", "-2"),
        ("2.00-", "-2"),
        ("−2", "-2"),
    ],
)
def test_amounts_and_refunds(written, value):
    reading = read(f'When,Amount\n2027-01-13 09:00,10\n2027-01-13 09:30,"{written}"\n')
    assert reading.total == 10 + Decimal(value)


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("2027-01-14 19:00,Tea,", "no_amount"),
        ("2027-01-14 19:00,Tea,NaN", "bad_amount"),
        ("2027-01-14 19:00,Tea,1.2k", "bad_amount"),
        ("2027-01-14 19:00,Tea,1e99", "bad_amount"),
        ("2027-01-14 19:00,Tea,1,200.50", "extra_cells"),
        ("2027-02-30 19:00,Tea,5", "bad_date"),
        ("2027-01-14,Tea,5", "bad_time"),
        ("합계,,5", "total"),
    ],
)
def test_a_skipped_row_is_reported_with_its_line(row, reason):
    reading = read(PLAIN + row)
    (skipped,) = reading.skipped
    assert reading.figures == HOURLY
    assert (skipped.reason, skipped.count, skipped.line) == (reason, 1, 5)
    assert "line 5" in skipped.text


@pytest.mark.parametrize(
    ("text", "kind", "answers"),
    [
        (
            "When,Food sales,Drink sales\n2027-01-13 09:00,2,5",
            "amount",
            {"Food sales": (13, 9, 2), "Drink sales": (13, 9, 5), "Number of rows": (13, 9, 1)},
        ),
        (
            "Seated,Paid,Total\n2027-01-13 09:50,2027-01-13 10:20,5",
            "timestamp",
            {"Seated": (13, 9, 5), "Paid": (13, 10, 5)},
        ),
        (
            "When,Total\n01/02/2027 09:00,5",
            "date_order",
            {"1 Feb 2027 (day first)": (1, 9, 5), "2 Jan 2027 (month first)": (2, 9, 5)},
        ),
        (
            "When,Total\n2027-01-13 09:00,1.250",
            "decimal_mark",
            {"≈ 1.25": (13, 9, 1.25), "1250": (13, 9, 1250)},
        ),
        (
            "When,Total\n2027-01-13T20:00Z,5",
            "clock",
            {"20:00–21:00, as written": (13, 20, 5), "05:00–06:00, converted": (14, 5, 5)},
        ),
    ],
)
def test_what_the_file_does_not_settle_is_asked(text, kind, answers):
    question = read(text, timezone="Asia/Seoul")
    assert (question.topic, labels(question)) == (kind, list(answers))
    assert question.text.endswith("?")
    for option in question.options:
        reading = read(text, timezone="Asia/Seoul", **{kind: option.key})
        found = [(hour.day, hour.hour, amount) for hour, amount in reading.figures.items()]
        assert found == [answers[option.label]]


@pytest.mark.parametrize(
    ("heading", "cells", "column", "total"),
    [
        ("Qty,Gross Sales,Discounts,Net Sales,Tax", "2,$9.00,-$1.00,$8.00,$0.62", "Net Sales", 8),
        ("tickets,items,revenue_eur", "2,5,7", "revenue_eur", 7),
        ("invoice,Quantity,Price,Total products", "7,3,2.5,6", "Quantity × Price", 7.5),
        ("Qty,Unit price,Total,VAT", "2,4,8,1.6", "Total", 8),
        ("수량,단가,할인금액,실매출액", "2,4500,500,8500", "실매출액", 8500),
        ("holiday,promo,Sales", "0,1,70", "Sales", 70),
        ("Item,Units", "Tea,3", "Units", 3),
    ],
)
def test_the_best_measure_of_takings_is_taken_unasked(heading, cells, column, total):
    reading = read(f"When,{heading}\n2027-01-13 09:00,{cells}")
    assert (reading.column, reading.total) == (column, total)


def test_a_price_that_grows_with_the_quantity_is_not_multiplied():
    rows = "".join(f"2027-01-13 09:00,Tea,{count},{count * 2}.00\n" for count in (1, 2, 3))
    assert read("When,Item,Qty,Price\n" + rows).total == 12


def test_without_money_items_and_receipts_are_counted():
    reading = read("".join(f"2027-01-13,09:{n + 10}:00,{n // 2},Bread\n" for n in range(30)))
    assert (reading.total, reading.receipts, reading.is_money) == (30, 15, False)


def test_refunds_and_voids_that_are_marked_by_a_word():
    rows = ("10,Paid", "3,Refund", "50,Void")
    reading = read("When,Total,Status\n" + "".join(f"2027-01-13 09:00,{r}\n" for r in rows))
    assert (reading.total, reading.skipped[0].reason) == (7, "cancelled")


def test_a_zone_is_asked_about_only_where_it_is_not_the_workplaces():
    text = "When,Total\n2027-01-13T09:00:00-05:00,5"
    assert read(text, timezone="America/New_York").hours == (540, 600)
    assert read(text, timezone="America/Chicago", clock="local").hours == (480, 540)
    assert read("When,Total\n2027-01-13 09:00-10:00,5", timezone="Asia/Seoul").hours == (540, 600)


def test_a_comma_marks_thousands_in_korean_and_beside_a_dollar():
    assert read('일시,금액\n2027-01-13 09:00,"4,500"').total == 4500
    assert read('When,Total\n2027-01-13 09:00,"$4,500"').total == 4500


def test_daily_figures_are_spread_only_as_told():
    data = "영업일자,상품명,판매수량\n2027-01-13,라떼,7\n2027-01-13,모카,5".encode("cp949")
    assert (read(data).total, read(data).hours) == (12, None)
    spread = read(data, spread="10-13 busy 12-13").figures
    assert {hour.hour: amount for hour, amount in spread.items()} == {10: 3, 11: 3, 12: 6}


def test_what_one_file_proves_of_its_dates_holds_for_the_next():
    first, unclear = read("When,Total\n01/13/2027 09:00,5"), "When,Total\n02/01/2027 09:00,5"
    remembered = {first.layout: first.answers}
    assert read(unclear, remembered=remembered).first == date(2027, 2, 1)
    assert read(unclear.replace("When", "Sold"), remembered=remembered).topic == "date_order"


def test_bare_digits_take_their_meaning_from_the_column():
    reading = read("매출일자,시간,매출액\n20270113,1800,45000\n20270114,15,38000".encode("cp949"))
    assert reading.figures == {datetime(2027, 1, 13, 18): 45000, datetime(2027, 1, 14, 0): 38000}


def test_a_column_of_names_is_not_lost_money():
    assert read("When,Item,Sales rep\n2027-01-13 09:00,Tea,Ana").column == "Number of rows"


def test_other_rows_settle_dates_and_numbers():
    rows = "".join(f"{day:02}/06/19 20:00;1.250\n" for day in range(1, 20)) + "20/06/19 20:00;3,5"
    reading = read("When;Total\n" + rows)
    assert (reading.first, reading.total) == (date(2019, 6, 1), Decimal("23753.5"))


def test_rows_that_disagree_on_the_order_are_asked_about():
    question = read("When,Total\n13/01/2027 09:00,5\n01/14/2027 09:00,5\n01/02/2027 09:00,5")
    assert (question.topic, question.example) == ("date_order", "01/02/2027 09:00")


def test_an_answer_for_another_file_is_asked_again():
    assert isinstance(read("When,Net,Gross\n2027-01-13 09:00,4,5", amount="9"), Question)


REFUSALS = {
    "empty": b"\n \n",
    "no rows": HEADING.encode(),
    "damaged": b"PK\x03\x04" + bytes(99),
    "PDF": b"%PDF-1.7\n",
    "picture": b"\xff\xd8\xff\xe0" + bytes(99),
    "not a table": bytes(range(256)) * 9,
    "no dates": b"Item,Price\nTea,2\nScone,3",
    "holds no sales": b"When,Amount\n2027-01-13 09:00,lots",
    "does not add up": b"When,Amount\n2027-01-13 09:00,-5",
    "more cells than": PLAIN.replace(".", ",").encode(),
    "20 MB": b"1" * (MAX_BYTES + 1),
    "500,000 rows": b"1\n" * 600_000,
    "200 columns": b"1," * 300,
}


@pytest.mark.parametrize("words", REFUSALS)
def test_a_refusal_names_its_cause(words):
    with pytest.raises(UnreadableFileError, match=words) as caught:
        read(REFUSALS[words])
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_answers_cross_between_processes():
    for value in (Choices(amount="3"), read(PLAIN + "Total,,1"), read("When,Sum\n1/2/27 9:00,5")):
        assert pickle.loads(pickle.dumps(value)) == value
