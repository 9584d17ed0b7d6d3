"""Reading an uploaded file in a worker, and asking about whatever it leaves open."""

from abc import abstractmethod
from typing import Any, ClassVar, Self

from pydantic import ValidationError

from bot.conversation.errands import Errand, Work
from bot.conversation.turn import Turn
from bot.imports import MAX_BYTES, Choices, Question, UnreadableFileError
from bot.locales import _
from bot.messages import Button, Message, rows
from bot.parsing import names
from bot.refusal import Refusal, explained
from bot.workers import Call

_READING_SECONDS = 60


class ReadFile(Errand):
    reader: ClassVar[str]
    # The command that takes the answer to a question.
    command: ClassVar[str]

    file_id: str
    choices: Choices
    # What the file left open, while it waits beside the question for an answer.
    question: Question | None = None

    @abstractmethod
    def keep(self, turn: Turn, reading: Any) -> None: ...

    @classmethod
    def begin(cls, turn: Turn, minutes: int = 60, **fields: Any) -> None:
        assert turn.upload
        if turn.upload.size > MAX_BYTES:
            text = _("That file is over {limit} MB: export only the last two months.")
            raise Refusal(text.format(limit=MAX_BYTES // 1_000_000), example="")
        choices = Choices(timezone=turn.workplace.timezone, minutes=minutes)
        errand = cls(file_id=turn.upload.file_id, choices=choices, **fields)
        turn.start(errand, _("Reading your file"))

    @classmethod
    def read_again(cls, turn: Turn, answer: str) -> None:
        try:
            waiting = cls.model_validate(turn.attachment)
        except ValidationError:
            raise Refusal(_("I no longer have that file: send it again."), example="") from None
        assert waiting.question
        with explained(waiting.question.options[0].label):
            turn.start(waiting._answered(waiting.question, answer), _("Reading your file"))

    def prepare(self, turn: Turn) -> Work:
        call = Call(self.reader, (self.choices,), _READING_SECONDS)
        return Work(call, self._finish, self.file_id, refusals=(UnreadableFileError,))

    def wording(self, question: Question) -> str:
        return question.text

    def _answered(self, question: Question, text: str) -> Self:
        options = question.options
        if all(option.key != text for option in options):
            labels = [names.Label(number, option.label) for number, option in enumerate(options)]
            text = options[
                names.find(text, labels, _("“{name}” is not one of the choices.")).id
            ].key
        choices = self.choices.answer(question.kind, text)
        return self.model_copy(update={"choices": choices, "question": None})

    def _finish(self, turn: Turn, reading: object) -> None:
        if not isinstance(reading, Question):
            self.keep(turn, reading)
            return
        line = f"{self.command} answer"
        buttons = [Button(option.label, f"{line} {option.key}") for option in reading.options[:40]]
        question = Message(
            [self.wording(reading)], rows(buttons, 1 + (len(buttons) > 6)), asks=line
        )
        turn.reply(question, self.model_copy(update={"question": reading}).model_dump(mode="json"))
