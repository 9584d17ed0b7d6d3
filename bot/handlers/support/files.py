"""A support centre's uploads, and surveys typed one by one."""

from typing import ClassVar

from bot import limits
from bot.conversation.turn import Turn
from bot.handlers.support import reports, volumes
from bot.handlers.uploads import ReadFile
from bot.imports import Question, SalesReading
from bot.imports.support import SurveyReading
from bot.locales import _
from bot.parsing.keywords import entries, first_word, means_nothing
from bot.parsing.numbers import read_amount, read_seconds
from bot.refusal import Refusal, explained
from bot.services.support import centre as centres
from bot.services.support import places
from bot.services.support.volumes import SLOT_MINUTES, averaged
from bot.views import sales
from bot.views.support import satisfaction, settings
from db.columns import Json


class ReadSupportFile(ReadFile):
    kind: ClassVar[str] = "read_support_file"
    reader: ClassVar[str] = "bot.imports.support:read_support_file"
    command: ClassVar[str] = "support"

    # Whose calls they are, as a button names it.
    region: str = ""

    def wording(self, question: Question) -> str:
        return {
            "timestamp": _("Which column says when each call came in?"),
            "amount": _("What should I count as calls?"),
        }.get(question.kind, question.text)

    def keep(self, turn: Turn, reading: SalesReading | SurveyReading) -> None:
        workplace = turn.workplace
        if isinstance(reading, SurveyReading):
            centres.stored(workplace).surveys = list(reading.records)
            turn.reply(satisfaction.file_read(reading))
            reports.start(turn, "satisfaction")
            return
        with centres.editing(workplace) as centre:
            source = places.find_region(centre, self.region) if self.region else centre
            source.calls = averaged(reading.hourly)
        volumes.go_on(turn, [*sales.rows_read(reading), *settings.calls(workplace, source.calls)])


read_again = ReadSupportFile.read_again


def read_upload(turn: Turn, region: str) -> None:
    key = first_word(region)[0]
    ReadSupportFile.begin(turn, SLOT_MINUTES, region=key if key.startswith("#") else "")


def surveys(turn: Turn, text: str) -> None:
    stored = centres.stored(turn.workplace)
    if not text:
        turn.reply(satisfaction.ask())
        return
    if means_nothing(text):
        stored.surveys, stored.typed_surveys = [], []
    else:
        with explained("/support survey 4 35 s", keep="support survey"):
            added = turn.each(entries(text), _read_survey)
        stored.typed_surveys = [*stored.typed_surveys, *added][-limits.SURVEYS :]
    turn.reply(satisfaction.kept(len(stored.surveys) + len(stored.typed_surveys)))


def _read_survey(text: str) -> Json:
    score, wait = first_word(text)
    if not wait:
        raise Refusal(_("Give a score, and how long that customer waited."))
    return {
        "score": float(read_amount(score, _("A score"), 0, 1000)),
        "response_seconds": float(read_seconds(wait, _("A wait"), 0)),
    }
