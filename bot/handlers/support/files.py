"""A support centre's uploads, and surveys typed one by one."""

from bot import limits
from bot.conversation.turn import Turn
from bot.handlers.support import reports, volumes
from bot.imports.readings import Surveys, Trade
from bot.locales import E_, _
from bot.messages import Message
from bot.parsing.keywords import entries, first_word, means_nothing
from bot.parsing.numbers import read_amount, read_seconds
from bot.refusal import Refusal, explained
from bot.services.support import centre as centres
from bot.services.support import expected, places
from bot.services.support.volumes import averaged
from bot.services.uploads import trade
from bot.views.support import satisfaction, settings
from db.columns import Json


def keep_calls(turn: Turn, reading: Trade, region: str, done: str) -> None:
    """A region's calls are kept as a usual week, and the centre's own as history to forecast."""
    workplace = turn.workplace
    if not region:
        trade.keep(turn.session, workplace, reading)
        expected.follow_forecast(turn.session, workplace)
    with centres.editing(workplace) as centre:
        source = places.find_region(centre, region) if region else centre
        if region:
            source.calls = averaged(reading.figures)
        centre.handle_seconds = centre.handle_seconds or reading.handle_seconds
    kept = settings.kept_length(centre, reading.handle_seconds)
    volumes.go_on(turn, [done, *settings.calls(workplace, source), *kept])


def keep_surveys(turn: Turn, reading: Surveys, done: str) -> None:
    centres.stored(turn.workplace).surveys = list(reading.records)
    turn.reply(Message([done]))
    reports.start(turn, "satisfaction")


def surveys(turn: Turn, text: str) -> None:
    stored = centres.stored(turn.workplace)
    if not text:
        turn.reply(satisfaction.ask(can_forget=bool(stored.surveys or stored.typed_surveys)))
        return
    if means_nothing(text):
        stored.surveys, stored.typed_surveys = [], []
    else:
        with explained(E_("/support survey 4 35 s"), keep="support survey"):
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
