"""The preview of a reading, and importing it: all of it or, after a refusal, nothing."""

from bot.conversation.turn import Turn
from bot.handlers.needs import sales
from bot.handlers.rostering import plan
from bot.handlers.support import files
from bot.handlers.uploads import audits, events
from bot.handlers.venues import bookings
from bot.imports import readings
from bot.imports.readings import Reading
from bot.locales import _
from bot.messages import Button, Message
from bot.refusal import Refusal
from bot.services.needs import need as needs
from bot.services.rostering.schedules import shifts_that_cannot_be_worked
from bot.services.support import centre
from bot.services.uploads import equipment, need, people, records, schedules, trade
from bot.services.uploads.effects import Effects
from bot.services.workplace import workplaces
from bot.views import general, steps
from bot.views.needs import need as need_view
from bot.views.support import equipment as equipment_view
from bot.views.uploads import previews
from db.models import Import


def preview(turn: Turn, record: Import, reading: Reading) -> None:
    """It imports the file and takes that back, so that it tells exactly what the tap will do."""
    trial = turn.session.begin_nested()
    try:
        if isinstance(reading, readings.Trade) and not record.region:
            effects = trade.effects(turn.session, turn.workplace, reading)
        else:
            effects = _apply(turn, reading)
        message = previews.preview(turn.workplace, record.id, reading, effects)
    except Refusal as refusal:
        message = previews.refused(turn.workplace, record.id, reading, general.refusals([refusal]))
    finally:
        trial.rollback()
    turn.reply(message)


def confirm(turn: Turn, record: Import, _text: str) -> None:
    session, workplace, reading = turn.session, turn.workplace, records.reading_of(record)
    _apply(turn, reading)
    done = previews.imported(reading)
    if isinstance(reading, readings.Trade) and reading.kind == "sales":
        trade.keep(session, workplace, reading)
        # The reply depends on what is remembered of this file: whether it counts money.
        records.close(session, turn.now, workplace, record, reading)
        sales.after_file(turn, done)
        return
    match reading:
        case readings.Trade():
            files.keep_calls(turn, reading, record.region, done)
        case readings.Surveys():
            files.keep_surveys(turn, reading, done)
        case readings.Schedule():
            audits.begin(turn, record)
        case _other:
            _show(turn, reading, done)
    records.close(session, turn.now, workplace, record, reading)


def _apply(turn: Turn, reading: Reading) -> Effects:
    """For the kinds that can be refused for what a row says."""
    state = turn.session, turn.now, turn.workplace
    match reading:
        case readings.Staff():
            return people.keep_staff(*state, reading)
        case readings.Availability():
            return people.keep_availability(*state, reading)
        case readings.Need():
            return need.keep(turn.workplace, turn.today, reading)
        case readings.Schedule():
            return schedules.place(*state, reading).effects
        case readings.Events():
            return events.keep(turn, reading)
        case readings.Equipment():
            return equipment.keep(turn.workplace, reading)
    return Effects()


def _show(turn: Turn, reading: Reading, done: str) -> None:
    session, workplace = turn.session, turn.workplace
    missing = workplaces.missing(session, workplace)
    match reading:
        case readings.Need():
            lines = need_view.lines(needs.of(session, workplace), turn.today)
            turn.reply(steps.then(missing, [done, *lines]))
            plan.draft_what_is_outdated(turn, drafts_too=False)
        case readings.Events():
            turn.reply(Message([done]))
            bookings.rebook(turn)
        case readings.Equipment():
            turn.reply(Message([done]))
            turn.reply(equipment_view.overview(workplace, centre.of(workplace)))
        case _people:
            turn.reply(steps.then(missing, [done], [[Button(_("Staff"), "staff")]]))
            clashes = (shifts_that_cannot_be_worked(session, turn.now, p) for p in workplace.staff)
            plan.repair(turn, [day for days in clashes for day in days])
