"""What somebody means by plain words, such as "when do I work tomorrow"."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import date

from bot.parsing.dates import take_coming_days
from bot.refusal import Refusal

# The first that fits. Those that would change something only offer a button.
_PATTERNS = {
    "sick": r"\b(?:sick|ill|unwell|fever|flu|not feeling|injured)\b",
    "swap": r"\b(?:swap|trade|switch shifts?|give away|cover (?:for )?me|take my shift)\b",
    "open": r"\b(?:(?:open|extra|spare|more) (?:shifts?|hours)|pick up)\b",
    "daysoff": (
        r"\b(?:(?:when|what|which|my)\b.*\b(?:days? off|weekends? off|free weekend)"
        r"|when am i (?:off|free))\b"
    ),
    "away": r"\b(?:can['’]?t|cannot|can not|won['’]?t|unable|off|leave|holiday|vacation|away)\b",
    "today": r"\bwho(?:['’]s| is| are)? ?(?:works?|working|on|in)\b",
    "why": r"\bwhy\b",
    "hours": r"\b(?:how many|my) hours\b",
    "calendar": r"\b(?:calendar|ical)\b",
    "myschedule": r"\bmy (?:shifts|schedule|rota|roster)\b|\bwork(?:ing)? (?:this|next) week\b",
    "next": r"\b(?:(?:do|am) i (?:work|working|on|in|start)|next shift|my shift)\b",
    "roster": r"\b(?:rota|roster|schedule)\b",
}


@dataclass(frozen=True)
class Intent:
    command: str
    days: list[date]


def read_intent(text: str, today: date) -> Intent | None:
    text = re.sub(r"[?!.]+(?:\s|$)", " ", text.lower()).replace("tonight", "today")
    is_a_question = re.match(r"\s*am i (?:off|free)\b", text)
    found = (name for name, pattern in _PATTERNS.items() if re.search(pattern, text))
    if (command := "next" if is_a_question else next(found, None)) is None:
        return None
    days = []
    with suppress(Refusal):
        days = take_coming_days(text, today)[0]
    return Intent(command, days)
