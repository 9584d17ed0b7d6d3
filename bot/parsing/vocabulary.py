"""The words of commands that a catalogue may give in its own language.

A line is put into these English words before its command reads it. `{n}` and `{m}` stand for
numbers, and `{text}` for all the rest of the line, so that a language can put its verb last.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache, reduce

from bot.locales import as_typed, languages_typed, pgettext, spellings
from bot.parsing import korean

_PHRASES = {
    "lists": "add {text}, remove {text}, name",
    "answers": "none, off, all",
    "shifts": "times, break, days",
    "terms": "wage, days, counts, limits, share, default",
    "people": (
        "role, contract, away, back, unavailable, available, minor, disconnect, me {text},"
        " placeholders, starts, leaves"
    ),
    "rules": (
        "rest, hours, min-hours, in-a-row, max-days, block, days-off, min-in-a-row, weekly-rest,"
        " weekends-off, cap, never, then, day-hours, average-hours, average-weeks, breaks,"
        " nights-in-a-row, no-nights, no-holidays, on, {n} of {m}, {n} from {m}, {n} past {m}"
    ),
    "pay": (
        "preset, holidays, overtime, overtime-week, overtime-day, night-pay, holiday-pay,"
        " long-holiday-pay, weekly-holiday, korea, korea-small, eu, us, remove"
    ),
    "figures": "closed, clear {text}, add {text}",
    "sales": "peak, pace, crew",
    "staffing": "today, headcount, clear",
    "plans": "afresh, discard, draft",
    "hand edits": "off, no-show, break, anyway",
    "leave": "cancel {text}",
    "wishes": "not {text}, rather not {text}, prefer {text}, only {text}, always",
    "reminders": "quiet, before",
    "weekly": "auto, ask",
    "managers": "invite",
    "settings": (
        "name, timezone, currency, week, priority, kind, swaps, delete, cost, balanced, fair, auto,"
        " ask, KRW"
    ),
    "kinds": "restaurant, rotation, venue, support",
    "forecast": "normal, method, adjust",
    "scenarios": (
        "wages, demand, service, shift, staff, without, without {text}, failures, service times,"
        " budget, save {text}, adopt {text}, remove {text}, compare, {n} a day, {n} a week,"
        " {n} a month, {n} a year, +{n}%, -{n}%"
    ),
    "rotations": (
        "5-day, 4-day, 6-day, 44-hour, {n} of {m}, no weekends, even spare, most weekends, compare,"
        " afresh, closed"
    ),
    "rooms": "seats, {n} seats, features, closed, open, penalty, every",
    "events": (
        "dates, days, {n} days, time, room, rooms, seats, {n} seats, needs, set-up, clear-down,"
        " crew, set-up crew, clear-down crew, value, daily, cost, penalty, confirm, provisional,"
        " move, or, cancel {text}"
    ),
    "support": (
        "calls, handle, target, ratio, patience, abandon, shrinkage, occupancy, shift, start,"
        " overtime, experts, wage, overtime-wage, night, salary, maintainer-pay, long-day-pay,"
        " installer-pay, never-shrink, working-days, caps, on, best, {n}% in {m} s, region, site,"
        " timezone, neighbour, equipment, installed, installs, install-crew, install-hours,"
        " monthly, quarterly, yearly, failures, repair, fix, survey, simulate, satisfaction, add,"
        " remove, name"
    ),
    "files": "template",
}
_GROUPS = {
    "shift": ("lists", "answers", "shifts"),
    "staff": ("lists", "answers", "terms", "people", "rules"),
    "contract": ("lists", "answers", "terms", "rules"),
    "rules": ("answers", "rules", "pay"),
    "need": ("figures",),
    "sales": ("figures", "sales"),
    "staffing": ("staffing",),
    "plan": ("plans",),
    "roster": ("plans",),
    "assign": ("hand edits",),
    "worked": ("hand edits",),
    "away": ("leave",),
    "available": ("wishes",),
    "remind": ("answers", "reminders"),
    "weekly": ("answers", "weekly"),
    "invite": ("answers",),
    "link": ("answers",),
    "managers": ("lists", "managers"),
    "settings": ("settings", "kinds"),
    "demo": ("kinds",),
    "forecast": ("forecast",),
    "whatif": ("scenarios",),
    "rotation": ("rotations",),
    "rooms": ("lists", "answers", "rooms"),
    "event": ("lists", "answers", "events"),
    "bookings": ("events",),
    "support": ("answers", "support"),
    "import": ("files",),
}
# What follows these commands, or the keyword "name", is somebody's own words.
_UNTOUCHED = ("new", "start", "switch")
# Before anything but a figure, the word for one of these is part of an event's name.
_TAKE_A_FIGURE = frozenset(
    {"dates", "days", "time", "seats", "set-up", "clear-down", "value", "cost", "move"}
)
_NEW_NAME = re.compile(r"(?<!\S)name\s")
_SLOT = re.compile(r"\{(n|m|text)\}")
_NUMBER = r"[0-9](?:[0-9.,]*[0-9])?"


def phrases() -> Iterator[tuple[str, str]]:
    """Each with its context in a catalogue."""
    for group in _PHRASES:
        yield from _of_group(group)


def keyword(command: str, english: str) -> str:
    """As the reader would type it."""
    known = (context for context, phrase in _of_command(command) if phrase == english)
    return pgettext(next(known, ""), english).split("|")[0]


def example(command: str, subject: str, key: str, value: str) -> str:
    """A line that gives a keyword its value, as the reader would type it."""
    parts = f"/{command}", subject, keyword(command, key), value and as_typed(value)
    return " ".join(filter(None, parts))


def shown(line: str) -> str:
    """A command's example: its translation or, where it was put together, that of its parts."""
    if (translated := as_typed(line)) != line or not line.startswith("/"):
        return translated
    command, key, value = [*line[1:].split(" ", 2), "", ""][:3]
    return example(command, "", key, value)


