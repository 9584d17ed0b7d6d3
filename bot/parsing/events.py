"""Events as they are typed: `Expo 3 days 4-15 Jan or 1-5 Feb, 300 seats, crew 2 ushers 9-17`."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from bot import limits
from bot.locales import _
from bot.parsing import names
from bot.parsing.dates import in_iso, take_dates
from bot.parsing.keywords import REMOVE, Setting, expect_nothing_more, leftover, split_settings
from bot.parsing.numbers import read_amount, read_count
from bot.parsing.times import take_ranges
from bot.refusal import Refusal
from solver.values import TimeRange

KEYS = {
    "dates": ("choices", "window"),
    "days": ("length", "duration"),
    "rooms": ("room",),
    "seats": ("guests", "size"),
    "needs": ("features",),
    "set-up": ("setup",),
    "clear-down": ("cleardown",),
    "crew": ("running crew",),
    "set-up crew": ("setup crew", "crew set-up", "crew setup"),
    "clear-down crew": ("cleardown crew", "crew clear-down", "crew cleardown"),
    "value": ("worth",),
    "daily": ("daily cost", "operating cost"),
    "penalty": (),
    "confirm": ("confirmed",),
    "provisional": ("unconfirm",),
    "move": ("move to",),
    "take": (),
    "name": ("rename",),
    "remove": (*REMOVE, "cancel"),
    "remove?": (),
}
FLAGS = ("confirm", "provisional", "remove", "remove?")

_ISO = r"[0-9]{4}-[0-9]{2}-[0-9]{2}"
_WEEKDAY = r"(?:(?i:mon|tue|wed|thu|fri|sat|sun)(?:[a-z]*day)?,?\s+)?"
_CHOICE = rf"{_WEEKDAY}({_ISO})(?:\.\.({_ISO}))?(?:\s+costs?\s+(\S*[0-9]))?"
_CHOICES = re.compile(
    rf"(?:\b(?:on|from|between|in|dates)\s+)?{_CHOICE}(?:\s*(?:,|,?\s*\bor\b)\s*{_CHOICE})*"
)
_PHASE = r"set[- ]?up|clear[- ]?down"
_REWORDINGS = (
    (rf"\b([0-9]+)[- ]days? (?:of |for )?({_PHASE})\b(?! +(?:crew|[0-9]))", r"\2 \1"),
    (rf"\b({_PHASE}) ([0-9]+) days?\b(?! [0-9]+\b(?!-))", r"\1 \2"),
    (r"(?<![\w-])(?:for )?([0-9]+)[- ](day|room|seat|guest)s?\b(?! [0-9]+\b(?!-))", r"\2s \1"),
)
_SPELLINGS = "|".join(re.escape(word) for key in KEYS for word in (key, *KEYS[key]))
# In a name such as "Special Needs Fair" a keyword has a capital.
_AFTER_NAME = re.compile(rf"(?<!\S)(?:{_CHOICES.pattern}|(?:{_SPELLINGS})(?![\w?]))")


@dataclass(frozen=True)
class Choice:
    first: date
    last: date | None
    cost: Decimal | None


def split_event_line(text: str, today: date, has_name: bool = True) -> tuple[str, list[Setting]]:
    """Dates need no keyword, and may stand anywhere after the name."""
    text = in_iso(" ".join(text.split()), today)
    text = re.sub(rf"\bbetween ({_ISO}) and ({_ISO})", r"\1..\2", text)
    for pattern, replacement in _REWORDINGS:
        text = re.sub(pattern, replacement, text)
    found = _AFTER_NAME.search(text, 1 if has_name else 0)
    name = text[: found.start() if found else None] if has_name else ""
    text, runs = text[len(name) :], []

    def take(match: re.Match[str]) -> str:
        if re.search(r"\b(?:penalty|move(?: to)?|take)\s*$", text[: match.start()]):
            return match[0]
        runs.append(match[0])
        return " "

    unread, settings = split_settings(_CHOICES.sub(take, text), KEYS, flags=FLAGS)
    expect_nothing_more(unread)
    settings += [Setting("dates", " or ".join(runs))] if runs else []
    return name.strip(" ,:"), settings


def read_choices(text: str) -> list[Choice]:
    choices = [
        Choice(
            date.fromisoformat(first),
            date.fromisoformat(last) if last else None,
            read_amount(cost, _("A cost")) if cost else None,
        )
        for first, last, cost in re.findall(_CHOICE, text)
    ]
    if not choices:
        raise Refusal(_("“{text}” is not a date.").format(text=text))
    if len(choices) > limits.DATE_CHOICES:
        text = _("An event can have {limit} choices of dates.")
        raise Refusal(text.format(limit=limits.DATE_CHOICES))
    return choices


def read_penalty(text: str, today: date) -> tuple[list[date], Decimal]:
    """A negative amount draws events to those dates."""
    dates, rest = take_dates(text, today)
    if not dates:
        raise Refusal(_("Give the dates, and what each of them costs."))
    amount = rest.strip(" ,:")
    sign = -1 if amount.startswith(("-", "−")) else 1
    return dates, sign * read_amount(amount.lstrip("-−"), _("A penalty"))


def read_features(text: str) -> list[str]:
    words = re.split(r"[\s,+&/]+", text.lower())
    return list(dict.fromkeys(names.clean_name(w) for w in words if w not in ("", "and", "a")))


def read_crew(text: str, roles: Collection[str]) -> tuple[dict[str | None, int], TimeRange | None]:
    """People by role, as in `2 ushers, 1 technician 9-17`, and their hours."""
    hours, text = take_ranges(text)
    before, *pairs = re.split(r"(?<![\w.])(-?[0-9][0-9.]*)(?![\w:])", text)
    expect_nothing_more(before)
    if not pairs or len(hours) > 1:
        raise Refusal(_("Give how many people, in which roles, and one stretch of hours."))
    crew: dict[str | None, int] = {}
    for count, words in zip(pairs[::2], pairs[1::2], strict=True):
        people = read_count(count, _("The number of people"), 0, limits.PEOPLE)
        word = re.sub(r"\b(?:people|person|staff|others?)\b", "", leftover(words)).strip()
        role = (
            names.same_role(names.singular(word) if people != 1 else word, roles) if word else None
        )
        crew[role] = crew.get(role, 0) + people
    return crew, hours[0] if hours else None
