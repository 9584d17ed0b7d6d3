import pytest

from bot.parsing.rotation import read_rotation
from bot.refusal import Refusal


@pytest.mark.parametrize(
    ("text", "weekends"),
    [
        ("2 weekends off a month", (2, 4)),
        ("a weekend off per month", (1, 4)),
        ("every other weekend", (1, 2)),
        ("alternate weekends off", (1, 2)),
        ("every third weekend off", (1, 3)),
        ("every 4th weekend", (1, 4)),
        ("one weekend in three", (1, 3)),
        ("2 weekends out of every 5", (2, 5)),
        ("weekends off 1 in 3", (1, 3)),
        ("3/5 weekends", (3, 5)),
        ("no weekends off", (0, 1)),
    ],
)
def test_weekends_in_plain_words(text, weekends):
    alone, after_need = read_rotation(text), read_rotation(f"5-day 1 2 3 4 5 6 7 {text}")
    assert (alone.weekends, alone.need, alone.days, alone.block) == (weekends, [], {}, None)
    assert (after_need.weekends, after_need.need) == (weekends, [1, 2, 3, 4, 5, 6, 7])


@pytest.mark.parametrize(
    ("text", "need"),
    [
        ("mon-fri 3 sat 2 sun 1", [3, 3, 3, 3, 3, 2, 1]),
        ("weekdays 3, weekends 2, 1 of 2 weekends", [3, 3, 3, 3, 3, 2, 2]),
        ("every day 4 people, sun closed", [4, 4, 4, 4, 4, 4, 0]),
    ],
)
def test_need_by_weekday(text, need):
    assert read_rotation(text).days == dict(enumerate(need))


@pytest.mark.parametrize(
    "text", ["2 weekends off", "work every third weekend", "3 nurses", "mon 9-17 2", "mon 3 sat"]
)
def test_what_is_not_understood_is_refused(text):
    with pytest.raises(Refusal, match="I do not understand"):
        read_rotation(text)
