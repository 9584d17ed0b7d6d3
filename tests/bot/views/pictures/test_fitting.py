import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bot.views.pictures.fitting import fit, fit_names, fit_times
from bot.views.pictures.fonts import DEJAVU, NOTO_KOREAN, drawable, runs, width

ROOM = 76


def shown(names):
    return [" ".join(line.text for line in lines) for lines in fit_names(names, ROOM)]


def test_names_stay_text():
    names = ["Ann <3", "=1+1", "$x$ &amp;", "김민준", "Олексій", "Ayşe Győző", "Αλέξης", "Sam 😀"]
    assert shown(names) == names


def test_a_second_font_fills_in_only_the_missing_letters():
    assert runs("Michał 김") == [(NOTO_KOREAN, "Micha"), (DEJAVU, "ł "), (NOTO_KOREAN, "김")]


@pytest.mark.parametrize(
    ("typed", "drawn"),
    [
        ("Sam 🍕 Lee", "Sam Lee"),
        ("Ana\n\tB\u202e\x00", "Ana B"),
        ("❤\ufe0f", "❤"),
        (unicodedata.normalize("NFD", "김 é"), "김 é"),
    ],
)
def test_text_is_cleaned_for_drawing(typed, drawn):
    assert drawable(typed) == drawn


def test_a_name_with_nothing_to_draw_still_marks_its_row():
    assert shown(["🍕"]) == ["?"]


def test_a_long_name_breaks_before_it_is_shortened():
    [lines] = fit_names(["Christopher Richardson"], ROOM)
    assert [line.text for line in lines] == ["Christopher", "Richardson"]


def test_shortened_names_show_where_they_differ():
    names = [f"Maria del Carmen Fernández {part} García" for part in ("López", "Pérez")]
    first, second = shown(names)
    assert "López" in first
    assert "Pérez" in second


@settings(derandomize=True, deadline=None, max_examples=60, database=None)
@given(st.lists(st.tuples(*[st.sampled_from("abc")] * 3), unique=True, max_size=20))
def test_names_that_differ_anywhere_stay_different(letters):
    names = [f"Alexandra Konstantin{a}poulou Papad{b}mitriou-Vasil{c}iadou" for a, b, c in letters]
    assert len(set(shown(names))) == len(names)


@settings(derandomize=True, deadline=None, max_examples=60, database=None)
@given(st.lists(st.text("Wił김😀🍕 -\u0301\n", max_size=40), max_size=4), st.integers(40, ROOM))
def test_any_name_stays_in_its_column_at_a_readable_size(names, room):
    for lines in fit_names(names, room):
        assert 1 <= len(lines) <= 2
        assert all(width(*line) <= room and line.size >= 9.5 for line in lines)


@pytest.mark.parametrize(
    ("times", "lines"),
    [
        (["22–6"], ["22–6"]),
        (["8:30–16:30"], ["8:30–", "16:30"]),
        (["11–14", "17–22"], ["11–14", "17–22"]),
        (["11–14", "17:30–22"], ["11–14", "17:30–", "22"]),
    ],
)
def test_times_stack_only_when_too_wide(times, lines):
    assert [line.text for line in fit_times(times, room=31, largest=12.5)] == lines


def test_text_shrinks_before_it_is_cut():
    assert fit("Bartender", 50, (12, 10)) == ("Bartender", 10)
    assert fit("Bartender", 30, (12, 10)).text.endswith("…")


def test_a_long_name_gives_up_its_middle_for_an_initial():
    [lines] = fit_names(["Annabelle Fitzgerald-Okafor"], 60)

    assert [line.text for line in lines] == ["Annabelle", "F.-Okafor"]
