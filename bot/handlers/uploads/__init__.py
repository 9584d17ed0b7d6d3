"""/import: every file and pasted table, from its questions through its preview to the tap."""

from bot.conversation.commands import Access, Command
from bot.conversation.turn import Turn
from bot.handlers.uploads import audits, keeping, reading
from bot.imports.choices import KIND_NAMES
from bot.locales import E_, N_, _
from bot.messages import Message
from bot.parsing import names
from bot.parsing.keywords import first_word
from bot.refusal import Refusal
from bot.services.uploads import records
from bot.views import general
from bot.views.uploads import questions, templates
from db.models import Import

ERRANDS = (reading.ReadFile, audits.AuditSchedule, audits.AdoptSchedule)


def manage_imports(turn: Turn, text: str) -> None:
    word, rest = first_word(text)
    reference, more = first_word(rest)
    if turn.upload:
        reading.begin(turn, turn.upload, asked=text)
    elif word in _BEFORE_IMPORT or word in _AFTER_IMPORT:
        record = records.find(turn.session, turn.workplace, reference)
        if word in _BEFORE_IMPORT and record.imported_at:
            raise Refusal(_("That file has been imported already."), example="")
        if word in _AFTER_IMPORT and not record.imported_at:
            raise records.gone()
        (_BEFORE_IMPORT | _AFTER_IMPORT)[word](turn, record, more)
    elif wanted := rest if word in ("template", "templates") else text:
        _send_template(turn, wanted)
    else:
        turn.reply(templates.menu())


def _send_template(turn: Turn, text: str) -> None:
    kinds = list(KIND_NAMES)
    labels = [names.Label(number, _(KIND_NAMES[kind])) for number, kind in enumerate(kinds)]
    kind = next((kind for kind in kinds if kind == text.lower()), None)
    kind = kind or kinds[names.find(text, labels, _("“{name}” is not one of the choices.")).id]
    turn.reply(templates.template(kind, turn.today))


def _offer_changes(turn: Turn, record: Import, _text: str) -> None:
    turn.reply(questions.what_to_change(record.id, records.reading_of(record)))


def _cancel(turn: Turn, record: Import, _text: str) -> None:
    turn.session.delete(record)
    turn.reply(Message([general.done(_("Nothing was imported."))]))


_BEFORE_IMPORT = {
    "answer": reading.answer,
    "change": _offer_changes,
    "ask": reading.ask_again,
    "yes": keeping.confirm,
    "cancel": _cancel,
}
_AFTER_IMPORT = {"adopt": audits.adopt, "need": audits.take_need}

IMPORT = Command(
    "import",
    Access.MANAGER,
    N_("Send a spreadsheet, or get a template"),
    manage_imports,
    (E_("/import template staff"), "/import"),
)
