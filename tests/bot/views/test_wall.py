import io
from datetime import date, timedelta
from decimal import Decimal

from pypdf import PdfReader

from bot.views.exports import wall
from bot.views.exports.specs import Duty, Grid, Line

EARLY = Duty(("07:00–15:00",), "Early", "", "#FFDD85")


def week(names):
    days = [date(2027, 1, 4) + timedelta(days=number) for number in range(7)]
    lines = [Line(name, [EARLY] * 5 + [None] * 2, Decimal(40)) for name in names]
    return Grid("Blue Door", "4 Jan – 10 Jan 2027", "", days, lines, {"Early": EARLY.colour})


def test_everyone_is_on_a_page_that_can_be_read_by_itself():
    odd = ["=1+1", "Ann <3", "김민수", "Ольга"]
    many = [f"Person {number:03}" for number in range(200)]
    file = wall.write([week(odd), week(many[:44]), week(many)])

    few, one_page, *pages = (page.extract_text() for page in PdfReader(io.BytesIO(file)).pages)
    assert all(name in few for name in odd)
    assert one_page.count("Person") == 44
    assert [sum(name in page for page in pages) for name in many] == [1] * 200
    assert all("Blue Door" in page and "Sun 10 Jan" in page for page in pages)
