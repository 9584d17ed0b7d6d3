import pytest

from bot.parsing.scenarios import read_changes


@pytest.mark.parametrize(
    ("sentence", "plain"),
    [
        ("we hire 2 more people?", "staff +2"),
        ("2 more agents and 20% more calls", "staff +2 demand +20%"),
        ("1 fewer person", "staff -1"),
        ("wages go up by 5%", "wages +5%"),
        ("sales drop 10%", "demand -10%"),
        ("6 hour shifts", "shift 6"),
        ("Ana leaves", "without Ana"),
    ],
)
def test_a_change_may_be_a_sentence(sentence, plain):
    assert read_changes(sentence) == read_changes(plain)
