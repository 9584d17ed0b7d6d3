import ast
import re
from pathlib import Path
from string import Formatter

import pytest

import bot
from bot.locales import _, languages, languages_typed, speaking
from bot.locales.update import read, template

SOURCE = Path(bot.__file__).parent
MARKS = ("_", "N_", "ngettext", "pgettext", "as_typed", "E_")

each_catalogue = pytest.mark.parametrize("language", languages()[1:])


@pytest.fixture(scope="module")
def source():
    return {(message.context, message.id) for message in template() if message.id}


def messages(language):
    return [message for message in read(language) if message.id]


def forms(text):
    return [text] if isinstance(text, str) else list(text)


def placeholders(text):
    return {(name, spec) for _text, name, spec, _how in Formatter().parse(text) if name is not None}


def test_every_text_can_be_extracted_for_translation(source):
    extracted = {text for _context, texts in source for text in forms(texts)}
    written = {
        text.value
        for path in SOURCE.rglob("*.py")
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(call, ast.Call) and getattr(call.func, "id", "") in MARKS
        for text in [call.args[call.func.id == "pgettext"]]
        if isinstance(text, ast.Constant)
    }

    assert "Plan next week" in written
    assert written - extracted == set()


@each_catalogue
def test_a_catalogue_has_todays_texts_and_no_others(language, source):
    held = {(message.context, message.id) for message in messages(language)}

    assert source - held == set(), "run `make translations`, and translate these"
    assert held - source == set(), "run `make translations` to drop these"
    assert not read(language).obsolete


@each_catalogue
def test_every_text_is_translated_in_every_plural_form(language):
    plurals = read(language).num_plurals
    unfinished = [
        message.id
        for message in messages(language)
        if message.fuzzy
        or not all(forms(message.string))
        or len(forms(message.string)) != (plurals if message.pluralizable else 1)
    ]

    assert unfinished == []


@each_catalogue
def test_a_translation_has_the_placeholders_and_commands_of_its_source(language):
    def marks(text):
        return placeholders(text), set(re.findall(r"(?<![\w/])/[a-z]+", text))

    differing = [
        (message.id, spelling)
        for message in messages(language)
        for form in forms(message.string)
        for spelling in (form.split("|") if "typed" in (message.context or "") else [form])
        if form and marks(spelling) != marks(forms(message.id)[-1])
    ]

    assert differing == []


def test_no_korean_particle_depends_on_how_a_name_or_an_amount_ends():
    unknown_ending = r"\{(?:name|names|text|role|shift|workplace|cost|amount|day|date)\}”?"
    particle = r"(?:[이가은는을를과와]|으?로|이?에요|예요)(?![가-힣])"
    texts = (form for message in messages("ko") for form in forms(message.string))

    assert [text for text in texts if re.search(unknown_ending + particle, text)] == []


@pytest.mark.parametrize(
    ("tag", "menu"), [("ko", "메뉴"), ("ko-KR", "메뉴"), ("xx", "Menu"), (None, "Menu")]
)
def test_a_language_without_a_catalogue_gets_english(tag, menu):
    with speaking(tag):
        assert _("Menu") == menu


def test_plain_english_needs_no_catalogue():
    assert languages_typed("Ana wage 12") == ()
    assert "ko" in languages_typed("Ana 시급 12")
