"""An event's line as its name and terms: `Expo 3 days 4-15 Jan, 300 people, crew 2 9-17`."""

import re
from collections.abc import Collection, Sequence
from datetime import date, timedelta
from itertools import pairwise

from bot.locales import _
from bot.parsing import korean, korean_events, names
from bot.parsing.date_lists import ISO, WEEKDAY, spell_out
from bot.parsing.dates import MONTH
from bot.parsing.events import CHOICE, spell_weekdays
from bot.parsing.keywords import REMOVE, Setting, expect_nothing_more, split_settings
from bot.parsing.times import DASH
from bot.refusal import Refusal

KEYS = {
    "dates": ("choices", "window"),
    "days": ("length", "duration"),
    "time": (),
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

_SPELLINGS = "|".join(re.escape(word) for key in KEYS for word in (key, *KEYS[key]))
_KEYWORD = rf"(?<!\S)(?:{_SPELLINGS})(?![\w?])"
_AND = r",? ?(?:\band\b|&) ?"
_CHOICES = re.compile(
    rf"(?:\b(?:on|from|between|in|dates) )?{CHOICE}(?:(?: ?, ?|,? or |{_AND}){CHOICE})*"
)
# In a name such as "Special Needs Fair" a keyword has a capital.
_AFTER_NAME = re.compile(rf"(?<!\S){_CHOICES.pattern}|{_KEYWORD}")

_BEGINS_DATE = rf"(?:on|at|for|from|between|today|tomorrow|{MONTH}|{WEEKDAY})\b"
_NUMBER = r"[0-9]+(?:,[0-9]{3})*"
_HEADS = r"(?:people|persons|attendees|delegates|visitors|pax)\b"
_NO_NUMBER_NEXT = r"(?! [0-9]+\b(?!-))"
_PHASE = r"set[- ]?up|clear[- ]?down"
_REWORDINGS = (
    (rf"\b([0-9]+)[- ]days? (?:of |for )?({_PHASE})\b(?! +(?:crew|[0-9]))", r"\2 \1"),
    (rf"\b({_PHASE}) ([0-9]+) days?\b{_NO_NUMBER_NEXT}", r"\1 \2"),
    (rf"(?<![\w#-])(?:for )?({_NUMBER})[- ](day|seat|guest)s?\b{_NO_NUMBER_NEXT}", r"\2s \1"),
    (rf"(?<![\w#-])(?:for |in )?([0-9]+)[- ]rooms?\b(?! #){_NO_NUMBER_NEXT}", r"rooms \1"),
    (r"\b(days|seats) \1\b", r"\1"),
    (rf"\bdates (?!{ISO})(?=.*{ISO})", ""),
    (rf"(?<!\S)({ISO}) move$", r"move \1"),
)
_HOUR = r"[0-9]{1,2}(?:[:.][0-9]{2})?(?: ?[ap]m)?"
_CLOCK = r"(?:[0-9]{1,2}(?:[:.][0-9]{2})? ?[ap]m|[0-9]{1,2}[:.][0-9]{2}|noon)"
_TIME = (
    rf"(?:at |from )?((?:{_HOUR}|noon){DASH}(?:{_HOUR}|midnight)|{_CLOCK})"
    rf"(?![\w:-]| (?:days|rooms|seats|guests)\b{_NO_NUMBER_NEXT}(?! #)| {_HEADS})"
)

# These end by themselves, so the words of a name may stand between them.
_CLOSED_TERM = re.compile(
    rf"(?<![^\s,])(?:{_CHOICES.pattern}|(?:seats|days|rooms) {_NUMBER}[일개]?"
    r"|room #[0-9]+(?: (?:and|or) #[0-9]+)*|confirm(?:ed)?|provisional)(?![^\s,])"
)


def split_event_line(
    text: str,
    today: date,
    rooms: Sequence[names.Named] = (),
    roles: Collection[str] = (),
    has_name: bool = True,
) -> tuple[str, list[Setting]]:
    """Dates need no keyword, and may stand anywhere."""
    text, renamed = " ".join(text.split()), []
    if not has_name and (new_name := re.search(r"(?<!\S)(?:re)?name (.+)", text)):
        text, renamed = text[: new_name.start()], [Setting("name", new_name[1])]
    # In "5 Mar 2000 people" there is no year.
    text = re.sub(rf"\b2(0[0-9]{{2}})(?= (?:{_HEADS}|(?:seats|guests)(?! [0-9])))", r"2,\1", text)
    text = korean_events.plain_dates(korean_events.mark_rooms(text, rooms), today)
    text = spell_out(spell_weekdays(_mark_rooms(text, rooms), today), today, has_name)
    text, times = _take_time(korean_events.plain_times(text))
    for pattern, replacement in _REWORDINGS:
        text = re.sub(pattern, replacement, text)
    text = re.sub(rf"(?<![\w:#-])(?:for )?({_NUMBER}) {_HEADS}", _heads, text)
    text = _name_first(korean_events.mark_heads(text, roles, _KEYWORD), has_name)
    found = _AFTER_NAME.search(text, 1 if has_name else 0)
    name = text[: found.start() if found else None] if has_name else ""
    text, runs = text[len(name) :], []

    def take(match: re.Match[str]) -> str:
        if re.search(r"\b(?:penalty|move(?: to)?|take)\s*$", text[: match.start()]):
            return match[0]
        runs.append(match[0])
        return " "

    terms = re.sub(r"(?<!\S)in (?:the )?(?:rooms? )?", "room ", _CHOICES.sub(take, text))
    unread, settings = split_settings(terms, KEYS, flags=FLAGS)
    expect_nothing_more(unread)
    settings = [*times, *_join_crews(settings), *_dates(runs, settings), *renamed]
    return name.strip(" ,:"), settings


def starts_with_term(text: str, today: date) -> bool:
    return bool(_AFTER_NAME.match(spell_out(text, today)))


def _name_first(text: str, has_name: bool) -> str:
    """`2027-01-09 Gala seats 200` as `Gala 2027-01-09 seats 200`."""
    if not (korean.has_hangul(text) or (has_name and _CHOICES.match(text.lstrip("? ")))):
        return text
    masked = _CLOSED_TERM.sub(lambda term: " " * len(term[0]), text)
    end = found.start() if (found := re.search(_KEYWORD, masked)) else len(text)
    terms = [term[0] for term in _CLOSED_TERM.finditer(text[:end])]
    first_date = _CHOICES.search(text[:end])
    cut = first_date.start() if first_date and masked[: first_date.start()].strip("?, ") else end
    expect_nothing_more(masked[cut:end])
    name = " ".join(masked[:cut].split()).strip(", ")
    return " ".join(filter(None, [name, *terms, text[end:]]))


def _mark_rooms(text: str, rooms: Sequence[names.Named]) -> str:
    """`in Main Room` as `room #3`, so that no word of a room's name is read as a term."""
    ids = {room.name.lower(): room.id for room in rooms if not room.name.isdecimal()}
    if not ids:
        return text
    one = "(?i:" + "|".join(map(re.escape, sorted(ids, key=len, reverse=True))) + r")(?!\w)"
    lead = r"(?:in|rooms?) (?:the )??|in rooms? |(?=(?i:room) )|(?<=, )(?=[A-Z])"
    several = rf"{one}(?:(?:, |,? and |,? or | ?[+&] ?){one})*"
    # "Murder in a Teacup" is not in room A.
    after = rf"(?= ?$|,| (?:[0-9]|{_KEYWORD}|(?i:{_BEGINS_DATE})))"

    def mark(match: re.Match[str]) -> str:
        return "room " + re.sub(
            rf"(?<!\w){one}",
            lambda name: f"#{ids[key]}" if (key := name[0].lower()) in ids else name[0],
            match[1],
        )

    return re.sub(rf"(?<!\S)(?:{lead})({several}){after}", mark, text)


def _take_time(text: str) -> tuple[str, list[Setting]]:
    """The time of day that stands next to a date, or after "at"."""
    found: list[str] = []

    def take(time: str, kept: str) -> str:
        found.append(time)
        return kept

    def before_date(match: re.Match[str]) -> str:
        is_taken = re.search(_KEYWORD, match.string[: match.start()])
        return match[0] if is_taken or match[1].replace("-", "").isdecimal() else take(match[1], "")

    if "penalty" not in text:
        text = re.sub(rf"({ISO}),? {_TIME}", lambda m: take(m[2], m[1]), text, flags=re.I)
    text = re.sub(rf"(?<!\S){_TIME},? (?=(?:on )?{ISO})", before_date, text, flags=re.I)
    text = re.sub(rf"(?:^| )(?=at )(?!.*{DASH}){_TIME}", lambda m: take(m[1], ""), text, flags=re.I)
    if korean.has_hangul(text):  # There it may stand anywhere before a crew.
        end = other.start() if (other := re.search(r"\b(?:crew|time|penalty)\b", text)) else None
        anywhere = r"(?<!\S)([0-9]{1,2}:[0-9]{2}(?: ?[-–~] ?[0-9]{1,2}:[0-9]{2})?)(?![^\s,])"
        text = re.sub(anywhere, lambda m: take(m[1], ""), text[:end]) + (
            text[end:] if other else ""
        )
    if len(set(found)) > 1:
        raise Refusal(_("An event has one time of day, whichever date it gets."))
    return text, [Setting("time", time) for time in found[:1]]


def _heads(match: re.Match[str]) -> str:
    """People are guests, except in a crew."""
    before, after = match.string[: match.start()], match.string[match.end() :]
    keywords = re.findall(_KEYWORD, before)
    in_crew = keywords and "crew" in keywords[-1] and "people" in match[0]
    if before.endswith(("seats ", "size ")):
        return match[1]
    if not in_crew or match[0].startswith("for"):
        return f"seats {match[1]}"
    if before.rstrip().endswith(keywords[-1]) or re.match(rf" {_TIME}", after):
        return match[0]
    text = _("I cannot tell whether {count} people are crew: say “guests” or “staff”.")
    raise Refusal(text.format(count=match[1]), example="")


def _join_crews(settings: Sequence[Setting]) -> list[Setting]:
    """A second `crew` on one line adds to the first."""
    joined: list[Setting] = []
    for setting in settings:
        twin = next((s for s in joined if s.key == setting.key and "crew" in s.key), None)
        if twin:
            joined[joined.index(twin)] = Setting(twin.key, f"{twin.value}, {setting.value}")
        else:
            joined.append(setting)
    return joined


def _dates(runs: Sequence[str], settings: Sequence[Setting]) -> list[Setting]:
    """Dates joined by "and" are the days of one event, and so give its length."""
    choices, lengths = [], []
    for choice in " or ".join(runs).split(" or ") if runs else ():
        if not re.search(_AND, choice):
            choices.append(choice)
            continue
        spans = [
            (date.fromisoformat(first), date.fromisoformat(last or first))
            for first, last, _cost in re.findall(CHOICE, choice)
        ]
        if any(next_[0] - span[1] != timedelta(days=1) for span, next_ in pairwise(spans)):
            raise Refusal(
                _("An event's days run on without a gap: use “or” for a choice, or add one each.")
            )
        cost = re.search(r" costs? \S+", choice)
        choices.append(f"{spans[0][0]}..{spans[-1][1]}{cost[0] if cost else ''}")
        lengths.append(Setting("days", str((spans[-1][1] - spans[0][0]).days + 1)))
    has_length = any(setting.key == "days" for setting in settings)
    return [*lengths[: not has_length], Setting("dates", " or ".join(choices))] if runs else []
