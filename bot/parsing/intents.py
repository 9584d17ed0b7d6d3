"""What somebody means by plain words, such as "when do I work tomorrow"."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import date

from bot.locales import languages_typed, spellings
from bot.parsing import korean
from bot.parsing.absences import take_hours
from bot.parsing.dates import take_coming_days
from bot.refusal import Refusal
from solver.values import TimeRange

_CONTEXT = "said in a sentence"
# The first that fits. Those that would change something only offer a button.
_PATTERNS = {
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
}


@dataclass(frozen=True)
class Intent:
    command: str
    days: list[date]
    hours: TimeRange | None = None


def phrases() -> list[tuple[str, str]]:
    """A catalogue gives, for each command, the parts of sentences that mean it.

    `…` is a gap, and a part that starts with `!` rules the command out.
    """
    return [(_CONTEXT, command) for command in _PATTERNS]


def _means(command: str, text: str) -> bool:
    found = [
        part
        for language in languages_typed(text)
        for part in spellings(language, _CONTEXT, command)
        if re.search(re.escape(part.lstrip("!")).replace("…", ".*").replace(r"\ ", " ?"), text)
    ]
    is_denied = any(part.startswith("!") for part in found)
    return not is_denied and bool(found or re.search(_PATTERNS[command], text))


def read_intent(text: str, today: date) -> Intent | None:
    text = re.sub(r"[?!.]+(?:\s|$)", " ", text.lower()).replace("tonight", "today")
    is_a_question = re.match(r"\s*am i (?:off|free)\b", text)
    found = (name for name in _PATTERNS if _means(name, text))
    if (command := "next" if is_a_question else next(found, None)) is None:
        return None
    days, hours = list[date](), list[TimeRange]()
    with suppress(Refusal):
        # Alone in a sentence, 일 is work and 수 is "can".
        days, rest = take_coming_days(
            re.sub(r"(?<!\S)[일수](?!\S)", " ", korean.open_ends(text)), today
        )
        hours = take_hours(re.sub(r"\bi am\b|\bam i\b|\bgood \w+", " ", rest))[0]
    return Intent(command, days, hours[0] if days and len(hours) == 1 else None)
