"""A rotation as it is typed: `5-day 20 21 18 19 20 8 5, 3 of 5 weekends`."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from bot import limits
from bot.locales import E_, _
from bot.parsing.keywords import leftover
from bot.parsing.numbers import read_count
from bot.parsing.weekdays import take_weekdays
from bot.refusal import Refusal

# Whether the week is counted in half-days, and how many periods off come together.
_WEEKS = {
    r"(?:5|five)[- ]?days?|40[- ]?(?:h|hours?)": (False, 2),
    r"(?:4|four)[- ]?days?": (False, 3),
    r"(?:6|six)[- ]?days?": (False, 1),
    r"44[- ]?(?:h|hours?)|half[- ]?days?|^\s*(?:week\s+)?44\s*$": (True, 3),
}
_BLOCK = re.compile(r"\b(?:block|off)\s+([0-9]+)\b(?!\s*(?:of|/))|\b([0-9]+)\s+days?\s+off\b")
_COUNTS = ("one", "two", "three", "four", "five", "six", "seven", "eight")
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth")
_COUNT = rf"[0-9]+|{'|'.join(_COUNTS)}"
_WEEKEND = r"(?:free )?weekends?(?: off| free)?\b"
_WEEKS_IN_A_MONTH = 4
# "2 of 5", "one weekend in three", "2 weekends off a month". A last "weekends 2" is a need.
_WEEKENDS = re.compile(
    rf"(?:\b{_WEEKEND}:? )?(?<![\w/.-])(?P<off>{_COUNT}|a(?= {_WEEKEND})) ?(?:{_WEEKEND} ?)?"
    rf"(?:(?:a|per|each|every|in a|/) ?month\b"
    rf"|(?:(?:out of|of|in)(?: every)?|every|/) ?(?P<of>{_COUNT})\b(?!/)(?: weeks\b)?)"
    rf"(?: {_WEEKEND}(?! [0-9]+ ?$))?"
)
_EVERY_SO_OFTEN = re.compile(
    rf"\b(?:alternat(?:e|ing)|every (?:other|(?P<nth>[0-9]+(?:nd|rd|th)|{'|'.join(_ORDINALS)})))"
    rf" {_WEEKEND}"
)
_NO_WEEKENDS = re.compile(r"\bno weekends?(?: off)?\b|\bweekends? (?:off )?none\b")
_AIMS = {r"\beven(?:ly)?(?: spare(?: staff)?)?\b": True, r"\bmost weekends(?: off)?\b": False}
_NOISE = re.compile(r"\b(?:(?<!all )week|need|people|with)\b")
_NUMBERS = re.compile(r"[-0-9.\s,;/]*")


@dataclass(frozen=True)
class RotationLine:
    week: tuple[bool, int] | None
    block: int | None
    weekends: tuple[int, int] | None
    evens_spare_staff: bool | None
    need: list[int]
    # Need by weekday, from "mon-fri 3 sat 2". Monday is 0.
    days: Mapping[int, int]


def read_rotation(text: str) -> RotationLine:
    text, week, aim = " ".join(text.lower().replace("명", "").split()), None, None
    for pattern, kind in _WEEKS.items():
        text, found = re.subn(rf"(?<![\w-])(?:{pattern})\b", " ", text)
        week = kind if found else week
    for pattern, evens in _AIMS.items():
        text, found = re.subn(pattern, " ", text)
        aim = evens if found else aim
    weekends, text = _take_weekends(text)
    block = _BLOCK.search(text)
    text = _NOISE.sub(" ", _BLOCK.sub(" ", text)).strip(" ,;")
    is_list = _NUMBERS.fullmatch(text) or not leftover(text)
    return RotationLine(
        week=week,
        block=block and read_count(block[1] or block[2], _("The block of days off"), 1, 100),
        weekends=weekends,
        evens_spare_staff=aim,
        need=[_people(each) for each in re.findall(r"-?[0-9][^\s,;/]*", text) if is_list],
        days={} if is_list else _by_weekday(text),
    )


def _people(text: str) -> int:
    return read_count(text, _("The number of people"), 0, limits.PEOPLE)


def _by_weekday(text: str) -> dict[int, int]:
    """Days and then their figure, over and over. Hours, shifts and roles are for /need."""
    *pairs, last = re.split(r"(?<![\w.-])(-?[0-9]+(?:\.[0-9]+)?|closed)(?![\w:-])", text)
    need: dict[int, int] = {}
    for words, figure in zip(pairs[::2], pairs[1::2], strict=True):
        days, unread = take_weekdays(words)
        if not days or leftover(unread):
            raise _not_understood(leftover(unread) or text)
        need |= dict.fromkeys(days, 0 if figure == "closed" else _people(figure))
    if leftover(last):
        raise _not_understood(leftover(last))
    return need


def _not_understood(text: str) -> Refusal:
    sentence = _("I do not understand “{text}” there; need by role, shift or hour goes in /need.")
    if "weekend" in text:
        sentence = _("I do not understand “{text}” there: say how many weekends off, of how many.")
    example = E_("/rotation mon-fri 3 sat 2 sun 1, 2 of 5 weekends")
    return Refusal(sentence.format(text=" ".join(text.split())), example=example)


def _take_weekends(text: str) -> tuple[tuple[int, int] | None, str]:
    if _NO_WEEKENDS.search(text):
        return (0, 1), _NO_WEEKENDS.sub(" ", text)
    matches = list(_WEEKENDS.finditer(text))
    # Several such as "12/10 9/7" are mornings and afternoons.
    slashed = [match for match in matches if "/" in match[0]]
    matches = [m for m in matches if len(slashed) < 2 or m not in slashed]
    if match := _EVERY_SO_OFTEN.search(text):
        off, of = 1, _weekends(match["nth"] or "2", 1, limits.WEEKS_PLANNED)
    elif matches:
        match = matches[-1]
        of = _weekends(match["of"], 1, limits.WEEKS_PLANNED) if match["of"] else _WEEKS_IN_A_MONTH
        off = _weekends(match["off"], 0, 100)
    else:
        return None, text
    if off > of:
        raise Refusal(_("Nobody can have {off} of {of} weekends off.").format(off=off, of=of))
    return (off, of), f"{text[: match.start()]} {text[match.end() :]}"


def _weekends(word: str, low: int, high: int) -> int:
    for words in (("a",), _COUNTS, _ORDINALS):
        word = str(words.index(word) + 1) if word in words else word
    return read_count(re.sub("[a-z]+$", "", word), _("The number of weekends"), low, high)
