"""Asking what a file leaves open."""

from bot.imports.choices import Question, Topic
from bot.imports.readings import Reading, Trade
from bot.locales import E_, N_, _
from bot.messages import Button, Message, bold, rows
from bot.views import general

TOPIC_NAMES: dict[Topic, str] = {
    "encoding": N_("Letters"),
    "sheet": N_("Sheet"),
    "kind": N_("Kind of file"),
    "timestamp": N_("Times from"),
    "date_order": N_("Dates"),
    "clock": N_("Clock"),
    "amount": N_("What is counted"),
    "decimal_mark": N_("Decimal mark"),
    "spread": N_("A day's trade"),
}
_SPREADS = {
    "7-17 busy 8-10 12-14": N_("7–17, busy at breakfast and lunch"),
    "9-21 busy 12-15": N_("9–21, busy around lunch"),
    "11-22 busy 12-14 18-21": N_("11–22, busy at lunch and dinner"),
    "9-18": N_("9–18, evenly"),
}
_MOST_OPTIONS = 40


def ask(key: int, question: Question) -> Message:
    line = f"import answer #{key} {question.topic}"
    lines: list[str] = [bold(question.text)]
    buttons = [Button(o.label, f"{line} {o.key}") for o in question.options[:_MOST_OPTIONS]]
    if question.topic == "spread":
        buttons = [Button(_(label), f"{line} {hours}") for hours, label in _SPREADS.items()]
        lines.append(
            _("Tap one, or type your opening hours and the busy hours, which count twice.")
        )
        lines.append(general.for_example(E_("8-20 busy 12-14")))
    return Message(lines, rows(buttons, 1 + (len(buttons) > 6)), asks=line)


def open_to_change(reading: Reading) -> list[Question]:
    is_daily = isinstance(reading, Trade) and reading.is_daily
    return [*reading.decisions, *[Question(topic="spread", options=())] * is_daily]


def what_to_change(key: int, reading: Reading) -> Message:
    buttons = [
        Button(_(TOPIC_NAMES[question.topic]), f"import ask #{key} {question.topic}")
        for question in open_to_change(reading)
    ]
    return Message([_("What did I get wrong?")], rows(buttons, 2))
