"""/sales, and any file that is sent."""

from typing import ClassVar, Self

from pydantic import ValidationError

from bot import limits
from bot.conversation.commands import Access, Command
from bot.conversation.errands import Errand, Work
from bot.conversation.turn import Turn
from bot.handlers import figures
from bot.imports import MAX_BYTES, Choices, Question, SalesReading, UnreadableFileError
from bot.locales import N_, _
from bot.messages import Message
from bot.parsing import names
from bot.parsing.keywords import REMOVE, first_word
from bot.parsing.numbers import read_count, read_share
from bot.refusal import Refusal, explained
from bot.services import need, sales, shifts, workplaces
from bot.views import general, steps
from bot.views import sales as view
from bot.workers import Call
from db.models import FigureKind
from solver.demand import suggest_shifts

_READING_SECONDS = 60


class ReadSalesFile(Errand):
    kind: ClassVar[str] = "read_sales_file"

    file_id: str
    choices: Choices
    # What the file left open, while it waits beside the question for an answer.
    question: Question | None = None

    def prepare(self, turn: Turn) -> Work:
        call = Call("bot.imports:read_sales", (self.choices,), _READING_SECONDS)
        return Work(call, self._finish, self.file_id, refusals=(UnreadableFileError,))

    def answered(self, text: str) -> Self:
        assert self.question
        options = self.question.options
        labels = [names.Label(number, option.label) for number, option in enumerate(options)]
        key = text if any(option.key == text for option in options) else None
        key = (
            key
            or options[names.find(text, labels, _("“{name}” is not one of the choices.")).id].key
        )
        choices = self.choices.answer(self.question.kind, key)
        return self.model_copy(update={"choices": choices, "question": None})

    def _finish(self, turn: Turn, reading: SalesReading | Question) -> None:
        if isinstance(reading, Question):
            waiting = self.model_copy(update={"question": reading})
            turn.reply(view.file_question(reading), waiting.model_dump(mode="json"))
            return
        workplace = turn.workplace
        sales.store(turn.session, workplace, reading.hourly)
        typical = sales.of(turn.session, workplace).from_files
        suggested = suggest_shifts(typical) if typical and not workplace.shifts else ()
        added = [shifts.add(turn.session, workplace, "", [hours]) for hours in suggested]
        _show_need(turn, view.file_read(reading, sales.of(turn.session, workplace), added))


def manage_sales(turn: Turn, text: str) -> None:
    word, rest = first_word(text)
    if turn.upload:
        _read_upload(turn)
    elif word == "answer":
        _read_again(turn, rest)
    elif word in ("peak", "pace", "crew"):
        _set(turn, word, rest)
    elif word == "clear?":
        turn.reply(view.confirm_clearing())
    elif word in ("clear", *REMOVE):
        _clear(turn, rest)
    elif typed := (rest if word == "add" else text):
        with explained("/sales mon-fri 12-14 450", keep="sales"):
            figures.enter(turn, FigureKind.SALES, typed)
        _show_need(turn, [])
    elif word or (known := sales.of(turn.session, turn.workplace)).peak is None:
        turn.reply(view.ask_figures())
    else:
        turn.reply(
            view.overview(turn.workplace, known, workplaces.missing(turn.session, turn.workplace))
        )


def _read_upload(turn: Turn) -> None:
    assert turn.upload
    if turn.upload.size > MAX_BYTES:
        text = _("That file is over {limit} MB: export only the last two months.")
        raise Refusal(text.format(limit=MAX_BYTES // 1_000_000), example="")
    choices = Choices(timezone=turn.workplace.timezone)
    turn.start(ReadSalesFile(file_id=turn.upload.file_id, choices=choices), _("Reading your file"))


def _read_again(turn: Turn, answer: str) -> None:
    try:
        waiting = ReadSalesFile.model_validate(turn.attachment)
    except ValidationError:
        raise Refusal(_("I no longer have that file: send it again."), example="") from None
    assert waiting.question
    with explained(waiting.question.options[0].label):
        turn.start(waiting.answered(answer), _("Reading your file"))


def _set(turn: Turn, key: str, value: str) -> None:
    workplace, notes = turn.workplace, []
    known = sales.of(turn.session, workplace)
    if known.peak is None:
        raise Refusal(_("I have no sales yet: type them, or send a CSV file."))
    if not value:
        turn.reply(view.ask_peak(known) if key == "peak" else view.ask(key))
        return
    with explained(f"/sales {key} {'80%' if key == 'pace' else 2}", keep=f"sales {key}"):
        if key == "pace":
            workplace.service_level = read_share(value, _("The pace"), low=10, high=200)
        elif key == "crew":
            workplace.min_crew = read_count(value, _("The smallest crew"), 0, limits.PEOPLE)
        elif sales.set_peak_staff(
            workplace, read_count(value, _("The number of people"), 1, limits.PEOPLE)
        ):
            notes.append(
                _("Sales now set the weekly need, in place of the numbers that you typed.")
            )
    _show_need(turn, notes)


def _clear(turn: Turn, days: str) -> None:
    if days:
        figures.clear(turn, FigureKind.SALES, days)
        _show_need(turn, [])
        return
    sales.clear(turn.session, turn.workplace)
    missing = workplaces.missing(turn.session, turn.workplace)
    turn.reply(steps.then(missing, [general.done(_("Your sales are forgotten."))]))


def _show_need(turn: Turn, before: list[str]) -> None:
    workplace = turn.workplace
    known = sales.of(turn.session, workplace)
    if known.peak is None:
        turn.reply(Message([*before, *view.ask_figures().lines], asks="sales"))
    elif workplace.peak_staff is None:
        turn.reply(view.ask_peak(known, before))
    else:
        needed, missing = (
            need.of(turn.session, workplace),
            workplaces.missing(turn.session, workplace),
        )
        turn.reply(view.need_made(needed, known, turn.today, missing, before))


SALES = Command(
    "sales",
    Access.MANAGER,
    N_("Work out the need from sales"),
    manage_sales,
    (
        "/sales mon-fri 12-14 450",
        "/sales 18-22 300 320 350 400 700 900 500",
        "/sales peak 5",
        "/sales pace 80%",
        "/sales crew 2",
        "/sales clear",
    ),
)
