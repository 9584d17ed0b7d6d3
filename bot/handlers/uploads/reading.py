"""Reading a file in a worker, and asking about whatever it leaves open."""

from typing import ClassVar, get_args

from bot.conversation.errands import Errand, Work
from bot.conversation.turn import Turn, Upload
from bot.handlers.uploads import keeping
from bot.imports.choices import Choices, Kind, Question, Topic
from bot.imports.decoding import refuse_too_large
from bot.imports.faults import UnreadableFileError
from bot.imports.opening import day_shape
from bot.imports.readings import Reading, Trade
from bot.locales import _
from bot.parsing import names
from bot.parsing.keywords import first_word
from bot.refusal import Refusal
from bot.services.uploads import records
from bot.views.uploads import questions
from bot.workers import Call
from db import models
from db.models import Import

_READING_SECONDS = 120
# By the command whose question the file answers.
_ASKED_FOR: dict[str, Kind] = {
    "sales": "sales",
    "support": "calls",
    "staff": "staff",
    "need": "need",
}


class ReadFile(Errand):
    kind: ClassVar[str] = "read_file"

    key: int
    choices: Choices = Choices()

    def prepare(self, turn: Turn) -> Work:
        record = self._record(turn)
        setting = records.setting(turn.session, turn.workplace, turn.today, record)
        pasted = () if record.file_id else ((record.text or "").encode(),)
        call = Call("bot.imports.reader:read", (*pasted, self.choices, setting), _READING_SECONDS)
        return Work(call, self._finish, record.file_id, refusals=(UnreadableFileError,))

    def _record(self, turn: Turn) -> Import:
        return records.find(turn.session, turn.workplace, f"#{self.key}")

    def _finish(self, turn: Turn, outcome: Reading | Question) -> None:
        record = self._record(turn)
        record.choices, record.reading = self.choices.model_dump(mode="json"), None
        if isinstance(outcome, Question):
            _ask(turn, record, outcome)
        elif isinstance(outcome, Trade) and outcome.hours is None:
            _ask(turn, record, Question(topic="spread", options=()))
        else:
            record.reading = outcome.model_dump(mode="json")
            keeping.preview(turn, record, outcome)


def begin(turn: Turn, upload: Upload, asked: str) -> None:
    """`asked` is the command line of the question that was open, if any."""
    try:
        refuse_too_large(upload.size)
    except UnreadableFileError as error:
        raise Refusal(str(error), example="") from None
    command, topic, key = [*asked.split(), "", "", ""][:3]
    expected = "surveys" if topic.startswith("survey") else _ASKED_FOR.get(command)
    record = Import(
        file_id=upload.file_id or None,
        text=upload.text or None,
        expected=expected or ("calls" if turn.workplace.kind == models.Kind.SUPPORT else None),
        region=key if (command, topic) == ("support", "region") and key.startswith("#") else "",
    )
    records.add(turn.session, turn.workplace, record)
    turn.start(ReadFile(key=record.id), _("Reading your file"))


def answer(turn: Turn, record: Import, text: str) -> None:
    word, given = first_word(text)
    topic: Topic | None = next((each for each in get_args(Topic) if each == word), None)
    question = Question.model_validate(record.question) if record.question else None
    if topic is None or not given:
        raise records.gone()
    if topic == "spread":
        try:
            day_shape(given)
        except UnreadableFileError as error:
            raise Refusal(str(error), example="") from None
    elif question and question.topic == topic and all(o.key != given for o in question.options):
        labels = [names.Label(n, option.label) for n, option in enumerate(question.options)]
        if not names.matches(given, labels):
            text = _("“{name}” is not one of the choices.").format(name=given[:40])
            raise Refusal(text, example=labels[0].name)
        given = question.options[names.find(given, labels, "").id].key
    choices = Choices.model_validate(record.choices).answer(topic, given)
    record.reading = None  # The old preview's button must not import what is being corrected.
    turn.start(ReadFile(key=record.id, choices=choices), _("Reading your file"))


def ask_again(turn: Turn, record: Import, topic: str) -> None:
    every = questions.open_to_change(records.reading_of(record))
    question = next((each for each in every if each.topic == topic), None)
    if question is None:
        raise records.gone()
    _ask(turn, record, question)


def _ask(turn: Turn, record: Import, question: Question) -> None:
    record.question = question.model_dump(mode="json")
    turn.reply(questions.ask(record.id, question))
