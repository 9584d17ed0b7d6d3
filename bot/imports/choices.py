"""What a file leaves open: the questions, their answers, and what was decided without asking."""

import datetime as dt
from typing import Literal, Self

from pydantic import BaseModel, ConfigDict

from bot.imports.faults import quoted
from bot.locales import N_, _

Kind = Literal[
    "sales", "calls", "staff", "availability", "need", "schedule", "events", "equipment", "surveys"
]
Topic = Literal[
    "encoding",
    "sheet",
    "kind",
    "timestamp",
    "date_order",
    "clock",
    "amount",
    "decimal_mark",
    "spread",
]

KIND_NAMES: dict[Kind, str] = {
    "sales": N_("Sales"),
    "calls": N_("Calls"),
    "staff": N_("Staff"),
    "availability": N_("Availability"),
    "need": N_("People needed"),
    "schedule": N_("Schedule"),
    "events": N_("Events"),
    "equipment": N_("Equipment"),
    "surveys": N_("Satisfaction scores"),
}


class _Value(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class Choices(_Value):
    """For each topic, the key or the label of the option chosen."""

    encoding: str | None = None
    sheet: str | None = None
    kind: str | None = None
    timestamp: str | None = None
    date_order: str | None = None
    clock: str | None = None
    amount: str | None = None
    decimal_mark: str | None = None
    # Opening hours, then any busy hours.
    spread: str | None = None

    def answer(self, topic: Topic, key: str) -> Self:
        return self.model_copy(update={topic: key})

    def over(self, older: "Choices") -> "Choices":
        return older.model_copy(update=self.model_dump(exclude_none=True))


class Setting(_Value):
    """What is known apart from the file."""

    today: dt.date
    timezone: str | None = None
    # Decides only between kinds that look alike.
    expected: Kind | None = None
    # Earlier answers, by the layout of the file that they were given for.
    remembered: dict[str, Choices] = {}


class Option(_Value):
    # A few ASCII characters, so that it fits a button's data.
    key: str
    label: str


class Question(_Value):
    """Read the file again with the answer."""

    topic: Topic
    options: tuple[Option, ...]
    # The cell that can be read in several ways.
    example: str = ""
    # The option that was taken, where it did not have to be asked.
    chosen: Option | None = None

    @property
    def text(self) -> str:
        texts = {
            "encoding": _("Which of these is spelled right?"),
            "sheet": _("Which sheet should I read?"),
            "kind": _("What does this file hold?"),
            "timestamp": _("Which column says when each row happened?"),
            "date_order": _("Which date is “{example}”?"),
            "clock": _("The times name another zone, as in “{example}”. Which are your hours?"),
            "amount": _("What should I count?"),
            "decimal_mark": _("How much is “{example}”?"),
            "spread": _("This file has days but no times. How is a day's trade spread?"),
        }
        return texts[self.topic].format(example=self.example)


class UnsettledError(Exception):
    """Carries a question out of the step that met it. It never leaves this package."""

    def __init__(self, question: Question) -> None:
        super().__init__(question)
        self.question = question


class Decisions:
    """Settles each topic during one reading, and keeps a note of it to show."""

    def __init__(self, choices: Choices, setting: Setting) -> None:
        self.choices = choices
        self.setting = setting
        # Where the language of the headings has only one.
        self.decimal_mark: str | None = None
        self.taken: dict[Topic, Question] = {}

    def settle(
        self, topic: Topic, labels: dict[str, str], example: str = "", likeliest: str | None = None
    ) -> str:
        """The key of the option chosen. An answer that does not fit this file is asked again."""
        options = tuple(Option(key=key, label=label) for key, label in labels.items())
        question = Question(topic=topic, options=options, example=quoted(example))
        answer: str | None = getattr(self.choices, topic) or likeliest
        by_label = (o for o in options if answer and o.label.casefold() == answer.casefold())
        chosen = next((o for o in options if o.key == answer), None) or next(by_label, None)
        if chosen is None:
            raise UnsettledError(question)
        self.taken[topic] = question.model_copy(update={"chosen": chosen})
        return chosen.key

    def learn(self, topic: Topic, key: str) -> None:
        """What this file proves holds for the next one like it, which may not."""
        self.choices = self.choices.answer(topic, key)
