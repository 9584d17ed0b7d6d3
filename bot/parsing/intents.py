"""What somebody means by plain words, such as "when do I work tomorrow"."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, timedelta

from bot.locales import languages_typed, spellings
from bot.parsing import korean
from bot.parsing.absences import take_hours
from bot.parsing.dates import take_coming_days
from bot.parsing.names import Named
from bot.parsing.weekdays import take_weekdays
from bot.refusal import Refusal
from solver.values import TimeRange

_CONTEXT = "said in a sentence"
# The first that fits. Those that would change something only offer a button.
_PATTERNS = {
    "bookings": r"\bcan we (?:take|fit|host)\b",
    "sick": r"(?<!not )(?<!no longer )\b(?:sick|ill|unwell|fever|flu|not feeling|injured)\b",
    "swap": r"\b(?:swap|trade|switch shifts?|give away|cover (?:for )?me|take my shift)\b",
    "open": r"\b(?:(?:open|extra|spare|more) (?:shifts?|hours)|pick up)\b",
    "daysoff": (
        r"\b(?:(?:when|what|which|my)\b.*\b(?:days? off|weekends? off|free weekend)"
        r"|when am i (?:off|free))\b"
    ),
    "today": r"\bwho(?:['’]s| is| are)? ?(?:works?|working|on|in|off|away)\b",
    "away": r"\b(?:can['’]?t|cannot|can not|won['’]?t|unable|off|leave|holiday|vacation|away)\b",
    "why": r"\bwhy\b",
    "hours": r"\b(?:how many|my) hours\b",
    "calendar": r"\b(?:calendar|ical)\b",
    "myschedule": r"\bmy (?:shifts|schedule|rota|roster)\b|\bwork(?:ing)? (?:this|next) week\b",
    "next": r"\b(?:(?:do|am) i (?:work|working|on|in|start|finish|end)|next shift|my shift)\b",
    "roster": r"\b(?:rota|roster|schedule)\b",
    "need": r"\b(?:closed|shut|we close on|we(?: do not| don['’]?t| never) open)\b",
    "pay": r"\b(?:costs?|wages|wage bill|payroll)\b",
}
_ORDER = r"^(?:please )?(?:put|move|give|assign)\b"
# A manager's sentence about somebody, with @ for the name.
_ABOUT_SOMEBODY = {
    "assign": _ORDER,
    "why": r"\bwhy\b|^(?:is|does) @ (?:work|working|on|in|off)\b",
    "staff": (
        r"\b(?:leaving|leaves|last day|starts|starting|(?:part|full)[- ]time|wage|no nights"
        r"|hours a week)\b"
    ),
    "pay": r"\b(?:earns?|owed?|paid|how many hours)\b",
    "sick": _PATTERNS["sick"],
    "swap": _PATTERNS["swap"],
    "absent": _PATTERNS["away"],
}


@dataclass(frozen=True)
class Intent:
    command: str
    days: list[date]
    hours: TimeRange | None = None
    # Whom a manager is speaking of, and the rest of what was said.
    person: Named | None = None
    words: str = ""
    # Where days of the week were named without dates, so that every week may be meant.
    weekdays: Sequence[int] = ()

    @property
    def subject(self) -> str:
        """What follows the command in its line, before the days."""
        return f"#{self.person.id} " if self.person else ""

    @property
    def line(self) -> str:
        if self.command == "bookings":
            return f"bookings {self.words}"
        return f"{self.command} {self.subject}{self.days[0] if self.days else ''}".strip()


def phrases() -> list[tuple[str, str]]:
    """A catalogue gives, for each command, the parts of sentences that mean it.

    `…` is a gap, and a part that starts with `!` rules the command out.
    """
    return [(_CONTEXT, command) for command in _PATTERNS]


def _fits(command: str, pattern: str, text: str) -> bool:
    found = [
        part
        for language in languages_typed(text)
        for part in spellings(language, _CONTEXT, "away" if command == "absent" else command)
        if re.search(re.escape(part.lstrip("!")).replace("…", ".*").replace(r"\ ", " ?"), text)
    ]
    is_denied = any(part.startswith("!") for part in found)
    return not is_denied and bool(found or re.search(pattern, text))


def read_intent(text: str, today: date, staff: Sequence[Named] = ()) -> Intent | None:
    """`staff` are those of whom the speaker may be speaking."""
    person, text = _take_person(re.sub(r"[?!.]+(?:\s|$)", " ", text), staff)
    text = " ".join(text.lower().replace("tonight", "today").split())
    if person:
        found = (name for name, pattern in _ABOUT_SOMEBODY.items() if _fits(name, pattern, text))
    else:
        found = (name for name, pattern in _PATTERNS.items() if _fits(name, pattern, text))
    is_a_question = re.match(r"am i (?:off|free)\b", text)
    if (command := "next" if is_a_question else next(found, None)) is None:
        return None
    days, hours = list[date](), list[TimeRange]()
    with suppress(Refusal):
        # Alone in a sentence, 일 is work and 수 is "can".
        days, rest = take_coming_days(
            re.sub(r"(?<!\S)[일수](?!\S)", " ", korean.open_ends(text)), today
        )
        hours = take_hours(re.sub(r"\bi am\b|\bam i\b|\bgood \w+", " ", rest))[0]
    if len(days) == 1 and not hours and re.search(r"\b(?:until|till)\b", text):
        days = [today + timedelta(days=step) for step in range((days[0] - today).days + 1)]
    words = " ".join(re.sub(f"{_ORDER}|@", " ", text).split())
    weekdays = [] if re.search(r"\d|\b(?:this|next)\b", text) else take_weekdays(text)[0]
    span = hours[0] if days and len(hours) == 1 else None
    return Intent(command, days, span, person, words, weekdays)


def _take_person(text: str, staff: Sequence[Named]) -> tuple[Named | None, str]:
    """The first who is named. In small letters, only at the start: "will" may not be Will."""
    found = [
        (match, person)
        for person in staff
        for name in [re.escape(person.name)]
        if (
            match := re.search(
                rf"(?:^(?i:{name})|(?<!\w){name})(?:['’]s|[은는이가님씨]*)(?!\w)", text
            )
        )
    ]
    if not found:
        return None, text
    match, person = min(found, key=lambda pair: (pair[0].start(), -pair[0].end()))
    return person, f"{text[: match.start()]} @ {text[match.end() :]}"