def in_english(command: str, text: str, names: Callable[[], Iterable[str]] = tuple) -> str:
    """`names` gives those already in use. Their words stay as they are, as do words in quotes."""
    languages = languages_typed(text)
    if command in _UNTOUCHED or not languages:
        return text
    names = cache(names)
    text, *new_name = _NEW_NAME.split(korean.without_request(text), maxsplit=1)
    for pattern, english in _rewordings(command, languages):
        if english == "name" and not new_name and (found := _find(pattern, text, names)):
            text, new_name = text[: found[0].start()], [text[found[0].end() :]]
    text = korean.tidy(text)
    for pattern, english in _rewordings(command, languages):
        for match in reversed(_find(pattern, text, names)):
            text = f"{text[: match.start()]}{_fill(english, match)}{text[match.end() :]}"
    if korean.has_hangul(text) and text.partition(" ")[0] not in names():
        text = reduce(korean.without_particle, names(), text)
    return " name ".join([text.rstrip(), *map(str.strip, new_name)]).strip()


def _of_group(group: str) -> list[tuple[str, str]]:
    return [(f"typed: {group}", phrase) for phrase in _PHRASES[group].split(", ")]


def _of_command(command: str) -> list[tuple[str, str]]:
    return [pair for group in _GROUPS.get(command, ()) for pair in _of_group(group)]


@cache
def _rewordings(command: str, languages: tuple[str, ...]) -> list[tuple[re.Pattern[str], str]]:
    """The longest first, so that no phrase is taken apart."""
    pairs = [
        (spelling, english)
        for context, english in _of_command(command)
        for language in languages
        for spelling in spellings(language, context, english)
    ]
    pairs.sort(key=lambda pair: -len(_SLOT.sub("#", pair[0])))
    wary = _TAKE_A_FIGURE if "events" in _GROUPS.get(command, ()) else ()
    return [(_pattern(spelling, english in wary), english) for spelling, english in pairs]


def _pattern(spelling: str, takes_a_figure: bool) -> re.Pattern[str]:
    pieces = _SLOT.split(spelling)
    pieces[::2] = [re.escape(words).replace(r"\ ", " ?") for words in pieces[::2]]
    pieces[1::2] = [f"(?P<{slot}>{'.*?' if slot == 'text' else _NUMBER})" for slot in pieces[1::2]]
    body = "".join(pieces)
    ending = f"(?:{korean.ENDING})?" if len(spelling) > 1 else ""
    if "{text}" in spelling:
        # The verb stands apart, and may stand alone.
        body = body.replace(" ?(?P<text>", r"(?:\s+|$)(?P<text>").replace("?) ?", r"?)(?:\s+|^)")
        return re.compile(f"^{body}{ending * spelling.startswith('{')}$", re.I | re.DOTALL)
    ending += f"(?! {korean.OTHER_WORD})" * takes_a_figure
    return re.compile(rf"(?<![^\s,(]){body}{ending}(?=[\s,:;)0-9]|$)", re.IGNORECASE)


def _find(
    pattern: re.Pattern[str], text: str, names: Callable[[], Iterable[str]]
) -> list[re.Match[str]]:
    found = list(pattern.finditer(text))
    spans = [
        match.span()
        for name in (names() if found else ())
        if name in text
        for match in re.finditer(re.escape(name), text)
    ]
    spans += [match.span() for match in re.finditer(r'["“][^"“”\n]+["”]', text)]
    return [m for m in found if not any(a <= m.start() and m.end() <= b for a, b in spans)]


def _fill(english: str, match: re.Match[str]) -> str:
    slots = match.groupdict()
    if "text" in slots:  # An open question may have supplied the verb already.
        slots["text"] = slots["text"].removeprefix(english.removesuffix("{text}"))
    is_glued = match.string[match.end() : match.end() + 1].isdecimal()
    return english.format(**slots) + " " * is_glued
