from datetime import date
from decimal import Decimal

import pytest

from bot.parsing.forecasts import read_adjustment
from bot.refusal import Refusal

TODAY, SHOWN = date(2026, 12, 22), date(2026, 12, 28)
SATURDAY = date(2027, 1, 2)


@pytest.mark.parametrize(
    ("text", "days", "factor"),
    [
        ("Saturday +30%", [SATURDAY], "1.3"),
        ("sat -20%", [SATURDAY], "0.8"),
        ("sat 20% quieter", [SATURDAY], "0.8"),
        ("up by 12.5% on sat", [SATURDAY], "1.125"),
        ("토요일 +30%", [SATURDAY], "1.3"),
        ("this sat +30%", [date(2026, 12, 26)], "1.3"),
        ("2027-01-02 -5%", [SATURDAY], "0.95"),
        ("24-25 Dec closed", [date(2026, 12, 24), date(2026, 12, 25)], "0"),
        ("every sat +10%", [5], "1.1"),
        ("Saturdays +10%", [5], "1.1"),
        ("this week +10%", [date(2026, 12, number) for number in range(22, 28)], "1.1"),
        ("sat normal", [SATURDAY], None),
        ("sat 0%", [SATURDAY], None),
    ],
)
def test_adjustments_as_people_type_them(text, days, factor):
    read = read_adjustment(text, TODAY, SHOWN)

    assert (list(read.days), read.factor) == (days, factor and Decimal(factor))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("sat 30%", r"Put \+ before"),
        ("sat -130%", "more than 100%"),
        ("sat +900%", "from 0 to 400"),
        ("sat busier", "by how much"),
        ("yesterday +5%", "is over"),
        ("sat 18-22 +5%", "do not understand “18-22”"),
    ],
)
def test_a_wrong_adjustment_names_its_fault(text, cause):
    with pytest.raises(Refusal, match=cause):
        read_adjustment(text, TODAY, SHOWN)
